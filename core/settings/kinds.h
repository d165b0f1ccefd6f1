/* The kinds of value that a setting can have, each with its way to and from text. */
#pragma once

#include "core/settings/settings.h"

/* `field` is the setting's place in a VmSettings. `parse` leaves it alone when it fails. */
typedef struct {
    gboolean (*parse)(const VmSettingInfo *info, const char *text, void *field, GError **error);
    char *(*print)(const VmSettingInfo *info, const void *field);
} VmSettingKind;

/* An enum, in the order of the choices. */
extern const VmSettingKind vm_kind_choice;
/* An int. The default is a word, and stands for 0. */
extern const VmSettingKind vm_kind_count;
/* A double. A default that is a word stands for 0. */
extern const VmSettingKind vm_kind_number;
/* The bounds in a VmAnalysisOptions. The default is a word, and stands for none. */
extern const VmSettingKind vm_kind_range;
/* A VmCurve, which is NULL at the default. */
extern const VmSettingKind vm_kind_curve;
/* The same, of pitches: see melody.h. */
extern const VmSettingKind vm_kind_melody;
/* The same, of landmarks whose times in the result rise too. */
extern const VmSettingKind vm_kind_time_map;
/* A string, which is NULL at the default. A file's name is made absolute. */
extern const VmSettingKind vm_kind_path;
