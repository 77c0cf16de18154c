/* Cycle indices, counts and lists of orbits, and least vectors. */
#include "check.h"

typedef struct {
    uint32_t sets[8][3];
    size_t count, most;
} listing;

static bool keep(void *user, const uint32_t *points, size_t count) {
    listing *list = user;
    CHECK(count == 3 && list->count < list->most);
    memcpy(list->sets[list->count++], points, count * sizeof *points);
    return list->count < list->most;
}

int main(void) {
    permsift_group *hexagon;
    CHECK_OK(permsift_dihedral_group(6, &hexagon));

    const char *index = "(x1^6 + 3*x1^2*x2^2 + 4*x2^3 + 2*x3^2 + 2*x6)/12";
    char text[100];
    size_t needed;
    CHECK_FAILS(permsift_cycle_index(hexagon, NULL, 0, &needed), BUFFER_TOO_SMALL, "text");
    CHECK(needed == strlen(index) + 1);
    CHECK_OK(permsift_cycle_index(hexagon, text, sizeof text, NULL));
    CHECK(strcmp(text, index) == 0);
    CHECK_OK(permsift_count_colouring_orbits(hexagon, 3, text, sizeof text, NULL));
    CHECK(strcmp(text, "92") == 0);
    CHECK_OK(permsift_count_set_orbits(hexagon, 3, text, sizeof text, &needed));
    CHECK(strcmp(text, "3") == 0 && needed == 2);
    CHECK_OK(permsift_count_set_orbits(hexagon, UINT32_MAX, text, sizeof text, NULL));
    CHECK(strcmp(text, "0") == 0);

    const uint32_t triangles[3][3] = {{0, 1, 2}, {0, 1, 3}, {0, 2, 4}};
    listing all = {.most = 8}, two = {.most = 2};
    CHECK_OK(permsift_for_each_set_orbit(hexagon, 3, keep, &all));
    CHECK(all.count == 3 && memcmp(all.sets, triangles, sizeof triangles) == 0);
    CHECK_OK(permsift_for_each_set_orbit(hexagon, 3, keep, &two));
    CHECK(two.count == 2);
    CHECK_FAILS(permsift_for_each_set_orbit(hexagon, 3, NULL, NULL), NULL_POINTER, "visit");

    uint32_t vector[] = {5, 9, 3, 1, 7, 5}, least[6], witness[6];
    const uint32_t leader[] = {1, 3, 9, 5, 5, 7}, reflection[] = {3, 2, 1, 0, 5, 4};
    CHECK_FAILS(permsift_least_vector(hexagon, vector, 5, least, NULL), INVALID_ARGUMENT, "length 5");
    CHECK_OK(permsift_least_vector(hexagon, vector, 6, least, witness));
    CHECK(memcmp(least, leader, sizeof leader) == 0 && memcmp(witness, reflection, sizeof reflection) == 0);
    CHECK_OK(permsift_least_vector(hexagon, vector, 6, vector, NULL));
    CHECK(memcmp(vector, leader, sizeof leader) == 0);

    permsift_destroy(hexagon);

    /* The multisets of 12 colours out of 2^32 - 1: a binomial coefficient whose top does not fit 32 bits. */
    permsift_group *symmetric;
    char multisets[120];
    CHECK_OK(permsift_symmetric_group(12, &symmetric));
    CHECK_OK(permsift_count_colouring_orbits(symmetric, UINT32_MAX, multisets, sizeof multisets, NULL));
    CHECK(strcmp(multisets, "822586118538856299606475122796714381830479478767760699"
                            "40691925461256874913552412962745911932765749431500800") == 0);
    permsift_destroy(symmetric);
    return 0;
}
