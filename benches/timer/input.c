/* Reading permutations, and handing them to the library. */
#include "timer.h"

#include <ctype.h>

/* Writes the cycles of one line as pairs of a point and its image, and returns their number. */
static size_t read_cycles(char *text, uint32_t *points, uint32_t *images) {
    size_t count = 0, cycle_start = 0;
    while (*text) {
        if (isdigit((unsigned char)*text)) {
            points[count] = (uint32_t)strtoul(text, &text, 10) - 1;
            if (count > cycle_start) images[count - 1] = points[count];
            images[count++] = points[cycle_start];
        } else if (*text++ == ')') {
            cycle_start = count;
        }
    }
    return count;
}

static void *resize(void *memory, size_t count, size_t size) {
    memory = realloc(memory, (count + 1) * size);
    if (!memory) die("the timer is out of memory");
    return memory;
}

/* Reads the file that `option` names: one permutation a line, in 1-based cycles. */
Perms read_perms(const char *option, bool sparse) {
    FILE *file = fopen(text_option(option), "r");
    if (!file) die("an input file is missing");
    size_t degree = number_option("degree"), capacity = 0;
    Perms perms = {.degree = (uint32_t)degree, .starts = allocate(1, sizeof(size_t))};
    uint32_t *points = allocate(degree, sizeof *points), *images = allocate(degree, sizeof *images);
    char *line = NULL;
    while (getline(&line, &capacity, file) > 0) {
        if (line[0] != '(') continue;
        size_t moved = read_cycles(line, points, images);
        size_t start = perms.starts[perms.count++], end = start + (sparse ? moved : degree);
        perms.starts = resize(perms.starts, perms.count, sizeof(size_t));
        perms.starts[perms.count] = end;
        perms.images = resize(perms.images, end, sizeof *images);
        if (sparse) {
            perms.points = resize(perms.points, end, sizeof *points);
            memcpy(perms.points + start, points, moved * sizeof *points);
            memcpy(perms.images + start, images, moved * sizeof *images);
        } else {
            for (uint32_t point = 0; point < degree; point++) perms.images[start + point] = point;
            for (size_t i = 0; i < moved; i++) perms.images[start + points[i]] = images[i];
        }
    }
    free(line);
    free(points);
    free(images);
    fclose(file);
    return perms;
}

const uint32_t *perm_at(const Perms *perms, size_t index) {
    return perms->images + perms->starts[index];
}

void add_perm(permsift_group *group, const Perms *perms, size_t index) {
    size_t start = perms->starts[index], length = perms->starts[index + 1] - start;
    if (perms->points) {
        CHECK(permsift_add_sparse_generator(group, perms->points + start, perms->images + start, length));
    } else {
        CHECK(permsift_add_generator(group, perms->images + start, length));
    }
}

/* Each run after the first has a seed of its own, so that no lucky seed decides the result. */
permsift_group *empty_group(size_t run) {
    static bool options_read;
    static size_t degree, method, threads;
    if (!options_read) {
        degree = number_option("degree");
        method = number_option("method");
        threads = number_option("threads");
        options_read = true;
    }
    permsift_group *group;
    CHECK(permsift_create((uint32_t)degree, &group));
    if (run > 0) CHECK(permsift_set_seed(group, run));
    if (method != PERMSIFT_METHOD_AUTO) CHECK(permsift_set_method(group, (uint32_t)method));
    if (threads > 1) CHECK(permsift_set_threads(group, threads));
    return group;
}

permsift_group *make_group(const Perms *generators, size_t run) {
    permsift_group *group = empty_group(run);
    for (size_t i = 0; i < generators->count; i++) add_perm(group, generators, i);
    return group;
}
