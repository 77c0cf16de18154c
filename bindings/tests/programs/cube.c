/* The main job, on the cube that standard input holds. */
#include <permsift.h>
#include <stdio.h>

int main(void) {
    static char text[4096];
    const uint32_t corners[] = {7, 8, 18, 5, 34, 16}, twisted[] = {8, 18, 7, 34, 16, 5};
    permsift_group *cube = NULL;
    char order[32];
    uint32_t sigma[48];
    bool two, one, present;

    size_t len = fread(text, 1, sizeof text, stdin);
    if (permsift_version_number() != PERMSIFT_VERSION_NUMBER || permsift_read_group(text, len, 0, &cube) ||
        permsift_order(cube, order, sizeof order, NULL) || permsift_contains_sparse(cube, corners, twisted, 6, &two) ||
        permsift_contains_sparse(cube, corners, twisted, 3, &one) ||
        permsift_get_sigma(cube, 47, 0, sigma, 48, &present) || !present) {
        fprintf(stderr, "failed: %s\n", permsift_error_message());
        return 1;
    }
    printf("%s\n%s %s\n%u\n", order, two ? "true" : "false", one ? "true" : "false", (unsigned)sigma[47]);
    permsift_destroy(cube);
    return 0;
}
