/* Homomorphisms: Sym(4) onto Sym(3) in three ways, and what is refused. */
#include "check.h"

static permsift_group *parse(const char *text) {
    permsift_group *group = NULL;
    CHECK_OK(permsift_read_group(text, strlen(text), PERMSIFT_FORMAT_DETECT, &group));
    return group;
}

/* `hom` maps Sym(4) onto a group of order 6. It is destroyed first: what it gave out lives on. */
static void check_quotient(permsift_hom *hom, uint32_t image_degree) {
    const uint32_t swap[] = {1, 0}, outsider[] = {0, 1, 2, 4, 3};
    permsift_group *kernel = NULL, *image = NULL, *small = NULL, *preimage = NULL, *swaps = parse("Group((1,2))");
    uint32_t degrees[2], mapped[6], lifted[4], again[6];

    CHECK_OK(permsift_hom_degrees(hom, &degrees[0], &degrees[1]));
    CHECK(degrees[0] == 4 && degrees[1] == image_degree);
    CHECK_OK(permsift_hom_apply(hom, swap, 2, mapped, 6));
    CHECK_OK(permsift_hom_lift(hom, mapped, image_degree, lifted, 4));
    CHECK_OK(permsift_hom_apply(hom, lifted, 4, again, 6));
    CHECK(memcmp(mapped, again, image_degree * sizeof *again) == 0);
    CHECK_FAILS(permsift_hom_apply(hom, outsider, 5, mapped, 6), NOT_A_MEMBER, "not a member of the source");
    CHECK_FAILS(permsift_hom_apply(hom, swap, 2, mapped, 2), BUFFER_TOO_SMALL, "out");
    CHECK_FAILS(permsift_hom_lift(hom, outsider, 5, lifted, 4), NOT_A_MEMBER, "not a member of the image");

    permsift_hom_interrupt(hom);
    CHECK_FAILS(permsift_hom_image(hom, NULL, &image), INTERRUPTED, "interrupt");
    permsift_hom_clear_interrupt(hom);
    CHECK_OK(permsift_hom_set_memory_limit(hom, 1));
    CHECK_FAILS(permsift_hom_image(hom, NULL, &image), LIMIT_REACHED, "memory limit");
    CHECK_OK(permsift_hom_set_memory_limit(hom, 0));
    CHECK_OK(permsift_hom_set_progress(hom, NULL, NULL));

    CHECK_OK(permsift_hom_kernel(hom, &kernel));
    CHECK_OK(permsift_hom_image(hom, NULL, &image));
    CHECK_OK(permsift_hom_image(hom, swaps, &small));
    CHECK_OK(permsift_hom_preimage(hom, small, &preimage));
    permsift_hom_destroy(hom);
    CHECK_ORDER(kernel, "4");
    CHECK_ORDER(image, "6");
    CHECK_ORDER(small, "2");
    CHECK_ORDER(preimage, "8");
    permsift_group *all[] = {kernel, image, small, preimage, swaps};
    for (size_t i = 0; i < COUNT(all); i++) permsift_destroy(all[i]);
}

int main(void) {
    permsift_group *s4 = parse("Group((1,2,3,4),(1,2))"), *s3 = parse("Group((1,3),(1,2))");
    permsift_group *klein = parse("Group((1,2)(3,4),(1,3)(2,4))"), *wrong = parse("Group((1,2,3),(1,2))");
    permsift_group *square = parse("Group((1,2,3,4),(1,3))"), *one = parse("Group((1,5))"), *kernel = NULL;
    const uint32_t diagonals[] = {7, 9, 7, 9}, backwards[] = {3, 2, 1, 0};
    uint32_t first[4];
    permsift_hom *hom = NULL;

    CHECK_OK(permsift_hom_by_images(s4, s3, &hom));
    CHECK_FAILS(permsift_hom_coset_representative(hom, 0, first, 4), INVALID_ARGUMENT, "not an action on cosets");
    CHECK_FAILS(permsift_hom_preimage(hom, one, &kernel), NOT_A_SUBGROUP, "generator 0");
    CHECK_FAILS(permsift_hom_image(hom, one, &kernel), NOT_A_SUBGROUP, "generator 0");
    check_quotient(hom, 3);
    CHECK_OK(permsift_hom_on_cosets(s4, square, &hom));
    check_quotient(hom, 3);
    CHECK_OK(permsift_hom_on_cosets(s4, klein, &hom));
    CHECK_OK(permsift_hom_coset_representative(hom, 0, first, 4));
    CHECK(first[0] == 0 && first[1] == 1 && first[2] == 2 && first[3] == 3);
    CHECK_FAILS(permsift_hom_coset_representative(hom, 6, first, 4), INVALID_ARGUMENT, "point");
    check_quotient(hom, 6);

    CHECK_OK(permsift_hom_on_blocks(square, diagonals, 4, &hom));
    CHECK_OK(permsift_hom_kernel(hom, &kernel));
    CHECK_ORDER(kernel, "4");
    permsift_hom_destroy(hom);
    CHECK_OK(permsift_hom_on_orbits(square, backwards, 4, &hom));
    permsift_hom_destroy(hom);

    CHECK_FAILS(permsift_hom_by_images(s4, wrong, &hom), NOT_A_HOMOMORPHISM, "generator 0");
    CHECK_FAILS(permsift_hom_by_images(s4, one, &hom), INVALID_ARGUMENT, "2 generators");
    CHECK_FAILS(permsift_hom_on_blocks(s4, diagonals, 4, &hom), INVALID_ARGUMENT, "share a block");
    CHECK_FAILS(permsift_hom_on_cosets(square, s4, &hom), NOT_A_SUBGROUP, "generator 1");
    CHECK_FAILS(permsift_hom_kernel(NULL, &kernel), NULL_POINTER, "hom");
    permsift_hom_destroy(NULL);
    permsift_group *all[] = {s4, s3, klein, wrong, square, one, kernel};
    for (size_t i = 0; i < COUNT(all); i++) permsift_destroy(all[i]);
    return 0;
}
