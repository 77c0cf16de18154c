/* Another thread, a signal handler or the progress callback stops a long call, and asking again is right. */
#include <pthread.h>
#include <signal.h>
#include <sys/time.h>
#include <time.h>

#include "trials.h"

typedef struct {
    permsift_group *group;
    size_t reports, stop_at;
    /* Returns what the callback will. */
    bool (*stop)(permsift_group *group);
} watcher;

static watcher watch;

static bool on_progress(void *user, uint32_t stage, uint64_t done, uint64_t total) {
    CHECK(user == &watch && stage <= PERMSIFT_STAGE_SEARCHING && (total == 0 || done <= total));
    /* A call that has been told to stop does no further millisecond of work. */
    CHECK(watch.reports <= watch.stop_at);
    return watch.reports++ < watch.stop_at || watch.stop(watch.group);
}

static bool by_returning_false(permsift_group *group) {
    (void)group;
    return false;
}

static void *interrupt_group(void *group) {
    permsift_interrupt(group);
    return NULL;
}

static bool by_another_thread(permsift_group *group) {
    pthread_t thread;
    CHECK(pthread_create(&thread, NULL, interrupt_group, group) == 0 && pthread_join(thread, NULL) == 0);
    return true;
}

static void begin_watching(permsift_group *group, size_t step) {
    watch = (watcher){group, 0, step, step % 2 ? by_another_thread : by_returning_false};
    CHECK_OK(permsift_set_progress(group, on_progress, &watch));
}

static bool end_watching(permsift_group *group, permsift_status status) {
    bool met = watch.reports > watch.stop_at;
    if (met && watch.stop == by_returning_false) CHECK_FAILS(status, INTERRUPTED, "callback");
    else permsift_clear_interrupt(group);
    CHECK_OK(permsift_set_progress(group, NULL, NULL));
    return met;
}

static const disturbance MIDWAY = {PERMSIFT_ERROR_INTERRUPTED, begin_watching, end_watching, 1};

static bool flag_is_set;

static void begin_flagged(permsift_group *group, size_t step) {
    flag_is_set = step == 0;
    if (flag_is_set) permsift_interrupt(group);
}

static bool end_flagged(permsift_group *group, permsift_status status) {
    (void)status;
    permsift_clear_interrupt(group);
    return flag_is_set;
}

static const disturbance FROM_THE_START = {PERMSIFT_ERROR_INTERRUPTED, begin_flagged, end_flagged, 1};

static void *interrupt_soon(void *group) {
    nanosleep(&(struct timespec){0, 20000000}, NULL);
    return interrupt_group(group);
}

#ifdef _WIN32
/* Windows has no timer signal, and runs a handler for Ctrl-C on a new thread. */
static void set_alarm(permsift_group *group) {
    pthread_t thread;
    CHECK(pthread_create(&thread, NULL, interrupt_soon, group) == 0 && pthread_detach(thread) == 0);
}
#else
static permsift_group *volatile alarmed;

static void on_alarm(int signal) {
    (void)signal;
    permsift_interrupt(alarmed);
}

static void set_alarm(permsift_group *group) {
    alarmed = group;
    CHECK(sigaction(SIGALRM, &(struct sigaction){.sa_handler = on_alarm}, NULL) == 0);
    CHECK(setitimer(ITIMER_REAL, &(struct itimerval){.it_value = {0, 20000}}, NULL) == 0);
}
#endif

/* Replaying these generators by Knuth's method would fill a million slots, in a call that has the handle to itself. */
static void at_any_moment(void) {
    sample s = alternating(1500);
    permsift_group *group = open_sample(&s, PERMSIFT_METHOD_AUTO);
    uint64_t counter;

    CASE("from a signal handler");
    set_alarm(group);
    CHECK_FAILS(permsift_set_method(group, PERMSIFT_METHOD_KNUTH_RECURSIVE), INTERRUPTED, "flag");

    CASE("the flag stays set");
    CHECK_FAILS(permsift_set_method(group, PERMSIFT_METHOD_KNUTH_RECURSIVE), INTERRUPTED, "flag");
    permsift_clear_interrupt(group);

    CASE("from another thread");
    pthread_t thread;
    CHECK(pthread_create(&thread, NULL, interrupt_soon, group) == 0);
    CHECK_FAILS(permsift_set_method(group, PERMSIFT_METHOD_KNUTH_ITERATIVE), INTERRUPTED, "flag");
    CHECK(pthread_join(thread, NULL) == 0);
    permsift_clear_interrupt(group);

    CHECK_FAILS(permsift_knuth_counter(group, PERMSIFT_COUNTER_STEPS, &counter), INVALID_ARGUMENT, "Knuth");
    permsift_destroy(group);
    free_sample(&s);
}

int main(void) {
    disturb_everything(&FROM_THE_START, linear(5), PERMSIFT_METHOD_KNUTH_RECURSIVE);
    disturb_everything(&FROM_THE_START, linear(6), PERMSIFT_METHOD_AUTO);
    disturb_everything(&FROM_THE_START, alternating(EFFORT(24, 10)), PERMSIFT_METHOD_AUTO);
    disturb_everything(&FROM_THE_START, direct_product(5), PERMSIFT_METHOD_AUTO);
    disturb_everything(&MIDWAY, wreath(5, 5), PERMSIFT_METHOD_AUTO);
#ifndef REDUCED_EFFORT
    disturb_everything(&MIDWAY, linear(8), PERMSIFT_METHOD_KNUTH_ITERATIVE);
    disturb_everything(&MIDWAY, linear(9), PERMSIFT_METHOD_AUTO);
    disturb_everything(&MIDWAY, wreath(8, 9), PERMSIFT_METHOD_AUTO);
    disturb_everything(&MIDWAY, binary_tree(7), PERMSIFT_METHOD_AUTO);
#endif
    at_any_moment();
    return 0;
}
