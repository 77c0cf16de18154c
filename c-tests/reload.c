/* The library can be unloaded while threads that used it live on, and loaded again. This program is not linked
 * to it, so it uses no check that calls it. */
#include <pthread.h>

#include "samples.h"

#ifdef _WIN32
#include <windows.h>
#define dlopen(path, flags) LoadLibraryA(path)
#define dlsym(library, name) (void *)(uintptr_t) GetProcAddress(library, name)
#define dlclose(library) !FreeLibrary(library)
#else
#include <dlfcn.h>
#endif

static void *library;

#define LOOK_UP(function)                                  \
    __typeof__(permsift_##function) *function;             \
    do {                                                   \
        void *symbol = dlsym(library, "permsift_" #function); \
        CHECK(symbol != NULL);                             \
        memcpy(&function, &symbol, sizeof symbol);         \
    } while (0)

static void use_library(const sample *s) {
    LOOK_UP(create);
    LOOK_UP(set_threads);
    LOOK_UP(add_generator);
    LOOK_UP(order);
    LOOK_UP(error_message);
    LOOK_UP(destroy);
    permsift_group *group;
    char decimal[100];
    CHECK(create(s->degree, &group) == PERMSIFT_OK && set_threads(group, 2) == PERMSIFT_OK);
    for (size_t i = 0; i < s->count; i++) CHECK(add_generator(group, generator_of(s, i), s->degree) == PERMSIFT_OK);
    CHECK(order(group, decimal, sizeof decimal, NULL) == PERMSIFT_OK && strcmp(decimal, s->order) == 0);
    CHECK(order(group, decimal, 1, NULL) == PERMSIFT_ERROR_BUFFER_TOO_SMALL && strstr(error_message(), "capacity 1"));
    destroy(group);
}

/* The thread ends after the library has gone, which is when a thread-local destructor would run. */
static void *load_use_and_unload(void *s) {
    library = dlopen(LIBRARY_PATH, RTLD_NOW | RTLD_LOCAL);
    CHECK(library != NULL);
    use_library(s);
    CHECK((dlclose(library)) == 0);
#ifdef __GLIBC__
    /* glibc would keep a library that has such a destructor pending. */
    CHECK(dlopen(LIBRARY_PATH, RTLD_NOW | RTLD_NOLOAD) == NULL);
#elif defined(_WIN32)
    CHECK(GetModuleHandleA(LIBRARY_PATH) == NULL);
#endif
    return NULL;
}

int main(void) {
    sample s = linear(EFFORT(9, 6));
    for (int round = 0; round < 3; round++) {
        pthread_t thread;
        CHECK(pthread_create(&thread, NULL, load_use_and_unload, &s) == 0 && pthread_join(thread, NULL) == 0);
    }
    free_sample(&s);
    return 0;
}
