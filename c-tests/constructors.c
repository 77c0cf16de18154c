/* The standard groups, products, and actions on sets. */
#include "check.h"

int main(void) {
    permsift_group *symmetric, *alternating, *cyclic, *dihedral, *made = NULL;
    CHECK_OK(permsift_symmetric_group(4, &symmetric));
    CHECK_OK(permsift_alternating_group(6, &alternating));
    CHECK_OK(permsift_cyclic_group(3, &cyclic));
    CHECK_OK(permsift_dihedral_group(5, &dihedral));
    CHECK_ORDER(symmetric, "24");
    CHECK_ORDER(alternating, "360");
    CHECK_ORDER(cyclic, "3");
    CHECK_ORDER(dihedral, "10");

    CHECK_FAILS(permsift_dihedral_group(2, &made), INVALID_ARGUMENT, "at least 3");
    CHECK_FAILS(permsift_symmetric_group(UINT32_MAX, &made), LIMIT_REACHED, "degree");
    CHECK_FAILS(permsift_cyclic_group(3, NULL), NULL_POINTER, "out");
    CHECK_FAILS(permsift_direct_product(cyclic, NULL, &made), NULL_POINTER, "right");
    CHECK_FAILS(permsift_wreath_product(NULL, cyclic, &made), NULL_POINTER, "base");
    CHECK(made == NULL);

    CHECK_OK(permsift_direct_product(alternating, dihedral, &made));
    CHECK_ORDER(made, "3600");
    permsift_destroy(made);
    CHECK_OK(permsift_wreath_product(cyclic, symmetric, &made));
    CHECK_ORDER(made, "1944");
    permsift_destroy(made);

    /* The cycle (0 1 2 3) on {0,1}, {0,2}, {0,3}, {1,2}, {1,3}, {2,3}. */
    const uint32_t on_pairs[] = {3, 4, 0, 5, 1, 2};
    uint32_t images[6];
    CHECK_OK(permsift_action_on_sets(symmetric, 2, &made));
    CHECK_OK(permsift_generator(made, 0, images, COUNT(images)));
    CHECK(memcmp(images, on_pairs, sizeof images) == 0);
    permsift_destroy(made);

    permsift_destroy(symmetric);
    permsift_destroy(alternating);
    permsift_destroy(cyclic);
    permsift_destroy(dihedral);
    return 0;
}
