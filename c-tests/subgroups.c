/* Subgroups, actions, and arithmetic on permutations. */
#include "check.h"

#define CHECK_ANSWER(call, expected) (answer = !(expected), CHECK_OK(call), CHECK(answer == (expected)))
#define CHECK_IMAGES(array, ...) \
    CHECK(memcmp(array, (const uint32_t[]){__VA_ARGS__}, sizeof((const uint32_t[]){__VA_ARGS__})) == 0)

static permsift_group *parse(const char *text) {
    permsift_group *group = NULL;
    CHECK_OK(permsift_read_group(text, strlen(text), PERMSIFT_FORMAT_DETECT, &group));
    return group;
}

static void subgroups(void) {
    permsift_group *s4 = parse("Group((1,2,3,4),(1,2))"), *swaps = parse("Group((1,2)(3,4))");
    permsift_group *outside = parse("Group((1,2),(4,5))"), *copy = NULL, *klein = NULL, *a4 = NULL, *none = NULL;
    bool answer;

    CHECK_OK(permsift_clone(s4, &copy));
    CHECK_OK(permsift_normal_closure(s4, swaps, &klein));
    CHECK_OK(permsift_derived_subgroup(s4, &a4));
    CHECK_ANSWER(permsift_equals(s4, copy, &answer), true);
    CHECK_ANSWER(permsift_is_normal(s4, s4, &answer), true);
    permsift_destroy(s4);

    CHECK_ORDER(copy, "24");
    CHECK_ORDER(a4, "12");
    CHECK_ORDER(klein, "4");
    CHECK_ANSWER(permsift_equals(copy, a4, &answer), false);
    CHECK_ANSWER(permsift_is_subgroup(a4, klein, &answer), true);
    CHECK_ANSWER(permsift_is_subgroup(klein, a4, &answer), false);
    CHECK_ANSWER(permsift_is_subgroup(copy, outside, &answer), false);
    CHECK_ANSWER(permsift_is_normal(a4, swaps, &answer), false);
    CHECK_ANSWER(permsift_is_abelian(klein, &answer), true);
    CHECK_ANSWER(permsift_is_abelian(a4, &answer), false);
    CHECK_ANSWER(permsift_is_solvable(copy, &answer), true);

    CHECK_FAILS(permsift_is_normal(copy, outside, &answer), NOT_A_SUBGROUP, "generator 1");
    CHECK_FAILS(permsift_normal_closure(copy, outside, &none), NOT_A_SUBGROUP, "generator 1");
    CHECK_FAILS(permsift_normal_closure(copy, NULL, &none), NULL_POINTER, "subgroup");
    CHECK_FAILS(permsift_equals(copy, NULL, &answer), NULL_POINTER, "other");
    CHECK_FAILS(permsift_clone(copy, NULL), NULL_POINTER, "out");
    CHECK(answer && none == NULL);

    permsift_group *all[] = {swaps, outside, copy, klein, a4};
    for (size_t i = 0; i < COUNT(all); i++) permsift_destroy(all[i]);
}

static void actions(void) {
    /* A square's corners, and its two diagonals. */
    permsift_group *group = parse("Group((1,2,3,4)(5,6),(1,3))"), *image = NULL, *kernel = NULL;
    const uint32_t diagonals[] = {5, 4}, labels[] = {7, 3, 7, 3, 9, 9}, sides[] = {0, 0, 1, 1, 2, 2};

    CHECK_FAILS(permsift_orbit_action(group, diagonals, 1, &image, &kernel), INVALID_ARGUMENT, "point 5");
    CHECK_FAILS(permsift_block_action(group, sides, 6, &image, &kernel), INVALID_ARGUMENT, "points 0 and 1");
    CHECK_FAILS(permsift_block_action(group, labels, 5, NULL, &kernel), INVALID_ARGUMENT, "5 labels");
    CHECK_FAILS(permsift_block_action(group, labels, 6, &image, &image), INVALID_ARGUMENT, "same place");
    CHECK_FAILS(permsift_block_action(group, labels, 6, NULL, NULL), NULL_POINTER, "image");
    CHECK(image == NULL && kernel == NULL);

    CHECK_OK(permsift_orbit_action(group, diagonals, 2, &image, &kernel));
    CHECK_ORDER(image, "2");
    CHECK_ORDER(kernel, "4");
    permsift_destroy(image);
    permsift_destroy(kernel);

    char text[64];
    CHECK_OK(permsift_block_action(group, labels, 6, &image, NULL));
    CHECK_OK(permsift_block_action(group, labels, 6, NULL, &kernel));
    permsift_destroy(group);
    CHECK_OK(permsift_write_group(image, text, sizeof text, NULL));
    CHECK(strcmp(text, "# degree 3\nGroup([\n  (1,2),\n  ()\n]);\n") == 0);
    CHECK_ORDER(kernel, "4");
    permsift_destroy(image);
    permsift_destroy(kernel);
}

static void arithmetic(void) {
    uint32_t cells[] = {1, 2, 0, 4, 3, 99};
    const uint32_t swap[] = {1, 0}, bad[] = {1, 1};
    char order[2];
    size_t needed = 0;
    int32_t sign = 0;

    CHECK_FAILS(permsift_permutation_order(cells, 5, NULL, 0, &needed), BUFFER_TOO_SMALL, "decimal");
    CHECK_OK(permsift_permutation_order(cells, 5, order, sizeof order, NULL));
    CHECK(needed == 2 && strcmp(order, "6") == 0);
    CHECK_OK(permsift_permutation_sign(cells, 5, &sign));
    CHECK(sign == -1);

    CHECK_OK(permsift_permutation_inverse(cells, 5, cells));
    CHECK_IMAGES(cells, 2, 0, 1, 4, 3, 99);
    CHECK_OK(permsift_permutation_power(cells, 5, INT64_MIN, cells));
    CHECK_IMAGES(cells, 2, 0, 1, 3, 4, 99);
    CHECK_OK(permsift_permutation_product(cells, 5, cells, 3, cells));
    CHECK_IMAGES(cells, 1, 2, 0, 3, 4, 99);
    CHECK_OK(permsift_permutation_product(swap, 2, cells, 5, cells + 1));
    CHECK_IMAGES(cells, 1, 2, 1, 0, 3, 4);

    CHECK_FAILS(permsift_permutation_product(swap, 2, bad, 2, cells), NOT_A_PERMUTATION, "second");
    CHECK_FAILS(permsift_permutation_power(bad, 2, 0, cells), NOT_A_PERMUTATION, "image 1 occurs twice");
    CHECK_FAILS(permsift_permutation_inverse(swap, 2, NULL), NULL_POINTER, "out");
    CHECK_IMAGES(cells, 1, 2, 1, 0, 3, 4);

    CHECK_OK(permsift_permutation_product(NULL, 0, NULL, 0, NULL));
    CHECK_OK(permsift_permutation_sign(NULL, 0, &sign));
    CHECK_OK(permsift_permutation_order(NULL, 0, order, sizeof order, NULL));
    CHECK(sign == 1 && strcmp(order, "1") == 0);
}

int main(void) {
    subgroups();
    actions();
    arithmetic();
    return 0;
}
