#include "ui/commands/formants.h"

#include "core/composition/formant-curves.h"

#include <glib/gi18n.h>

/* Of a long stretch, this much is played on either side of the moment. */
#define AUDITION_REACH_S 0.75
#define MAX_RAMP_SHARE 0.25
/* A step that is too fine to hear would only make the numbers hard to read. */
#define SHIFT_STEP 0.1
/* A width this near to a whole doubling is taken as that, or rounding would add up step by step. */
#define SNAP_DOUBLINGS 0.05

static double get_time_s(const VmSnapshot *state, gint64 sample)
{
    return (double)sample / state->sound->rate_hz;
}

static double get_value(const VmSnapshot *state, VmCurveKind kind, gint64 sample)
{
    return vm_settings_curve_at(state->project->settings, kind, get_time_s(state, sample));
}

void vm_formant_find_in_result(const VmSnapshot *state, const VmFormantGrip *grip, double *hz,
                               double *bandwidth_hz)
{
    VmFormants formants = {0};

    formants.hz[grip->formant] = (float)grip->hz;
    formants.bandwidth_hz[grip->formant] = (float)grip->bandwidth_hz;
    formants =
        vm_formant_curves_apply(state->project->settings->curves, get_time_s(state, grip->sample),
                                state->sound->rate_hz, &formants);
    *hz = formants.hz[grip->formant];
    *bandwidth_hz = formants.bandwidth_hz[grip->formant];
}

gboolean vm_formant_grip(VmView *view, int formant, gint64 sample, VmFormantGrip *grip)
{
    const VmSnapshot *state = vm_view_get_state(view);
    VmSpan selection = vm_view_get_selection(view);
    VmPassage passage;

    if (sample < 0 || sample >= state->sound->n_samples ||
        vm_labels_at(state->project->labels, sample) != VM_LABEL_VOICED)
        return FALSE;

    VmFormantCache *cache = vm_document_get_formants(vm_view_get_document(view));
    gint64 frame = vm_sample_to_frame(sample, state->sound->rate_hz);
    VmFormants found = vm_formant_cache_find(cache, frame);
    gboolean is_selection = vm_composing_find_passage(view, &passage) != NULL &&
                            sample >= selection.start && sample < selection.end;

    /* At either end of a voiced stretch, the nearest frame may lie just outside it. */
    for (int side = -1; side <= 1 && found.hz[formant] == 0; side += 2)
        found = vm_formant_cache_find(cache, frame + side);
    *grip = (VmFormantGrip){
        formant,
        sample,
        found.hz[formant],
        found.bandwidth_hz[formant],
        is_selection,
        is_selection ? selection : vm_labels_segment_at(state->project->labels, sample)};
    return grip->hz > 0;
}

/* A voiced stretch has its ramps outside it, so that all of it moves. */
static VmPassage find_passage(const VmSnapshot *state, const VmFormantGrip *grip)
{
    double margin_s = grip->is_selection ? 0 : VM_PASSAGE_RAMP_S;
    double duration_s = vm_sound_duration_s(state->sound);

    return (VmPassage){fmax(get_time_s(state, grip->span.start) - margin_s, 0),
                       fmin(get_time_s(state, grip->span.end) + margin_s, duration_s), duration_s,
                       0};
}

static VmBreakpoint change_point(VmCurveKind kind, VmFormantAspect aspect, VmBreakpoint point,
                                 double amount)
{
    point.value = aspect == VM_FORMANT_SHIFT ? point.value + amount : point.value * exp2(amount);
    return vm_curve_point(kind, point.time_s, vm_curve_level(kind, point), FALSE);
}

static double find_ramp_s(const VmPassage *passage)
{
    return fmin(VM_PASSAGE_RAMP_S, MAX_RAMP_SHARE * (passage->end_s - passage->start_s));
}

/* How much of a change applies at a time: none outside the passage, and all between its ramps. */
static double find_share(const VmPassage *passage, double time_s)
{
    double since_s = passage->start_s > 0 ? time_s - passage->start_s : INFINITY;
    double until_s = passage->end_s < passage->duration_s ? passage->end_s - time_s : INFINITY;

    return fmax(fmin(fmin(since_s, until_s) / find_ramp_s(passage), 1), 0);
}

/* The curve's breakpoints, and one at each end of the passage's ramps. */
static GArray *add_corners(VmCurveKind kind, const VmCurve *curve, const VmPassage *passage)
{
    const double corners_s[] = {passage->end_s, passage->end_s - find_ramp_s(passage),
                                passage->start_s + find_ramp_s(passage), passage->start_s};
    GArray *points = g_array_new(FALSE, FALSE, sizeof(VmBreakpoint));

    g_array_append_vals(points, curve->points, curve->n_points);
    /* From the last, so that the curve's indices still hold for the next. */
    for (gsize i = 0; i < G_N_ELEMENTS(corners_s); i++) {
        double time_s = vm_curve_point(kind, corners_s[i], 0, FALSE).time_s;
        VmBreakpoint corner = {time_s, vm_curve_at(curve, time_s)};
        gsize place = vm_curve_count_before(curve, time_s);

        if (place == points->len || g_array_index(points, VmBreakpoint, place).time_s != time_s)
            g_array_insert_val(points, place, corner);
    }
    return points;
}

static char *change_shape(VmCurveKind kind, VmFormantAspect aspect, const VmCurve *curve,
                          const VmPassage *passage, double amount)
{
    g_autoptr(GArray) points = add_corners(kind, curve, passage);

    for (guint i = 0; i < points->len; i++) {
        VmBreakpoint *point = &g_array_index(points, VmBreakpoint, i);
        double share = find_share(passage, point->time_s);

        if (share > 0)
            point->value = change_point(kind, aspect, *point, share * amount).value;
    }

    g_autoptr(VmCurve) changed = vm_curve_new((const VmBreakpoint *)points->data, points->len);

    return vm_curve_to_string(changed);
}

static char *write_change(const VmSettings *base, VmCurveKind kind, VmFormantAspect aspect,
                          const VmPassage *passage, double amount)
{
    const char *name = vm_settings_get_curve_info(kind)->name;
    g_autofree char *level = vm_passage_dup_value(passage, base, name);
    VmBreakpoint point = {0, 0};

    if (amount == 0)
        return vm_settings_dup_value(base, name);
    if (level == NULL || !vm_number_parse(level, &point.value))
        return change_shape(kind, aspect, base->curves[kind], passage, amount);

    point = change_point(kind, aspect, point, amount);
    if (aspect == VM_FORMANT_WIDTH && fabs(remainder(log2(point.value), 1)) < SNAP_DOUBLINGS)
        point.value = exp2(round(log2(point.value)));

    g_autofree char *value = vm_number_to_string(point.value);

    return vm_passage_dup_change(passage, base, name, value);
}

gboolean vm_formant_change(VmView *view, const VmSettings *base, const VmFormantGrip *grip,
                           VmFormantAspect aspect, double amount, GError **error)
{
    VmCurveKind kind = vm_formant_curve(grip->formant, aspect);
    VmPassage passage = find_passage(vm_view_get_state(view), grip);
    g_autofree char *text =
        write_change(base, kind, aspect, &passage,
                     aspect == VM_FORMANT_SHIFT ? SHIFT_STEP * round(amount / SHIFT_STEP) : amount);
    const char *const pairs[] = {vm_settings_get_curve_info(kind)->name, text, NULL};
    g_autofree char *present =
        vm_settings_dup_value(vm_view_get_state(view)->project->settings, pairs[0]);

    return g_str_equal(text, present) ||
           (vm_settings_allow(base, pairs[0], text, error) &&
            vm_document_set_settings(vm_view_get_document(view), pairs, error));
}

VmSpan vm_formant_find_audition(VmView *view, const VmFormantGrip *grip)
{
    gint64 reach = llround(AUDITION_REACH_S * vm_view_get_state(view)->sound->rate_hz);

    return vm_span_intersect(grip->span, (VmSpan){grip->sample - reach, grip->sample + reach});
}

char *vm_formant_describe(VmView *view, const VmFormantGrip *grip, VmFormantAspect aspect)
{
    const VmSnapshot *state = vm_view_get_state(view);
    double value = get_value(state, vm_formant_curve(grip->formant, aspect), grip->sample);
    const char *where = grip->is_selection ? _("in the selection") : _("in this voiced stretch");
    double hz = 0;
    double bandwidth_hz = 0;

    vm_formant_find_in_result(state, grip, &hz, &bandwidth_hz);
    if (aspect == VM_FORMANT_WIDTH)
        return g_strdup_printf(_("F%d width ×%.2f · %.0f → %.0f Hz · %s"), grip->formant + 1, value,
                               grip->bandwidth_hz, bandwidth_hz, where);
    return g_strdup_printf(_("F%d %s%.1f semitones · %.0f → %.0f Hz · %s"), grip->formant + 1,
                           value < 0 ? "−" : "+", fabs(value), grip->hz, hz, where);
}
