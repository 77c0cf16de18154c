/* Centres, centralizers and normalizers, on the symmetries of a square inside Sym(4). */
#include "check.h"

static permsift_group *parse(const char *text) {
    permsift_group *group = NULL;
    CHECK_OK(permsift_read_group(text, strlen(text), PERMSIFT_FORMAT_DETECT, &group));
    return group;
}

int main(void) {
    permsift_group *s4 = parse("Group((1,2,3,4),(1,2))"), *square = parse("Group((1,2,3,4),(1,3))");
    permsift_group *turns = parse("Group((1,2,3,4))"), *other_turns = parse("Group((1,3,2,4))");
    permsift_group *centre = NULL, *centralizer = NULL, *normalizer = NULL;
    uint32_t images[4];
    bool found = false;

    CHECK_OK(permsift_centre(square, &centre));
    CHECK_OK(permsift_subgroup_centralizer(s4, turns, &centralizer));
    CHECK_OK(permsift_normalizer(s4, turns, &normalizer));
    CHECK_ORDER(centre, "2");
    CHECK_ORDER(centralizer, "4");
    CHECK_ORDER(normalizer, "8");

    /* The diagonal {0, 2} must go to {0, 1} or {2, 3}. */
    CHECK_OK(permsift_subgroup_transporter(s4, turns, other_turns, images, 4, &found));
    CHECK(found && images[0] / 2 == images[2] / 2);
    CHECK_OK(permsift_subgroup_transporter(square, turns, other_turns, images, 4, &found));
    CHECK(!found);
    CHECK_FAILS(permsift_subgroup_transporter(s4, turns, other_turns, images, 3, &found), BUFFER_TOO_SMALL, "images");
    CHECK_FAILS(permsift_normalizer(s4, NULL, &normalizer), NULL_POINTER, "other");

    permsift_group *all[] = {s4, square, turns, other_turns, centre, centralizer, normalizer};
    for (size_t i = 0; i < COUNT(all); i++) permsift_destroy(all[i]);
    return 0;
}
