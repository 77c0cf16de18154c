/* Each function once, on groups whose answers are in Knuth's paper or follow from a formula. */
#include "samples.h"

/* Section 9: [1,2,4,5,7,3,6] and [2,4][3,5] generate a group of order 168. */
static const uint32_t SIMS[2][7] = {{1, 3, 5, 4, 6, 0, 2}, {0, 3, 4, 1, 2, 5, 6}};

static permsift_group *open_sims(uint32_t method) {
    permsift_group *group;
    CHECK_OK(permsift_create(7, &group));
    CHECK_OK(permsift_set_method(group, method));
    CHECK_OK(permsift_add_generator(group, SIMS[0], 7));
    CHECK_OK(permsift_add_generator(group, SIMS[1], 5));
    return group;
}

static void versions_agree(void) {
    unsigned major, minor, patch;
    CHECK(strcmp(permsift_version(), CRATE_VERSION) == 0);
    CHECK(sscanf(permsift_version(), "%u.%u.%u", &major, &minor, &patch) == 3);
    CHECK(PERMSIFT_VERSION_NUMBER == major * 1000000 + minor * 1000 + patch);
}

static void order_and_generators(uint32_t method) {
    permsift_group *group = open_sims(method);
    uint32_t degree, primes[3], images[8] = {[7] = 99}, certainty, techniques;
    uint64_t exponents[3];
    size_t needed, count;
    char decimal[4];
    CHECK_OK(permsift_degree(group, &degree));
    CHECK_OK(permsift_order(group, decimal, sizeof decimal, &needed));
    CHECK(degree == 7 && needed == 4 && strcmp(decimal, "168") == 0);
    CHECK_OK(permsift_order_factors(group, primes, exponents, 3, &needed));
    CHECK(needed == 3 && primes[0] == 2 && primes[1] == 3 && primes[2] == 7);
    CHECK(exponents[0] == 3 && exponents[1] == 1 && exponents[2] == 1);
    CHECK_OK(permsift_proof(group, &certainty, &techniques));
    if (method == PERMSIFT_METHOD_RANDOM) CHECK(certainty == PERMSIFT_CERTAINTY_PROBABLE);
    else CHECK(certainty == PERMSIFT_CERTAINTY_PROVED && techniques != 0);

    CHECK_OK(permsift_add_generator(group, NULL, 0));
    CHECK_OK(permsift_add_sparse_generator(group, (uint32_t[]){4, 1, 2, 3}, (uint32_t[]){2, 3, 4, 1}, 4));
    CHECK_OK(permsift_generator_count(group, &count));
    CHECK_OK(permsift_generator(group, 3, images, 8));
    CHECK(count == 4 && memcmp(images, SIMS[1], sizeof SIMS[1]) == 0 && images[7] == 99);
    CHECK_ORDER(group, "168");
    permsift_destroy(group);
}

static void membership(uint32_t method) {
    permsift_group *group = open_sims(method);
    /* Of all 5040 permutations, listed by the factorial number system, 168 are members. */
    static uint32_t all[5040][7];
    static bool answers[5040];
    for (uint32_t rank = 0; rank < 5040; rank++)
        for (uint32_t i = 0, rest = rank; i < 7; rest /= ++i) {
            all[rank][i] = all[rank][rest % (i + 1)];
            all[rank][rest % (i + 1)] = i;
        }
    CHECK_OK(permsift_contains_many(group, &all[0][0], 7, 5040, answers));
    int members = 0;
    bool member;
    for (int rank = 0; rank < 5040; rank++) {
        CHECK_OK(permsift_contains(group, all[rank], 7, &member));
        CHECK(member == answers[rank]);
        members += member;
    }
    CHECK(members == 168);

    CHECK(permsift_contains(group, NULL, 0, &member) == PERMSIFT_OK && member);
    CHECK(permsift_contains(group, SIMS[1], 5, &member) == PERMSIFT_OK && member);
    CHECK(permsift_contains(group, (uint32_t[]){0, 3, 4, 1, 2, 5, 6, 7, 8}, 9, &member) == PERMSIFT_OK && member);
    CHECK(permsift_contains(group, (uint32_t[]){0, 3, 4, 1, 2, 5, 6, 8, 7}, 9, &member) == PERMSIFT_OK && !member);
    CHECK_OK(permsift_contains_sparse(group, (uint32_t[]){4, 1, 2, 3}, (uint32_t[]){2, 3, 4, 1}, 4, &member));
    CHECK(member);
    CHECK_OK(permsift_contains_many(group, NULL, 7, 0, NULL));
    answers[0] = answers[1] = false;
    CHECK(permsift_contains_many(group, NULL, 0, 2, answers) == PERMSIFT_OK && answers[0] && answers[1]);
    permsift_destroy(group);
}

/* Section 6: from the transpositions [k, k-1], in order, sigma(k, j) is the cycle [j, j+1, ..., k]. */
static void table_of_the_symmetric_group(uint32_t method) {
    enum { N = 9 };
    permsift_group *group;
    CHECK_OK(permsift_create(N, &group));
    for (uint32_t k = 1; k < N; k++)
        CHECK_OK(permsift_add_sparse_generator(group, (uint32_t[]){k - 1, k}, (uint32_t[]){k, k - 1}, 2));
    CHECK_OK(permsift_set_method(group, method));
    for (uint32_t k = 0; k < N; k++) {
        uint32_t images[N], slots[N];
        size_t count, needed;
        bool present;
        CHECK_OK(permsift_filled_slot_count(group, k, &count));
        CHECK_OK(permsift_filled_slots(group, k, slots, N, &needed));
        CHECK(count == k + 1 && needed == count);
        for (uint32_t j = 0; j <= k; j++) {
            CHECK_OK(permsift_get_sigma(group, k, j, images, N, &present));
            CHECK(present && slots[j] == j);
            for (uint32_t i = 0; i < N; i++) CHECK(images[i] == (i == k ? j : i >= j && i < k ? i + 1 : i));
        }
        for (uint32_t j = k + 1; j < N; j++)
            CHECK(permsift_get_sigma(group, k, j, NULL, 0, &present) == PERMSIFT_OK && !present);
    }
    permsift_destroy(group);
}

static void generating_sets_and_counters(uint32_t method) {
    permsift_group *group = open_sims(method);
    uint32_t images[7];
    uint64_t products, tests, multiplications, steps, expected_products = 0;
    size_t s, t;
    CHECK(permsift_knuth_generator_count(group, 6, &t) == PERMSIFT_OK && t == 2);
    CHECK_OK(permsift_knuth_generator(group, 6, 1, images, 7));
    CHECK(memcmp(images, SIMS[1], sizeof images) == 0);
    for (uint32_t k = 0; k < 7; k++) {
        CHECK_OK(permsift_filled_slot_count(group, k, &s));
        CHECK_OK(permsift_knuth_generator_count(group, k, &t));
        expected_products += s * t;
    }
    CHECK_OK(permsift_knuth_counter(group, PERMSIFT_COUNTER_PRODUCTS, &products));
    CHECK_OK(permsift_knuth_counter(group, PERMSIFT_COUNTER_MEMBERSHIP_TESTS, &tests));
    CHECK_OK(permsift_knuth_counter(group, PERMSIFT_COUNTER_MULTIPLICATIONS, &multiplications));
    CHECK_OK(permsift_knuth_counter(group, PERMSIFT_COUNTER_STEPS, &steps));
    CHECK(products == expected_products);
    /* The orbits have 7, 6 and 4 points. Each product fills one of their 14 other slots, or is tested. */
    CHECK(tests == 2 + products - 14);
    CHECK(multiplications > 0 && steps >= 5 * multiplications && steps <= 7 * multiplications);
    permsift_destroy(group);
}

static void trivial_groups(uint32_t method) {
    for (uint32_t degree = 0; degree < 3; degree++) {
        permsift_group *group;
        size_t needed = 99;
        CHECK_OK(permsift_create(degree, &group));
        CHECK_OK(permsift_set_method(group, method));
        CHECK_ORDER(group, "1");
        CHECK_OK(permsift_add_generator(group, (uint32_t[]){0, 1, 2}, 3));
        CHECK(permsift_order_factors(group, NULL, NULL, 0, &needed) == PERMSIFT_OK && needed == 0);
        permsift_destroy(group);
    }
}

static void check_proof(const permsift_group *group, uint32_t expected_certainty, uint32_t some_techniques) {
    uint32_t certainty, techniques;
    CHECK_OK(permsift_proof(group, &certainty, &techniques));
    CHECK(certainty == expected_certainty && (techniques & some_techniques) == some_techniques);
}

static void proofs_and_promises(void) {
    sample samples[] = {alternating(200), direct_product(100), linear(9)};
    permsift_group *giant = open_sample(&samples[0], PERMSIFT_METHOD_AUTO);
    permsift_group *product = open_sample(&samples[1], PERMSIFT_METHOD_AUTO);
    permsift_group *group = open_sample(&samples[2], PERMSIFT_METHOD_AUTO);
    check_proof(giant, PERMSIFT_CERTAINTY_PROVED, PERMSIFT_TECHNIQUE_GIANT);
    check_proof(product, PERMSIFT_CERTAINTY_PROVED, PERMSIFT_TECHNIQUE_DIRECT_PRODUCT);

    CHECK_OK(permsift_set_seed(group, 12345));
    CHECK_OK(permsift_set_threads(group, 2));
    CHECK_OK(permsift_set_base_prefix(group, (uint32_t[]){5, 3}, 2));
    CHECK_OK(permsift_set_known_order(group, samples[2].order));
    check_proof(group, PERMSIFT_CERTAINTY_KNOWN_ORDER, 0);
    CHECK_OK(permsift_set_known_order(group, NULL));
    check_proof(group, PERMSIFT_CERTAINTY_PROVED, 0);
    CHECK_ORDER(group, samples[2].order);

    permsift_destroy(giant);
    permsift_destroy(product);
    permsift_destroy(group);
    for (size_t i = 0; i < COUNT(samples); i++) free_sample(&samples[i]);
}

static void an_output_may_overlap_an_input(void) {
    permsift_group *group = open_sims(PERMSIFT_METHOD_AUTO);
    union {
        uint32_t images[3][7];
        bool answers[3];
    } both = {{{1, 3, 5, 4, 6, 0, 2}, {1, 0, 2, 3, 4, 5, 6}, {0, 1, 2, 3, 4, 5, 6}}};
    CHECK_OK(permsift_contains_many(group, &both.images[0][0], 7, 3, both.answers));
    CHECK(both.answers[0] && !both.answers[1] && both.answers[2]);
    permsift_destroy(group);
}

int main(void) {
    CHECK(strcmp(permsift_error_message(), "") == 0);
    versions_agree();
    for (uint32_t method = PERMSIFT_METHOD_AUTO; method <= PERMSIFT_METHOD_RANDOM; method++) {
        CASE("method %u", (unsigned)method);
        order_and_generators(method);
        membership(method);
        table_of_the_symmetric_group(method);
        trivial_groups(method);
    }
    generating_sets_and_counters(PERMSIFT_METHOD_KNUTH_RECURSIVE);
    generating_sets_and_counters(PERMSIFT_METHOD_KNUTH_ITERATIVE);
    an_output_may_overlap_an_input();
    proofs_and_promises();
    return 0;
}
