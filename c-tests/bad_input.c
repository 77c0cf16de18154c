/* Bad input gets its status and a message that names it. Outputs stay unwritten, and the handle keeps its group. */
#include "samples.h"

enum { N = 12, UNTOUCHED = 0x5a };

/* Every output of a call that must fail is in here. */
static struct {
    permsift_group *group;
    uint64_t wide[N];
    size_t size;
    uint32_t points[N], point;
    bool flags[N];
    char text[N];
} out;

static void check_outputs_untouched(void) {
    for (size_t i = 0; i < sizeof out; i++) CHECK(((unsigned char *)&out)[i] == UNTOUCHED);
}

static const uint32_t SWAP[] = {1, 0};

static void null_handles(void) {
    CHECK_FAILS(permsift_degree(NULL, &out.point), NULL_POINTER, "group is NULL");
    CHECK_FAILS(permsift_add_generator(NULL, SWAP, 2), NULL_POINTER, "group");
    CHECK_FAILS(permsift_add_sparse_generator(NULL, SWAP, SWAP, 2), NULL_POINTER, "group");
    CHECK_FAILS(permsift_generator_count(NULL, &out.size), NULL_POINTER, "group");
    CHECK_FAILS(permsift_generator(NULL, 0, out.points, N), NULL_POINTER, "group");
    CHECK_FAILS(permsift_contains(NULL, SWAP, 2, out.flags), NULL_POINTER, "group");
    CHECK_FAILS(permsift_contains_sparse(NULL, SWAP, SWAP, 2, out.flags), NULL_POINTER, "group");
    CHECK_FAILS(permsift_contains_many(NULL, SWAP, 2, 1, out.flags), NULL_POINTER, "group");
    CHECK_FAILS(permsift_order(NULL, out.text, N, &out.size), NULL_POINTER, "group");
    CHECK_FAILS(permsift_order_factors(NULL, out.points, out.wide, N, &out.size), NULL_POINTER, "group");
    CHECK_FAILS(permsift_proof(NULL, &out.point, out.points), NULL_POINTER, "group");
    CHECK_FAILS(permsift_set_method(NULL, 0), NULL_POINTER, "group");
    CHECK_FAILS(permsift_set_seed(NULL, 0), NULL_POINTER, "group");
    CHECK_FAILS(permsift_set_base_prefix(NULL, SWAP, 2), NULL_POINTER, "group");
    CHECK_FAILS(permsift_set_known_order(NULL, "1"), NULL_POINTER, "group");
    CHECK_FAILS(permsift_set_memory_limit(NULL, 0), NULL_POINTER, "group");
    CHECK_FAILS(permsift_memory_used(NULL, &out.size), NULL_POINTER, "group");
    CHECK_FAILS(permsift_set_threads(NULL, 1), NULL_POINTER, "group");
    CHECK_FAILS(permsift_set_progress(NULL, NULL, NULL), NULL_POINTER, "group");
    CHECK_FAILS(permsift_get_sigma(NULL, 0, 0, out.points, N, out.flags), NULL_POINTER, "group");
    CHECK_FAILS(permsift_filled_slot_count(NULL, 0, &out.size), NULL_POINTER, "group");
    CHECK_FAILS(permsift_filled_slots(NULL, 0, out.points, N, &out.size), NULL_POINTER, "group");
    CHECK_FAILS(permsift_knuth_generator_count(NULL, 0, &out.size), NULL_POINTER, "group");
    CHECK_FAILS(permsift_knuth_generator(NULL, 0, 0, out.points, N), NULL_POINTER, "group");
    CHECK_FAILS(permsift_knuth_counter(NULL, 0, out.wide), NULL_POINTER, "group");
    permsift_destroy(NULL);
    permsift_interrupt(NULL);
    permsift_clear_interrupt(NULL);
}

static void unusable_pointers(permsift_group *group) {
    CHECK_FAILS(permsift_create(3, NULL), NULL_POINTER, "out is NULL");
    CHECK_FAILS(permsift_degree(group, NULL), NULL_POINTER, "out");
    CHECK_FAILS(permsift_add_generator(group, NULL, 2), NULL_POINTER, "images");
    CHECK_FAILS(permsift_add_sparse_generator(group, NULL, SWAP, 2), NULL_POINTER, "points");
    CHECK_FAILS(permsift_add_sparse_generator(group, SWAP, NULL, 2), NULL_POINTER, "images");
    CHECK_FAILS(permsift_generator(group, 0, NULL, N), NULL_POINTER, "images");
    CHECK_FAILS(permsift_contains(group, NULL, 2, out.flags), NULL_POINTER, "images");
    CHECK_FAILS(permsift_contains(group, SWAP, 2, NULL), NULL_POINTER, "out");
    CHECK_FAILS(permsift_contains_many(group, NULL, 2, 1, out.flags), NULL_POINTER, "images");
    CHECK_FAILS(permsift_contains_many(group, SWAP, 2, 1, NULL), NULL_POINTER, "out");
    CHECK_FAILS(permsift_order(group, NULL, N, &out.size), NULL_POINTER, "decimal");
    CHECK_FAILS(permsift_order_factors(group, NULL, out.wide, N, &out.size), NULL_POINTER, "primes");
    CHECK_FAILS(permsift_order_factors(group, out.points, NULL, N, &out.size), NULL_POINTER, "exponents");
    CHECK_FAILS(permsift_order_factors(group, out.points, out.wide, N, NULL), NULL_POINTER, "needed");
    CHECK_FAILS(permsift_proof(group, &out.point, NULL), NULL_POINTER, "techniques");
    CHECK_FAILS(permsift_set_base_prefix(group, NULL, 1), NULL_POINTER, "points");
    CHECK_FAILS(permsift_get_sigma(group, 0, 0, NULL, N, out.flags), NULL_POINTER, "images");
    CHECK_FAILS(permsift_get_sigma(group, 0, 0, out.points, N, NULL), NULL_POINTER, "present");
    CHECK_FAILS(permsift_filled_slots(group, 0, out.points, N, NULL), NULL_POINTER, "needed");

    const uint32_t *misaligned = (const uint32_t *)((uintptr_t)SWAP + 1);
    CHECK_FAILS(permsift_contains(group, misaligned, 1, out.flags), INVALID_ARGUMENT, "multiple of 4");
    CHECK_FAILS(permsift_contains(group, SWAP, SIZE_MAX, out.flags), INVALID_ARGUMENT, "length");
    CHECK_FAILS(permsift_contains_many(group, SWAP, SIZE_MAX / 2 + 1, 2, out.flags), INVALID_ARGUMENT, "count 2");
}

static void no_bijections(permsift_group *group) {
    const struct {
        uint32_t images[N + 2];
        size_t len;
        const char *position, *value;
    } cases[] = {
        {{0, 1, 2, 3, 4, 5, 6, 7, 8, 5, 10, 11}, N, "position 9", "image 5"},
        {{0, 1, 2, 3, 4, 5, 6, 77, 8, 9, 10, 11}, N, "position 7", "image 77"},
        /* These two are the identity if only their low bits are read. */
        {{0, 1, 2, 259, 4, 5, 6, 7, 8, 9, 10, 11}, N, "position 3", "image 259"},
        {{0, 1, 2, 0x80000003, 4, 5, 6, 7, 8, 9, 10, 11}, N, "position 3", "image 2147483651"},
        {{2, 0, 2}, 3, "position 2", "image 2"},
        {{0, 5}, 2, "position 1", "image 5"},
        {{0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 13, 13}, N + 2, "position 13", "image 13"},
    };
    for (size_t i = 0; i < COUNT(cases); i++) {
        const uint32_t *images = cases[i].images;
        const size_t len = cases[i].len;
        CHECK_FAILS(permsift_add_generator(group, images, len), NOT_A_PERMUTATION, cases[i].position);
        CHECK(strstr(permsift_error_message(), cases[i].value));
        CHECK_FAILS(permsift_contains(group, images, len, out.flags), NOT_A_PERMUTATION, cases[i].position);
        CHECK(strstr(permsift_error_message(), cases[i].value));

        uint32_t batch[N * (N + 2)];
        for (size_t cell = 0; cell < (N - 1) * len; cell++) batch[cell] = (uint32_t)(cell % len);
        memcpy(batch + (N - 1) * len, images, len * sizeof *images);
        CHECK_FAILS(permsift_contains_many(group, batch, len, N, out.flags), NOT_A_PERMUTATION, cases[i].value);
    }
    const uint32_t points[] = {3, 7}, repeated[] = {7, 7}, strays[] = {7, 9};
    CHECK_FAILS(permsift_add_sparse_generator(group, points, repeated, 2), NOT_A_PERMUTATION, "7");
    CHECK_FAILS(permsift_add_sparse_generator(group, points, strays, 2), NOT_A_PERMUTATION, "9");
    CHECK_FAILS(permsift_contains_sparse(group, points, strays, 2, out.flags), NOT_A_PERMUTATION, "9");
}

static void arguments_out_of_range(permsift_group *group, bool knuth) {
    const uint32_t too_long[] = {0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 14, 13};
    CHECK_FAILS(permsift_create(PERMSIFT_MAX_DEGREE + 1, &out.group), LIMIT_REACHED, "268435457");
    CHECK_FAILS(permsift_add_generator(group, too_long, COUNT(too_long)), INVALID_ARGUMENT, "13");
    CHECK_FAILS(permsift_add_sparse_generator(group, (uint32_t[]){0, 40}, (uint32_t[]){40, 0}, 2), INVALID_ARGUMENT, "40");
    CHECK_FAILS(permsift_set_method(group, 4), INVALID_ARGUMENT, "method is 4");
    CHECK_FAILS(permsift_set_threads(group, 0), INVALID_ARGUMENT, "0");
    CHECK_FAILS(permsift_set_base_prefix(group, (uint32_t[]){0, 40}, 2), INVALID_ARGUMENT, "40 at position 1");
    CHECK_FAILS(permsift_set_base_prefix(group, (uint32_t[]){7, 7}, 2), INVALID_ARGUMENT, "7 occurs twice");
    CHECK_FAILS(permsift_set_known_order(group, "12x"), INVALID_ARGUMENT, "position 2");
    CHECK_FAILS(permsift_set_known_order(group, "1\xff"), INVALID_ARGUMENT, "position 1");
    CHECK_FAILS(permsift_set_known_order(group, ""), INVALID_ARGUMENT, "");
    CHECK_FAILS(permsift_generator(group, 2, out.points, N), INVALID_ARGUMENT, "2");
    CHECK_FAILS(permsift_get_sigma(group, N, 0, out.points, N, out.flags), INVALID_ARGUMENT, "k is 12");
    CHECK_FAILS(permsift_get_sigma(group, 0, UINT32_MAX, out.points, N, out.flags), INVALID_ARGUMENT, "j is 4294967295");
    CHECK_FAILS(permsift_filled_slot_count(group, 40, &out.size), INVALID_ARGUMENT, "k is 40");
    CHECK_FAILS(permsift_filled_slots(group, 40, out.points, N, &out.size), INVALID_ARGUMENT, "k is 40");
    CHECK_FAILS(permsift_knuth_generator_count(group, knuth ? 40 : 0, &out.size), INVALID_ARGUMENT, knuth ? "40" : "Knuth");
    CHECK_FAILS(permsift_knuth_generator(group, N - 1, 40, out.points, N), INVALID_ARGUMENT, knuth ? "40" : "Knuth");
    CHECK_FAILS(permsift_knuth_counter(group, knuth ? 40 : 0, out.wide), INVALID_ARGUMENT, knuth ? "40" : "Knuth");
}

static void short_buffers(const permsift_group *group) {
    size_t needed[4] = {0};
    CHECK_FAILS(permsift_order(group, out.text, 2, &needed[0]), BUFFER_TOO_SMALL, "capacity 2, but 3");
    CHECK_FAILS(permsift_order(group, out.text, 2, NULL), BUFFER_TOO_SMALL, "decimal");
    CHECK_FAILS(permsift_order(group, NULL, 0, &needed[1]), BUFFER_TOO_SMALL, "capacity 0");
    CHECK_FAILS(permsift_order_factors(group, out.points, out.wide, 1, &needed[2]), BUFFER_TOO_SMALL, "capacity 1");
    CHECK_FAILS(permsift_filled_slots(group, N - 1, out.points, N - 1, &needed[3]), BUFFER_TOO_SMALL, "slots");
    CHECK(needed[0] == 3 && needed[1] == 3 && needed[2] == 2 && needed[3] == N);
    CHECK_FAILS(permsift_get_sigma(group, N - 1, 0, out.points, N - 1, out.flags), BUFFER_TOO_SMALL, "11, but 12");
    CHECK_FAILS(permsift_generator(group, 0, out.points, N - 1), BUFFER_TOO_SMALL, "11, but 12");
}

static void a_false_promise(const sample *s) {
    permsift_group *group = open_sample(s, PERMSIFT_METHOD_AUTO);
    CHECK_OK(permsift_set_known_order(group, "48"));
    CHECK_FAILS(permsift_order(group, out.text, N, &out.size), WRONG_ORDER, "24");
    CHECK_OK(permsift_set_known_order(group, NULL));
    CHECK_ORDER(group, s->order);
    permsift_destroy(group);
}

int main(void) {
    sample s = dihedral(N);
    memset(&out, UNTOUCHED, sizeof out);
    null_handles();
    for (uint32_t method = PERMSIFT_METHOD_AUTO; method <= PERMSIFT_METHOD_RANDOM; method++) {
        CASE("method %u", (unsigned)method);
        permsift_group *group = open_sample(&s, method);
        size_t count;
        unusable_pointers(group);
        no_bijections(group);
        arguments_out_of_range(group, method == PERMSIFT_METHOD_KNUTH_RECURSIVE || method == PERMSIFT_METHOD_KNUTH_ITERATIVE);
        short_buffers(group);
        check_outputs_untouched();
        CHECK(permsift_generator_count(group, &count) == PERMSIFT_OK && count == s.count);
        CHECK_ORDER(group, s.order);
        CHECK(strstr(permsift_error_message(), "11, but 12"));
        permsift_destroy(group);
    }
    a_false_promise(&s);
    check_outputs_untouched();
    free_sample(&s);
    return 0;
}
