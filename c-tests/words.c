/* Words and straight-line programs: multiplied out, with size queries and refusals. */
#include "samples.h"

typedef permsift_status question(const permsift_group *, const uint32_t *, size_t, int32_t *, size_t, size_t *);

/* Multiplies `perm` by value number `value` or its inverse. `values` starts with the identity. */
static void multiply(uint32_t *perm, const uint32_t *values, int32_t value, uint32_t degree) {
    const uint32_t *images = values + (size_t)abs(value) * degree;
    uint32_t *inverse = allocate(degree, sizeof *inverse);
    for (uint32_t i = 0; i < degree; i++) inverse[images[i]] = i;
    for (uint32_t i = 0; i < degree; i++) perm[i] = (value < 0 ? inverse : images)[perm[i]];
    free(inverse);
}

/* The identity, the generators, and `more` identities. */
static uint32_t *values_of(const sample *s, size_t more) {
    size_t cells = (1 + s->count + more) * s->degree;
    uint32_t *values = allocate(cells, sizeof *values);
    for (size_t i = 0; i < cells; i++) values[i] = (uint32_t)(i % s->degree);
    memcpy(values + s->degree, s->generators, s->count * s->degree * sizeof *values);
    return values;
}

/* A buffer that is one entry short is refused and left alone. */
static int32_t *ask(question *call, const permsift_group *group, const uint32_t *member, size_t len, size_t *count) {
    permsift_status status = call(group, member, len, NULL, 0, count);
    CHECK(status == (*count ? PERMSIFT_ERROR_BUFFER_TOO_SMALL : PERMSIFT_OK));
    int32_t *entries = allocate(*count, sizeof *entries);
    size_t needed = 0;
    if (*count) {
        CHECK_FAILS(call(group, member, len, entries, *count - 1, &needed), BUFFER_TOO_SMALL, "capacity");
        CHECK(needed == *count && entries[0] == 0);
    }
    CHECK_OK(call(group, member, len, entries, *count, &needed));
    CHECK(needed == *count);
    return entries;
}

static void multiply_out(sample s) {
    permsift_group *group = open_sample(&s, PERMSIFT_METHOD_AUTO);
    size_t bytes = s.degree * sizeof(uint32_t), count;
    uint32_t *member = allocate(bytes, 1);
    for (uint32_t seed = 0; seed < 3; seed++) {
        CASE("degree %u, seed %u", (unsigned)s.degree, (unsigned)seed);
        write_member(&s, seed, member);
        int32_t *letters = ask(permsift_word, group, member, s.degree, &count);
        uint32_t *values = values_of(&s, 1), *result = values + (1 + s.count) * s.degree;
        for (size_t i = 0; i < count; i++) {
            CHECK(letters[i] != 0 && (size_t)abs(letters[i]) <= s.count);
            multiply(result, values, letters[i], s.degree);
        }
        CHECK(memcmp(result, member, bytes) == 0);
        free(letters);
        free(values);

        int32_t *entries = ask(permsift_straight_line_program, group, member, s.degree, &count);
        result = values = values_of(&s, count / 2);
        for (size_t i = 0; i < count; i++) {
            CHECK((size_t)abs(entries[i]) <= s.count + i / 2);
            result = values + (1 + s.count + i / 2) * s.degree;
            multiply(result, values, entries[i], s.degree);
        }
        CHECK(count % 2 == 0 && memcmp(result, member, bytes) == 0);
        free(entries);
        free(values);
    }
    free(member);
    permsift_destroy(group);
    free_sample(&s);
}

static void refusals(question *call) {
    sample s = dihedral(6);
    permsift_group *group = open_sample(&s, PERMSIFT_METHOD_AUTO);
    const uint32_t swap[] = {1, 0}, repeat[] = {1, 1};
    int32_t entries[4] = {7};
    size_t needed = 99;
    CHECK_FAILS(call(group, swap, 2, entries, 4, &needed), NOT_A_MEMBER, "not a member");
    CHECK_FAILS(call(group, repeat, 2, entries, 4, &needed), NOT_A_PERMUTATION, "position 1");
    CHECK_FAILS(call(NULL, swap, 2, entries, 4, &needed), NULL_POINTER, "group");
    CHECK_FAILS(call(group, NULL, 2, entries, 4, &needed), NULL_POINTER, "images");
    CHECK_FAILS(call(group, swap, 2, entries, 4, NULL), NULL_POINTER, "needed");
    CHECK(needed == 99 && entries[0] == 7);
    CHECK_OK(call(group, NULL, 0, NULL, 0, &needed));
    CHECK(needed == 0);
    CHECK_FAILS(permsift_set_word_effort(group, 0), INVALID_ARGUMENT, "effort is 0");
    CHECK_OK(permsift_set_word_effort(group, 2));
    permsift_destroy(group);
    free_sample(&s);
}

static void no_short_word(void) {
    enum { DEGREE = 3001 };
    sample s = alternating(DEGREE);
    permsift_group *group = open_sample(&s, PERMSIFT_METHOD_AUTO);
    /* Reversing the points is even, and far from the identity. */
    static uint32_t reversal[DEGREE];
    for (uint32_t i = 0; i < DEGREE; i++) reversal[i] = DEGREE - 1 - i;
    size_t needed;
    CHECK_FAILS(permsift_word(group, reversal, DEGREE, NULL, 0, &needed), NO_SHORT_WORD, "1048576 letters");
    CHECK_FAILS(permsift_straight_line_program(group, reversal, DEGREE, NULL, 0, &needed), BUFFER_TOO_SMALL, "entries");
    permsift_destroy(group);
    free_sample(&s);
}

int main(void) {
    multiply_out(dihedral(300));
    multiply_out(linear(5));
    multiply_out(wreath(4, 4));
    multiply_out(alternating(17));
    multiply_out(direct_product(20));
    refusals(permsift_word);
    refusals(permsift_straight_line_program);
    no_short_word();
    return 0;
}
