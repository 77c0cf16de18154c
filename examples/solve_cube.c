/* Scrambles Rubik's cube, solves it, and checks the solution by making its moves.
 *
 *     solve_cube [SEED [EFFORT]]
 */
#include "example.h"

enum { FACELETS = 48, FACES = 6, SCRAMBLE_TURNS = 1000 };

/* In the order of the generators in rubik.txt. */
static const char face_names[FACES + 1] = "URFDLB";
static uint32_t quarter_turns[FACES][FACELETS];

/* cube[i] is where the facelet that belongs at i is now. A letter i turns face i, and -i turns it back. */
static void turn(uint32_t *cube, int32_t letter) {
    const uint32_t *images = quarter_turns[abs(letter) - 1];
    for (int times = letter > 0 ? 1 : 3; times > 0; times--)
        for (int i = 0; i < FACELETS; i++) cube[i] = images[cube[i]];
}

int main(int argc, char **argv) {
    if (argc > 3) {
        fputs("usage: solve_cube [SEED [EFFORT]]\n", stderr);
        return EXIT_FAILURE;
    }
    permsift_group *group = read_group_file("rubik.txt");
    if (argc > 2) check(permsift_set_word_effort(group, (uint32_t)atoi(argv[2])));
    for (size_t face = 0; face < FACES; face++) check(permsift_generator(group, face, quarter_turns[face], FACELETS));

    uint32_t cube[FACELETS], undo[FACELETS];
    for (uint32_t i = 0; i < FACELETS; i++) cube[i] = i;
    srand(argc > 1 ? (unsigned)atoi(argv[1]) : 1);
    for (int i = 0; i < SCRAMBLE_TURNS; i++) turn(cube, 1 + rand() % FACES);
    printf("Scrambled by %d random turns.\n", SCRAMBLE_TURNS);

    /* A solution is a word for the inverse of the scramble. */
    for (uint32_t i = 0; i < FACELETS; i++) undo[cube[i]] = i;
    size_t len;
    check_size_query(permsift_word(group, undo, FACELETS, NULL, 0, &len));
    int32_t *letters = resize(NULL, len * sizeof *letters);
    check(permsift_word(group, undo, FACELETS, letters, len, &len));

    printf("A solution in %zu quarter turns:\n", len);
    for (size_t i = 0; i < len; i++) {
        printf("%c%s%c", face_names[abs(letters[i]) - 1], letters[i] < 0 ? "'" : "", i + 1 < len ? ' ' : '\n');
        turn(cube, letters[i]);
    }
    free(letters);
    permsift_destroy(group);

    bool solved = true;
    for (uint32_t i = 0; i < FACELETS; i++) solved = solved && cube[i] == i;
    puts(solved ? "The cube is solved." : "The cube is still scrambled.");
    return solved ? EXIT_SUCCESS : EXIT_FAILURE;
}
