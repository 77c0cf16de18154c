/* Disturbs each question and each change at one step after another. The call must give the right answer or
 * the disturbance's status, and after a failure the handle must be as it was. */
#ifndef TRIALS_H
#define TRIALS_H

#include "questions.h"

typedef struct {
    permsift_status status;
    /* Arranges trouble for the next call. Later steps strike later. */
    void (*begin)(permsift_group *group, size_t step);
    /* Ends the trouble, and tells whether the call met it. */
    bool (*end)(permsift_group *group, permsift_status status);
    /* Every step below this is tried. After it, the steps grow by one part in this many. */
    size_t thoroughness;
} disturbance;

static inline size_t next_step(const disturbance *trouble, size_t step) {
    return step + 1 + step / trouble->thoroughness;
}

static inline void check_disturbed(const disturbance *trouble, permsift_status status, bool met) {
    check_status(__FILE__, __LINE__, "the disturbed call", status, status && met ? trouble->status : PERMSIFT_OK, "");
}

/* Returns how many calls failed. If `built`, the chain exists before the trouble begins. */
static inline size_t disturb_question(const disturbance *trouble, desk *d, uint32_t method, const question *q,
                                      bool built) {
    if (d->degree > q->largest_degree) return 0;
    permsift_group *group = open_sample(d->sample, method);
    CASE("%s, method %u: %s", d->sample->name, (unsigned)method, q->name);
    d->notes = 0;
    CHECK_OK(q->ask(group, d));
    permsift_destroy(group);
    const uint64_t expected = d->notes;

    size_t failures = 0;
    bool met = true;
    for (size_t step = 0; met; step = next_step(trouble, step)) {
        CASE("%s, method %u: %s, step %zu", d->sample->name, (unsigned)method, q->name, step);
        group = open_sample(d->sample, method);
        if (built) CHECK_ORDER(group, d->sample->order);
        d->notes = 0;
        trouble->begin(group, step);
        permsift_status status = q->ask(group, d);
        met = trouble->end(group, status);
        check_disturbed(trouble, status, met);
        if (status != PERMSIFT_OK) {
            failures++;
            d->notes = 0;
            CHECK_OK(q->ask(group, d));
        }
        CHECK(d->notes == expected);
        permsift_destroy(group);
    }
    return failures;
}

typedef enum { ADD_GENERATOR, ADD_SPARSE_GENERATOR, SET_METHOD, SET_BASE_PREFIX, SET_KNOWN_ORDER, CHANGES } change;

static inline permsift_status make_change(permsift_group *group, desk *d, change kind) {
    const uint32_t *last = generator_of(d->sample, d->sample->count - 1);
    const uint32_t prefix[] = {2, 0};
    switch (kind) {
    case ADD_GENERATOR: return permsift_add_generator(group, last, d->degree);
    case ADD_SPARSE_GENERATOR:
        for (uint32_t i = 0; i < d->degree; i++) d->scratch[i] = i;
        return permsift_add_sparse_generator(group, d->scratch, last, d->degree);
    case SET_METHOD: return permsift_set_method(group, PERMSIFT_METHOD_KNUTH_RECURSIVE);
    case SET_BASE_PREFIX: return permsift_set_base_prefix(group, prefix, COUNT(prefix));
    default: return permsift_set_known_order(group, d->sample->order);
    }
}

/* A hash of what a change could alter. */
static inline uint64_t fingerprint(const permsift_group *group, desk *d) {
    size_t count;
    uint64_t steps;
    d->notes = 0;
    CHECK_OK(permsift_generator_count(group, &count));
    note(d, count);
    CHECK_OK(note_order(group, d));
    CHECK_OK(ask_table(group, d));
    if (permsift_knuth_counter(group, PERMSIFT_COUNTER_STEPS, &steps) == PERMSIFT_OK) note(d, steps);
    return d->notes;
}

/* Returns how many calls failed. */
static inline size_t disturb_change(const disturbance *trouble, desk *d, uint32_t method, change kind) {
    const size_t count = d->sample->count - (kind == ADD_GENERATOR || kind == ADD_SPARSE_GENERATOR);
    CASE("%s, method %u: change %d", d->sample->name, (unsigned)method, (int)kind);
    permsift_group *group = open_part(d->sample, method, count);
    const uint64_t before = fingerprint(group, d);
    CHECK_OK(make_change(group, d, kind));
    const uint64_t after = fingerprint(group, d);
    permsift_destroy(group);

    size_t failures = 0;
    bool met = true;
    for (size_t step = 0; met; step = next_step(trouble, step)) {
        CASE("%s, method %u: change %d, step %zu", d->sample->name, (unsigned)method, (int)kind, step);
        group = open_part(d->sample, method, count);
        CHECK_OK(note_order(group, d));
        trouble->begin(group, step);
        permsift_status status = make_change(group, d, kind);
        /* AUTO leaves the work of a change to the next query. */
        permsift_status query_status = status == PERMSIFT_OK ? note_order(group, d) : status;
        met = trouble->end(group, query_status);
        check_disturbed(trouble, query_status, met);
        failures += query_status != PERMSIFT_OK;
        if (status != PERMSIFT_OK) {
            CHECK(fingerprint(group, d) == before);
            CHECK_OK(make_change(group, d, kind));
        }
        CHECK(fingerprint(group, d) == after);
        CHECK_ORDER(group, d->sample->order);
        permsift_destroy(group);
    }
    return failures;
}

/* Runs every trial on a sample, which it frees. Some call must fail, or the trouble was none. */
static inline void disturb_everything(const disturbance *trouble, sample s, uint32_t method) {
    desk d = open_desk(&s);
    size_t failures = 0;
    for (size_t i = 0; i < COUNT(QUESTIONS); i++) failures += disturb_question(trouble, &d, method, &QUESTIONS[i], i > 0);
    for (change kind = 0; kind < CHANGES; kind++) failures += disturb_change(trouble, &d, method, kind);
    CHECK(failures > 0);
    close_desk(&d);
    free_sample(&s);
}

#endif
