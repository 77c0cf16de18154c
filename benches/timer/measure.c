/* Repeating a run, and reporting its times and its answer. */
#include "timer.h"

#include <inttypes.h>
#include <time.h>

enum { MOST_RUNS = 10000, FEW_RUNS = 5 };

double now(void) {
    struct timespec time;
    clock_gettime(CLOCK_MONOTONIC, &time);
    return (double)time.tv_sec + 1e-9 * (double)time.tv_nsec;
}

static int compare_times(const void *a, const void *b) {
    return (*(const double *)a > *(const double *)b) - (*(const double *)a < *(const double *)b);
}

/* Repeats until the budget is spent, or five times the budget while there are few runs. peer.g has the same rule. */
void measure(Steps steps, size_t operations_per_run) {
    static double times[MOST_RUNS];
    double budget = 1e-3 * (double)number_option("budget_ms"), began = now();
    size_t runs = 0;
    do {
        if (steps.prepare) steps.prepare(runs);
        if (runs == 0) printf("ready %zu\n", operations_per_run);
        double start = now();
        steps.work(runs);
        times[runs] = (now() - start) / (double)operations_per_run;
        if (runs == 0) puts("first");
        if (steps.finish) steps.finish(runs);
        runs++;
    } while (runs < MOST_RUNS && now() - began < (runs < FEW_RUNS ? 5 * budget : budget));
    qsort(times, runs, sizeof *times, compare_times);
    printf("runs %zu\nmedian_ns %.2f\n", runs, 1e9 * times[(runs - 1) / 2]);
}

/* Every run must give the same answer. */
void record_answer(uint64_t answer) {
    static bool answered;
    static uint64_t first_answer;
    if (answered && answer != first_answer) die("two runs gave different answers");
    if (!answered) printf("answer %" PRIu64 "\n", answer);
    answered = true;
    first_answer = answer;
}

enum { MOST_PRIMES = 1 << 20 };
static uint32_t primes[MOST_PRIMES];
static uint64_t exponents[MOST_PRIMES];

static size_t factor_order(const permsift_group *group) {
    size_t count;
    CHECK(permsift_order_factors(group, primes, exponents, MOST_PRIMES, &count));
    return count;
}

/* Makes the library find the order, without writing it in decimal. */
void ask_order(const permsift_group *group) {
    factor_order(group);
}

/* Also checks that the order is proved. */
uint64_t order_residue(const permsift_group *group) {
    uint32_t certainty, techniques;
    CHECK(permsift_proof(group, &certainty, &techniques));
    if (certainty != PERMSIFT_CERTAINTY_PROVED && number_option("method") != PERMSIFT_METHOD_RANDOM) {
        die("the order is not proved");
    }
    uint64_t residue = 1;
    for (size_t i = factor_order(group); i-- > 0;) {
        for (uint64_t rest = exponents[i], square = primes[i]; rest > 0; rest /= 2) {
            if (rest % 2) residue = residue * square % MODULUS;
            square = square * square % MODULUS;
        }
    }
    return residue;
}
