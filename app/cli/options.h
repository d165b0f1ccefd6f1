/* From the words after a command's name to a call. */
#pragma once

#include "app/cli/command.h"

typedef struct {
    const char *name;
    const char *placeholder; /* NULL for a switch */
    const char *help;        /* untranslated */
    gsize offset;            /* of its field in VmCall */
    VmTakes taken_with;      /* 0: by every command */
    char letter;
} VmOption;

/* The options other than settings. The list ends with a nameless one. */
extern const VmOption vm_options[];

gboolean vm_command_takes(const VmCommand *command, const VmOption *option);

/* words[0] is the command's name. Fails with VM_ERROR_USAGE. */
gboolean vm_call_parse(VmCall *call, const VmCommand *command, char **words, GError **error);
void vm_call_clear(VmCall *call);

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(VmCall, vm_call_clear)
