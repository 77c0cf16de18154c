/* The unit of cost for large groups: one product of two random permutations, in plain C. */
#include "timer.h"

/* Not static, so that the compiler must keep the stores. */
uint32_t *product_images;
static uint32_t *first, *second;
static size_t degree;

static uint32_t *random_permutation(void) {
    uint32_t *perm = allocate(degree, sizeof *perm);
    for (uint32_t point = 0; point < degree; point++) {
        size_t place = (size_t)rand() % (point + 1);
        perm[point] = perm[place];
        perm[place] = point;
    }
    return perm;
}

static void multiply(size_t run) {
    (void)run;
    for (size_t point = 0; point < degree; point++) product_images[point] = second[first[point]];
}

void time_product(void) {
    degree = number_option("degree");
    first = random_permutation();
    second = random_permutation();
    product_images = allocate(degree, sizeof *product_images);
    measure((Steps){.work = multiply}, 1);
}
