/* What the machine can do without the library: yardsticks for the large groups. */
#include "timer.h"

enum { COPY_BYTES = 1 << 28, POOL = 32 };

/* Not static, so that the compiler must keep the stores. */
uint32_t *machine_cells;
static size_t degree;

static void copy(size_t run) {
    (void)run;
    memcpy(machine_cells, (char *)machine_cells + COPY_BYTES, COPY_BYTES);
}

/* The time to copy a million bytes that are in no cache. */
void time_copy(void) {
    machine_cells = allocate(2, COPY_BYTES);
    memset(machine_cells, 1, 2 * (size_t)COPY_BYTES);
    measure((Steps){.work = copy}, COPY_BYTES / 1000000);
}

static void multiply(size_t run) {
    (void)run;
    for (size_t k = 0; k < POOL; k++) {
        const uint32_t *first = machine_cells + (k + 7) % POOL * degree;
        const uint32_t *second = machine_cells + (k + 19) % POOL * degree;
        uint32_t *product = machine_cells + k * degree;
        for (size_t point = 0; point < degree; point++) product[point] = second[first[point]];
    }
}

/* The time of one product of random permutations in plain C, with the factors drawn from a pool. */
void time_product(void) {
    degree = number_option("degree");
    machine_cells = allocate(POOL * degree, sizeof *machine_cells);
    for (uint32_t *perm = machine_cells; perm < machine_cells + POOL * degree; perm += degree) {
        for (uint32_t point = 0; point < degree; point++) {
            size_t place = (size_t)rand() % (point + 1);
            perm[point] = perm[place];
            perm[place] = point;
        }
    }
    measure((Steps){.work = multiply}, POOL);
}
