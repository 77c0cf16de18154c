/* Prints Knuth's table for Sims's example, from section 9 of "Efficient Representation of Perm Groups".
 * The library counts points from 0. The paper, and so this output, counts them from 1. */
#include <inttypes.h>

#include "example.h"

enum { DEGREE = 7 };

static void print_cycles(const uint32_t *images) {
    char text[64];
    check(permsift_write_permutation(images, DEGREE, text, sizeof text, NULL));
    puts(text);
}

static void print_level(const permsift_group *group, uint32_t k) {
    uint32_t images[DEGREE];
    size_t s, t;
    check(permsift_filled_slot_count(group, k, &s));
    check(permsift_knuth_generator_count(group, k, &t));
    if (t == 0) return;

    printf("level %" PRIu32 ": s = %zu, t = %zu\n", k + 1, s, t);
    for (size_t index = 0; index < t; index++) {
        check(permsift_knuth_generator(group, k, index, images, DEGREE));
        printf("  T(%" PRIu32 ") has ", k + 1);
        print_cycles(images);
    }
    for (uint32_t j = 0; j < k; j++) {
        bool present;
        check(permsift_get_sigma(group, k, j, images, DEGREE, &present));
        if (!present) continue;
        printf("  sigma(%" PRIu32 ",%" PRIu32 ") = ", k + 1, j + 1);
        print_cycles(images);
    }
}

int main(void) {
    static const uint32_t seven_cycle[DEGREE] = {1, 3, 5, 4, 6, 0, 2}; /* [1,2,4,5,7,3,6] */
    static const uint32_t involution[DEGREE] = {0, 3, 4, 1, 2, 5, 6};  /* [2,4][3,5] */

    permsift_group *group;
    check(permsift_create(DEGREE, &group));
    check(permsift_set_method(group, PERMSIFT_METHOD_KNUTH_RECURSIVE));
    check(permsift_add_generator(group, seven_cycle, DEGREE));
    check(permsift_add_generator(group, involution, DEGREE));

    for (uint32_t k = DEGREE; k-- > 0;) print_level(group, k);

    uint64_t products;
    check(permsift_knuth_counter(group, PERMSIFT_COUNTER_PRODUCTS, &products));
    printf("products tested: %" PRIu64 "\norder: ", products);
    print_order(group);
    permsift_destroy(group);
    return 0;
}
