/* A child process can use its parent's handles, built or not, and make its own, with threads too. */
#include "questions.h"

#ifdef _WIN32
int main(void) { SKIP("Windows has no fork"); }
#else
#include <sys/wait.h>
#include <unistd.h>

static permsift_group *open_threaded(const sample *s) {
    permsift_group *group = open_sample(s, PERMSIFT_METHOD_AUTO);
    CHECK_OK(permsift_set_threads(group, 2));
    return group;
}

int main(void) {
    sample s = linear(EFFORT(9, 6));
    permsift_group *built = open_threaded(&s), *unbuilt = open_threaded(&s);
    const uint64_t expected = ask_everything(built, &s, 0);

    pid_t child = fork();
    CHECK(child >= 0);
    permsift_group *groups[] = {built, unbuilt, open_threaded(&s)};
    for (size_t i = 0; i < COUNT(groups); i++) {
        CHECK(ask_everything(groups[i], &s, i) == expected);
        permsift_destroy(groups[i]);
    }
    free_sample(&s);

    int status = 0;
    if (child > 0) CHECK(waitpid(child, &status, 0) == child && status == 0);
    return 0;
}
#endif
