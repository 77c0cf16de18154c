/* The time from permsift_interrupt, on another thread, to the return of the call that it stops. */
#include "timer.h"

#include <pthread.h>
#include <time.h>

enum { TRIALS = 10 };

static permsift_group *group;
static double delay, interrupted_at;

static void *interrupt_later(void *unused) {
    time_t seconds = (time_t)delay;
    nanosleep(&(struct timespec){.tv_sec = seconds, .tv_nsec = (long)(1e9 * (delay - (double)seconds))}, NULL);
    interrupted_at = now();
    permsift_interrupt(group);
    return unused;
}

/* The trials are spread evenly over the work. A call that ends without noticing the flag counts too. */
void time_interrupt(void) {
    Perms generators = read_perms("group", false);
    group = make_group(&generators, 0);
    double start = now();
    ask_order(group);
    double whole = now() - start, worst = 0;
    int stopped = 0;
    for (int trial = 0; trial < TRIALS; trial++) {
        permsift_destroy(group);
        group = make_group(&generators, 0);
        delay = whole * (trial + 0.5) / TRIALS;
        pthread_t thread;
        if (pthread_create(&thread, NULL, interrupt_later, NULL) != 0) die("no thread could be started");
        uint32_t certainty, techniques;
        permsift_status status = permsift_proof(group, &certainty, &techniques);
        double returned_at = now();
        pthread_join(thread, NULL);
        if (status != PERMSIFT_ERROR_INTERRUPTED) CHECK(status);
        stopped += status == PERMSIFT_ERROR_INTERRUPTED;
        if (returned_at - interrupted_at > worst) worst = returned_at - interrupted_at;
    }
    permsift_clear_interrupt(group);
    record_answer(order_residue(group));
    printf("runs %d\nstopped %d\nwhole_ns %.0f\nworst_ns %.0f\n", TRIALS, stopped, 1e9 * whole, 1e9 * worst);
}
