/* What a table's columns can hold, and in which units: the words of --columns and --unit. */
#pragma once

#include <glib.h>

typedef enum {
    VM_ROLE_SKIP,
    VM_ROLE_START,
    VM_ROLE_END,
    VM_ROLE_DURATION,
    VM_ROLE_TIME, /* the middle of a frame, or a point */
    VM_ROLE_LABEL,
    VM_ROLE_TIER,
    VM_ROLE_F0,
    VM_ROLE_F0_TRACK,
    VM_ROLE_LABEL_STATE,
    VM_ROLE_F0_STATE,
    VM_N_ROLES,
} VmRole;

const char *vm_role_get_name(VmRole role);
/* Translated. */
const char *vm_role_get_title(VmRole role);

static inline gboolean vm_role_is_time(VmRole role)
{
    return role >= VM_ROLE_START && role <= VM_ROLE_TIME;
}

static inline gboolean vm_role_is_pitch(VmRole role)
{
    return role == VM_ROLE_F0 || role == VM_ROLE_F0_TRACK;
}

/* From "start,skip,duration,label" to an array of VmRole. Fails with VM_ERROR_USAGE. */
GArray *vm_roles_parse(const char *text, GError **error);
/* The reverse, without the skips at the end. */
char *vm_roles_to_string(const VmRole *list, guint n);

#define VM_PER_S_OF_RECORDING (-1)

/* A unit of time has `per_s`, and one of pitch `to_hz`. With neither, the unit is not known. */
typedef struct {
    const char *name;
    const char *title; /* untranslated; NULL for a length that the user gave */
    const char *words; /* that name it in a header, with a space round each */
    double per_s;
    double (*to_hz)(double value, double reference_hz);
    double reference_hz;
} VmUnit;

/* The list ends with a nameless one. */
extern const VmUnit vm_units[];

/* `name` must be in the list. */
VmUnit vm_unit_get(const char *name);

static inline gboolean vm_unit_is_known(const VmUnit *unit)
{
    return unit->per_s != 0 || unit->to_hz;
}

static inline gboolean vm_unit_is(const VmUnit *unit, const char *name)
{
    return g_strcmp0(unit->name, name) == 0;
}

/* Reads "ms", "midi", "512/22050,hz" or the like, and leaves alone the unit that it does not name.
 * Fails with VM_ERROR_USAGE. */
gboolean vm_units_parse(const char *text, VmUnit *time, VmUnit *pitch, GError **error);
