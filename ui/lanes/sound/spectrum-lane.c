/* The original's spectrum at the cursor, with the filter's envelope, the formants and the
 * result's spectrum over it. */
#include "core/dsp/spectrum.h"
#include "core/synthesis/parameters.h"
#include "ui/lanes/formants/peaks.h"
#include "ui/lanes/sound/sound-lanes.h"
#include "ui/lanes/sound/spectra.h"

#include <glib/gi18n.h>

/* Enough periods to part the harmonics, within limits. */
#define FRAME_PERIODS 4
#define MIN_FRAME_S 0.02
#define MAX_FRAME_S 0.06
#define BIN_HZ 12
#define N_ENVELOPE_POINTS 1025
#define STEP_PX 3
#define GRID_DB 20
#define MIN_FINE_GRID_PX 64
#define GRID_HZ 1000
#define TEXT_GAP_PX 5
#define TEXT_MIDDLE_PX 11
#define FILL_ALPHA 0.3
#define LINE_PX 2
#define RESULT_LINE_PX 1

static int count_steps(VmCanvas *canvas)
{
    return MAX((int)canvas->axis.width / STEP_PX, 1);
}

static float *dup_levels(VmCanvas *canvas, const VmSpectrumScale *scale, const float *power,
                         int n_bins)
{
    int n_steps = count_steps(canvas);
    double bins_per_step =
        (n_bins - 1) * scale->top_hz / (canvas->state->sound->rate_hz / 2.0) / n_steps;
    float *levels = g_new(float, n_steps);

    vm_spectrum_scale_levels(scale, power, bins_per_step, n_steps, levels);
    return levels;
}

static void trace_levels(VmCanvas *canvas, const float *levels)
{
    int n_steps = count_steps(canvas);

    for (int i = 0; i < n_steps; i++)
        cairo_line_to(canvas->cr, (i + 0.5) * canvas->axis.width / n_steps,
                      canvas->height * (1 - levels[i]));
}

static void draw_grid(VmCanvas *canvas, const VmSpectrumScale *scale)
{
    GdkRGBA ink = canvas->palette.ink;
    int step_db = canvas->height < MIN_FINE_GRID_PX ? 2 * GRID_DB : GRID_DB;

    for (int db = step_db; db < VM_SPECTRUM_RANGE_DB; db += step_db) {
        g_autofree char *text = g_strdup_printf(_("−%d dB"), db);

        vm_canvas_grid_line(canvas, canvas->height * db / VM_SPECTRUM_RANGE_DB, text);
    }
    for (int hz = GRID_HZ; hz < scale->top_hz; hz += GRID_HZ) {
        g_autofree char *text = g_strdup_printf(_("%d kHz"), hz / 1000);
        double x = round(canvas->axis.width * hz / scale->top_hz);

        vm_canvas_fill(canvas, vm_fade(ink, VM_ALPHA_GRID), x, 0, 1, canvas->height);
        vm_canvas_show_phrase(canvas, text, PANGO_WEIGHT_NORMAL, vm_fade(ink, VM_ALPHA_CAPTION),
                              x + TEXT_GAP_PX, TEXT_MIDDLE_PX);
    }
}

/* Adds a signal's spectrum round one of its own samples to the path. */
static void trace_signal(VmCanvas *canvas, const VmSpectrumScale *scale, VmSignal signal,
                         gint64 middle, double pitch_hz)
{
    int rate_hz = canvas->state->sound->rate_hz;
    int n_samples = (int)(CLAMP(FRAME_PERIODS / pitch_hz, MIN_FRAME_S, MAX_FRAME_S) * rate_hz);
    gint64 start = middle - n_samples / 2;
    g_autoptr(VmSpectrum) spectrum = vm_spectrum_new(n_samples, rate_hz / 2 / BIN_HZ);
    g_autofree float *samples = g_new(float, n_samples);

    vm_wave_read(vm_document_get_wave(vm_view_get_document(canvas->view), signal),
                 (VmSpan){start, start + n_samples}, samples);

    g_autofree float *levels = dup_levels(canvas, scale, vm_spectrum_measure(spectrum, samples),
                                          vm_spectrum_get_n_bins(spectrum));

    trace_levels(canvas, levels);
}

static void draw_signals(VmCanvas *canvas, const VmSpectrumScale *scale, gint64 cursor)
{
    const VmSnapshot *state = canvas->state;
    double pitch_hz =
        vm_pitch_track_at(state->project->pitch, (double)cursor / state->sound->rate_hz);

    cairo_move_to(canvas->cr, 0, canvas->height);
    trace_signal(canvas, scale, VM_SIGNAL_ORIGINAL, cursor, pitch_hz);
    cairo_line_to(canvas->cr, canvas->axis.width, canvas->height);
    vm_canvas_set_colour(canvas, vm_fade(canvas->palette.original, FILL_ALPHA));
    cairo_fill(canvas->cr);
    if (state->treatment->is_neutral)
        return;

    trace_signal(canvas, scale, VM_SIGNAL_RESULT,
                 llround(vm_treatment_to_result(state->treatment, (double)cursor)), pitch_hz);
    vm_canvas_stroke(canvas, canvas->palette.result, RESULT_LINE_PX);
}

static void draw_envelope(VmCanvas *canvas, const VmSpectrumScale *scale, gint64 cursor)
{
    VmVoice voice = vm_snapshot_get_voice(canvas->state);
    float power[N_ENVELOPE_POINTS];

    vm_voice_get_envelope(&voice, cursor, N_ENVELOPE_POINTS, power);

    g_autofree float *levels = dup_levels(canvas, scale, power, N_ENVELOPE_POINTS);

    trace_levels(canvas, levels);
    vm_canvas_stroke(canvas, canvas->palette.replica, LINE_PX);
    vm_peaks_draw(canvas, levels, count_steps(canvas));
}

static void draw(VmCanvas *canvas)
{
    VmSpectrumScale scale = vm_spectrum_scale_for(canvas);
    gint64 cursor = MIN(vm_view_get_cursor(canvas->view), canvas->state->sound->n_samples - 1);

    vm_canvas_title(canvas, _("Spectrum"), canvas->palette.original);
    vm_canvas_title(canvas, _("Filter"), canvas->palette.replica);
    if (!canvas->state->treatment->is_neutral)
        vm_canvas_title(canvas, _("Result"), canvas->palette.result);
    draw_grid(canvas, &scale);
    draw_signals(canvas, &scale, cursor);
    draw_envelope(canvas, &scale, cursor);
    vm_handle_draw_readout(canvas, GTK_POS_BOTTOM);
}

const VmLaneKind vm_spectrum_lane = {
    .name = N_("Spectrum at the cursor, and the filter’s envelope"),
    .css_class = "spectrum",
    .min_height = 80,
    .weight = 3,
    .extent = VM_EXTENT_NONE,
    .redraw_on = VM_VIEW_SELECTION | VM_VIEW_REPLICA | VM_VIEW_FORMANT | VM_VIEW_DRAGGING,
    .memory_size = sizeof(VmFormantHandle),
    .has_formants = TRUE,
    .draw = draw,
    .pick_tool = vm_peaks_pick_tool,
};
