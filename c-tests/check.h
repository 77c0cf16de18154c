/* Checks for the programs in this folder. `cargo test --test c_abi` builds each NAME.c as C99 with POSIX, links
 * it to the shared library, and runs it in the project's root. It passes if it exits with 0 and prints nothing. */
#ifndef CHECK_H
#define CHECK_H

#include <permsift.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#define COUNT(array) (sizeof(array) / sizeof((array)[0]))

/* Valgrind and emulators run up to fifty times slower, so long loops do less under them. */
#ifdef UNDER_VALGRIND
#define REDUCED_EFFORT
#endif
#ifdef REDUCED_EFFORT
#define EFFORT(usual, reduced) (reduced)
#else
#define EFFORT(usual, reduced) (usual)
#endif

/* Says which case a loop has reached, for the report of a failed check. It takes the arguments of printf. */
#define CASE(...) snprintf(check_case(), 256, __VA_ARGS__)

#define CHECK(condition) ((condition) ? (void)0 : check_failed(__FILE__, __LINE__, #condition, "is false"))

#define CHECK_OK(call) check_status(__FILE__, __LINE__, #call, (call), PERMSIFT_OK, "")

/* The call fails with PERMSIFT_ERROR_<error>, and its message contains `words`. */
#define CHECK_FAILS(call, error, words) check_status(__FILE__, __LINE__, #call, (call), PERMSIFT_ERROR_##error, words)

#define CHECK_ORDER(group, decimal) check_order(__FILE__, __LINE__, group, decimal)

/* Ends a program that cannot run here. */
#define SKIP(reason) (puts(reason), exit(77))

static inline char *check_case(void) {
    static __thread char text[256];
    return text;
}

__attribute__((noreturn)) static inline void check_failed(const char *file, int line, const char *what,
                                                          const char *fault) {
    fprintf(stderr, "%s:%d: %s %s\n%s\n", file, line, what, fault, check_case());
    _Exit(1);
}

static inline void check_status(const char *file, int line, const char *call, permsift_status status,
                                permsift_status expected, const char *words) {
    if (status != expected || !strstr(permsift_error_message(), words)) {
        char fault[1400];
        snprintf(fault, sizeof fault, "gave %d \"%s\", and not %d \"%s\"", (int)status,
                 status ? permsift_error_message() : "", (int)expected, words);
        check_failed(file, line, call, fault);
    }
}

/* Zeroed memory for `count` items. */
static inline void *allocate(size_t count, size_t size) {
    void *memory = calloc(count ? count : 1, size);
    CHECK(memory != NULL);
    return memory;
}

static inline void check_order(const char *file, int line, const permsift_group *group, const char *expected) {
    size_t capacity = strlen(expected) + 100;
    char *order = allocate(capacity, 1);
    check_status(file, line, "permsift_order", permsift_order(group, order, capacity, NULL), PERMSIFT_OK, "");
    if (strcmp(order, expected) != 0) {
        fprintf(stderr, "expected %s\n", expected);
        check_failed(file, line, "the order is", order);
    }
    free(order);
}

#endif
