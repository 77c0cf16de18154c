/* What the examples share: they stop at the first failure. */
#ifndef EXAMPLE_H
#define EXAMPLE_H

#include <permsift.h>
#include <stdio.h>
#include <stdlib.h>

static inline void check(permsift_status status) {
    if (status != PERMSIFT_OK) {
        fprintf(stderr, "permsift: %s\n", permsift_error_message());
        exit(EXIT_FAILURE);
    }
}

/* Checks a call that asked for a size by passing no buffer. */
static inline void check_size_query(permsift_status status) {
    if (status != PERMSIFT_ERROR_BUFFER_TOO_SMALL) check(status);
}

/* realloc, which NULL makes a malloc. */
static inline void *resize(void *memory, size_t bytes) {
    memory = realloc(memory, bytes ? bytes : 1);
    if (!memory) {
        perror("realloc");
        exit(EXIT_FAILURE);
    }
    return memory;
}

static inline permsift_group *read_group_file(const char *path) {
    FILE *file = fopen(path, "rb");
    char *text = NULL;
    size_t len = 0;
    while (file && !feof(file) && !ferror(file)) {
        size_t room = len + 4096;
        text = resize(text, len + room);
        len += fread(text + len, 1, room, file);
    }
    if (!file || ferror(file)) {
        perror(path);
        exit(EXIT_FAILURE);
    }
    fclose(file);

    permsift_group *group;
    check(permsift_read_group(text, len, 0, &group));
    free(text);
    return group;
}

/* Prints the order on a line of its own. */
static inline void print_order(const permsift_group *group) {
    size_t needed;
    check_size_query(permsift_order(group, NULL, 0, &needed));
    char *decimal = resize(NULL, needed);
    check(permsift_order(group, decimal, needed, NULL));
    puts(decimal);
    free(decimal);
}

#endif
