/* Errors, and notices: what a user should be told about work that nevertheless succeeded. */
#pragma once

#include <glib.h>

#define VM_ERROR (vm_error_quark())

/* A message is one plain line that names the file or flag, and the cause. */
typedef enum {
    VM_ERROR_INPUT, /* a file's content cannot be used */
    VM_ERROR_USAGE, /* a value, or a combination of values, is not allowed */
    VM_ERROR_FAILED,
    /* The user can answer these. */
    VM_ERROR_RECORDING_MISSING,
    VM_ERROR_RECORDING_CHANGED,
    VM_ERROR_PROJECT_CHANGED, /* on disk, since it was opened or saved */
} VmError;

GQuark vm_error_quark(void);

/* Sets a VM_ERROR_INPUT, and returns FALSE. */
static inline gboolean vm_refuse_input(GError **error, const char *cause)
{
    g_set_error_literal(error, VM_ERROR, VM_ERROR_INPUT, cause);
    return FALSE;
}

/* Appends a line to `notices`, an array that owns its strings. NULL discards it. */
void vm_notice(GPtrArray *notices, const char *format, ...) G_GNUC_PRINTF(2, 3);
