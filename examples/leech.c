/* Builds Conway's group Co0 on the 196560 minimal vectors of the Leech lattice, and proves its order.
 * The construction is that of Conway's "Three lectures on exceptional groups". The coordinates are the points
 * of the projective line over GF(23), and a set of coordinates is a bit mask. */
#include <string.h>

#include "example.h"

enum { P = 23, INFINITE = 23, DIMENSION = 24, CODEWORDS = 4096, MINIMAL_VECTORS = 196560 };

typedef struct {
    signed char at[DIMENSION];
} vector;

static uint32_t golay[CODEWORDS];
static uint32_t sextet[6];
static vector vectors[MINIMAL_VECTORS];
static size_t vector_count;

static int has(uint32_t set, int i) { return set >> i & 1; }

static int weight(uint32_t set) {
    int count = 0;
    for (; set; set &= set - 1) count++;
    return count;
}

static int power(int base, int exponent) {
    int result = 1;
    while (exponent-- > 0) result = result * base % P;
    return result;
}

static bool is_square(int t) { return power(t, (P - 1) / 2) != P - 1; }

/* The Golay code is spanned by twelve translates of the set of non-squares, with infinity. */
static void make_golay_code(void) {
    for (int shift = 0, size = 1; size < CODEWORDS; shift++, size *= 2) {
        uint32_t word = 1u << INFINITE;
        for (int t = 0; t < P; t++)
            if (!is_square(t)) word |= 1u << (t + shift) % P;
        for (int i = 0; i < size; i++) golay[size + i] = golay[i] ^ word;
    }
}

/* Four coordinates lie in five octads, which cut the other twenty into fours. */
static void make_sextet(void) {
    int count = 1;
    sextet[0] = 0xf;
    for (int i = 0; i < CODEWORDS; i++)
        if (weight(golay[i]) == 8 && (golay[i] & sextet[0]) == sextet[0]) sextet[count++] = golay[i] ^ sextet[0];
}

static vector negated_on(vector v, uint32_t set) {
    for (int i = 0; i < DIMENSION; i++)
        if (has(set, i)) v.at[i] = (signed char)-v.at[i];
    return v;
}

/* Adds the vectors with `size` or `-size` on `support`, and 0 elsewhere. */
static void add_with_signs(uint32_t support, signed char size, bool even_signs_only) {
    vector v;
    for (int i = 0; i < DIMENSION; i++) v.at[i] = has(support, i) ? size : 0;
    uint32_t minus = 0;
    do {
        if (!even_signs_only || weight(minus) % 2 == 0) vectors[vector_count++] = negated_on(v, minus);
        minus = (minus - support) & support; /* the next subset */
    } while (minus);
}

static int compare(const void *a, const void *b) { return memcmp(a, b, sizeof(vector)); }

/* The three shapes: (4, 4, 0, ...), (2 on an octad), and (-3, 1, ..., 1). */
static void make_minimal_vectors(void) {
    for (int i = 0; i < DIMENSION; i++)
        for (int j = 0; j < i; j++) add_with_signs(1u << i | 1u << j, 4, false);
    for (int word = 0; word < CODEWORDS; word++) {
        if (weight(golay[word]) == 8) add_with_signs(golay[word], 2, true);
        for (int i = 0; i < DIMENSION; i++) {
            vector v;
            memset(v.at, 1, DIMENSION);
            v.at[i] = -3;
            vectors[vector_count++] = negated_on(v, golay[word]);
        }
    }
    qsort(vectors, vector_count, sizeof(vector), compare);
}

static vector permuted(vector v, int (*move)(int)) {
    vector moved;
    for (int t = 0; t < DIMENSION; t++) moved.at[move(t)] = v.at[t];
    return moved;
}

/* These three generate M24, which keeps the code. */
static int add_one(int t) { return t == INFINITE ? t : (t + 1) % P; }
static int minus_inverse(int t) { return t == INFINITE ? 0 : t == 0 ? INFINITE : P - power(t, P - 2); }
static int scaled_cube(int t) { return t == INFINITE ? t : power(t, 3) * (is_square(t) ? power(9, P - 2) : 9) % P; }

static vector translation(vector v) { return permuted(v, add_one); }
static vector inversion(vector v) { return permuted(v, minus_inverse); }
static vector cubing(vector v) { return permuted(v, scaled_cube); }
static vector sign_change(vector v) { return negated_on(v, golay[1]); }

/* The one generator that mixes the shapes: in each tetrad subtract half its sum, then negate the first tetrad. */
static vector tetrad_mixing(vector v) {
    for (int tetrad = 0; tetrad < 6; tetrad++) {
        int sum = 0;
        for (int i = 0; i < DIMENSION; i++) sum += has(sextet[tetrad], i) * v.at[i];
        for (int i = 0; i < DIMENSION; i++) v.at[i] = (signed char)(v.at[i] - has(sextet[tetrad], i) * sum / 2);
    }
    return negated_on(v, sextet[0]);
}

static void add_symmetry(permsift_group *group, vector (*symmetry)(vector)) {
    static uint32_t images[MINIMAL_VECTORS];
    for (size_t i = 0; i < vector_count; i++) {
        vector image = symmetry(vectors[i]);
        const vector *found = bsearch(&image, vectors, vector_count, sizeof(vector), compare);
        /* A map that left the lattice would give an image out of range, which the library refuses. */
        images[i] = found ? (uint32_t)(found - vectors) : UINT32_MAX;
    }
    check(permsift_add_generator(group, images, vector_count));
}

int main(void) {
    make_golay_code();
    make_sextet();
    make_minimal_vectors();
    printf("minimal vectors: %zu\n", vector_count);

    permsift_group *group;
    check(permsift_create((uint32_t)vector_count, &group));
    add_symmetry(group, translation);
    add_symmetry(group, inversion);
    add_symmetry(group, cubing);
    add_symmetry(group, sign_change);
    add_symmetry(group, tetrad_mixing);

    uint32_t certainty, techniques;
    check(permsift_proof(group, &certainty, &techniques));
    printf("order of Co0, %s: ", certainty == PERMSIFT_CERTAINTY_PROVED ? "proved" : "not proved");
    print_order(group);
    permsift_destroy(group);
    return 0;
}
