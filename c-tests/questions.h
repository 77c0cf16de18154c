/* One use of each kind of query, for the tests that disturb the library while it works. A question returns the
 * first status that is not OK. It checks what it can against the sample, and notes the rest of what it learns,
 * for comparison with an undisturbed run. It allocates nothing. */
#ifndef QUESTIONS_H
#define QUESTIONS_H

#include "samples.h"

#define TRY(call)                                 \
    do {                                          \
        permsift_status tried = (call);           \
        if (tried != PERMSIFT_OK) return tried;   \
    } while (0)

enum { BATCH = 11 };

/* What one thread needs to ask questions. */
typedef struct {
    const sample *sample;
    uint32_t degree;
    uint64_t notes;    /* a hash of the answers */
    uint32_t *batch;   /* BATCH permutations: members, with near misses at the odd places */
    uint32_t *scratch; /* room for BATCH permutations */
    char *text;
    size_t text_capacity;
} desk;

typedef struct {
    const char *name;
    permsift_status (*ask)(const permsift_group *group, desk *d);
} question;

static inline desk open_desk(const sample *s) {
    size_t cells = (size_t)BATCH * s->degree, bytes = ORDER_DIGITS + 12 * s->count * s->degree;
    desk d = {s, s->degree, 0, allocate(cells, 4), allocate(cells, 4), allocate(bytes, 1), bytes};
    for (uint32_t i = 0; i < BATCH; i++) (i % 2 ? write_near_miss : write_member)(s, i, d.batch + i * s->degree);
    return d;
}

static inline void close_desk(desk *d) {
    free(d->batch);
    free(d->scratch);
    free(d->text);
}

static inline void note(desk *d, uint64_t value) { d->notes = (d->notes ^ value) * 0x100000001b3u + 1; }

static inline void note_points(desk *d, const uint32_t *points, size_t count) {
    for (size_t i = 0; i < count; i++) note(d, points[i]);
}

static inline permsift_status note_order(const permsift_group *group, desk *d) {
    TRY(permsift_order(group, d->text, d->text_capacity, NULL));
    for (const char *digit = d->text; *digit; digit++) note(d, (uint64_t)*digit);
    return PERMSIFT_OK;
}

static inline permsift_status ask_order(const permsift_group *group, desk *d) {
    uint32_t certainty, techniques;
    TRY(note_order(group, d));
    CHECK(strcmp(d->text, d->sample->order) == 0);
    TRY(permsift_proof(group, &certainty, &techniques));
    note(d, certainty);
    return PERMSIFT_OK;
}

static inline permsift_status ask_membership(const permsift_group *group, desk *d) {
    const uint32_t ends[] = {0, d->degree - 1}, swapped[] = {d->degree - 1, 0};
    bool member[BATCH];
    TRY(permsift_contains(group, d->batch, d->degree, &member[0]));
    TRY(permsift_contains(group, d->batch + d->degree, d->degree, &member[1]));
    TRY(permsift_contains_sparse(group, ends, swapped, 2, &member[2]));
    CHECK(member[0] && !member[1] && !member[2]);
    TRY(permsift_contains_many(group, d->batch, d->degree, BATCH, member));
    for (int i = 0; i < BATCH; i++) CHECK(member[i] == (i % 2 == 0));
    return PERMSIFT_OK;
}

static inline permsift_status ask_table(const permsift_group *group, desk *d) {
    for (uint32_t k = d->degree - 2; k < d->degree; k++) {
        size_t count;
        bool present;
        TRY(permsift_filled_slots(group, k, d->scratch, d->degree, &count));
        note_points(d, d->scratch, count);
        uint32_t j = d->scratch[0];
        TRY(permsift_get_sigma(group, k, j, d->scratch, d->degree, &present));
        CHECK(present && d->scratch[k] == j);
        note_points(d, d->scratch, d->degree);
    }
    return PERMSIFT_OK;
}

static const question QUESTIONS[] = {
    {"order", ask_order},
    {"membership", ask_membership},
    {"table", ask_table},
};

/* The notes of every question, beginning with number `first`, combined so that their sequence does not matter. */
static inline uint64_t ask_everything(const permsift_group *group, const sample *s, size_t first) {
    desk d = open_desk(s);
    uint64_t sum = 0;
    for (size_t i = 0; i < COUNT(QUESTIONS); i++) {
        const question *q = &QUESTIONS[(first + i) % COUNT(QUESTIONS)];
        CASE("%s: %s", s->name, q->name);
        d.notes = 0;
        CHECK_OK(q->ask(group, &d));
        sum += d.notes;
    }
    close_desk(&d);
    return sum;
}

#endif
