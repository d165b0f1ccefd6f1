#include "core/settings/settings.h"

#include "core/base/error.h"
#include "core/dsp/lpc.h"
#include "core/settings/kinds.h"

#include <glib/gi18n.h>

#define DEFAULT_WHITENING 6
#define DEFAULT_VIBRATO_HZ 5.5
#define MAX_SHARED_ORDER 128

typedef struct {
    VmSettingInfo info;
    const VmSettingKind *kind;
    gsize offset;
} Setting;

#define FIELD(kind, name) &vm_kind_##kind, G_STRUCT_OFFSET(VmSettings, name)
/* clang-format off */
#define INFO(name_, help_, scope_, initial_) \
    .name = (name_), .help = (help_), .scope = VM_SCOPE_##scope_, .initial = (initial_)
/* The first choice is the default, and they stand in the order of their enum. */
#define CHOICE(name, help, scope, first, ...) \
    {INFO(name, help, scope, first), .choices = (const char *const[]){first, __VA_ARGS__, NULL}}
#define SWITCH_INFO(name, help, scope) \
    INFO(name, help, scope, "off"), .choices = (const char *const[]){"off", "on", NULL}, \
    .is_switch = TRUE
#define SWITCH(name, help, scope) {SWITCH_INFO(name, help, scope)}
#define VALUE(name, placeholder_, help, scope, initial, min_, max_) \
    {INFO(name, help, scope, initial), .placeholder = (placeholder_), .min = (min_), .max = (max_)}
#define CURVE(kind, name, help, initial, min, max) \
    {VALUE(name, "C", help, COMPOSITION, initial, min, max), FIELD(curve, curves[VM_CURVE_##kind])}
#define FORMANT_CURVE(kind, name, help, initial, min_, max_) \
    {{INFO(name, help, COMPOSITION, initial), .placeholder = "C", .min = (min_), .max = (max_), \
      .is_stored_only_if_set = TRUE}, FIELD(curve, curves[VM_CURVE_##kind])}

static const Setting table[] = {
    {VALUE("channel", "N",
           N_("The channel to read, from 1; 'mix' mixes down, unless the channels cancel"),
           RECORDING, "mix", 1, 64),
     FIELD(count, channel)},

    {VALUE("pitch-range", "LO:HI", N_("Bounds on the voice's pitch, in Hz or as notes"),
           ANALYSIS, "auto", VM_PITCH_MIN_HZ, VM_PITCH_MAX_HZ),
     FIELD(range, analysis)},
    {CHOICE("classifier", N_("What decides the labels"), ANALYSIS, "learned", "gaussian"),
     FIELD(choice, analysis.classifier)},
    {VALUE("lean-voiced", "X", N_("Leans doubtful labels towards voiced, or below 0 away from it"),
           ANALYSIS, "0", -1, 1),
     FIELD(number, analysis.lean_voiced)},
    {VALUE("lean-silent", "X", N_("Leans doubtful labels towards silent, or below 0 away from it"),
           ANALYSIS, "0", -1, 1),
     FIELD(number, analysis.lean_silent)},
    {{SWITCH_INFO("learn", N_("Adapt the classifier to what has been checked or edited"), ANALYSIS),
      .is_stored_only_if_set = TRUE},
     FIELD(choice, analysis.learns)},

    {CHOICE("preset", N_("The method of resynthesis"), VOICE, "natural", "classic"),
     FIELD(choice, preset)},
    {CHOICE("model", N_("The kind of filter"), VOICE, "lpc", "warped", "kautz"),
     FIELD(choice, model)},
    {VALUE("order", "N", N_("The filter's order; 'auto' follows the rate and the voice"),
           VOICE, "auto", 2, VM_MAX_ORDER),
     FIELD(count, order)},
    {CHOICE("excitation", N_("What drives the filter; 'auto' follows the preset"),
            VOICE, "auto", "pulse", "mixed", "residual", "split", "codebook", "multipulse"),
     FIELD(choice, excitation)},
    {CHOICE("interpolation", N_("How one filter moves to the next; 'auto' follows the preset"),
            VOICE, "auto", "reflection", "lar", "lsp", "poles"),
     FIELD(choice, interpolation)},
    {CHOICE("amplitude", N_("How the level is set; 'auto' follows the preset"),
            VOICE, "auto", "open-loop", "match"),
     FIELD(choice, amplitude)},

    CURVE(TRANSPOSE, "transpose", N_("Semitones up or down"), "0", -48, 48),
    {VALUE("pitch", "C", N_("A pitch to sing, in Hz or as a note such as A3; 'keep' stays spoken"),
           COMPOSITION, VM_KEEP_WORD, 20, 2000),
     FIELD(melody, curves[VM_CURVE_PITCH])},
    CURVE(INTONATION, "intonation",
          N_("1 keeps the pitch's movement, 0 flattens it, 2 doubles it"), "1", -4, 4),
    CURVE(STRETCH, "stretch", N_("The factor on durations"), "1", VM_MIN_STRETCH, VM_MAX_STRETCH),
    {VALUE("time-map", "POINTS", N_("Landmarks as SOURCE=RESULT,… in seconds"),
           COMPOSITION, "none", 0, 1e6),
     FIELD(time_map, curves[VM_CURVE_TIME_MAP])},
    {SWITCH("keep-consonants", N_("Stretch V and S only"), COMPOSITION),
     FIELD(choice, keep_consonants)},
    CURVE(GAIN, "gain", N_("Decibels up or down"), "0", -120, 60),
    CURVE(FORMANT, "formant", N_("Semitones by which the formants move"), "0", -24, 24),
    FORMANT_CURVE(F1, "f1", N_("Semitones by which the first formant alone moves"), "0", -24, 24),
    FORMANT_CURVE(F2, "f2", N_("Semitones by which the second formant alone moves"), "0", -24, 24),
    FORMANT_CURVE(F3, "f3", N_("Semitones by which the third formant alone moves"), "0", -24, 24),
    FORMANT_CURVE(F4, "f4", N_("Semitones by which the fourth formant alone moves"), "0", -24, 24),
    FORMANT_CURVE(B1, "b1", N_("The factor on the first formant's bandwidth"), "1", 0.1, 10),
    FORMANT_CURVE(B2, "b2", N_("The factor on the second formant's bandwidth"), "1", 0.1, 10),
    FORMANT_CURVE(B3, "b3", N_("The factor on the third formant's bandwidth"), "1", 0.1, 10),
    FORMANT_CURVE(B4, "b4", N_("The factor on the fourth formant's bandwidth"), "1", 0.1, 10),
    CURVE(DEPTH, "depth", N_("How much of the filter's order is in use; fractions fade a section in"),
          "full", 0, VM_MAX_ORDER),
    CURVE(WHISPER, "whisper", N_("The share of the voice that becomes breath"), "0", 0, 1),
    {VALUE("frames", "MS", N_("A fixed window in ms, which can capture the pitch in the filter"),
           COMPOSITION, "period", 5, 500),
     FIELD(number, window_ms)},
    {VALUE("frames-order", "N", N_("The order with fixed frames; 'auto' follows --order"),
           COMPOSITION, "auto", 2, VM_MAX_ORDER),
     FIELD(count, window_order)},
    {{INFO("source", N_("A sound to drive the filters: a file, builtin:strings or builtin:ocean"),
           COMPOSITION, "none"), .placeholder = "FILE", .is_path = TRUE},
     FIELD(path, source)},
    CURVE(WHITEN, "whiten", N_("The order of the filter that whitens the source; 0 for none"),
          G_STRINGIFY(DEFAULT_WHITENING), 0, VM_MAX_WHITENING),
    {CHOICE("unvoiced", N_("What drives the filters in U when there is a source"),
            COMPOSITION, "noise", "source"),
     FIELD(choice, unvoiced)},
    {{INFO("pauses", N_("What the result has in S: silence, or the recording's own room sound"),
           COMPOSITION, "silent"),
      .choices = (const char *const[]){"silent", "keep", NULL}, .is_stored_only_if_set = TRUE},
     FIELD(choice, pauses)},

    {VALUE("join", "MS", N_("How long one clip of the score takes to become the next; 0 splices"),
           COMPOSITION, "30", 0, 2000),
     FIELD(number, join_ms)},
    {VALUE("glide", "MS", N_("How long one note takes to reach the next, if longer than the join"),
           COMPOSITION, "0", 0, 2000),
     FIELD(number, glide_ms)},
    {VALUE("even", "X", N_("0 leaves each note as loud as it was spoken; 1 gives all one level"),
           COMPOSITION, "0", 0, 1),
     FIELD(number, even)},
    CURVE(VIBRATO, "vibrato", N_("Cents by which a note swings to either side"), "0", 0, 1200),
    CURVE(VIBRATO_RATE, "vibrato-rate", N_("Swings a second"), G_STRINGIFY(DEFAULT_VIBRATO_HZ),
          0.1, 20),
};
/* clang-format on */

gsize vm_settings_count(void)
{
    return G_N_ELEMENTS(table);
}

const VmSettingInfo *vm_settings_get_info(gsize index)
{
    return &table[index].info;
}

static const Setting *find_setting(const char *name)
{
    for (gsize i = 0; i < G_N_ELEMENTS(table); i++)
        if (g_str_equal(name, table[i].info.name))
            return &table[i];
    return NULL;
}

const VmSettingInfo *vm_settings_find(const char *name)
{
    const Setting *setting = find_setting(name);
    return setting ? &setting->info : NULL;
}

VmSettings *vm_settings_new(void)
{
    VmSettings *settings = g_new0(VmSettings, 1);
    for (gsize i = 0; i < G_N_ELEMENTS(table); i++)
        vm_settings_set(settings, table[i].info.name, table[i].info.initial, NULL);
    return settings;
}

VmSettings *vm_settings_copy(const VmSettings *settings)
{
    VmSettings *copy = g_memdup2(settings, sizeof *settings);
    for (int i = 0; i < VM_N_CURVES; i++)
        if (copy->curves[i])
            vm_curve_ref(copy->curves[i]);
    copy->source = g_strdup(settings->source);
    return copy;
}

void vm_settings_free(VmSettings *settings)
{
    for (int i = 0; i < VM_N_CURVES; i++)
        g_clear_pointer(&settings->curves[i], vm_curve_unref);
    g_free(settings->source);
    g_free(settings);
}

gboolean vm_settings_set(VmSettings *settings, const char *name, const char *value, GError **error)
{
    const Setting *setting = find_setting(name);
    if (!setting) {
        g_set_error(error, VM_ERROR, VM_ERROR_USAGE, _("there is no setting '%.60s'"), name);
        return FALSE;
    }
    return setting->kind->parse(&setting->info, value, G_STRUCT_MEMBER_P(settings, setting->offset),
                                error);
}

gboolean vm_settings_are_named(const char *const *pairs, const char *name)
{
    for (; pairs && *pairs; pairs += 2)
        if (g_str_equal(*pairs, name))
            return TRUE;
    return FALSE;
}

static void give_high_order_to_frames(VmSettings *settings, const char *const *pairs)
{
    if (settings->window_ms == 0 || settings->order <= MAX_SHARED_ORDER)
        return;
    if (!settings->window_order ||
        (vm_settings_are_named(pairs, "order") && !vm_settings_are_named(pairs, "frames-order")))
        settings->window_order = settings->order;
    settings->order = 0;
}

gboolean vm_settings_set_all(VmSettings *settings, const char *const *pairs, GError **error)
{
    for (const char *const *pair = pairs; pair && *pair; pair += 2)
        if (!vm_settings_set(settings, pair[0], pair[1], error))
            return FALSE;
    if (!vm_settings_check(settings, error))
        return FALSE;
    give_high_order_to_frames(settings, pairs);
    return TRUE;
}

gboolean vm_settings_allow(const VmSettings *settings, const char *name, const char *value,
                           GError **error)
{
    g_autoptr(VmSettings) trial = vm_settings_copy(settings);
    return vm_settings_set_all(trial, (const char *[]){name, value, NULL}, error);
}

char *vm_settings_dup_value(const VmSettings *settings, const char *name)
{
    const Setting *setting = find_setting(name);
    g_assert(setting);
    return setting->kind->print(&setting->info, (const char *)settings + setting->offset);
}

int vm_settings_get_order(const VmSettings *settings, double window_ms)
{
    return window_ms > 0 && settings->window_order ? settings->window_order : settings->order;
}

VmScope vm_settings_compare(const VmSettings *a, const VmSettings *b)
{
    VmScope scopes = 0;
    for (gsize i = 0; i < G_N_ELEMENTS(table); i++) {
        g_autofree char *a_value = vm_settings_dup_value(a, table[i].info.name);
        g_autofree char *b_value = vm_settings_dup_value(b, table[i].info.name);
        if (!g_str_equal(a_value, b_value))
            scopes |= table[i].info.scope;
    }
    return scopes;
}

const VmSettingInfo *vm_settings_get_curve_info(VmCurveKind kind)
{
    const Setting *setting = table;
    while (setting->offset != offsetof(VmSettings, curves) + kind * sizeof(VmCurve *))
        setting++;
    return &setting->info;
}

double vm_curves_at(VmCurve *const *curves, VmCurveKind kind, double time_s)
{
    static const double defaults[VM_N_CURVES] = {
        [VM_CURVE_INTONATION] = 1,
        [VM_CURVE_STRETCH] = 1,
        [VM_CURVE_DEPTH] = VM_MAX_ORDER,
        [VM_CURVE_WHITEN] = DEFAULT_WHITENING,
        [VM_CURVE_VIBRATO_RATE] = DEFAULT_VIBRATO_HZ,
        [VM_CURVE_B1] = 1,
        [VM_CURVE_B2] = 1,
        [VM_CURVE_B3] = 1,
        [VM_CURVE_B4] = 1,
    };
    return curves[kind] ? vm_curve_at(curves[kind], time_s) : defaults[kind];
}
