/* permsift_read_group on a text that is already in memory. The answer is the number of generators. */
#include "timer.h"

static char *text;
static size_t length;
static permsift_group *group;

static void parse(size_t run) {
    (void)run;
    CHECK(permsift_read_group(text, length, 0, &group));
}

static void finish(size_t run) {
    (void)run;
    size_t count;
    CHECK(permsift_generator_count(group, &count));
    record_answer(count);
    permsift_destroy(group);
}

void time_parse(void) {
    FILE *file = fopen(text_option("group"), "rb");
    if (!file || fseek(file, 0, SEEK_END) != 0) die("the group file cannot be read");
    length = (size_t)ftell(file);
    text = allocate(length, 1);
    rewind(file);
    if (fread(text, 1, length, file) != length) die("the group file cannot be read");
    fclose(file);
    measure((Steps){.work = parse, .finish = finish}, 1);
}
