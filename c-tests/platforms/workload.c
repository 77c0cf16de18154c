/* `workload TASK D COUNT` does a task COUNT times on GL(D, 2), after a preparation that does not depend on COUNT.
 * The instructions of one task are then the difference between two runs, over the difference in COUNT. */
#include "../samples.h"

enum { MEMBERS = 64, WARM_UP_ROUNDS = 50 };

int main(int argc, char **argv) {
    CHECK(argc == 4);
    const char *task = argv[1];
    const size_t count = strtoul(argv[3], NULL, 10);
    sample s = linear((uint32_t)atoi(argv[2]));
    const uint32_t n = s.degree;

    if (strcmp(task, "order") == 0 || strcmp(task, "knuth") == 0) {
        for (size_t i = 0; i < count; i++) {
            permsift_group *group = open_sample(&s, *task == 'o' ? PERMSIFT_METHOD_AUTO : PERMSIFT_METHOD_KNUTH_ITERATIVE);
            CHECK_ORDER(group, s.order);
            permsift_destroy(group);
        }
        return 0;
    }

    permsift_group *group = open_sample(&s, PERMSIFT_METHOD_AUTO);
    uint32_t *members = allocate(MEMBERS * n, sizeof *members);
    bool answers[MEMBERS];
    CHECK(count % MEMBERS == 0);
    CHECK_OK(permsift_random_elements(group, 1, MEMBERS, members, MEMBERS * n));
    for (size_t round = 0; round < WARM_UP_ROUNDS + count / MEMBERS; round++) {
        if (strcmp(task, "contains") == 0) {
            for (size_t i = 0; i < MEMBERS; i++) CHECK(!permsift_contains(group, members + i * n, n, &answers[i]));
            CHECK(!memchr(answers, false, MEMBERS));
        } else {
            CHECK(strcmp(task, "random") == 0);
            CHECK(!permsift_random_elements(group, round, MEMBERS, members, MEMBERS * n));
        }
    }
    return 0;
}
