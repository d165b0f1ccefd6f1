/* Everything that a user can set. One table names each setting for the command line, the project
 * file and the editor alike, and all three read and write values as text. */
#pragma once

#include "core/analysis/tracks/options.h"
#include "core/analysis/tracks/pitch-track.h"
#include "core/settings/curve.h"

typedef enum {
    VM_PRESET_NATURAL,
    VM_PRESET_CLASSIC,
} VmPreset;

typedef enum {
    VM_MODEL_LPC,
    VM_MODEL_WARPED,
    VM_MODEL_KAUTZ,
} VmModelKind;

typedef enum {
    VM_EXCITATION_AUTO,
    VM_EXCITATION_PULSE,
    VM_EXCITATION_MIXED,
    VM_EXCITATION_RESIDUAL,
    VM_EXCITATION_SPLIT,
    VM_EXCITATION_CODEBOOK,
    VM_EXCITATION_MULTIPULSE,
} VmExcitationKind;

typedef enum {
    VM_INTERPOLATION_AUTO,
    VM_INTERPOLATION_REFLECTION,
    VM_INTERPOLATION_LAR,
    VM_INTERPOLATION_LSP,
    VM_INTERPOLATION_POLES,
} VmInterpolation;

typedef enum {
    VM_AMPLITUDE_AUTO,
    VM_AMPLITUDE_OPEN_LOOP,
    VM_AMPLITUDE_MATCH,
} VmAmplitude;

/* What drives the filter in U during cross synthesis. */
typedef enum {
    VM_UNVOICED_NOISE,
    VM_UNVOICED_SOURCE,
} VmUnvoiced;

/* What the result has in S. */
typedef enum {
    VM_PAUSES_SILENT,
    VM_PAUSES_KEEP,
} VmPauses;

/* The curves of a composition. */
typedef enum {
    VM_CURVE_TRANSPOSE,
    VM_CURVE_PITCH,
    VM_CURVE_INTONATION,
    VM_CURVE_STRETCH,
    VM_CURVE_TIME_MAP, /* its values are times in the result */
    VM_CURVE_GAIN,
    VM_CURVE_FORMANT,
    VM_CURVE_DEPTH,
    VM_CURVE_WHISPER,
    VM_CURVE_WHITEN,
    VM_CURVE_VIBRATO,
    VM_CURVE_VIBRATO_RATE,
    VM_CURVE_F1,
    VM_CURVE_F2,
    VM_CURVE_F3,
    VM_CURVE_F4,
    VM_CURVE_B1,
    VM_CURVE_B2,
    VM_CURVE_B3,
    VM_CURVE_B4,
    VM_N_CURVES,
} VmCurveKind;

static inline gboolean vm_curve_moves_one_formant(VmCurveKind kind)
{
    return kind >= VM_CURVE_F1 && kind <= VM_CURVE_F4;
}

static inline gboolean vm_curve_widens_one_formant(VmCurveKind kind)
{
    return kind >= VM_CURVE_B1 && kind <= VM_CURVE_B4;
}

static inline gboolean vm_curve_shapes_pitch(VmCurveKind kind)
{
    return kind == VM_CURVE_TRANSPOSE || kind == VM_CURVE_PITCH || kind == VM_CURVE_INTONATION;
}

#define VM_MIN_STRETCH 0.1
#define VM_MAX_STRETCH 50.0
#define VM_MAX_WHITENING 32
#define VM_BUILTIN_PREFIX "builtin:"

typedef struct {
    int channel; /* from 1; 0 mixes down */
    VmAnalysisOptions analysis;

    VmPreset preset;
    VmModelKind model;
    int order; /* 0: follow the rate and the voice */
    VmExcitationKind excitation;
    VmInterpolation interpolation;
    VmAmplitude amplitude;

    VmCurve *curves[VM_N_CURVES]; /* NULL at the default */
    gboolean keep_consonants;
    double window_ms; /* 0: one period */
    int window_order; /* with a fixed window; 0: as `order` */
    char *source;     /* an absolute path, "builtin:…", or NULL */
    VmUnvoiced unvoiced;
    VmPauses pauses;
    double join_ms;
    double glide_ms;
    double even;
} VmSettings;

/* What has to be redone when a setting changes. */
typedef enum {
    VM_SCOPE_RECORDING = 1 << 0,
    VM_SCOPE_ANALYSIS = 1 << 1,
    VM_SCOPE_VOICE = 1 << 2,       /* the replica and the result */
    VM_SCOPE_COMPOSITION = 1 << 3, /* the result alone */
} VmScope;

typedef struct {
    const char *name;           /* the flag without its dashes, and the project file's key */
    const char *placeholder;    /* what stands for the value in help, unless it has choices */
    const char *const *choices; /* ends with NULL; NULL where the value is not one of a list */
    const char *help;           /* untranslated */
    VmScope scope;
    const char *initial; /* the default value */
    double min;          /* the limits of a number, or of a curve's values */
    double max;
    gboolean is_switch; /* its choices are "off" and "on", and its flag takes no value */
    gboolean is_path;   /* unless it is the default or starts with "builtin:" */
    /* A project file leaves it out at its default, so that a release without it opens the file. */
    gboolean is_stored_only_if_set;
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
/* Sets each name and value of a NULL-ended list {name, value, name, value, …}, or NULL, and then
 * calls vm_settings_check(). With fixed frames, an order above 128 becomes the frames' order: in
 * the replica it would hold the pitch. */
gboolean vm_settings_set_all(VmSettings *settings, const char *const *pairs, GError **error);
/* Whether such a list sets `name`. */
gboolean vm_settings_are_named(const char *const *pairs, const char *name);
/* The value as vm_settings_set() reads it, the same in every locale. */
char *vm_settings_dup_value(const VmSettings *settings, const char *name);

/* The order asked for filters that are fitted to `window_ms`, or to one period if that is 0. It is
 * 0 if none is asked for. */
int vm_settings_get_order(const VmSettings *settings, double window_ms);

/* The setting that holds a curve. */
const VmSettingInfo *vm_settings_get_curve_info(VmCurveKind kind);
/* A curve's value, or its default's. Not for the pitch or the time map, whose defaults have none.
 */
double vm_curves_at(VmCurve *const *curves, VmCurveKind kind, double time_s);

static inline double vm_settings_curve_at(const VmSettings *settings, VmCurveKind kind,
                                          double time_s)
{
    return vm_curves_at(settings->curves, kind, time_s);
}

/* Fails with VM_ERROR_USAGE, and the reason, if the values make no sense together. */
gboolean vm_settings_check(const VmSettings *settings, GError **error);
/* Whether one more change would pass both checks: for greying out a choice, with the reason. */
gboolean vm_settings_allow(const VmSettings *settings, const char *name, const char *value,
                           GError **error);

/* The scopes of the settings that differ. */
VmScope vm_settings_compare(const VmSettings *a, const VmSettings *b);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(VmSettings, vm_settings_free)
