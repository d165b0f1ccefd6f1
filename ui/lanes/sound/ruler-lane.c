/* The time axis, with the doubts along it. */
#include "ui/lanes/sound/sound-lanes.h"
#include "ui/state/units.h"

#include <glib/gi18n.h>

#define MIN_NUMBER_SPACING_PX 84
#define TICKS_PER_NUMBER 5
#define TICK_PX 4
#define NUMBER_GAP_PX 5
#define SELECTION_BAR_PX 3
#define CURSOR_HEAD_PX 5

/* A round number of seconds, or of minutes. */
static double choose_step_s(double least_s)
{
    if (least_s <= 10)
        return vm_round_step(least_s);
    return least_s <= 30 ? 30 : 60 * vm_round_step(fmax(least_s / 60, 1));
}

static void draw(VmCanvas *canvas)
{
    const VmAxis *axis = &canvas->axis;
    double rate_hz = canvas->state->sound->rate_hz;
    double step_s = choose_step_s(MIN_NUMBER_SPACING_PX * vm_axis_samples_per_px(axis) / rate_hz);
    int n_decimals = vm_count_decimals(step_s);
    double tick_samples = step_s * rate_hz / TICKS_PER_NUMBER;
    gint64 first = (gint64)ceil(axis->range.start / tick_samples);
    gint64 last = (gint64)((axis->range.start + axis->range.length) / tick_samples);
    GdkRGBA ink = canvas->palette.ink;

    vm_canvas_caption(canvas, canvas->height / 2, _("seconds"));
    for (gint64 tick = first; tick <= last; tick++) {
        double x = round(vm_axis_x(axis, (double)tick * tick_samples));
        gboolean is_numbered = tick % TICKS_PER_NUMBER == 0;
        double top = is_numbered ? TICK_PX : canvas->height - TICK_PX;

        vm_canvas_fill(canvas, vm_fade(ink, VM_ALPHA_TICK), x, top, 1, canvas->height - top);
        if (is_numbered) {
            g_autofree char *text =
                vm_format_time((double)tick * step_s / TICKS_PER_NUMBER, n_decimals);
            double width = vm_canvas_set_text(canvas, text, PANGO_WEIGHT_NORMAL);

            if (x + NUMBER_GAP_PX + width <= axis->width)
                vm_canvas_show_text(canvas, vm_fade(ink, VM_ALPHA_CAPTION), x + NUMBER_GAP_PX,
                                    (canvas->height - TICK_PX) / 2);
        }
    }
    vm_canvas_mark_doubts(canvas, canvas->height - TICK_PX - 1);
}

/* The cursor's head, and a bar over the selection. */
static void draw_markers(VmCanvas *canvas)
{
    double x = vm_axis_pixel(&canvas->axis, vm_view_get_cursor(canvas->view)) + 0.5;
    VmSpan selection = vm_view_get_selection(canvas->view);
    double left = vm_axis_pixel(&canvas->axis, selection.start);

    vm_canvas_fill(canvas, canvas->palette.accent, left, 0,
                   fmax(vm_axis_pixel(&canvas->axis, selection.end) - left, 0), SELECTION_BAR_PX);
    cairo_move_to(canvas->cr, x - CURSOR_HEAD_PX, 0);
    cairo_line_to(canvas->cr, x + CURSOR_HEAD_PX, 0);
    cairo_line_to(canvas->cr, x, CURSOR_HEAD_PX + 1);
    vm_canvas_set_colour(canvas, canvas->palette.accent);
    cairo_fill(canvas->cr);
}

const VmLaneKind vm_ruler_lane = {
    .name = N_("Time ruler"),
    .css_class = "ruler",
    .min_height = 26,
    .draw = draw,
    .draw_overlay = draw_markers,
};
