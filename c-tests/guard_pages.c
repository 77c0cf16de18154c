/* No kernel reads or writes past a caller's array, or writes to an input: each array here touches a page that
 * cannot be accessed, first at its end and then at its start. */
#include "samples.h"

#ifdef _WIN32
#include <process.h>
#include <windows.h>

static size_t page_size(void) { return 4096; }

static char *reserve(size_t bytes) { return VirtualAlloc(NULL, bytes, MEM_RESERVE | MEM_COMMIT, PAGE_NOACCESS); }

static bool permit(char *start, size_t bytes, bool writing) {
    DWORD before;
    return VirtualProtect(start, bytes, writing ? PAGE_READWRITE : PAGE_READONLY, &before);
}
#else
#include <sys/mman.h>
#include <sys/wait.h>
#include <unistd.h>

static size_t page_size(void) { return (size_t)sysconf(_SC_PAGESIZE); }

static char *reserve(size_t bytes) {
    char *start = mmap(NULL, bytes, PROT_NONE, MAP_PRIVATE | MAP_ANONYMOUS, -1, 0);
    return start == MAP_FAILED ? NULL : start;
}

static bool permit(char *start, size_t bytes, bool writing) {
    return mprotect(start, bytes, writing ? PROT_READ | PROT_WRITE : PROT_READ) == 0;
}
#endif

enum { ARENA_BYTES = 8 << 20, BATCH = 19 };

static char *inputs, *outputs;
static size_t page;
static bool at_end;

static char *guarded_arena(void) {
    char *start = reserve(ARENA_BYTES + 2 * page);
    CHECK(start && permit(start + page, ARENA_BYTES, true));
    return start + page;
}

static void *output(size_t bytes) { return at_end ? outputs + ARENA_BYTES - bytes : outputs; }

static const uint32_t *input(const uint32_t *points, size_t count) {
    size_t bytes = count * sizeof *points;
    char *place = at_end ? inputs + ARENA_BYTES - bytes : inputs;
    size_t span = (bytes + page - 1) / page * page;
    char *pages = at_end ? inputs + ARENA_BYTES - span : inputs;
    CHECK(bytes <= ARENA_BYTES && permit(pages, span, true));
    memcpy(place, points, bytes);
    CHECK(permit(pages, span, false));
    return (const uint32_t *)(void *)place;
}

static void membership(const permsift_group *group, const sample *s) {
    const size_t n = s->degree;
    uint32_t *batch = allocate(BATCH * n, sizeof *batch);
    for (uint32_t i = 0; i < BATCH; i++) (i % 2 ? write_near_miss : write_member)(s, i, batch + i * n);
    for (size_t count = 1; count <= BATCH; count += n > 300 ? 18 : 1) {
        bool *members = output(count);
        CHECK_OK(permsift_contains_many(group, input(batch, count * n), n, count, members));
        for (size_t i = 0; i < count; i++) CHECK(members[i] == (i % 2 == 0));
        CHECK_OK(permsift_contains(group, input(batch + (count - 1) * n, n), n, members));
        CHECK(members[0] == (count % 2 == 1));
    }

    /* The identity, shorter and longer than the degree; then with an image far out of range. */
    bool *member = output(1);
    for (size_t len = n > 300 ? n - 1 : 1; len <= n + 1; len++) {
        for (uint32_t i = 0; i < len; i++) batch[i] = i;
        CHECK(permsift_contains(group, input(batch, len), len, member) == PERMSIFT_OK && *member);
        CHECK(permsift_contains_many(group, input(batch, len), len, 1, member) == PERMSIFT_OK && *member);
        batch[len - 1] = 0x7fffffff;
        CHECK_FAILS(permsift_contains(group, input(batch, len), len, member), NOT_A_PERMUTATION, "2147483647");
    }
    free(batch);
}

static void probe(const char *kernel, const sample *s, uint32_t method) {
    const uint32_t n = s->degree;
    CASE("%s, method %u, kernel %s", s->name, (unsigned)method, kernel);
    permsift_group *group = open_part(s, method, 0);
    uint32_t *images = output(n * sizeof *images);
    for (size_t i = 0; i < s->count; i++) {
        CHECK_OK(permsift_add_generator(group, input(generator_of(s, i), n), n));
        CHECK_OK(permsift_generator(group, i, images, n));
        CHECK(memcmp(images, generator_of(s, i), n * sizeof *images) == 0);
    }
    membership(group, s);

    bool present;
    size_t bytes = strlen(s->order) + 1;
    CHECK_OK(permsift_get_sigma(group, n - 1, 0, images, n, &present));
    CHECK(present && images[n - 1] == 0);
    CHECK_OK(permsift_order(group, output(bytes), bytes, NULL));
    CHECK(strcmp(output(bytes), s->order) == 0);
    permsift_destroy(group);
}

/* Runs the proved methods up to `last_method`, and frees the sample. */
static void probe_all_ways(const char *kernel, sample s, uint32_t last_method) {
    for (int side = 0; side < 2; side++) {
        at_end = side == 0;
        for (uint32_t method = PERMSIFT_METHOD_AUTO; method <= last_method; method++) probe(kernel, &s, method);
    }
    free_sample(&s);
}

static void probe_kernel(const char *kernel) {
    static const uint32_t degrees[] = {5, 15, 16, 17, 31, 32, 33, 48, 63, 64, 65, 127, 128, 129, 255, 256, 257};
    static char setting[32];
    snprintf(setting, sizeof setting, "PERMSIFT_KERNEL=%s", kernel);
    CHECK(putenv(setting) == 0);
    page = page_size();
    inputs = guarded_arena();
    outputs = guarded_arena();
    for (size_t i = 0; i < COUNT(degrees); i++) {
        probe_all_ways(kernel, dihedral(degrees[i]), PERMSIFT_METHOD_KNUTH_ITERATIVE);
        probe_all_ways(kernel, alternating(degrees[i]), PERMSIFT_METHOD_AUTO);
    }
    probe_all_ways(kernel, wreath(7, 5), PERMSIFT_METHOD_KNUTH_ITERATIVE);
    for (uint32_t n = 65535; n <= EFFORT(65537, 0); n++) probe_all_ways(kernel, dihedral(n), PERMSIFT_METHOD_AUTO);
}

static bool passes_in_a_child(const char *program, const char *kernel) {
#ifdef _WIN32
    return _spawnl(_P_WAIT, program, "guard_pages", kernel, NULL) == 0;
#else
    int status;
    pid_t child = fork();
    (void)program;
    if (child == 0) {
        probe_kernel(kernel);
        exit(0);
    }
    return child > 0 && waitpid(child, &status, 0) == child && status == 0;
#endif
}

/* A process chooses its kernel once, so each gets a process. One that the CPU lacks falls back to another. */
int main(int argc, char **argv) {
    static const char *const kernels[] = {
        "scalar",
#if defined(__x86_64__)
        "avx2",
        "avx512",
#elif defined(__aarch64__)
        "neon",
#endif
    };
#ifdef UNDER_VALGRIND
    SKIP("valgrind takes minutes to follow these changes of protection, and adds nothing to them");
#endif
    if (argc > 1) {
        probe_kernel(argv[1]);
        return 0;
    }
    for (size_t i = EFFORT(0, COUNT(kernels) - 1); i < COUNT(kernels); i++) {
        CASE("kernel %s", kernels[i]);
        CHECK(passes_in_a_child(argv[0], kernels[i]));
    }
    return 0;
}
