/* Under a memory limit AUTO stores less before it gives up, and giving up leaves the handle working. */
#include "trials.h"

static size_t memory_used(const permsift_group *group) {
    size_t bytes;
    CHECK_OK(permsift_memory_used(group, &bytes));
    return bytes;
}

static size_t limit;

static void begin(permsift_group *group, size_t step) {
    limit = memory_used(group) + 1 + 64 * step;
    CHECK_OK(permsift_set_memory_limit(group, limit));
}

static bool end(permsift_group *group, permsift_status status) {
    CHECK(memory_used(group) <= limit);
    CHECK_OK(permsift_set_memory_limit(group, 0));
    return status != PERMSIFT_OK;
}

static const disturbance TROUBLE = {PERMSIFT_ERROR_LIMIT_REACHED, begin, end, EFFORT(3, 1)};

static void keep_busy(const permsift_group *group, desk *d) {
    CHECK_OK(ask_order(group, d));
    for (int round = 0; round < 60; round++) CHECK_OK(ask_membership(group, d));
}

/* With room to spare, a busy handle keeps whole transversals. In a quarter of that, it must do without. */
static void auto_stores_less(sample s) {
    CASE("%s", s.name);
    permsift_group *roomy = open_sample(&s, PERMSIFT_METHOD_AUTO), *tight = open_sample(&s, PERMSIFT_METHOD_AUTO);
    desk d = open_desk(&s);
    keep_busy(roomy, &d);
    CHECK_OK(permsift_set_memory_limit(tight, memory_used(roomy) / 4));
    keep_busy(tight, &d);
    CHECK(memory_used(tight) <= memory_used(roomy) / 4);
    permsift_destroy(roomy);
    permsift_destroy(tight);
    close_desk(&d);
    free_sample(&s);
}

/* Knuth's table for a cycle of 100000 points would take 40 GB. */
static void a_table_past_the_limit_is_an_error(void) {
    sample s = dihedral(100000);
    permsift_group *group = open_part(&s, PERMSIFT_METHOD_KNUTH_ITERATIVE, 0);
    CHECK_OK(permsift_set_memory_limit(group, 8 << 20));
    CHECK_FAILS(permsift_add_generator(group, generator_of(&s, 0), s.degree), LIMIT_REACHED, "8388608");
    CHECK_ORDER(group, "1");
    CHECK_OK(permsift_add_generator(group, generator_of(&s, 1), s.degree));
    CHECK_ORDER(group, "2");
    permsift_destroy(group);
    free_sample(&s);
}

static void memory_follows_the_points_that_move(void) {
    const uint32_t last = PERMSIFT_MAX_DEGREE - 1;
    permsift_group *group;
    bool member;
    CHECK_OK(permsift_create(PERMSIFT_MAX_DEGREE, &group));
    CHECK_OK(permsift_set_memory_limit(group, 1 << 20));
    CHECK_OK(permsift_add_sparse_generator(group, (uint32_t[]){0, last}, (uint32_t[]){last, 0}, 2));
    CHECK_OK(permsift_add_generator(group, (uint32_t[]){1, 0}, 2));
    CHECK_ORDER(group, "6");
    CHECK_OK(permsift_contains_sparse(group, (uint32_t[]){1, last}, (uint32_t[]){last, 1}, 2, &member));
    CHECK(member);
    permsift_destroy(group);
}

int main(void) {
    disturb_everything(&TROUBLE, linear(5), PERMSIFT_METHOD_KNUTH_RECURSIVE);
    disturb_everything(&TROUBLE, wreath(4, 3), PERMSIFT_METHOD_KNUTH_ITERATIVE);
    disturb_everything(&TROUBLE, linear(EFFORT(7, 4)), PERMSIFT_METHOD_AUTO);
    disturb_everything(&TROUBLE, wreath(5, EFFORT(8, 3)), PERMSIFT_METHOD_AUTO);
    disturb_everything(&TROUBLE, binary_tree(EFFORT(6, 3)), PERMSIFT_METHOD_AUTO);
    disturb_everything(&TROUBLE, alternating(EFFORT(24, 10)), PERMSIFT_METHOD_AUTO);
    disturb_everything(&TROUBLE, direct_product(5), PERMSIFT_METHOD_AUTO);
    a_table_past_the_limit_is_an_error();
    auto_stores_less(linear(9));
    memory_follows_the_points_that_move();
    return 0;
}
