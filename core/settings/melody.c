#include "core/settings/melody.h"

#include "core/settings/note.h"

#define STEPS_PER_HZ 100

gboolean vm_pitch_parse(const char *text, double *pitch_hz)
{
    g_autofree char *word = g_strstrip(g_strdup(text));
    double note = 0;
    if (!vm_note_parse_name(word, &note))
        return vm_number_parse(word, pitch_hz);
    *pitch_hz = round(STEPS_PER_HZ * vm_note_to_hz(note)) / STEPS_PER_HZ;
    return TRUE;
}

static gboolean parse_value(const char *text, double *value)
{
    *value = VM_KEEP;
    return g_str_equal(text, VM_KEEP_WORD) || vm_pitch_parse(text, value);
}

VmCurve *vm_melody_parse(const char *text, GError **error)
{
    double pitch_hz = 0;
    if (vm_pitch_parse(text, &pitch_hz))
        return vm_curve_new_constant(pitch_hz);
    return vm_curve_parse_points(text, parse_value, error);
}

double vm_melody_at(const VmCurve *melody, double time_s, double own_hz)
{
    const double drawn_hz = vm_curve_at(melody, time_s);
    if (!vm_is_keep(drawn_hz))
        return drawn_hz;
    const gsize n_before = vm_curve_count_before(melody, time_s);
    if (n_before < melody->n_points && melody->points[n_before].time_s == time_s &&
        !vm_is_keep(melody->points[n_before].value))
        return melody->points[n_before].value;
    if (n_before == 0 || n_before == melody->n_points)
        return own_hz;

    const VmBreakpoint *before = &melody->points[n_before - 1];
    const VmBreakpoint *sung = vm_is_keep(before[0].value) ? &before[1] : &before[0];
    const double glide_s = MIN(VM_MELODY_GLIDE_S, before[1].time_s - before[0].time_s);
    const double nearness = 1 - fabs(time_s - sung->time_s) / glide_s;
    if (vm_is_keep(sung->value) || nearness <= 0)
        return own_hz;
    /* Half a cosine, so that the pitch turns no corner at either end. */
    return own_hz * pow(sung->value / own_hz, (1 - cos(G_PI * nearness)) / 2);
}
