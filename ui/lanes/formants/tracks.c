#include "ui/lanes/formants/tracks.h"

#include "core/composition/formant-curves.h"
#include "ui/lanes/drawing/band.h"
#include "ui/lanes/drawing/pen.h"

#include <glib/gi18n.h>

/* In a longer view a syllable has only a few pixels, and its tracks would be a scribble. */
#define MAX_VIEW_S 20
#define MIN_SPACING_PX 1.5
/* A line is as thick as its lane can spare. */
#define LINE_SHARE 0.011
#define MIN_LINE_PX 1.0
#define MAX_LINE_PX 1.8
#define HELD_THICKENING 1.5
/* A dark edge on either side keeps a line clear over every shade. */
#define EDGE_SHARE 0.4
#define EDGE_ALPHA 0.45
#define DOT_SPACING_PX 6
#define BAND_ALPHA 0.22
#define BADGE_GAP_PX (2 * VM_BADGE_RADIUS_PX + 4)

/* One formant in one frame. Heights are in pixels. */
typedef struct {
    gboolean exists;
    double x;
    double y;
    double home_y;  /* were its own curve not moving it */
    double band_px; /* its bandwidth, if a curve changes that; else 0 */
} Point;

static gboolean is_close_enough(VmView *view)
{
    return vm_view_get_range(view).length <= MAX_VIEW_S * vm_view_get_state(view)->sound->rate_hz;
}

static Point locate(VmView *view, VmSignal signal, const VmAxis *axis, double height, int formant,
                    gint64 frame)
{
    const VmSnapshot *state = vm_view_get_state(view);
    VmFormants found =
        vm_formant_cache_peek(vm_document_get_formants(vm_view_get_document(view)), frame);
    gint64 sample = vm_frame_to_sample(frame, state->sound->rate_hz);

    if (found.hz[formant] == 0)
        return (Point){0};

    VmCurve *const *curves = state->project->settings->curves;
    double time_s = (double)frame / VM_FRAMES_PER_S;
    VmFormants home = vm_formant_curves_shift(curves, time_s, &found);
    VmFormants moved = vm_formant_curves_apply(curves, time_s, state->sound->rate_hz, &found);
    gboolean is_widened = moved.bandwidth_hz[formant] != home.bandwidth_hz[formant];
    /* Over the original, the shift of all formants together is left out. */
    double px_per_hz = height / vm_band_get_top_hz(state) *
                       (signal == VM_SIGNAL_RESULT ? 1 : found.hz[formant] / home.hz[formant]);

    return (Point){TRUE, vm_axis_x(axis, (double)sample), height - moved.hz[formant] * px_per_hz,
                   height - home.hz[formant] * px_per_hz,
                   is_widened ? moved.bandwidth_hz[formant] * px_per_hz : 0};
}

static GArray *list_points(VmCanvas *canvas, VmFrames frames, int formant)
{
    GArray *points = g_array_new(FALSE, FALSE, sizeof(Point));

    for (gint64 frame = frames.first; frame <= frames.last; frame += frames.step) {
        Point point = locate(canvas->view, (VmSignal)canvas->variant, &canvas->axis, canvas->height,
                             formant, frame);

        g_array_append_val(points, point);
    }
    return points;
}

static VmPen make_pen(const VmCanvas *canvas, double width)
{
    return (VmPen){canvas->palette.formant, width, vm_fade(canvas->palette.label_ink, EDGE_ALPHA),
                   EDGE_SHARE * width};
}

static void draw_line(VmCanvas *canvas, const GArray *points, VmPen pen)
{
    g_autoptr(GArray) line = vm_line_new();

    for (guint i = 0; i < points->len; i++) {
        Point point = g_array_index(points, Point, i);

        if (point.exists)
            vm_line_to(line, point.x, point.y);
        else
            vm_pen_stroke(canvas, &pen, line);
    }
    vm_pen_stroke(canvas, &pen, line);
}

static gboolean is_moved(Point point)
{
    return point.exists && point.home_y != point.y;
}

/* Dots along the places that the track was moved from. */
static void draw_home(VmCanvas *canvas, const GArray *points, VmPen pen)
{
    g_autoptr(GArray) dot = vm_line_new();

    for (guint i = 1; i < points->len; i++) {
        Point from = g_array_index(points, Point, i - 1);
        Point to = g_array_index(points, Point, i);

        if (!is_moved(from) || !is_moved(to))
            continue;
        for (int x = (int)ceil(fmax(from.x, 0) / DOT_SPACING_PX) * DOT_SPACING_PX;
             x < fmin(to.x, canvas->axis.width); x += DOT_SPACING_PX) {
            double y = from.home_y + (to.home_y - from.home_y) * (x - from.x) / (to.x - from.x);

            vm_line_to(dot, x, y);
            vm_line_to(dot, x + 1, y);
            vm_pen_stroke(canvas, &pen, dot);
        }
    }
}

static void draw_band(VmCanvas *canvas, const GArray *points)
{
    for (guint i = 1; i < points->len; i++) {
        Point from = g_array_index(points, Point, i - 1);
        Point to = g_array_index(points, Point, i);

        if (from.band_px == 0 || to.band_px == 0)
            continue;
        cairo_move_to(canvas->cr, from.x, from.y - from.band_px / 2);
        cairo_line_to(canvas->cr, to.x, to.y - to.band_px / 2);
        cairo_line_to(canvas->cr, to.x, to.y + to.band_px / 2);
        cairo_line_to(canvas->cr, from.x, from.y + from.band_px / 2);
    }
    vm_canvas_set_colour(canvas, vm_fade(canvas->palette.formant, BAND_ALPHA));
    cairo_fill(canvas->cr);
}

static void draw_track(VmCanvas *canvas, const GArray *points, int formant)
{
    const VmFormantHandle *handle = canvas->memory;
    double width = CLAMP(LINE_SHARE * canvas->height, MIN_LINE_PX, MAX_LINE_PX);

    draw_band(canvas, points);
    draw_home(canvas, points, make_pen(canvas, width));
    if (handle->is_held && handle->grip.formant == formant)
        width *= HELD_THICKENING;
    draw_line(canvas, points, make_pen(canvas, width));
}

/* The first point from `least_x` on, if there is one. */
static Point find_badge(const GArray *points, double least_x)
{
    for (guint i = 0; i < points->len; i++) {
        Point point = g_array_index(points, Point, i);

        if (point.exists && point.x >= least_x)
            return point;
    }
    return (Point){0};
}

void vm_tracks_draw(VmCanvas *canvas)
{
    if (!is_close_enough(canvas->view)) {
        vm_handle_draw_note(canvas, _("Zoom in to see the formants"), canvas->axis.width,
                            GTK_POS_TOP);
        return;
    }

    VmFrames frames = vm_canvas_list_frames(canvas, MIN_SPACING_PX);
    Point badges[VM_N_FORMANTS];
    double least_x = VM_BADGE_RADIUS_PX + 2;

    vm_formant_cache_ask(vm_document_get_formants(vm_view_get_document(canvas->view)),
                         (VmSpan){frames.first, frames.last + 1});
    for (int formant = 0; formant < VM_N_FORMANTS; formant++) {
        g_autoptr(GArray) points = list_points(canvas, frames, formant);

        draw_track(canvas, points, formant);
        /* Each number stands right of the last, or in a low lane they would cover each other. */
        badges[formant] = find_badge(points, least_x);
        least_x = fmax(least_x, badges[formant].x + BADGE_GAP_PX);
    }
    for (int formant = 0; formant < VM_N_FORMANTS; formant++) {
        if (badges[formant].exists)
            vm_handle_draw_badge(canvas, formant, badges[formant].x, badges[formant].y);
    }
    vm_handle_draw_readout(canvas, GTK_POS_TOP);
}

/* Does what the press would have done, had there been no track under it. */
static void press_beneath(VmDrag *drag)
{
    VmFormantHandle *handle = drag->memory;
    double x = drag->x;

    handle->is_held = FALSE;
    drag->x = handle->press_x;
    vm_range_tool.press(drag);
    drag->x = x;
}

/* The tracks cover much of a low lane, so a drag that sets out along one still selects. */
static void move(VmDrag *drag)
{
    const VmFormantHandle *handle = drag->memory;
    double rise_px = handle->press_y - drag->y;
    double ratio = fmax(drag->height - drag->y, 1) / (drag->height - handle->press_y);

    if (handle->is_held && handle->base == NULL && fabs(drag->x - handle->press_x) > fabs(rise_px))
        press_beneath(drag);
    if (handle->is_held)
        vm_handle_move(drag, rise_px, 12 * log2(ratio));
    else
        vm_range_tool.move(drag);
}

static void release(VmDrag *drag, gboolean cancelled)
{
    const VmFormantHandle *handle = drag->memory;
    VmSpan selection = vm_view_get_selection(drag->view);

    /* A click places the cursor, unless it was a second one, and has selected the segment. */
    if (handle->is_held && handle->base == NULL && !cancelled &&
        selection.start == drag->old_selection.start && selection.end == drag->old_selection.end)
        press_beneath(drag);
    vm_handle_release(drag, cancelled);
}

const VmTool *vm_tracks_pick_tool(const VmDrag *drag)
{
    static const VmTool track_tool = {"ns-resize", vm_handle_press,   move,
                                      release,     vm_handle_explain, .double_click_selects = TRUE};
    VmFormantHandle *handle = drag->memory;
    gint64 sample = vm_axis_sample(&drag->axis, drag->x);
    gint64 frame = vm_sample_to_frame(sample, vm_view_get_state(drag->view)->sound->rate_hz);
    double least_px = VM_GRAB_PX;
    int nearest = -1;

    if (!is_close_enough(drag->view) || (drag->modifiers & GDK_SHIFT_MASK))
        return &vm_range_tool;
    if (handle->is_held)
        return &track_tool;

    for (int formant = 0; formant < VM_N_FORMANTS; formant++) {
        Point point =
            locate(drag->view, (VmSignal)drag->variant, &drag->axis, drag->height, formant, frame);

        if (point.exists && fabs(point.y - drag->y) < least_px) {
            least_px = fabs(point.y - drag->y);
            nearest = formant;
        }
    }
    return nearest >= 0 && vm_formant_grip(drag->view, nearest, sample, &handle->grip)
               ? &track_tool
               : &vm_range_tool;
}
