/* Room in which to ask about a sample, so that the questions themselves allocate nothing. */
#ifndef DESK_H
#define DESK_H

#include "samples.h"

#define TRY(call)                                 \
    do {                                          \
        permsift_status tried = (call);           \
        if (tried != PERMSIFT_OK) return tried;   \
    } while (0)

enum { BATCH = 11, MOST_LETTERS = 1 << 20 };

/* What one thread needs to ask questions. */
typedef struct {
    const sample *sample;
    uint32_t degree;
    uint64_t notes;    /* a hash of the answers */
    uint32_t *batch;   /* BATCH permutations: members, with near misses at the odd places */
    uint32_t *scratch; /* room for BATCH permutations */
    int32_t *letters;
    char *text;
    size_t text_capacity;
    bool notes_generators; /* of new groups, beside their orders */
} desk;

static inline desk open_desk(const sample *s) {
    size_t cells = (size_t)BATCH * s->degree, bytes = ORDER_DIGITS + 12 * s->count * s->degree;
    desk d = {s, s->degree, 0, allocate(cells, 4), allocate(cells, 4), allocate(MOST_LETTERS, 4),
              allocate(bytes, 1), bytes, false};
    for (uint32_t i = 0; i < BATCH; i++) (i % 2 ? write_near_miss : write_member)(s, i, d.batch + i * s->degree);
    return d;
}

static inline void close_desk(desk *d) {
    free(d->batch);
    free(d->scratch);
    free(d->letters);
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

static inline permsift_status note_generators(const permsift_group *group, desk *d) {
    size_t count;
    uint32_t degree, *images = d->scratch + (BATCH - 1) * d->degree;
    TRY(permsift_degree(group, &degree));
    TRY(permsift_generator_count(group, &count));
    for (size_t i = 0; i < count; i++) {
        TRY(permsift_generator(group, i, images, d->degree));
        note_points(d, images, degree);
    }
    return PERMSIFT_OK;
}

/* Notes the order of the handle that a call with this status has made, and destroys it. */
static inline permsift_status note_new_group(permsift_status status, permsift_group **made, desk *d) {
    CHECK((status == PERMSIFT_OK) == (*made != NULL));
    if (status == PERMSIFT_OK) status = note_order(*made, d);
    if (status == PERMSIFT_OK && d->notes_generators) status = note_generators(*made, d);
    permsift_destroy(*made);
    *made = NULL;
    return status;
}

/* Checks that the scratch permutation is a member, and notes it. */
static inline permsift_status note_member(const permsift_group *group, desk *d) {
    bool member;
    TRY(permsift_contains(group, d->scratch, d->degree, &member));
    CHECK(member);
    note_points(d, d->scratch, d->degree);
    return PERMSIFT_OK;
}

#endif
