/* Membership tests on a group that is already built. The answer is the number of members in the input. */
#include "timer.h"

static permsift_group *group;
static Perms queries;
static size_t copies;
static bool *answers;

static void singly(size_t run) {
    (void)run;
    for (size_t i = 0; i < queries.count; i++) {
        CHECK(permsift_contains(group, queries.images + i * queries.degree, queries.degree, &answers[i]));
    }
}

static void in_one_batch(size_t run) {
    (void)run;
    CHECK(permsift_contains_many(group, queries.images, queries.degree, queries.count, answers));
}

static void finish(size_t run) {
    (void)run;
    size_t members = 0;
    for (size_t i = 0; i < queries.count; i++) members += answers[i];
    if (members % copies != 0) die("copies of one permutation got different answers");
    record_answer(members / copies);
    memset(answers, 0, queries.count * sizeof *answers);
}

/* The option `copies` repeats the input, to make a large batch. */
static void time_queries(void (*work)(size_t)) {
    Perms generators = read_perms("group", false), input = read_perms("input", false);
    group = make_group(&generators, 0);
    ask_order(group);
    copies = number_option("copies") ? number_option("copies") : 1;
    size_t cells = input.count * input.degree;
    queries = (Perms){.degree = input.degree, .count = input.count * copies};
    queries.images = allocate(cells * copies, sizeof(uint32_t));
    for (size_t i = 0; i < copies; i++) memcpy(queries.images + i * cells, input.images, cells * sizeof(uint32_t));
    answers = allocate(queries.count, sizeof *answers);
    measure((Steps){.work = work, .finish = finish}, queries.count);
}

void time_contains(void) {
    time_queries(singly);
}

void time_contains_many(void) {
    time_queries(in_one_batch);
}
