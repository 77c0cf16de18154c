/* Reads graphs in graph6 or sparse6 format, one a line, and prints the order of each automorphism group:
 * first nauty's rounded figure, then the exact one. */

#include <gtools.h>
#include <gutils.h>
#include <permsift.h>

/* nauty's callback has no user pointer and cannot fail, so its state is global. */
static permsift_group *group;
static permsift_status status;
static uint32_t *images;

/* nauty reuses `automorphism`. permsift copies what it is given. */
static void collect(int count, int *automorphism, int *orbits, int orbit_count, int fixed_vertex, int n) {
    (void)count, (void)orbits, (void)orbit_count, (void)fixed_vertex;
    for (int i = 0; i < n; i++) images[i] = (uint32_t)automorphism[i];
    if (!status) status = permsift_add_generator(group, images, (size_t)n);
}

static void check(permsift_status result) {
    if (result == PERMSIFT_OK) return;
    fprintf(stderr, "permsift: %s\n", permsift_error_message());
    exit(EXIT_FAILURE);
}

static void *allocate(size_t count, size_t size) {
    void *memory = calloc(count + 1, size);
    if (!memory) gt_abort("out of memory\n");
    return memory;
}

/* Sets `group`. nauty's size is a float, so it is never given to permsift_set_known_order. */
static statsblk find_automorphisms(graph *g, int m, int n) {
    DEFAULTOPTIONS_GRAPH(options);
    options.userautomproc = collect;
    options.digraph = loopcount(g, m, n) > 0;
    statsblk stats;
    int *lab = allocate((size_t)n, sizeof(int)), *ptn = allocate((size_t)n, sizeof(int));
    int *orbits = allocate((size_t)n, sizeof(int));
    images = allocate((size_t)n, sizeof *images);

    check(permsift_create((uint32_t)n, &group));
    densenauty(g, lab, ptn, orbits, &options, &stats, m, n, NULL);
    check(status);
    free(lab), free(ptn), free(orbits), free(images);
    return stats;
}

static void print_order(statsblk stats) {
    size_t needed;
    permsift_status sized = permsift_order(group, NULL, 0, &needed);
    if (sized != PERMSIFT_ERROR_BUFFER_TOO_SMALL) check(sized);
    char *order = allocate(needed, 1);
    check(permsift_order(group, order, needed, NULL));
    writegroupsize(stdout, stats.grpsize1, stats.grpsize2);
    printf(" %s\n", order);
    free(order);
}

int main(void) {
    int m, n;
    for (graph *g; (g = readg(stdin, NULL, 0, &m, &n)); free(g)) {
        print_order(find_automorphisms(g, m, n));
        permsift_destroy(group);
    }
    return 0;
}
