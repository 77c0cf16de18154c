/* Counts the graphs on n vertices up to isomorphism, by Read's orderly generation.
 *
 *     count_graphs [VERTICES]      8 by default
 *
 * A graph is a set of pairs, and the symmetric group acts on the pairs. Each orbit has one least set. Without its
 * last pair, a least set is still least. So adding only later pairs, and only to least sets, meets each graph once.
 */
#include "example.h"

enum { MOST_VERTICES = 11, MOST_PAIRS = MOST_VERTICES * (MOST_VERTICES - 1) / 2 };

static uint32_t vertices = 8, pairs;
static uint32_t pair_of[MOST_VERTICES][MOST_VERTICES];

/* Adds the action on pairs of the cycle through the first `length` vertices. */
static void add_cycle(permsift_group *group, uint32_t length) {
    uint32_t next[MOST_VERTICES], images[MOST_PAIRS];
    for (uint32_t a = 0; a < vertices; a++) next[a] = a < length ? (a + 1) % length : a;
    for (uint32_t a = 0; a < vertices; a++)
        for (uint32_t b = a + 1; b < vertices; b++) images[pair_of[a][b]] = pair_of[next[a]][next[b]];
    check(permsift_add_generator(group, images, pairs));
}

/* The number of least sets that begin with the `count` edges of this least set. */
static unsigned long count_from(const permsift_group *group, uint32_t *edges, size_t count) {
    unsigned long total = 1;
    for (uint32_t edge = count ? edges[count - 1] + 1 : 0; edge < pairs; edge++) {
        bool is_least;
        edges[count] = edge;
        check(permsift_is_minimal_image(group, edges, count + 1, &is_least));
        if (is_least) total += count_from(group, edges, count + 1);
    }
    return total;
}

int main(int argc, char **argv) {
    if (argc == 2) vertices = (uint32_t)atoi(argv[1]);
    if (argc > 2 || vertices < 2 || vertices > MOST_VERTICES) {
        fprintf(stderr, "usage: count_graphs [VERTICES], with 2 to %d vertices\n", MOST_VERTICES);
        return EXIT_FAILURE;
    }
    for (uint32_t a = 0; a < vertices; a++)
        for (uint32_t b = a + 1; b < vertices; b++) pair_of[a][b] = pair_of[b][a] = pairs++;

    permsift_group *group;
    check(permsift_create(pairs, &group));
    add_cycle(group, 2);
    add_cycle(group, vertices);

    uint32_t edges[MOST_PAIRS];
    printf("There are %lu graphs on %u vertices.\n", count_from(group, edges, 0), (unsigned)vertices);
    permsift_destroy(group);
    return 0;
}
