/* From permsift_create to the order. */
#include "timer.h"

static Perms generators;
static permsift_group *group;
static char decimal[1 << 23];

static void to_decimal(size_t run) {
    group = make_group(&generators, run);
    CHECK(permsift_order(group, decimal, sizeof decimal, NULL));
}

static void to_factors(size_t run) {
    group = make_group(&generators, run);
    ask_order(group);
}

/* As a graph tool works: it adds each automorphism that is not yet a member. */
static void one_by_one(size_t run) {
    group = empty_group(run);
    for (size_t i = 0; i < generators.count; i++) {
        size_t start = generators.starts[i], moved = generators.starts[i + 1] - start;
        bool member;
        CHECK(permsift_contains_sparse(group, generators.points + start, generators.images + start, moved, &member));
        if (!member) add_perm(group, &generators, i);
    }
    ask_order(group);
}

static void finish(size_t run) {
    if (run == 0) {
        uint32_t certainty, techniques;
        CHECK(permsift_proof(group, &certainty, &techniques));
        printf("techniques %u\n", techniques);
    }
    record_answer(order_residue(group));
    permsift_destroy(group);
}

static void finish_decimal(size_t run) {
    uint64_t residue = 0;
    for (const char *digit = decimal; *digit; digit++) residue = (10 * residue + (uint64_t)(*digit - '0')) % MODULUS;
    if (residue != order_residue(group)) die("the decimal order and the factored order differ");
    finish(run);
}

void time_order(void) {
    generators = read_perms("group", number_option("sparse"));
    if (number_option("factored")) {
        measure((Steps){.work = to_factors, .finish = finish}, 1);
    } else {
        measure((Steps){.work = to_decimal, .finish = finish_decimal}, 1);
    }
}

void time_incremental(void) {
    generators = read_perms("group", true);
    measure((Steps){.work = one_by_one, .finish = finish}, 1);
}
