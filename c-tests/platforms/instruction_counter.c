/* A QEMU plugin that prints how many instructions a program with one thread has run, on standard error.
 * Debian ships no header for plugins, so the calls are declared here. */
#include <inttypes.h>
#include <stdio.h>

typedef struct block block;

void qemu_plugin_register_vcpu_tb_trans_cb(uint64_t id, void (*translated)(uint64_t id, block *));
void qemu_plugin_register_vcpu_tb_exec_cb(block *, void (*run)(unsigned cpu, void *user), int flags, void *user);
void qemu_plugin_register_atexit_cb(uint64_t id, void (*ended)(uint64_t id, void *user), void *user);
size_t qemu_plugin_tb_n_insns(const block *);

/* The interface of QEMU 6 to 8. */
int qemu_plugin_version = 1;

static uint64_t instructions;

static void run(unsigned cpu, void *length) {
    (void)cpu;
    instructions += (uintptr_t)length;
}

static void translated(uint64_t id, block *code) {
    (void)id;
    qemu_plugin_register_vcpu_tb_exec_cb(code, run, 0, (void *)qemu_plugin_tb_n_insns(code));
}

static void ended(uint64_t id, void *user) {
    (void)id, (void)user;
    fprintf(stderr, "%" PRIu64 "\n", instructions);
}

int qemu_plugin_install(uint64_t id, const void *info, int argc, char **argv) {
    (void)info, (void)argc, (void)argv;
    qemu_plugin_register_vcpu_tb_trans_cb(id, translated);
    qemu_plugin_register_atexit_cb(id, ended, NULL);
    return 0;
}
