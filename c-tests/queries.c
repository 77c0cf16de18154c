/* Orbits, blocks, bases, stabilizers and elements, on the symmetries of a square that leave point 4 alone. */
#include "check.h"

#define DEGREE 5
#define POINTS(...) ((const uint32_t[]){__VA_ARGS__})
#define CHECK_ANSWER(call, expected) (answer = !(expected), CHECK_OK(call), CHECK(answer == (expected)))
#define CHECK_POINTS(array, ...) CHECK(memcmp(array, POINTS(__VA_ARGS__), sizeof POINTS(__VA_ARGS__)) == 0)

static permsift_group *square(void) {
    permsift_group *group = NULL;
    CHECK_OK(permsift_create(DEGREE, &group));
    CHECK_OK(permsift_add_generator(group, POINTS(1, 2, 3, 0), 4));
    CHECK_OK(permsift_add_generator(group, POINTS(2, 1, 0), 3));
    return group;
}

static void structure(const permsift_group *group) {
    uint32_t out[DEGREE];
    size_t needed = 0;
    permsift_group *moved = NULL;
    bool answer;

    CHECK_OK(permsift_orbits(group, out, DEGREE));
    CHECK_POINTS(out, 0, 0, 0, 0, 4);
    CHECK_OK(permsift_block_system(group, POINTS(3, 1), 2, out, DEGREE));
    CHECK_POINTS(out, 0, 1, 0, 1, 4);
    CHECK_OK(permsift_minimal_block_partners(group, 1, out, DEGREE, &needed));
    CHECK(needed == 1 && out[0] == 3);
    CHECK_OK(permsift_minimal_block_partners(group, 4, NULL, 0, &needed));
    CHECK(needed == 0);

    CHECK_FAILS(permsift_moved_points(group, NULL, 0, &needed), BUFFER_TOO_SMALL, "4 is needed");
    CHECK_OK(permsift_moved_points(group, out, needed, &needed));
    CHECK_OK(permsift_orbit_action(group, out, needed, &moved, NULL));
    CHECK_ANSWER(permsift_is_transitive(group, &answer), false);
    CHECK_ANSWER(permsift_is_transitive(moved, &answer), true);
    CHECK_ANSWER(permsift_is_primitive(moved, &answer), false);
    CHECK_ANSWER(permsift_is_symmetric(moved, &answer), false);
    CHECK_OK(permsift_add_generator(moved, POINTS(1, 0), 2));
    CHECK_ANSWER(permsift_is_primitive(moved, &answer), true);
    CHECK_ANSWER(permsift_is_symmetric(moved, &answer), true);
    CHECK_ANSWER(permsift_is_alternating(moved, &answer), false);
    permsift_destroy(moved);

    CHECK_FAILS(permsift_orbits(group, out, DEGREE - 1), BUFFER_TOO_SMALL, "labels");
    CHECK_FAILS(permsift_block_system(group, POINTS(0, 5), 2, out, DEGREE), INVALID_ARGUMENT, "point 5");
    CHECK_FAILS(permsift_is_primitive(group, NULL), NULL_POINTER, "out");
}

static void base(permsift_group *group) {
    uint32_t out[DEGREE];
    size_t needed = 0, count = 0;

    CHECK_OK(permsift_set_base_prefix(group, POINTS(4, 0, 2, 1), 4));
    CHECK_OK(permsift_base(group, out, DEGREE, &needed));
    CHECK(needed == 4);
    CHECK_POINTS(out, 4, 0, 2, 1);
    CHECK_OK(permsift_basic_orbit(group, 2, out, DEGREE, &needed));
    CHECK(needed == 1 && out[0] == 2);
    CHECK_OK(permsift_basic_orbit(group, 3, out, DEGREE, &needed));
    CHECK(needed == 2);
    CHECK_POINTS(out, 1, 3);
    CHECK_OK(permsift_strong_generator_count(group, &count));
    CHECK_OK(permsift_strong_generator(group, count - 1, out, DEGREE));
    CHECK_POINTS(out, 0, 3, 2, 1, 4);

    CHECK_FAILS(permsift_basic_orbit(group, 4, out, DEGREE, &needed), INVALID_ARGUMENT, "level 4");
    CHECK_FAILS(permsift_strong_generator(group, count, out, DEGREE), INVALID_ARGUMENT, "index");
    CHECK_FAILS(permsift_base(group, out, DEGREE, NULL), NULL_POINTER, "needed");
}

static void stabilizers(void) {
    permsift_group *group = square(), *stabilizer = NULL, *none = NULL;
    uint32_t out[DEGREE];
    bool answer;

    CHECK_ANSWER(permsift_transporter(group, POINTS(0, 1), POINTS(1, 0), 2, out, DEGREE, &answer), true);
    CHECK_ANSWER(permsift_transporter(group, POINTS(0, 1), POINTS(0, 2), 2, out, DEGREE, &answer), false);
    CHECK_POINTS(out, 1, 0, 3, 2, 4);
    CHECK_ANSWER(permsift_transporter(group, NULL, NULL, 0, out, DEGREE, &answer), true);
    CHECK_FAILS(permsift_transporter(group, POINTS(0, 1), POINTS(2, 2), 2, out, DEGREE, &answer), INVALID_ARGUMENT,
                "targets: point 2 occurs twice");
    CHECK_FAILS(permsift_pointwise_stabilizer(group, POINTS(9), 1, &none), INVALID_ARGUMENT, "point 9");
    CHECK(none == NULL);

    CHECK_OK(permsift_pointwise_stabilizer(group, POINTS(4, 0), 2, &stabilizer));
    permsift_destroy(group);
    CHECK_ORDER(stabilizer, "2");
    CHECK_OK(permsift_unrank(stabilizer, "1", out, DEGREE));
    CHECK_POINTS(out, 0, 3, 2, 1, 4);
    permsift_destroy(stabilizer);
}

static void elements(const permsift_group *group) {
    uint32_t batch[3 * DEGREE], again[3 * DEGREE];
    char start[24], rank[24];
    size_t seen = 0, written = 0, needed = 0;
    bool answer;

    do {
        snprintf(start, sizeof start, "%zu", seen);
        CHECK_OK(permsift_elements(group, start, 3, batch, COUNT(batch), &written));
        for (size_t i = 0; i < written; i++, seen++) {
            CHECK_OK(permsift_rank(group, batch + i * DEGREE, DEGREE, rank, sizeof rank, NULL));
            CHECK(strtoul(rank, NULL, 10) == seen);
        }
    } while (written > 0);
    CHECK(seen == 8);

    CHECK_OK(permsift_random_elements(group, 42, 3, batch, COUNT(batch)));
    CHECK_OK(permsift_random_elements(group, 42, 3, again, COUNT(again)));
    CHECK(memcmp(batch, again, sizeof batch) == 0);
    CHECK_ANSWER(permsift_contains(group, batch + 2 * DEGREE, DEGREE, &answer), true);
    CHECK_OK(permsift_random_elements(group, 42, 0, NULL, 0));

    /* The output may be the input. */
    memcpy(batch, POINTS(4, 3, 2, 1, 0), DEGREE * sizeof *batch);
    CHECK_OK(permsift_coset_representative(group, batch, DEGREE, batch, DEGREE));
    CHECK_POINTS(batch, 1, 2, 3, 4, 0);

    CHECK_FAILS(permsift_rank(group, NULL, 0, rank, 1, &needed), BUFFER_TOO_SMALL, "decimal");
    CHECK(needed == 2);
    CHECK_FAILS(permsift_rank(group, POINTS(1, 0), 2, rank, sizeof rank, NULL), NOT_A_MEMBER, "not a member");
    CHECK_FAILS(permsift_unrank(group, "8", batch, DEGREE), INVALID_ARGUMENT, "index 8 is not below the order 8");
    CHECK_FAILS(permsift_unrank(group, NULL, batch, DEGREE), NULL_POINTER, "index");
    CHECK_FAILS(permsift_elements(group, "9", 1, batch, DEGREE, &written), INVALID_ARGUMENT, "start 9");
    CHECK_FAILS(permsift_elements(group, "0", 4, batch, COUNT(batch), &written), BUFFER_TOO_SMALL, "20 is needed");
    CHECK_FAILS(permsift_random_elements(group, 0, SIZE_MAX, batch, COUNT(batch)), INVALID_ARGUMENT, "count");
    CHECK_POINTS(batch, 1, 2, 3, 4, 0);
}

int main(void) {
    permsift_group *group = square();
    structure(group);
    base(group);
    stabilizers();
    elements(group);
    permsift_destroy(group);
    return 0;
}
