/* Runs voicemark-cli as a user would, in a folder that holds test_phrase_new() as a.wav. */
#pragma once

#include "tests/support/files.h"
#include "tests/support/signals.h"

#include <gio/gio.h>

#define SHELL_RATE_HZ 16000

typedef struct {
    TestFolder *folder;
    char *out; /* of the last run */
    char *err;
} Shell;

typedef void (*ShellTest)(Shell *shell, gconstpointer data);
void shell_add_test(const char *path, ShellTest test, gconstpointer data);

/* `arguments` are split as a shell would. With `error_fd` −1, standard error is a pipe. */
GSubprocess *shell_start(Shell *shell, const char *arguments, int error_fd);
/* Returns the exit status. */
int shell_run(Shell *shell, const char *arguments);
/* It must succeed and say nothing on standard error. Returns its standard output. */
const char *shell_ok(Shell *shell, const char *arguments);
/* It must exit with `status` and one line that holds `cause`, and leave no new file. */
void shell_fails(Shell *shell, const char *arguments, int status, const char *cause);

void shell_write_sound(Shell *shell, const char *name, const VmSound *sound);
VmSound *shell_read_sound(Shell *shell, const char *name);
