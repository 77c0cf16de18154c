/* Times one problem, which it reads from standard input:  timer TASK SECONDS
 *
 * The input is the degree, the generators and the rows, each list after its length. The output is the least CPU time
 * of a run in seconds, and the order of the stabilizer where the task finds it. A run goes from arrays to the answer.
 * With "warm_" before the task, the runs share one handle. The process ends by SIGXCPU after SECONDS. */
#define _XOPEN_SOURCE 700

#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/resource.h>
#include <time.h>

#include "permsift.h"
#ifdef WITH_NAUTY
#include <nausparse.h>
#endif

#define CHECK(call) ((call) == PERMSIFT_OK ? (void)0 : (fprintf(stderr, "%s\n", permsift_error_message()), exit(1)))

typedef struct {
    size_t count, *starts;
    uint32_t *points;
} Lists;

enum { MOST_NUMBERS = 1 << 20, LONGEST_ORDER = 1 << 14 };
static uint32_t degree, result[MOST_NUMBERS];
static Lists generators, rows;
static permsift_group *kept;
static char order[LONGEST_ORDER] = "-";

static uint32_t read_number(void) {
    uint32_t number;
    if (scanf("%u", &number) != 1) exit(1);
    return number;
}

static Lists read_lists(void) {
    Lists lists = {read_number(), calloc(MOST_NUMBERS, sizeof(size_t)), calloc(MOST_NUMBERS, sizeof(uint32_t))};
    for (size_t i = 0; i < lists.count; i++) {
        lists.starts[i + 1] = lists.starts[i] + read_number();
        for (size_t at = lists.starts[i]; at < lists.starts[i + 1]; at++) lists.points[at] = read_number();
    }
    return lists;
}

static permsift_group *make_group(void) {
    permsift_group *group;
    CHECK(permsift_create(degree, &group));
    for (size_t i = 0; i < generators.count; i++) {
        CHECK(permsift_add_generator(group, generators.points + generators.starts[i], degree));
    }
    return group;
}

static void run_permsift(const char *task) {
    permsift_group *group = kept ? kept : make_group(), *stabilizer = NULL;
    permsift_object *object = NULL;
    if (strcmp(task, "set") == 0) {
        CHECK(permsift_canonical_set(group, rows.points, rows.starts[1], result, NULL));
    } else {
        CHECK(permsift_object_create(&object));
        for (size_t i = 0; i < rows.count; i++) {
            size_t start = rows.starts[i];
            CHECK(permsift_object_add_set(object, 0, rows.points + start, rows.starts[i + 1] - start));
        }
        if (strcmp(task, "object") == 0) {
            CHECK(permsift_canonizing_element(group, object, result, degree));
        } else {
            CHECK(permsift_object_stabilizer(group, object, &stabilizer));
            CHECK(permsift_order(stabilizer, order, sizeof order, NULL));
        }
    }
    permsift_destroy(stabilizer);
    permsift_object_destroy(object);
    if (!kept) permsift_destroy(group);
}

#ifdef WITH_NAUTY
enum { MOST_VERTICES = 1 << 10 };
static int labels[MOST_VERTICES], cells[MOST_VERTICES], orbits[MOST_VERTICES];
static statsblk stats;

static void run_dense_nauty(const char *task) {
    (void)task;
    static graph given[MOST_VERTICES * 32], canonical[MOST_VERTICES * 32];
    DEFAULTOPTIONS_GRAPH(options);
    options.getcanon = TRUE;
    int n = (int)degree, m = SETWORDSNEEDED(n);
    EMPTYGRAPH(given, m, n);
    for (size_t i = 0; i < rows.count; i++) {
        ADDONEEDGE(given, (int)rows.points[2 * i], (int)rows.points[2 * i + 1], m);
    }
    densenauty(given, labels, cells, orbits, &options, &stats, m, n, canonical);
}

static void run_sparse_nauty(const char *task) {
    (void)task;
    static sparsegraph given, canonical;
    DEFAULTOPTIONS_SPARSEGRAPH(options);
    options.getcanon = TRUE;
    SG_ALLOC(given, degree, 2 * rows.count, "a graph");
    given.nv = (int)degree;
    given.nde = 2 * rows.count;
    memset(given.d, 0, degree * sizeof *given.d);
    for (size_t at = 0; at < given.nde; at++) given.d[rows.points[at]]++;
    for (size_t vertex = 0, end = 0; vertex < degree; vertex++) given.v[vertex] = end += (size_t)given.d[vertex];
    for (size_t at = 0; at < given.nde; at++) given.e[--given.v[rows.points[at]]] = (int)rows.points[at ^ 1];
    sparsenauty(&given, labels, cells, orbits, &options, &stats, &canonical);
}
#endif

static double now(void) {
    struct timespec time;
    clock_gettime(CLOCK_THREAD_CPUTIME_ID, &time);
    return (double)time.tv_sec + 1e-9 * (double)time.tv_nsec;
}

int main(int argc, char **argv) {
    if (argc != 3) return 2;
    const char *task = argv[1];
    rlim_t seconds = (rlim_t)atoi(argv[2]);
    setrlimit(RLIMIT_CPU, &(struct rlimit){seconds, seconds + 1});
    setrlimit(RLIMIT_CORE, &(struct rlimit){0, 0});
    degree = read_number();
    generators = read_lists();
    rows = read_lists();
    void (*run)(const char *) = run_permsift;
#ifdef WITH_NAUTY
    if (strcmp(task, "dense_nauty") == 0) run = run_dense_nauty;
    if (strcmp(task, "sparse_nauty") == 0) run = run_sparse_nauty;
#endif
    if (strncmp(task, "warm_", 5) == 0) {
        task += 5;
        kept = make_group();
        run(task);
    }
    /* Reading the clock costs about a microsecond, so short runs are timed in batches. */
    double least = 1e9, began = now();
    for (size_t batch = 1; least == 1e9 || now() - began < 0.03;) {
        double start = now();
        for (size_t i = 0; i < batch; i++) run(task);
        double spent = now() - start;
        if (spent / (double)batch < least) least = spent / (double)batch;
        if (spent < 1e-3) batch *= 2;
    }
#ifdef WITH_NAUTY
    if (run != run_permsift && stats.grpsize2 == 0) snprintf(order, sizeof order, "%.0f", stats.grpsize1);
#endif
    printf("%g %s\n", least, order);
    return 0;
}
