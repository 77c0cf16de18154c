/* Questions about a group that knows its order and nothing more. A run asks one for each input. A set of points
 * arrives as a cycle through them. */
#include "timer.h"

static Perms generators, inputs;
static permsift_group *group, **others, **results;
static void (*ask)(size_t index);

static const uint32_t *set_at(size_t index) {
    return inputs.points + inputs.starts[index];
}

static size_t size_at(size_t index) {
    return inputs.starts[index + 1] - inputs.starts[index];
}

static void prepare(size_t run) {
    group = make_group(&generators, run);
    ask_order(group);
}

static void make_subgroups(size_t run) {
    (void)run;
    for (size_t i = 0; i < inputs.count; i++) {
        ask(i);
        ask_order(results[i]);
    }
}

static void sum_orders(size_t run) {
    (void)run;
    uint64_t sum = 0;
    for (size_t i = 0; i < inputs.count; i++) {
        sum += order_residue(results[i]);
        permsift_destroy(results[i]);
        permsift_destroy(others[i]);
    }
    record_answer(sum % MODULUS);
    permsift_destroy(group);
}

static void time_subgroups(void (*question)(size_t), void (*preparation)(size_t), Perms arguments) {
    generators = read_perms("group", number_option("sparse"));
    inputs = arguments;
    others = allocate(inputs.count, sizeof *others);
    results = allocate(inputs.count, sizeof *results);
    ask = question;
    measure((Steps){preparation, make_subgroups, sum_orders}, inputs.count);
}

static void pointwise_stabilizer(size_t i) {
    CHECK(permsift_pointwise_stabilizer(group, set_at(i), size_at(i), &results[i]));
}

void time_pointwise_stabilizer(void) {
    time_subgroups(pointwise_stabilizer, prepare, read_perms("input", true));
}

static void normal_closure(size_t i) {
    others[i] = empty_group(0);
    add_perm(others[i], &inputs, i);
    CHECK(permsift_normal_closure(group, others[i], &results[i]));
}

void time_normal_closure(void) {
    time_subgroups(normal_closure, prepare, read_perms("input", false));
}

static void derived_subgroup(size_t i) {
    CHECK(permsift_derived_subgroup(group, &results[i]));
}

void time_derived_subgroup(void) {
    time_subgroups(derived_subgroup, prepare, (Perms){.count = 1});
}

/* The action on the cycles of the input, numbered by least point, or the group mapped to itself if that is the identity. */
static permsift_hom *make_homomorphism(void) {
    const uint32_t *next = perm_at(&inputs, 0);
    uint32_t *labels = allocate(inputs.degree, sizeof *labels);
    bool has_blocks = false;
    for (uint32_t point = inputs.degree; point-- > 0;) {
        labels[point] = point;
        for (uint32_t other = next[point]; other != point; other = next[other]) labels[other] = point;
        has_blocks |= next[point] != point;
    }
    permsift_hom *hom;
    CHECK(has_blocks ? permsift_hom_on_blocks(group, labels, inputs.degree, &hom) : permsift_hom_by_images(group, group, &hom));
    free(labels);
    return hom;
}

/* The kernel, and the preimage of the stabilizer of the image's first point. */
static void kernel_and_preimage(size_t i) {
    const uint32_t first = 0;
    permsift_hom *hom = make_homomorphism();
    permsift_group *image, *stabilizer;
    CHECK(permsift_hom_kernel(hom, &others[i]));
    ask_order(others[i]);
    CHECK(permsift_hom_image(hom, NULL, &image));
    CHECK(permsift_pointwise_stabilizer(image, &first, 1, &stabilizer));
    CHECK(permsift_hom_preimage(hom, stabilizer, &results[i]));
    permsift_destroy(stabilizer);
    permsift_destroy(image);
    permsift_hom_destroy(hom);
}

void time_homomorphism(void) {
    time_subgroups(kernel_and_preimage, prepare, read_perms("input", false));
}

static void set_stabilizer(size_t i) {
    CHECK(permsift_set_stabilizer(group, set_at(i), size_at(i), &results[i]));
}

void time_set_stabilizer(void) {
    time_subgroups(set_stabilizer, prepare, read_perms("input", true));
}

static void centralizer(size_t i) {
    CHECK(permsift_centralizer(group, perm_at(&inputs, i), inputs.degree, &results[i]));
}

void time_centralizer(void) {
    time_subgroups(centralizer, prepare, read_perms("input", false));
}

/* Also builds the group's conjugate by each input. */
static void prepare_conjugates(size_t run) {
    prepare(run);
    uint32_t *conjugate = allocate(inputs.degree, sizeof *conjugate);
    for (size_t i = 0; i < inputs.count; i++) {
        others[i] = empty_group(run);
        for (size_t k = 0; k < generators.count; k++) {
            const uint32_t *by = perm_at(&inputs, i), *generator = perm_at(&generators, k);
            for (uint32_t point = 0; point < inputs.degree; point++) conjugate[by[point]] = by[generator[point]];
            CHECK(permsift_add_generator(others[i], conjugate, inputs.degree));
        }
        ask_order(others[i]);
    }
    free(conjugate);
}

static void intersection(size_t i) {
    CHECK(permsift_intersection(group, others[i], &results[i]));
}

void time_intersection(void) {
    time_subgroups(intersection, prepare_conjugates, read_perms("input", false));
}

static uint32_t *least;

static void find_minimal_images(size_t run) {
    (void)run;
    for (size_t i = 0; i < inputs.count; i++) {
        CHECK(permsift_minimal_image(group, set_at(i), size_at(i), least + inputs.starts[i], NULL));
    }
}

/* The 1-based points of all the images are the digits of the answer, in base degree + 1. */
static void digest_images(size_t run) {
    (void)run;
    uint64_t digest = 0;
    for (size_t i = 0; i < inputs.starts[inputs.count]; i++) {
        digest = (digest * (inputs.degree + 1) + least[i] + 1) % MODULUS;
    }
    record_answer(digest);
    permsift_destroy(group);
}

void time_minimal_image(void) {
    generators = read_perms("group", false);
    inputs = read_perms("input", true);
    least = allocate(inputs.starts[inputs.count], sizeof *least);
    measure((Steps){prepare, find_minimal_images, digest_images}, inputs.count);
}
