/* The original and the replica, apart or overlaid, always on one amplitude scale; and the result.
 */
#include "ui/lanes/sound/ghost.h"
#include "ui/lanes/sound/sound-lanes.h"
#include "ui/lanes/sound/trace.h"
#include "ui/state/units.h"

#include <glib/gi18n.h>

/* Quiet passages are magnified, though by less than would make them look loud: by this power of
 * their level against the recording's peak, down to the floor. */
#define MAGNIFICATION 0.75
#define MAGNIFICATION_FLOOR 0.02
#define HEADROOM 1.2
#define REPLICA_HEADROOM 1.04
#define MIN_FULL_SCALE 1e-6

#define MARK_PX 6
#define MIN_TIME_SPACING_PX 84
#define TIME_STRIP_PX 16
#define UNDERLAID_ALPHA 0.62

static VmWave *get_wave(VmCanvas *canvas, VmSignal signal)
{
    return vm_document_get_wave(vm_view_get_document(canvas->view), signal);
}

/* It follows the original, so that edits leave it alone, unless the replica would not fit. */
static double choose_full_scale(VmCanvas *canvas)
{
    VmWave *original = get_wave(canvas, VM_SIGNAL_ORIGINAL);
    VmSpan visible = vm_view_get_visible(canvas->view);
    double peak =
        fmax(vm_trace_find_peak(original, vm_sound_span(canvas->state->sound)), MIN_FULL_SCALE);
    double level = fmax(vm_trace_find_peak(original, visible) / peak, MAGNIFICATION_FLOOR);

    return fmax(HEADROOM * peak * pow(level, MAGNIFICATION),
                REPLICA_HEADROOM *
                    vm_trace_find_peak(get_wave(canvas, VM_SIGNAL_REPLICA), visible));
}

static void draw_scale(VmCanvas *canvas, double full_scale)
{
    double step = vm_round_step(full_scale / 2.8);
    int n_decimals = vm_count_decimals(step);
    double offset = canvas->height / 2 * step / full_scale;
    g_autofree char *above = g_strdup_printf("%.*f", n_decimals, step);
    g_autofree char *below = g_strconcat("−", above, NULL);

    vm_canvas_grid_line(canvas, canvas->height / 2 - offset, above);
    vm_canvas_grid_line(canvas, canvas->height / 2, "0");
    vm_canvas_grid_line(canvas, canvas->height / 2 + offset, below);
}

/* Returns the amplitude at the top of the lane. */
static double draw_grid(VmCanvas *canvas)
{
    double full_scale = choose_full_scale(canvas);

    draw_scale(canvas, full_scale);
    return full_scale;
}

static void draw_original(VmCanvas *canvas)
{
    vm_canvas_title(canvas, _("Original"), canvas->palette.original);
    vm_trace_draw(canvas, get_wave(canvas, VM_SIGNAL_ORIGINAL), &vm_replica_treatment,
                  draw_grid(canvas), canvas->palette.original);
}

static void draw_replica(VmCanvas *canvas)
{
    vm_canvas_title(canvas, _("Replica"), canvas->palette.replica);

    double full_scale = draw_grid(canvas);

    vm_ghost_draw(canvas, full_scale);
    vm_trace_draw(canvas, get_wave(canvas, VM_SIGNAL_REPLICA), &vm_replica_treatment, full_scale,
                  canvas->palette.replica);
}

static void draw_overlaid(VmCanvas *canvas)
{
    const VmPalette *palette = &canvas->palette;
    GdkRGBA faded = vm_fade(palette->original, UNDERLAID_ALPHA);

    vm_canvas_title(canvas, _("Original"), faded);
    vm_canvas_title(canvas, _("Replica"), palette->replica);

    double full_scale = draw_grid(canvas);

    vm_trace_draw(canvas, get_wave(canvas, VM_SIGNAL_ORIGINAL), &vm_replica_treatment, full_scale,
                  faded);
    vm_ghost_draw(canvas, full_scale);
    vm_trace_draw(canvas, get_wave(canvas, VM_SIGNAL_REPLICA), &vm_replica_treatment, full_scale,
                  palette->replica);
}

/* Round times of the result, each where it came from in the recording. */
static void draw_result_times(VmCanvas *canvas, VmSpan span)
{
    double rate_hz = canvas->state->sound->rate_hz;
    double step_s = vm_round_step(MIN_TIME_SPACING_PX * (double)(vm_span_length(span) + 1) /
                                  rate_hz / canvas->axis.width);
    GdkRGBA colour = canvas->palette.result;
    double free_x = 0;

    for (gint64 i = (gint64)ceil((double)span.start / rate_hz / step_s);
         (double)i * step_s * rate_hz < (double)span.end; i++) {
        double time_s = (double)i * step_s;
        double x = round(vm_axis_x(
            &canvas->axis, vm_treatment_to_origin(canvas->state->treatment, time_s * rate_hz)));
        g_autofree char *text = vm_format_time(time_s, vm_count_decimals(step_s));

        vm_canvas_fill(canvas, colour, x, 0, 1, x >= free_x ? TIME_STRIP_PX : MARK_PX / 2.0);
        if (x >= free_x) {
            free_x = x + vm_canvas_set_text(canvas, text, PANGO_WEIGHT_NORMAL) + 2 * MARK_PX;
            vm_canvas_show_text(canvas, colour, x + MARK_PX, TIME_STRIP_PX / 2.0);
        }
    }
}

static void draw_result(VmCanvas *canvas)
{
    const VmTreatment *treatment = canvas->state->treatment;
    VmCurve *const *curves = canvas->state->project->settings->curves;
    VmWave *wave = get_wave(canvas, VM_SIGNAL_RESULT);
    VmSpan span = vm_span_to_result(treatment, vm_view_get_visible(canvas->view));
    double full_scale =
        fmax(choose_full_scale(canvas), REPLICA_HEADROOM * vm_trace_find_peak(wave, span));

    vm_canvas_title(canvas, _("Result"), canvas->palette.result);
    draw_scale(canvas, full_scale);
    if (curves[VM_CURVE_STRETCH] != NULL || curves[VM_CURVE_TIME_MAP] != NULL)
        draw_result_times(canvas, span);
    vm_trace_draw(canvas, wave, treatment, full_scale, canvas->palette.result);
}

const VmLaneKind vm_original_lane = {
    .name = N_("Waveform of the original"),
    .css_class = "wave",
    .min_height = 72,
    .weight = 3,
    .ignores_edits = TRUE,
    .choose_scale = choose_full_scale,
    .backdrop = vm_backdrop_periods,
    .draw = draw_original,
};

const VmLaneKind vm_replica_lane = {
    .name = N_("Waveform of the replica"),
    .css_class = "wave",
    .min_height = 72,
    .weight = 3,
    .redraw_on = VM_VIEW_REPLICA | VM_VIEW_DOUBT,
    .backdrop = vm_backdrop_periods,
    .draw = draw_replica,
};

const VmLaneKind vm_overlaid_lane = {
    .name = N_("Waveforms of the original and the replica"),
    .css_class = "wave",
    .min_height = 144,
    .weight = 6,
    .redraw_on = VM_VIEW_REPLICA | VM_VIEW_DOUBT,
    .backdrop = vm_backdrop_periods,
    .draw = draw_overlaid,
};

const VmLaneKind vm_result_lane = {
    .name = N_("Waveform of the result"),
    .css_class = "wave",
    .min_height = 72,
    .weight = 3,
    .redraw_on = VM_VIEW_REPLICA,
    .backdrop = vm_backdrop_labels,
    .draw = draw_result,
};
