/* Everything that a user can set. One table names each setting for the command line, the project
 * file and the editor alike, and all three read and write values as text. */
#pragma once

#include "core/analysis/analysis.h"

typedef enum {
    VM_PRESET_CLASSIC,
} VmPreset;

typedef struct {
    int channel; /* from 1; 0 mixes down */
    VmAnalysisOptions analysis;
    VmPreset preset;
    int order; /* 0: follow the rate and the voice */
} VmSettings;

/* What has to be redone when a setting changes. */
typedef enum {
    VM_SCOPE_RECORDING = 1 << 0,
    VM_SCOPE_ANALYSIS = 1 << 1,
    VM_SCOPE_VOICE = 1 << 2,
} VmScope;

typedef struct {
    const char *name;           /* the flag without its dashes, and the project file's key */
    const char *placeholder;    /* what stands for the value in help, unless it has choices */
    const char *const *choices; /* ends with NULL; NULL where the value is not one of a list */
    const char *help;           /* untranslated */
    VmScope scope;
} VmSettingInfo;

gsize vm_settings_count(void);
const VmSettingInfo *vm_settings_get_info(gsize index);
/* NULL if no setting has that name. */
const VmSettingInfo *vm_settings_find(const char *name);

VmSettings *vm_settings_new(void);
VmSettings *vm_settings_copy(const VmSettings *settings);
void vm_settings_free(VmSettings *settings);

/* Fails with VM_ERROR_USAGE, naming the flag and its limits, and then changes nothing. */
gboolean vm_settings_set(VmSettings *settings, const char *name, const char *value, GError **error);
/* Sets each name and value of a NULL-ended list {name, value, name, value, …}, or NULL. */
gboolean vm_settings_set_all(VmSettings *settings, const char *const *pairs, GError **error);
/* The value as vm_settings_set() reads it, the same in every locale. */
char *vm_settings_dup_value(const VmSettings *settings, const char *name);

/* The scopes of the settings that differ. */
VmScope vm_settings_compare(const VmSettings *a, const VmSettings *b);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(VmSettings, vm_settings_free)
