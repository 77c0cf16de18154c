/* Asks more of the group that the nauty example builds, and checks the answers on the graph itself. */
#define main example_main
#include "../../nauty/automorphisms.c"
#undef main

#include <assert.h>

enum { N = 10 };
static graph petersen[N];

static bool is_automorphism(const uint32_t *p) {
    for (int i = 0; i < N; i++)
        for (int j = 0; j < N; j++)
            if (ISELEMENT(&petersen[i], j) && !ISELEMENT(&petersen[p[i]], p[j])) return false;
    return true;
}

int main(void) {
    for (int i = 0; i < 5; i++) {
        ADDONEEDGE(petersen, i, (i + 1) % 5, 1);
        ADDONEEDGE(petersen, i, i + 5, 1);
        ADDONEEDGE(petersen, i + 5, (i + 2) % 5 + 5, 1);
    }
    find_automorphisms(petersen, 1, N);

    const uint32_t turn[N] = {1, 2, 3, 4, 0, 6, 7, 8, 9, 5}, flip[N] = {0, 4, 3, 2, 1, 5, 9, 8, 7, 6};
    const uint32_t swap[N] = {1, 0, 2, 3, 4, 5, 6, 7, 8, 9}, repeat[] = {1, 1};
    uint32_t p[N];
    bool yes;
    assert(permsift_contains(group, repeat, 2, &yes) == PERMSIFT_ERROR_NOT_A_PERMUTATION);
    assert(!permsift_contains(group, swap, N, &yes) && !yes && !is_automorphism(swap));
    assert(!permsift_permutation_product(turn, N, flip, N, p) && p[0] == flip[turn[0]] && p[0] != turn[flip[0]]);
    assert(!permsift_contains(group, p, N, &yes) && yes && is_automorphism(p));
    assert(!permsift_get_sigma(group, 9, 0, p, N, &yes) && yes && p[9] == 0 && is_automorphism(p));
    /* Vertex 4 is a neighbour of 9, and 8 is not. */
    assert(!permsift_get_sigma(group, 8, 4, p, N, &yes) && !yes);
    permsift_destroy(group);
    puts("done");
    return 0;
}
