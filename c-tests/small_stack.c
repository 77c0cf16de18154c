/* Everything works on a thread with 128 KiB of stack, on groups that would make a recursion deep. */
#include <pthread.h>

#include "questions.h"

/* Without the optimiser, the library's frames are several times as large. */
#ifdef UNOPTIMISED
enum { STACK_BYTES = 256 << 10 };
#else
enum { STACK_BYTES = 128 << 10 };
#endif

static void ask(sample s, uint32_t method) {
    permsift_group *group = open_sample(&s, method);
    ask_everything(group, &s, 0);
    permsift_destroy(group);
    free_sample(&s);
}

/* These searches descend through a base of hundreds of points. */
static void search_deeply(sample s) {
    CASE("searching %s", s.name);
    permsift_group *group = open_sample(&s, PERMSIFT_METHOD_AUTO);
    desk d = open_desk(&s);
    CHECK_OK(ask_colourings(group, &d));
    CHECK_OK(ask_conjugacy(group, &d));
    CHECK_OK(ask_intersection(group, &d));
    CHECK_OK(ask_program(group, &d));
    close_desk(&d);
    permsift_destroy(group);
    free_sample(&s);
}

static void deeply_nested_text(void) {
    enum { DEPTH = 100000 };
    char *text = allocate(DEPTH, 1);
    permsift_group *group = NULL;
    for (const char *bracket = "[({"; *bracket; bracket++) {
        memset(text, *bracket, DEPTH);
        permsift_status status = permsift_read_group(text, DEPTH, 0, &group);
        CHECK((status == PERMSIFT_ERROR_PARSE || status == PERMSIFT_ERROR_LIMIT_REACHED) && !group);
    }
    free(text);
}

static void *work(void *unused) {
    /* The paper's Algorithm B calls itself once for each point of a cycle. */
    ask(dihedral(EFFORT(3000, 300)), PERMSIFT_METHOD_KNUTH_RECURSIVE);
    ask(wreath(EFFORT(5, 3), 4), PERMSIFT_METHOD_KNUTH_ITERATIVE);
    ask(dihedral(EFFORT(70000, 300)), PERMSIFT_METHOD_AUTO);
    ask(direct_product(EFFORT(250, 10)), PERMSIFT_METHOD_AUTO);
    ask(binary_tree(EFFORT(8, 5)), PERMSIFT_METHOD_AUTO);
    ask(wreath(EFFORT(12, 4), EFFORT(12, 4)), PERMSIFT_METHOD_AUTO);
    ask(alternating(EFFORT(3000, 30)), PERMSIFT_METHOD_AUTO);
    for (uint32_t d = 3; d <= EFFORT(10, 7); d++) ask(linear(d), PERMSIFT_METHOD_AUTO);
    search_deeply(wreath(2, EFFORT(150, 5)));
    deeply_nested_text();
    return unused;
}

int main(void) {
    pthread_attr_t attributes;
    pthread_t thread;
    CHECK(pthread_attr_init(&attributes) == 0 && pthread_attr_setstacksize(&attributes, STACK_BYTES) == 0);
    CHECK(pthread_create(&thread, &attributes, work, NULL) == 0 && pthread_join(thread, NULL) == 0);
    CHECK(pthread_attr_destroy(&attributes) == 0);
    return 0;
}
