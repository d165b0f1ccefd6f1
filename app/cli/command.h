/* The commands of voicemark-cli, and what they share. */
#pragma once

#include "core/base/error.h"
#include "core/document/document.h"

#define VM_CLI_NAME "voicemark-cli"

/* The options that a command takes. One that takes an output or a format also needs it. */
typedef enum {
    VM_TAKES_OUTPUT = 1 << 0, /* and --force */
    VM_TAKES_FORMAT = 1 << 1,
    VM_TAKES_JSON = 1 << 2,
    VM_TAKES_SETTINGS = 1 << 3,
    VM_TAKES_TIER = 1 << 4, /* and --columns and --unit */
    VM_TAKES_MANY = 1 << 5, /* inputs, with --out-dir in place of the output */
    VM_TAKES_ALL = 1 << 6,
    VM_TAKES_EXCERPT = 1 << 7, /* --range and --part */
} VmTakes;

/* One run of a command. */
typedef struct {
    GStrv arguments; /* the first is the input */
    char *output;
    char *out_dir;
    char *format;
    char *tier;
    char *columns;
    char *unit;
    char *range;
    char *part;
    char *recording;
    gboolean accept_changed;
    gboolean all;
    gboolean force;
    gboolean json;
    gboolean help;
    GStrv settings; /* as for vm_settings_set_all(), and known to be valid */
    GPtrArray *notices;
    GPtrArray *failures; /* of single inputs among many; like the notices */
    VmJob job;
    GString *printed; /* goes to standard output if the command succeeds */
} VmCall;

/* The texts are untranslated. */
typedef struct {
    const char *name;
    const char *synopsis;
    const char *summary;
    const char *details;
    guint n_arguments;
    guint n_optional_arguments;
    VmTakes takes;
    gboolean (*run)(const VmCall *call, GError **error);
    /* For one that takes many inputs: what each output's name ends in. */
    const char *(*get_suffix)(const VmCall *call, GError **error);
} VmCommand;

extern const VmCommand vm_command_analyze;
extern const VmCommand vm_command_label;
extern const VmCommand vm_command_set;
extern const VmCommand vm_command_uncheck;
extern const VmCommand vm_command_import;
extern const VmCommand vm_command_syllables;
extern const VmCommand vm_command_render;
extern const VmCommand vm_command_export;
extern const VmCommand vm_command_review;
extern const VmCommand vm_command_info;

/* Opens the input with the call's settings, as the first `share` of the job. */
VmDocument *vm_call_open(const VmCall *call, VmOpenPurpose purpose, double share, GError **error);
/* The same as all of the job, and finds the doubts. */
VmDocument *vm_call_open_for_review(const VmCall *call, GError **error);
/* The same for a command that changes its input, which must be a project. */
VmDocument *vm_call_open_project(const VmCall *call, GError **error);
/* Saves it again. */
gboolean vm_call_save_project(const VmCall *call, VmDocument *document, GError **error);

/* Fails, before any work is spent, if the output is the input, lies in no folder, or is a project
 * or its recording, which --force does not give up. */
gboolean vm_call_check_output(const VmCall *call, GError **error);

/* The same for an output that is not sound, which must not replace a sound file either. */
gboolean vm_call_check_text_output(const VmCall *call, GError **error);

/* Sets an error about `path`, and returns FALSE. */
gboolean vm_refuse_file(GError **error, const char *path, const char *cause);
