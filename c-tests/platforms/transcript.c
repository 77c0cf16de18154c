/* Prints a hash of the answers to each question about each group. Many answers are choices: bases, generators,
 * random elements, words, witnesses and canonical images. `.ci/platforms` wants the same lines from every platform. */
#include <inttypes.h>

#include "../questions.h"

static uint32_t draw(uint64_t *state, uint32_t bound) {
    *state = *state * 6364136223846793005u + 1442695040888963407u;
    return (uint32_t)(*state >> 33) % bound;
}

static void shuffle(uint32_t *points, uint32_t count, uint64_t *state) {
    for (; count > 1; count--) {
        uint32_t place = draw(state, count), point = points[place];
        points[place] = points[count - 1];
        points[count - 1] = point;
    }
}

static void note_text(desk *d) {
    for (const char *letter = d->text; *letter; letter++) note(d, (unsigned char)*letter);
}

static permsift_status ask_canonical_images(const permsift_group *group, desk *d) {
    uint32_t *colours = d->scratch + d->degree, *image = colours + d->degree;
    for (uint32_t size = 2; size <= 8; size += 3) {
        TRY(permsift_canonical_set(group, d->batch, size, image, d->scratch));
        note_points(d, image, size);
        TRY(note_member(group, d));
    }
    for (uint32_t i = 0; i < d->degree; i++) colours[i] = d->batch[d->degree + i] * 7 % 11 % 3;
    TRY(permsift_canonical_colouring(group, colours, d->degree, image, d->scratch));
    note_points(d, image, d->degree);
    return note_member(group, d);
}

static permsift_status ask_canonical_graph(const permsift_group *group, desk *d) {
    permsift_object *graph;
    permsift_group *made = NULL;
    uint64_t state = 1;
    size_t len;
    TRY(permsift_object_create(&graph));
    for (uint32_t i = 0; i < d->degree / 3; i++) {
        const uint32_t edge[] = {i, i + 1 + draw(&state, d->degree - i - 1)};
        TRY((i % 4 ? permsift_object_add_set : permsift_object_add_tuple)(graph, i % 2, edge, 2));
    }
    TRY(permsift_canonical_key(group, graph, d->scratch, BATCH * d->degree, &len));
    note_points(d, d->scratch, len);
    TRY(note_new_group(permsift_object_stabilizer(group, graph, &made), &made, d));
    TRY(permsift_canonizing_element(group, graph, d->scratch, d->degree));
    permsift_object_destroy(graph);
    return note_member(group, d);
}

static permsift_status ask_least_vector(const permsift_group *group, desk *d) {
    uint32_t *vector = d->scratch + d->degree;
    for (uint32_t i = 0; i < d->degree; i++) vector[i] = d->batch[d->degree + i] * 7 % 11 % 4;
    TRY(permsift_least_vector(group, vector, d->degree, vector, d->scratch));
    note_points(d, vector, d->degree);
    return note_member(group, d);
}

static permsift_status ask_sylow(const permsift_group *group, desk *d) {
    permsift_group *made = NULL;
    size_t length;
    TRY(note_new_group(permsift_sylow_subgroup(group, 2, &made), &made, d));
    TRY(permsift_composition_length(group, &length));
    for (size_t i = 0; i < length; i++) {
        TRY(permsift_composition_factor_name(group, i, d->text, d->text_capacity, NULL));
        note_text(d);
    }
    return PERMSIFT_OK;
}

static permsift_status ask_cosets(const permsift_group *group, desk *d) {
    permsift_group *left, *right;
    permsift_double_coset_list *list;
    permsift_hom *hom;
    uint64_t count;
    TRY(permsift_set_stabilizer(group, POINTS, 2, &left));
    TRY(permsift_set_stabilizer(group, d->batch, 3, &right));
    TRY(permsift_double_cosets(group, left, right, &list));
    TRY(permsift_double_coset_count(list, &count));
    for (uint64_t i = 0; i < count; i++) {
        TRY(permsift_double_coset_representative(list, i, d->scratch, d->degree));
        TRY(note_member(group, d));
    }
    uint32_t degree, index;
    TRY(permsift_hom_on_cosets(group, left, &hom));
    TRY(permsift_hom_degrees(hom, &degree, &index));
    uint32_t *image = allocate(index, sizeof *image);
    TRY(permsift_hom_apply(hom, d->batch, d->degree, image, index));
    note_points(d, image, index);
    TRY(permsift_hom_lift(hom, image, index, d->scratch, d->degree));
    free(image);
    permsift_hom_destroy(hom);
    permsift_double_coset_list_destroy(list);
    permsift_destroy(left);
    permsift_destroy(right);
    return note_member(group, d);
}

static permsift_status ask_counts(const permsift_group *group, desk *d) {
    TRY(permsift_count_colouring_orbits(group, UINT32_MAX, d->text, d->text_capacity, NULL));
    note_text(d);
    return PERMSIFT_OK;
}

/* A handle that is asked often builds faster tables. */
static permsift_status ask_often(const permsift_group *group, desk *d) {
    for (uint64_t seed = 0; seed < 160; seed++) {
        TRY(permsift_random_elements(group, seed, 1, d->scratch, d->degree));
        TRY(note_member(group, d));
    }
    return ask_membership(group, d);
}

static const question MORE_QUESTIONS[] = {
    {"canonical images", ask_canonical_images, 130},
    {"canonical graph", ask_canonical_graph, 130},
    {"least vector", ask_least_vector, 50},
    {"Sylow subgroup and factors", ask_sylow, 130},
    {"cosets", ask_cosets, 50},
    {"counts", ask_counts, 25},
    {"many queries", ask_often, 1023},
    {"longer word", ask_word, 50},
};

/* The same group, with most points renamed and the generators multiplied together. The points that the questions
 * name, and the last, stay as they are. */
static sample disguised(sample s) {
    const uint32_t n = s.degree;
    uint32_t *names = allocate(n, sizeof *names), *images = allocate(n, sizeof *images);
    uint64_t state = n;
    for (uint32_t i = 0; i < n; i++) names[i] = i;
    shuffle(names + 6, n - 7, &state);
    for (size_t index = 0; index < s.count; index++) {
        uint32_t *generator = generator_of(&s, index);
        for (uint32_t i = 0; i < n; i++) {
            uint32_t image = generator[i];
            images[names[i]] = names[index + 1 < s.count ? generator_of(&s, index + 1)[image] : image];
        }
        memcpy(generator, images, n * sizeof *images);
    }
    free(names);
    free(images);
    strcat(s.name, ", disguised");
    return s;
}

static sample from_text(const char *name, const char *text, const char *order) {
    permsift_group *group;
    uint32_t degree;
    size_t count;
    CHECK_OK(permsift_read_group(text, strlen(text), 0, &group));
    CHECK_OK(permsift_degree(group, &degree));
    CHECK_OK(permsift_generator_count(group, &count));
    sample s = blank_sample(name, degree, count);
    for (size_t i = 0; i < count; i++) CHECK_OK(permsift_generator(group, i, generator_of(&s, i), degree));
    strcpy(s.order, order);
    permsift_destroy(group);
    return s;
}

static sample cube(void) {
    static char text[1 << 14];
    FILE *file = fopen("examples/rubik.txt", "rb");
    CHECK(file && fread(text, 1, sizeof text - 1, file) > 0 && fclose(file) == 0);
    return from_text("cube", text, "43252003274489856000");
}

static sample mathieu(void) {
    return from_text("M24",
                     "(1,2,3,4,5,6,7,8,9,10,11,12,13,14,15,16,17,18,19,20,21,22,23),"
                     "(3,17,10,7,9)(4,13,14,19,5)(8,18,11,12,23)(15,20,22,21,16),"
                     "(1,24)(2,23)(3,12)(4,16)(5,18)(6,10)(7,20)(8,14)(9,21)(11,17)(13,22)(15,19)",
                     "244823040");
}

static void print_answers(sample s, uint32_t method, uint64_t seed) {
    permsift_group *group = open_sample(&s, method);
    desk d = open_desk(&s);
    d.notes_generators = true;
    CHECK_OK(permsift_set_seed(group, seed));
    CHECK_OK(permsift_set_threads(group, 2));
    for (size_t i = 0; i < COUNT(QUESTIONS) + COUNT(MORE_QUESTIONS); i++) {
        const question *q = i < COUNT(QUESTIONS) ? &QUESTIONS[i] : &MORE_QUESTIONS[i - COUNT(QUESTIONS)];
        if (s.degree > q->largest_degree) continue;
        CASE("%s, method %u: %s", s.name, (unsigned)method, q->name);
        d.notes = 0;
        CHECK_OK(q->ask(group, &d));
        printf("%s: %016" PRIx64 "\n", check_case(), d.notes);
    }
    close_desk(&d);
    permsift_destroy(group);
    free_sample(&s);
}

/* Riemann tensors, contracted at random. */
static void print_tensors(uint32_t copies) {
    static const uint32_t riemann[] = {1, 0, 2, 3, 5, 4, 2, 3, 0, 1, 4, 5};
    const uint32_t slots = 4 * copies, len = slots + 2;
    const uint32_t factors[] = {4, copies, PERMSIFT_SYMMETRIC, 2}, types[] = {slots, PERMSIFT_SYMMETRIC};
    uint32_t *indices = allocate(len, sizeof *indices);
    uint64_t state = copies;
    desk d = {0};
    for (int round = 0; round < 20; round++) {
        bool is_zero;
        for (uint32_t i = 0; i < len; i++) indices[i] = i;
        shuffle(indices, slots, &state);
        CHECK_OK(permsift_canonical_tensor(NULL, factors, 1, riemann, COUNT(riemann), types, 1, indices, len, indices,
                                           len, &is_zero));
        note_points(&d, indices, is_zero ? 0 : len);
    }
    printf("%u Riemann tensors: %016" PRIx64 "\n", (unsigned)copies, d.notes);
    free(indices);
}

int main(void) {
    const uint64_t wide_seed = 0x9e3779b97f4a7c15u;
    print_answers(linear(4), PERMSIFT_METHOD_KNUTH_RECURSIVE, 0);
    print_answers(disguised(wreath(4, 5)), PERMSIFT_METHOD_KNUTH_ITERATIVE, 0);
    print_answers(disguised(linear(6)), PERMSIFT_METHOD_RANDOM, wide_seed);
    /* The degrees cross each width of a vector table, and of a point. */
    const sample samples[] = {
        cube(),
        mathieu(),
        disguised(alternating(20)),
        disguised(binary_tree(4)),
        disguised(direct_product(6)),
        disguised(wreath(9, 9)),
        disguised(linear(7)),
        disguised(wreath(3, 60)),
        disguised(binary_tree(8)),
        disguised(alternating(300)),
        disguised(linear(10)),
        disguised(dihedral(70000)),
    };
    for (size_t i = 0; i < COUNT(samples); i++) print_answers(samples[i], PERMSIFT_METHOD_AUTO, i * wide_seed);
    for (uint32_t copies = 3; copies <= 24; copies *= 2) print_tensors(copies);
    return 0;
}
