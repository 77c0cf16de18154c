/* Eight threads query one handle, starting before its chain exists. Each has a message of its own. */
#include <pthread.h>

#include "questions.h"

enum { THREADS = 8 };

typedef struct {
    const permsift_group *group;
    const sample *sample;
    size_t number;
    uint64_t notes;
} worker;

static pthread_rwlock_t starting_gate = PTHREAD_RWLOCK_INITIALIZER;

static void *work(void *argument) {
    worker *w = argument;
    char words[32];
    size_t count;
    uint32_t k = 1000000 + (uint32_t)w->number;
    snprintf(words, sizeof words, "k is %u", (unsigned)k);
    CHECK(strcmp(permsift_error_message(), "") == 0);
    CHECK_FAILS(permsift_filled_slot_count(w->group, k, &count), INVALID_ARGUMENT, words);

    CHECK(pthread_rwlock_rdlock(&starting_gate) == 0 && pthread_rwlock_unlock(&starting_gate) == 0);
    w->notes = ask_everything(w->group, w->sample, w->number);
    CHECK(strstr(permsift_error_message(), words));
    return NULL;
}

static void share(sample s, uint32_t method) {
    permsift_group *group = open_sample(&s, method);
    const uint64_t expected = ask_everything(group, &s, 0);
    permsift_destroy(group);

    for (size_t round = 0; round < EFFORT(4, 1); round++) {
        pthread_t threads[THREADS];
        worker workers[THREADS];
        group = open_sample(&s, method);
        CHECK_OK(permsift_set_threads(group, 1 + round % 2));
        CHECK(pthread_rwlock_wrlock(&starting_gate) == 0);
        for (size_t i = 0; i < THREADS; i++) {
            workers[i] = (worker){group, &s, round * THREADS + i, 0};
            CHECK(pthread_create(&threads[i], NULL, work, &workers[i]) == 0);
        }
        CHECK(pthread_rwlock_unlock(&starting_gate) == 0);
        for (size_t i = 0; i < THREADS; i++) CHECK(pthread_join(threads[i], NULL) == 0 && workers[i].notes == expected);
        permsift_destroy(group);
    }
    free_sample(&s);
}

static bool stop_the_first_call(void *stopped, uint32_t stage, uint64_t done, uint64_t total) {
    (void)stage, (void)done, (void)total;
    return __atomic_exchange_n((bool *)stopped, true, __ATOMIC_SEQ_CST);
}

static void *ask_once(void *argument) {
    worker *w = argument;
    desk d = open_desk(w->sample);
    w->notes = (uint64_t)ask_order(w->group, &d);
    close_desk(&d);
    return NULL;
}

/* When the thread that builds the chain is stopped, one of those that waited for it takes over. */
static void one_failure_is_not_shared(sample s) {
    CASE("%s, with one call stopped", s.name);
    permsift_group *group = open_sample(&s, PERMSIFT_METHOD_AUTO);
    pthread_t threads[THREADS];
    worker workers[THREADS];
    bool stopped = false;
    int failures = 0;
    CHECK_OK(permsift_set_progress(group, stop_the_first_call, &stopped));
    for (size_t i = 0; i < THREADS; i++) {
        workers[i] = (worker){group, &s, i, 0};
        CHECK(pthread_create(&threads[i], NULL, ask_once, &workers[i]) == 0);
    }
    for (size_t i = 0; i < THREADS; i++) {
        CHECK(pthread_join(threads[i], NULL) == 0);
        CHECK(workers[i].notes == PERMSIFT_OK || workers[i].notes == PERMSIFT_ERROR_INTERRUPTED);
        failures += workers[i].notes != PERMSIFT_OK;
    }
    CHECK(failures == 1);
    permsift_destroy(group);
    free_sample(&s);
}

int main(void) {
    share(linear(6), PERMSIFT_METHOD_KNUTH_ITERATIVE);
    share(linear(EFFORT(9, 5)), PERMSIFT_METHOD_AUTO);
    share(wreath(EFFORT(9, 4), 5), PERMSIFT_METHOD_AUTO);
    share(alternating(EFFORT(100, 20)), PERMSIFT_METHOD_AUTO);
    share(direct_product(EFFORT(30, 4)), PERMSIFT_METHOD_RANDOM);
    one_failure_is_not_shared(linear(12));
    return 0;
}
