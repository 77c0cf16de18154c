/* Random elements and words. The answer is the number of results that pass a check. */
#include "timer.h"

static Perms generators, members;
static permsift_group *group;

static void draw_members(size_t run) {
    for (size_t i = 0; i < members.count; i++) {
        uint32_t *images = members.images + i * members.degree;
        CHECK(permsift_random_elements(group, run * members.count + i, 1, images, members.degree));
    }
}

static void check_members(size_t run) {
    if (run > 0) return;
    size_t good = 0;
    for (size_t i = 0; i < members.count; i++) {
        bool member;
        CHECK(permsift_contains(group, members.images + i * members.degree, members.degree, &member));
        good += member;
    }
    record_answer(good);
}

void time_random_element(void) {
    generators = read_perms("group", false);
    members = (Perms){.degree = generators.degree, .count = number_option("count")};
    members.images = allocate(members.count * members.degree, sizeof *members.images);
    group = make_group(&generators, 0);
    ask_order(group);
    measure((Steps){.work = draw_members, .finish = check_members}, members.count);
}

enum { MOST_LETTERS = 1 << 22 };
static int32_t letters[MOST_LETTERS];

static size_t find_word(size_t index) {
    size_t length;
    CHECK(permsift_word(group, perm_at(&members, index), members.degree, letters, MOST_LETTERS, &length));
    return length;
}

static bool word_is_right(size_t index, size_t length) {
    for (uint32_t start = 0; start < members.degree; start++) {
        uint32_t point = start;
        for (size_t i = 0; i < length; i++) {
            const uint32_t *generator = perm_at(&generators, (size_t)abs(letters[i]) - 1);
            uint32_t next = generator[point];
            while (letters[i] < 0 && generator[next] != point) next = generator[next];
            point = next;
        }
        if (point != perm_at(&members, index)[start]) return false;
    }
    return true;
}

static void first_word(size_t run) {
    group = make_group(&generators, run);
    find_word(0);
}

static void destroy(size_t run) {
    (void)run;
    permsift_destroy(group);
}

void time_first_word(void) {
    generators = read_perms("group", false);
    members = read_perms("input", false);
    measure((Steps){.work = first_word, .finish = destroy}, 1);
}

static void all_words(size_t run) {
    (void)run;
    for (size_t i = 0; i < members.count; i++) find_word(i);
}

void time_word(void) {
    generators = read_perms("group", false);
    members = read_perms("input", false);
    group = make_group(&generators, 0);
    size_t good = 0, total_length = 0;
    for (size_t i = 0; i < members.count; i++) {
        size_t length = find_word(i);
        good += word_is_right(i, length);
        total_length += length;
    }
    record_answer(good);
    printf("length %.2f\n", (double)total_length / (double)members.count);
    measure((Steps){.work = all_words}, members.count);
}
