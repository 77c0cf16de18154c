/* No kernel reads or writes past a caller's array, or writes to an input: each array here touches a page that
 * cannot be accessed, first at its end and then at its start. */
#include <sys/mman.h>
#include <sys/wait.h>
#include <unistd.h>

#include "samples.h"

enum { ARENA_BYTES = 8 << 20, BATCH = 19 };

static char *inputs, *outputs;
static size_t page;
static bool at_end;

static char *guarded_arena(void) {
    char *start = mmap(NULL, ARENA_BYTES + 2 * page, PROT_NONE, MAP_PRIVATE | MAP_ANONYMOUS, -1, 0);
    CHECK(start != MAP_FAILED && mprotect(start + page, ARENA_BYTES, PROT_READ | PROT_WRITE) == 0);
    return start + page;
}

static void *output(size_t bytes) { return at_end ? outputs + ARENA_BYTES - bytes : outputs; }

static const uint32_t *input(const uint32_t *points, size_t count) {
    size_t bytes = count * sizeof *points;
    char *place = at_end ? inputs + ARENA_BYTES - bytes : inputs;
    size_t span = (bytes + page - 1) / page * page;
    char *pages = at_end ? inputs + ARENA_BYTES - span : inputs;
    CHECK(bytes <= ARENA_BYTES && mprotect(pages, span, PROT_READ | PROT_WRITE) == 0);
    memcpy(place, points, bytes);
    CHECK(mprotect(pages, span, PROT_READ) == 0);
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
    static const uint32_t degrees[] = {5, 15, 16, 17, 31, 32, 33, 63, 64, 65, 127, 128, 129, 255, 256, 257};
    CHECK(setenv("PERMSIFT_KERNEL", kernel, 1) == 0);
    page = (size_t)sysconf(_SC_PAGESIZE);
    inputs = guarded_arena();
    outputs = guarded_arena();
    for (size_t i = 0; i < COUNT(degrees); i++) {
        probe_all_ways(kernel, dihedral(degrees[i]), PERMSIFT_METHOD_KNUTH_ITERATIVE);
        probe_all_ways(kernel, alternating(degrees[i]), PERMSIFT_METHOD_AUTO);
    }
    probe_all_ways(kernel, wreath(7, 5), PERMSIFT_METHOD_KNUTH_ITERATIVE);
    for (uint32_t n = 65535; n <= 65537; n++) probe_all_ways(kernel, dihedral(n), PERMSIFT_METHOD_AUTO);
}

/* A process chooses its kernel once, so each gets a process. One that the CPU lacks falls back to another. */
int main(void) {
    static const char *const kernels[] = {"scalar", "avx2", "avx512"};
#ifdef UNDER_VALGRIND
    SKIP("valgrind takes minutes to follow these changes of protection, and adds nothing to them");
#endif
    for (size_t i = 0; i < COUNT(kernels); i++) {
        int status;
        pid_t child = fork();
        if (child == 0) {
            probe_kernel(kernels[i]);
            return 0;
        }
        CASE("kernel %s", kernels[i]);
        CHECK(child > 0 && waitpid(child, &status, 0) == child && status == 0);
    }
    return 0;
}
