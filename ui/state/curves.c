#include "ui/state/curves.h"

#include "core/settings/melody.h"
#include "core/synthesis/parameters.h"
#include "ui/state/units.h"

#include <glib/gi18n.h>

#define TIME_DECIMALS 4

static const VmCurveStyle styles[VM_N_CURVES] = {
    [VM_CURVE_TRANSPOSE] = {N_("Transpose"), N_("Semitones"), VM_LEVEL_SEMITONES, -12, 12, 1, 2},
    [VM_CURVE_PITCH] = {N_("Melody"), N_("Note or Hz"), VM_LEVEL_NOTE, -12, 12, 5, 2},
    [VM_CURVE_INTONATION] = {N_("Intonation"), N_("Factor"), VM_LEVEL_VALUE, 0, 2, 0.1, 2},
    [VM_CURVE_STRETCH] = {N_("Stretch"), N_("Factor"), VM_LEVEL_OCTAVES, -2, 3, 0.25, 2},
    [VM_CURVE_TIME_MAP] = {N_("Time Map"), N_("In the Result (s)"), VM_LEVEL_DELAY, -0.25, 0.25,
                           0.01, TIME_DECIMALS},
    [VM_CURVE_GAIN] = {N_("Gain"), N_("Decibels"), VM_LEVEL_VALUE, -40, 10, 1, 1},
    [VM_CURVE_FORMANT] = {N_("Formants"), N_("Semitones"), VM_LEVEL_SEMITONES, -6, 6, 1, 2},
    [VM_CURVE_DEPTH] = {N_("Depth"), N_("Order in Use"), VM_LEVEL_VALUE, 0, 10, 1, 1},
    [VM_CURVE_WHISPER] = {N_("Whisper"), N_("Share of Breath"), VM_LEVEL_VALUE, 0, 1, 0.1, 2},
    [VM_CURVE_WHITEN] = {N_("Whiten"), N_("Order"), VM_LEVEL_VALUE, 0, 12, 1, 1},
    [VM_CURVE_VIBRATO] = {N_("Vibrato"), N_("Cents"), VM_LEVEL_VALUE, 0, 100, 5, 0},
    [VM_CURVE_VIBRATO_RATE] = {N_("Vibrato Rate"), N_("Swings a Second"), VM_LEVEL_VALUE, 3, 8, 0.5,
                               1},
    [VM_CURVE_F1] = {N_("F1"), N_("Semitones"), VM_LEVEL_SEMITONES, -6, 6, 1, 2},
    [VM_CURVE_F2] = {N_("F2"), N_("Semitones"), VM_LEVEL_SEMITONES, -6, 6, 1, 2},
    [VM_CURVE_F3] = {N_("F3"), N_("Semitones"), VM_LEVEL_SEMITONES, -6, 6, 1, 2},
    [VM_CURVE_F4] = {N_("F4"), N_("Semitones"), VM_LEVEL_SEMITONES, -6, 6, 1, 2},
    [VM_CURVE_B1] = {N_("F1 Width"), N_("Factor"), VM_LEVEL_OCTAVES, -2, 2, 0.25, 2},
    [VM_CURVE_B2] = {N_("F2 Width"), N_("Factor"), VM_LEVEL_OCTAVES, -2, 2, 0.25, 2},
    [VM_CURVE_B3] = {N_("F3 Width"), N_("Factor"), VM_LEVEL_OCTAVES, -2, 2, 0.25, 2},
    [VM_CURVE_B4] = {N_("F4 Width"), N_("Factor"), VM_LEVEL_OCTAVES, -2, 2, 0.25, 2},
};

const VmCurveStyle *vm_curve_style(VmCurveKind kind)
{
    return &styles[kind];
}

char *vm_curves_name_controls(const char *message)
{
    GString *text = g_string_new(message);

    for (VmCurveKind kind = 0; kind < VM_N_CURVES; kind++) {
        g_autofree char *flag =
            g_strconcat("--", vm_settings_get_curve_info(kind)->name, " ", NULL);
        g_autofree char *title = g_strconcat(_(styles[kind].title), " ", NULL);

        g_string_replace(text, flag, title, 0);
    }
    return g_string_free(text, FALSE);
}

double vm_curve_level(VmCurveKind kind, VmBreakpoint point)
{
    switch (styles[kind].level) {
    case VM_LEVEL_NOTE:
        return vm_hz_to_note(point.value);
    case VM_LEVEL_OCTAVES:
        return log2(point.value);
    case VM_LEVEL_DELAY:
        return point.value - point.time_s;
    default:
        return point.value;
    }
}

static double level_to_value(VmCurveKind kind, double time_s, double level)
{
    switch (styles[kind].level) {
    case VM_LEVEL_NOTE:
        return vm_note_to_hz(level);
    case VM_LEVEL_OCTAVES:
        return exp2(level);
    case VM_LEVEL_DELAY:
        return time_s + level;
    default:
        return level;
    }
}

static double round_to(double value, int n_decimals)
{
    double precision = pow(10, n_decimals);

    /* Adding zero turns −0 into 0. */
    return round(value * precision) / precision + 0.0;
}

VmBreakpoint vm_curve_point(VmCurveKind kind, double time_s, double level, gboolean snap)
{
    const VmCurveStyle *style = &styles[kind];
    const VmSettingInfo *info = vm_settings_get_curve_info(kind);

    if (snap && (style->level == VM_LEVEL_SEMITONES || style->level == VM_LEVEL_NOTE))
        level = round(level);

    double value = round_to(level_to_value(kind, time_s, level), style->n_decimals);

    return (VmBreakpoint){round_to(time_s, TIME_DECIMALS), CLAMP(value, info->min, info->max)};
}

char *vm_curve_describe_level(VmCurveKind kind, double level)
{
    const char *sign = level < 0 ? "−" : "+";

    switch (styles[kind].level) {
    case VM_LEVEL_NOTE:
        return vm_format_reading(vm_note_to_hz(level));
    case VM_LEVEL_OCTAVES:
        return g_strdup_printf("×%.3g", exp2(level));
    case VM_LEVEL_DELAY:
        return level == 0 ? g_strdup(_("on time"))
                          : g_strdup_printf(_("%s%.4g s"), sign, fabs(level));
    default:
        return g_strdup_printf(
            "%s%.4g", level < 0 || (level > 0 && styles[kind].low < 0) ? sign : "", fabs(level));
    }
}

double vm_curve_value_in_force(const VmSnapshot *state, VmCurveKind kind, double time_s)
{
    const VmSettings *settings = state->project->settings;
    VmVoice voice = vm_snapshot_get_voice(state);
    double rate_hz = state->sound->rate_hz;

    if (kind == VM_CURVE_TIME_MAP)
        return vm_treatment_to_result(state->treatment, time_s * rate_hz) / rate_hz;
    if (kind == VM_CURVE_PITCH && settings->curves[kind] != NULL)
        return vm_melody_at(settings->curves[kind], time_s,
                            vm_pitch_track_at(state->project->pitch, time_s));
    if (settings->curves[kind] != NULL)
        return vm_curve_at(settings->curves[kind], time_s);
    if (kind == VM_CURVE_PITCH)
        return vm_pitch_track_at(state->project->pitch, time_s);
    if (kind == VM_CURVE_DEPTH)
        return vm_voice_get_order(&voice, state->treatment);
    return vm_settings_curve_at(settings, kind, time_s);
}

VmBreakpoint vm_curve_locate(const VmSnapshot *state, VmBreakpoint point)
{
    if (vm_is_keep(point.value))
        point.value = vm_pitch_track_at(state->project->pitch, point.time_s);
    return point;
}

const VmCurve *vm_curve_get_drawn(const VmSnapshot *state, VmCurveKind kind)
{
    const VmCurve *curve = state->project->settings->curves[kind];

    return curve != NULL && !curve->is_constant ? curve : NULL;
}
