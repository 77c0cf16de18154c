/* Prints the order of the group in a file, and whether a permutation is in it.
 *
 *     order                     Rubik's cube, and the cube with one corner twisted
 *     order FILE [PERMUTATION]
 */
#include <string.h>

#include "example.h"

static bool contains(const permsift_group *group, const char *text) {
    size_t len;
    check_size_query(permsift_read_permutation(text, strlen(text), 0, NULL, 0, &len));
    uint32_t *images = resize(NULL, len * sizeof *images);
    check(permsift_read_permutation(text, strlen(text), 0, images, len, &len));

    bool member;
    check(permsift_contains(group, images, len, &member));
    free(images);
    return member;
}

int main(int argc, char **argv) {
    if (argc > 3) {
        fputs("usage: order [FILE [PERMUTATION]]\n", stderr);
        return EXIT_FAILURE;
    }
    permsift_group *group = read_group_file(argc > 1 ? argv[1] : "rubik.txt");
    print_order(group);
    if (argc == 1) {
        /* These three facelets meet at the corner of U, R and F. */
        printf("A cube with one twisted corner %s be solved.\n", contains(group, "(8,9,19)") ? "can" : "cannot");
    } else if (argc == 3) {
        printf("%s is %s the group.\n", argv[2], contains(group, argv[2]) ? "in" : "not in");
    }
    permsift_destroy(group);
    return 0;
}
