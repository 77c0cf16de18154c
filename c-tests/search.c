/* Stabilizers, transporters, minimal images, intersections and centralizers, in the symmetries of a hexagon. */
#include "check.h"

#define SAME(array, ...) (memcmp(array, (const uint32_t[]){__VA_ARGS__}, sizeof((const uint32_t[]){__VA_ARGS__})) == 0)

static const uint32_t TURN[] = {1, 2, 3, 4, 5, 0}, MIRROR[] = {0, 5, 4, 3, 2, 1};

/* Checks that a call gives a subgroup of this order in `result`. */
#define CHECK_SUBGROUP(call, decimal)  \
    do {                               \
        permsift_group *result = NULL; \
        CHECK_OK(call);                \
        CHECK_ORDER(result, decimal);  \
        permsift_destroy(result);      \
    } while (0)

static void subgroups(const permsift_group *group) {
    const uint32_t triangle[] = {4, 0, 2}, colours[] = {9, 0, 0, 9, 0, 0}, swap[] = {2, 1, 0};
    CHECK_SUBGROUP(permsift_set_stabilizer(group, triangle, 3, &result), "6");
    CHECK_SUBGROUP(permsift_set_stabilizer(group, NULL, 0, &result), "12");
    CHECK_SUBGROUP(permsift_colouring_stabilizer(group, colours, 6, &result), "4");
    CHECK_SUBGROUP(permsift_centralizer(group, TURN, 6, &result), "6");
    CHECK_SUBGROUP(permsift_centralizer(group, swap, 3, &result), "2");

    permsift_group *other;
    CHECK_OK(permsift_create(9, &other));
    CHECK_OK(permsift_add_generator(other, MIRROR, 6));
    CHECK_OK(permsift_add_generator(other, (const uint32_t[]){0, 1, 2, 3, 4, 5, 7, 8, 6}, 9));
    CHECK_SUBGROUP(permsift_intersection(group, other, &result), "2");
    CHECK_SUBGROUP(permsift_intersection(other, group, &result), "2");
    CHECK_SUBGROUP(permsift_intersection(group, group, &result), "12");
    permsift_destroy(other);
}

static void members(const permsift_group *group) {
    const uint32_t from[] = {0, 1, 3}, to[] = {4, 1, 2}, row[] = {0, 1, 2}, back[] = {5, 0, 1, 2, 3, 4};
    uint32_t images[6];
    bool found;
    CHECK_OK(permsift_set_transporter(group, from, 3, to, 3, images, 6, &found));
    CHECK(found && SAME(images, 1, 2, 3, 4, 5, 0));
    CHECK_OK(permsift_set_transporter(group, from, 3, row, 3, NULL, 0, &found));
    CHECK(!found);
    CHECK_FAILS(permsift_set_transporter(group, from, 3, to, 3, images, 5, &found), BUFFER_TOO_SMALL, "6");

    CHECK_OK(permsift_colouring_transporter(group, TURN, back, 6, images, 6, &found));
    CHECK(found && SAME(images, 2, 3, 4, 5, 0, 1));
    CHECK_OK(permsift_conjugating_element(group, TURN, 6, back, 6, images, 6, &found));
    CHECK(found);
    for (size_t i = 0; i < 6; i++) CHECK(back[images[i]] == images[TURN[i]]);
    CHECK_OK(permsift_conjugating_element(group, TURN, 6, MIRROR, 6, NULL, 0, &found));
    CHECK(!found);
}

/* The hexagon's group, times (0 1), meets the group of (0 1) in just that. Times (0 2), it misses it. */
static void cosets(const permsift_group *group) {
    const uint32_t near[] = {1, 0}, far[] = {2, 1, 0};
    uint32_t images[6];
    bool found;
    permsift_group *other;
    CHECK_OK(permsift_create(2, &other));
    CHECK_OK(permsift_add_generator(other, near, 2));
    CHECK_OK(permsift_coset_intersection(group, near, 2, other, NULL, 0, images, 6, &found));
    CHECK(found && SAME(images, 1, 0, 2, 3, 4, 5));
    CHECK_OK(permsift_coset_intersection(group, far, 3, other, NULL, 0, NULL, 0, &found));
    CHECK(!found);
    CHECK_FAILS(permsift_coset_intersection(group, NULL, 0, other, far, 3, images, 6, &found), INVALID_ARGUMENT,
                "degree 2");
    permsift_destroy(other);
}

static void minimal_images(const permsift_group *group) {
    uint32_t set[] = {5, 2, 4}, image[3], witness[6];
    bool is_least;
    CHECK_OK(permsift_minimal_image(group, set, 3, image, witness));
    CHECK(SAME(image, 0, 1, 3) && SAME(witness, 5, 4, 3, 2, 1, 0));
    CHECK_OK(permsift_is_minimal_image(group, set, 3, &is_least));
    CHECK(!is_least);
    CHECK_OK(permsift_minimal_image(group, set, 3, set, NULL));
    CHECK_OK(permsift_is_minimal_image(group, set, 3, &is_least));
    CHECK(is_least && SAME(set, 0, 1, 3));
    CHECK_OK(permsift_minimal_image(group, NULL, 0, NULL, witness));
    CHECK(SAME(witness, 0, 1, 2, 3, 4, 5));
}

static void bad_input(const permsift_group *group) {
    const uint32_t twice[] = {4, 1, 4}, outside[] = {0, 6};
    uint32_t image[3] = {7, 7, 7};
    permsift_group *result = NULL;
    bool flag;
    CHECK_FAILS(permsift_set_stabilizer(group, twice, 3, &result), INVALID_ARGUMENT, "point 4 occurs twice");
    CHECK_FAILS(permsift_minimal_image(group, outside, 2, image, NULL), INVALID_ARGUMENT, "point 6 at position 1");
    CHECK_FAILS(permsift_is_minimal_image(group, twice, 3, &flag), INVALID_ARGUMENT, "point 4");
    CHECK_FAILS(permsift_colouring_stabilizer(group, twice, 3, &result), INVALID_ARGUMENT, "length 3");
    CHECK_FAILS(permsift_centralizer(group, twice, 3, &result), NOT_A_PERMUTATION, "image 4");
    CHECK_FAILS(permsift_set_stabilizer(group, NULL, 1, &result), NULL_POINTER, "points");
    CHECK_FAILS(permsift_minimal_image(group, outside, 1, NULL, NULL), NULL_POINTER, "image");
    CHECK_FAILS(permsift_intersection(group, NULL, &result), NULL_POINTER, "other");
    CHECK_FAILS(permsift_set_transporter(group, NULL, 0, NULL, 0, NULL, 0, NULL), NULL_POINTER, "found");
    CHECK(result == NULL && SAME(image, 7, 7, 7));
}

int main(void) {
    permsift_group *group;
    CHECK_OK(permsift_create(6, &group));
    CHECK_OK(permsift_add_generator(group, TURN, 6));
    CHECK_OK(permsift_add_generator(group, MIRROR, 6));
    bad_input(group);
    subgroups(group);
    members(group);
    cosets(group);
    minimal_images(group);
    permsift_destroy(group);
    return 0;
}
