#include "ui/lanes/formants/peaks.h"

#include "ui/lanes/drawing/band.h"

#define STEM_PX 1.5
#define BAND_ALPHA 0.22
/* A number stands above its peak, and below the frequencies along the top. */
#define LIFT_PX (VM_BADGE_RADIUS_PX + 4)
#define HIGHEST_PX 28

static double hz_to_x(const VmSnapshot *state, const VmAxis *axis, double hz)
{
    return axis->width * hz / vm_band_get_top_hz(state);
}

/* Where the result has it. */
static double find_x(const VmSnapshot *state, const VmAxis *axis, const VmFormantGrip *grip)
{
    double hz = 0;
    double bandwidth_hz = 0;

    vm_formant_find_in_result(state, grip, &hz, &bandwidth_hz);
    return hz_to_x(state, axis, hz);
}

/* A drag leaves the cursor at the end of its selection, which is just outside it. */
static gboolean grip_at_cursor(VmView *view, int formant, VmFormantGrip *grip)
{
    gint64 cursor = vm_view_get_cursor(view);
    VmSpan selection = vm_view_get_selection(view);
    gboolean is_at_end = !vm_span_is_empty(selection) && cursor == selection.end;

    return vm_formant_grip(view, formant, is_at_end ? cursor - 1 : cursor, grip);
}

static void draw_peak(VmCanvas *canvas, const VmFormantGrip *grip, const float *envelope,
                      int n_steps)
{
    const VmSnapshot *state = canvas->state;
    double home_x = hz_to_x(state, &canvas->axis, grip->hz);
    int step = MIN((int)(home_x / canvas->axis.width * n_steps), n_steps - 1);
    double peak_y = canvas->height * (1 - envelope[step]);
    double y = fmax(peak_y - LIFT_PX, HIGHEST_PX);
    double hz = 0;
    double bandwidth_hz = 0;

    vm_formant_find_in_result(state, grip, &hz, &bandwidth_hz);

    double x = hz_to_x(state, &canvas->axis, hz);
    double band_px = hz_to_x(state, &canvas->axis, bandwidth_hz);

    vm_canvas_fill(canvas, vm_fade(canvas->palette.formant, BAND_ALPHA), x - band_px / 2, y,
                   band_px, canvas->height - y);
    cairo_move_to(canvas->cr, home_x, peak_y);
    cairo_line_to(canvas->cr, x, y);
    cairo_line_to(canvas->cr, x, canvas->height);
    vm_canvas_stroke(canvas, canvas->palette.formant, STEM_PX);
    vm_handle_draw_badge(canvas, grip->formant, x, y);
}

void vm_peaks_draw(VmCanvas *canvas, const float *envelope, int n_steps)
{
    VmFormantGrip grip;

    for (int formant = 0; formant < VM_N_FORMANTS; formant++) {
        if (grip_at_cursor(canvas->view, formant, &grip))
            draw_peak(canvas, &grip, envelope, n_steps);
    }
}

static void move(VmDrag *drag)
{
    const VmFormantHandle *handle = drag->memory;

    vm_handle_move(drag, drag->x - handle->press_x,
                   12 * log2(fmax(drag->x, 1) / fmax(handle->press_x, 1)));
}

const VmTool *vm_peaks_pick_tool(const VmDrag *drag)
{
    static const VmTool peak_tool = {"ew-resize", vm_handle_press, move, vm_handle_release,
                                     .explain = vm_handle_explain};
    VmFormantHandle *handle = drag->memory;
    const VmTool *tool = NULL;
    double least_px = VM_BADGE_RADIUS_PX + 2;
    VmFormantGrip grip;

    if (handle->is_held)
        return &peak_tool;

    for (int formant = 0; formant < VM_N_FORMANTS; formant++) {
        if (!grip_at_cursor(drag->view, formant, &grip))
            continue;

        double distance_px =
            fabs(find_x(vm_view_get_state(drag->view), &drag->axis, &grip) - drag->x);

        if (distance_px < least_px) {
            least_px = distance_px;
            handle->grip = grip;
            tool = &peak_tool;
        }
    }
    return tool;
}
