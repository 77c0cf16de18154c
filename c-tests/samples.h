/* Families of groups whose orders have formulas. Between them they take every route to a proof. */
#ifndef SAMPLES_H
#define SAMPLES_H

#include "check.h"

enum { ORDER_DIGITS = 12000 };

/* No sample contains the transposition of its first and last points. */
typedef struct {
    char name[48];
    uint32_t degree;
    size_t count;
    uint32_t *generators; /* `count` arrays, back to back */
    char *order;
} sample;

static inline uint32_t *generator_of(const sample *s, size_t index) { return s->generators + index * s->degree; }

/* `count` identities, for the caller to change. */
static inline sample blank_sample(const char *family, uint32_t degree, size_t count) {
    sample s = {"", degree, count, allocate(count * degree, sizeof(uint32_t)), allocate(ORDER_DIGITS, 1)};
    snprintf(s.name, sizeof s.name, "%s on %u points", family, (unsigned)degree);
    for (size_t i = 0; i < count * degree; i++) s.generators[i] = (uint32_t)(i % degree);
    s.order[0] = '1';
    return s;
}

static inline void free_sample(sample *s) {
    free(s->generators);
    free(s->order);
}

static inline void multiply_order(sample *s, uint64_t factor) {
    uint64_t carry = 0;
    size_t len = strlen(s->order);
    for (size_t i = len; i-- > 0; carry /= 10) {
        carry += (uint64_t)(s->order[i] - '0') * factor;
        s->order[i] = (char)('0' + carry % 10);
    }
    for (; carry > 0; carry /= 10) {
        CHECK(++len < ORDER_DIGITS);
        memmove(s->order + 1, s->order, len);
        s->order[0] = (char)('0' + carry % 10);
    }
}

/* Makes `images` turn the `len` points from `first` on in a cycle. */
static inline void set_cycle(uint32_t *images, uint32_t first, uint32_t len) {
    for (uint32_t i = 0; i < len; i++) images[first + i] = first + (i + 1) % len;
}

/* n > 4. */
static inline sample dihedral(uint32_t n) {
    sample s = blank_sample("dihedral", n, 2);
    set_cycle(generator_of(&s, 0), 0, n);
    for (uint32_t i = 0; i < n; i++) generator_of(&s, 1)[i] = n - 1 - i;
    multiply_order(&s, 2 * n);
    return s;
}

static inline sample alternating(uint32_t n) {
    sample s = blank_sample("alternating", n, 2);
    set_cycle(generator_of(&s, 0), 1 - n % 2, n - 1 + n % 2);
    set_cycle(generator_of(&s, 1), 0, 3);
    for (uint32_t i = 3; i <= n; i++) multiply_order(&s, i);
    return s;
}

/* S(size) wr S(blocks), with both above 1. */
static inline sample wreath(uint32_t size, uint32_t blocks) {
    sample s = blank_sample("wreath product", size * blocks, 4);
    set_cycle(generator_of(&s, 0), 0, size);
    set_cycle(generator_of(&s, 1), 0, 2);
    for (uint32_t i = 0; i < s.degree; i++) generator_of(&s, 2)[i] = (i + size) % s.degree;
    for (uint32_t i = 0; i < 2 * size; i++) generator_of(&s, 3)[i] = (i + size) % (2 * size);
    for (uint32_t i = 0; i < s.degree; i++) multiply_order(&s, i % size + 1);
    for (uint32_t i = 2; i <= blocks; i++) multiply_order(&s, i);
    return s;
}

/* A Sylow 2-subgroup of S(2^height), height > 1. */
static inline sample binary_tree(uint32_t height) {
    sample s = blank_sample("binary tree", 1u << height, height);
    for (uint32_t level = 0; level < height; level++)
        for (uint32_t i = 0; i < 2u << level; i++) generator_of(&s, level)[i] = i ^ (1u << level);
    for (uint32_t i = 1; i < s.degree; i++) multiply_order(&s, 2);
    return s;
}

/* GL(d, 2) on the nonzero vectors, d > 2: a shift of the coordinates, and a transvection. */
static inline sample linear(uint32_t d) {
    uint32_t n = (1u << d) - 1;
    sample s = blank_sample("linear group", n, 2);
    for (uint32_t v = 1; v <= n; v++) {
        generator_of(&s, 0)[v - 1] = ((v << 1 | v >> (d - 1)) & n) - 1;
        generator_of(&s, 1)[v - 1] = (v ^ (v & 1) << 1) - 1;
    }
    for (uint32_t i = 0; i < d; i++) multiply_order(&s, n + 1 - (1u << i));
    return s;
}

/* The direct product of `factors` copies of S(3), each beside a fixed point. */
static inline sample direct_product(uint32_t factors) {
    sample s = blank_sample("direct product", 4 * factors, 2 * factors);
    for (uint32_t i = 0; i < factors; i++) {
        set_cycle(generator_of(&s, 2 * i), 4 * i, 3);
        set_cycle(generator_of(&s, 2 * i + 1), 4 * i, 2);
        multiply_order(&s, 6);
    }
    return s;
}

/* A handle with the first `count` generators. */
static inline permsift_group *open_part(const sample *s, uint32_t method, size_t count) {
    permsift_group *group;
    CHECK_OK(permsift_create(s->degree, &group));
    CHECK_OK(permsift_set_method(group, method));
    for (size_t i = 0; i < count; i++) CHECK_OK(permsift_add_generator(group, generator_of(s, i), s->degree));
    return group;
}

static inline permsift_group *open_sample(const sample *s, uint32_t method) { return open_part(s, method, s->count); }

/* Writes a product of generators that depends on `seed`. */
static inline void write_member(const sample *s, uint32_t seed, uint32_t *images) {
    for (uint32_t i = 0; i < s->degree; i++) images[i] = i;
    for (int letter = 0; letter < 24; letter++) {
        seed = seed * 1664525u + 1013904223u;
        const uint32_t *generator = generator_of(s, (seed >> 16) % s->count);
        for (uint32_t i = 0; i < s->degree; i++) images[i] = generator[images[i]];
    }
}

/* Writes a permutation that differs from a member by one transposition. */
static inline void write_near_miss(const sample *s, uint32_t seed, uint32_t *images) {
    write_member(s, seed, images);
    uint32_t first = images[0];
    images[0] = images[s->degree - 1];
    images[s->degree - 1] = first;
}

#endif
