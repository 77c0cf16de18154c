/* When RLIMIT_AS bites, a call returns a status and the handle still works. */
#include "questions.h"

#if !defined(__linux__) || defined(UNDER_SANITIZERS) || defined(UNDER_VALGRIND) || defined(UNDER_QEMU)
int main(void) { SKIP("this needs Linux, and an address space that no tool shares"); }
#else
#include <malloc.h>
#include <sys/resource.h>
#include <unistd.h>

static struct rlimit usual;

/* Lets the address space grow by only `bytes`. */
static void confine(size_t bytes) {
    size_t pages;
    FILE *sizes = fopen("/proc/self/statm", "r");
    CHECK(sizes && fscanf(sizes, "%zu", &pages) == 1 && fclose(sizes) == 0);
    struct rlimit limit = {pages * (size_t)sysconf(_SC_PAGESIZE) + bytes, usual.rlim_max};
    CHECK(setrlimit(RLIMIT_AS, &limit) == 0);
}

static void release(void) { CHECK(setrlimit(RLIMIT_AS, &usual) == 0); }

static void knuth_table(const sample *s) {
    permsift_group *group = open_part(s, PERMSIFT_METHOD_KNUTH_RECURSIVE, 0);
    CHECK_OK(permsift_set_memory_limit(group, SIZE_MAX));
    confine(32 << 20);
    CHECK_FAILS(permsift_add_generator(group, generator_of(s, 0), s->degree), OUT_OF_MEMORY, "memory");
    CHECK_ORDER(group, "1");
    release();
    CHECK_OK(permsift_add_generator(group, generator_of(s, 1), s->degree));
    CHECK_ORDER(group, "2");
    permsift_destroy(group);
}

/* Asks one handle again and again with more room each time, until it answers. Returns the number of failures. */
static int until_it_fits(permsift_group *group, permsift_status (*ask)(const permsift_group *, desk *), desk *d) {
    int failures = 0;
    for (size_t room = 0;; room += room / 2 + (64 << 10), failures++) {
        CASE("%s, with room for %zu bytes", d->sample->name, room);
        confine(room);
        permsift_status status = ask(group, d);
        release();
        if (status == PERMSIFT_OK) return failures;
        CHECK_FAILS(status, OUT_OF_MEMORY, "memory");
    }
}

static permsift_status ask_digits(const permsift_group *group, desk *d) {
    size_t needed;
    permsift_status status = permsift_order(group, NULL, 0, &needed);
    if (status != PERMSIFT_ERROR_BUFFER_TOO_SMALL) return status;
    d->notes = needed - 1;
    return PERMSIFT_OK;
}

/* Big integers are not the library's own lists, so they get a trial of their own. 100000! has 456574 digits. */
static void huge_order(void) {
    sample s = blank_sample("symmetric", 100000, 2);
    set_cycle(generator_of(&s, 0), 0, s.degree);
    set_cycle(generator_of(&s, 1), 0, 2);
    permsift_group *group = open_sample(&s, PERMSIFT_METHOD_AUTO);
    desk d = {.sample = &s};
    CHECK(until_it_fits(group, ask_digits, &d) > 0 && d.notes == 456574);
    permsift_destroy(group);
    free_sample(&s);
}

int main(void) {
    CHECK(getrlimit(RLIMIT_AS, &usual) == 0);
#ifdef __GLIBC__
    /* Otherwise glibc keeps freed blocks, and serves large requests without asking the kernel. */
    CHECK(mallopt(M_MMAP_THRESHOLD, 32 << 10) == 1);
#endif
    sample s = dihedral(100000);
    knuth_table(&s);

    permsift_group *group = open_sample(&s, PERMSIFT_METHOD_AUTO);
    desk d = open_desk(&s);
    CHECK_OK(permsift_set_threads(group, 2));
    CHECK(until_it_fits(group, ask_order, &d) > 0);
    until_it_fits(group, ask_membership, &d);
    until_it_fits(group, ask_table, &d);
    permsift_destroy(group);
    close_desk(&d);
    free_sample(&s);

    huge_order();
    return 0;
}
#endif
