/* Fails each allocation of a small run in turn, as SQLite's tests do, by standing in for the C library's malloc. */
#include "trials.h"

#if !defined(__GLIBC__) || defined(UNDER_SANITIZERS)
int main(void) { SKIP("this needs glibc's own malloc"); }
#else
#include <errno.h>

void *__libc_malloc(size_t size);
void *__libc_calloc(size_t count, size_t size);
void *__libc_realloc(void *block, size_t size);
void *__libc_memalign(size_t alignment, size_t size);
void __libc_free(void *block);

static bool armed, struck, stays_failed;
static size_t countdown;
static volatile long live_blocks;

static bool refuse(void) {
    bool refused = armed && ((struck && stays_failed) || countdown-- == 0);
    struck |= refused;
    return refused;
}

static void *counted(void *block) {
    live_blocks += block != NULL;
    return block;
}

void *malloc(size_t size) { return refuse() ? NULL : counted(__libc_malloc(size)); }

void *calloc(size_t count, size_t size) { return refuse() ? NULL : counted(__libc_calloc(count, size)); }

void *realloc(void *block, size_t size) {
    if (!block) return malloc(size);
    return refuse() ? NULL : __libc_realloc(block, size);
}

int posix_memalign(void **out, size_t alignment, size_t size) {
    void *block = refuse() ? NULL : counted(__libc_memalign(alignment, size));
    if (block) *out = block;
    return block ? 0 : ENOMEM;
}

void free(void *block) {
    live_blocks -= block != NULL;
    __libc_free(block);
}

static void begin(permsift_group *group, size_t step) {
    (void)group;
    countdown = step;
    struck = false;
    armed = true;
}

static bool end(permsift_group *group, permsift_status status) {
    (void)group, (void)status;
    armed = false;
    return struck;
}

static const disturbance TROUBLE = {PERMSIFT_ERROR_OUT_OF_MEMORY, begin, end, EFFORT(12, 1)};

static bool go_on(void *user, uint32_t stage, uint64_t done, uint64_t total) {
    (void)user, (void)stage, (void)done, (void)total;
    return true;
}

/* Makes a handle from `text`, or from nothing if that is NULL. */
static void making_a_handle(const char *text, const char *order) {
    bool met = true;
    for (size_t step = 0; met; step++) {
        CASE("making a handle, step %zu", step);
        permsift_group *group = NULL;
        begin(NULL, step);
        permsift_status status = text ? permsift_read_group(text, strlen(text), 0, &group) : permsift_create(5, &group);
        CHECK((status == PERMSIFT_OK) == (group != NULL));
        if (group) status = permsift_set_progress(group, go_on, NULL);
        met = end(NULL, status);
        check_disturbed(&TROUBLE, status, met);
        CHECK(met || step > 0);
        if (group) CHECK_ORDER(group, order);
        permsift_destroy(group);
    }
}

static void disturb_big_integers(sample s, permsift_status (*ask)(const permsift_group *, desk *)) {
    desk d = open_desk(&s);
    /* Big integers come last, so long strides would step over them. */
    disturbance trouble = TROUBLE;
    trouble.thoroughness = 30;
    CHECK(disturb_question(&trouble, &d, PERMSIFT_METHOD_AUTO, &(question){"big", ask, UINT32_MAX}, false) > 0);
    close_desk(&d);
    free_sample(&s);
}

int main(void) {
    const long before = live_blocks;
    /* First one allocation fails and the next succeeds. Then memory stays exhausted. */
    for (int round = EFFORT(0, 1); round < 2; round++) {
        stays_failed = round == 1;
        making_a_handle(NULL, "1");
        making_a_handle("G := Group((1,2,3,4), (1,2));", "24");
        making_a_handle("[[1,2,3,0],[1,0,2,3]]", "24");
        disturb_everything(&TROUBLE, linear(4), PERMSIFT_METHOD_KNUTH_RECURSIVE);
        disturb_everything(&TROUBLE, wreath(3, 3), PERMSIFT_METHOD_KNUTH_ITERATIVE);
        disturb_everything(&TROUBLE, linear(5), PERMSIFT_METHOD_RANDOM);
        disturb_everything(&TROUBLE, linear(EFFORT(6, 3)), PERMSIFT_METHOD_AUTO);
        disturb_everything(&TROUBLE, wreath(5, EFFORT(6, 3)), PERMSIFT_METHOD_AUTO);
        disturb_everything(&TROUBLE, binary_tree(EFFORT(5, 3)), PERMSIFT_METHOD_AUTO);
        disturb_everything(&TROUBLE, alternating(EFFORT(24, 10)), PERMSIFT_METHOD_AUTO);
        disturb_everything(&TROUBLE, direct_product(4), PERMSIFT_METHOD_AUTO);
        disturb_everything(&TROUBLE, dihedral(EFFORT(300, 20)), PERMSIFT_METHOD_AUTO);
        CHECK(live_blocks == before);
    }
    /* Orders past 2^128 use big integers, whose failure unwinds, and unwinding itself needs a few bytes. */
    stays_failed = false;
    disturb_big_integers(alternating(EFFORT(3500, 50)), ask_order);
    disturb_big_integers(alternating(EFFORT(300, 50)), ask_elements);
    CHECK(live_blocks == before);
    return 0;
}
#endif
