/* A curve of the composition, with its breakpoints. */
#include "ui/lanes/curves/curve-lane.h"

#include "core/synthesis/parameters.h"
#include "ui/lanes/curves/curve-tools.h"
#include "ui/state/units.h"

#include <glib/gi18n.h>

#define STEP_PX 2
#define LINE_PX 2
#define UNSET_ALPHA 0.45
#define HANDLE_PX 4.5
#define MIN_HANDLE_SPACING_PX 5
#define MIN_GRID_SPACING_PX 18
#define TEXT_GAP_PX 10
#define ACTIVE_BAR_PX 3

static double time_to_x(VmCanvas *canvas, double time_s)
{
    return vm_axis_x(&canvas->axis, time_s * canvas->state->sound->rate_hz);
}

static double x_to_time(VmCanvas *canvas, double x)
{
    return vm_axis_position(&canvas->axis, x) / canvas->state->sound->rate_hz;
}

static double level_at(VmCanvas *canvas, double x)
{
    double time_s = x_to_time(canvas, x);
    VmBreakpoint point = {time_s, vm_curve_value_in_force(canvas->state, canvas->variant, time_s)};

    return vm_curve_level(canvas->variant, point);
}

static double level_to_y(VmCanvas *canvas, double level)
{
    return vm_curve_scale_y(canvas->memory, canvas->height, level);
}

/* The curve's usual levels, and any others that are in view. */
static void choose_scale(VmCanvas *canvas)
{
    const VmCurveStyle *style = vm_curve_style(canvas->variant);
    VmVoice voice = vm_snapshot_get_voice(canvas->state);
    VmCurveScale *scale = canvas->memory;
    double centre = 0;

    if (scale->is_dragging)
        return;

    if (style->level == VM_LEVEL_NOTE)
        centre = round(vm_hz_to_note(voice.typical_pitch_hz));
    else if (style->level == VM_LEVEL_DELAY)
        centre = level_at(canvas, canvas->axis.width / 2);
    scale->low = centre + style->low;
    scale->high = canvas->variant == VM_CURVE_DEPTH
                      ? vm_voice_get_order(&voice, canvas->state->treatment)
                      : centre + style->high;

    for (int x = 0; x <= canvas->axis.width; x += STEP_PX) {
        double level = level_at(canvas, x);

        scale->low = fmin(scale->low, level);
        scale->high = fmax(scale->high, level);
    }
}

static double choose_grid_step(VmLevelKind level, double least)
{
    if (level == VM_LEVEL_SEMITONES || level == VM_LEVEL_NOTE)
        return least <= 1 ? 1 : 3 * exp2(fmax(ceil(log2(least / 3)), 0));
    return level == VM_LEVEL_OCTAVES ? ceil(least) : vm_round_step(least);
}

static void draw_grid(VmCanvas *canvas)
{
    const VmCurveScale *scale = canvas->memory;
    double step = choose_grid_step(vm_curve_style(canvas->variant)->level,
                                   MIN_GRID_SPACING_PX * (scale->high - scale->low) /
                                       (canvas->height - 2 * VM_CURVE_MARGIN_PX));

    for (int line = (int)ceil(scale->low / step); line * step <= scale->high; line++) {
        g_autofree char *text = vm_curve_describe_level(canvas->variant, line * step);

        vm_canvas_grid_line(canvas, level_to_y(canvas, line * step), text);
    }
}

static void draw_line(VmCanvas *canvas)
{
    gboolean is_set = canvas->state->project->settings->curves[canvas->variant] != NULL;

    for (int x = 0; x < canvas->axis.width + STEP_PX; x += STEP_PX)
        cairo_line_to(canvas->cr, x, level_to_y(canvas, level_at(canvas, x)));
    vm_canvas_stroke(canvas, vm_fade(canvas->palette.result, is_set ? 1 : UNSET_ALPHA), LINE_PX);
}

static void draw_handle(VmCanvas *canvas, VmBreakpoint point, GdkRGBA fill)
{
    cairo_arc(canvas->cr, time_to_x(canvas, point.time_s),
              level_to_y(canvas, vm_curve_level(canvas->variant, point)), HANDLE_PX, 0, 2 * G_PI);
    vm_canvas_set_colour(canvas, fill);
    cairo_fill_preserve(canvas->cr);
    vm_canvas_stroke(canvas, canvas->palette.result, LINE_PX);
}

static void draw_handles(VmCanvas *canvas, const VmCurve *curve)
{
    gsize first = vm_curve_count_before(curve, x_to_time(canvas, -HANDLE_PX));
    gsize end = vm_curve_count_before(curve, x_to_time(canvas, canvas->axis.width + HANDLE_PX));

    if ((double)(end - first) * MIN_HANDLE_SPACING_PX > canvas->axis.width)
        return;
    for (gsize i = first; i < end; i++)
        draw_handle(canvas, curve->points[i], canvas->palette.background);
}

static void draw(VmCanvas *canvas)
{
    const VmCurve *curve = vm_curve_get_drawn(canvas->state, canvas->variant);

    choose_scale(canvas);
    vm_canvas_title(canvas, _(vm_curve_style(canvas->variant)->title), canvas->palette.result);
    draw_grid(canvas);
    draw_line(canvas);
    if (curve != NULL) {
        draw_handles(canvas, curve);
    } else {
        gboolean is_line_low =
            level_to_y(canvas, level_at(canvas, 0)) > canvas->height - 2 * TEXT_GAP_PX;

        vm_canvas_set_text(canvas, _("Click to add a breakpoint"), PANGO_WEIGHT_NORMAL);
        vm_canvas_show_text(canvas, vm_fade(canvas->palette.ink, VM_ALPHA_CAPTION), TEXT_GAP_PX,
                            is_line_low ? TEXT_GAP_PX : canvas->height - TEXT_GAP_PX);
    }
}

static char *describe_point(VmCurveKind kind, VmBreakpoint point)
{
    if (kind != VM_CURVE_TIME_MAP)
        return vm_curve_describe_level(kind, vm_curve_level(kind, point));

    g_autofree char *time = vm_format_time(point.value, 3);

    return g_strdup_printf(_("at %s s"), time);
}

static void draw_selected(VmCanvas *canvas, VmBreakpoint point)
{
    g_autofree char *text = describe_point(canvas->variant, point);
    double width = vm_canvas_set_text(canvas, text, PANGO_WEIGHT_BOLD);
    double x = time_to_x(canvas, point.time_s);
    double y = level_to_y(canvas, vm_curve_level(canvas->variant, point));
    gboolean fits_right = x + TEXT_GAP_PX + width <= canvas->axis.width;

    if (x < 0 || x > canvas->axis.width)
        return;

    y += y < canvas->height / 2 ? TEXT_GAP_PX : -TEXT_GAP_PX;
    vm_canvas_show_text(canvas, canvas->palette.ink,
                        fits_right ? x + TEXT_GAP_PX : x - TEXT_GAP_PX - width,
                        CLAMP(y, TEXT_GAP_PX, canvas->height - TEXT_GAP_PX));
    draw_handle(canvas, point, canvas->palette.result);
}

/* A bar beside the lane that the keys work on, and its selected breakpoint. */
static void draw_active(VmCanvas *canvas)
{
    if (vm_view_get_active_curve(canvas->view) != (VmCurveKind)canvas->variant)
        return;

    gssize index = vm_composing_find_selected(canvas->view);

    if (index >= 0)
        draw_selected(canvas, vm_curve_get_drawn(canvas->state, canvas->variant)->points[index]);
    cairo_reset_clip(canvas->cr);
    vm_canvas_fill(canvas, canvas->palette.accent, -VM_GUTTER_PX, 0, ACTIVE_BAR_PX, canvas->height);
}

#define CURVE_LANE(kind, text)                                                                     \
    [kind] = {                                                                                     \
        .name = text,                                                                              \
        .css_class = "curve",                                                                      \
        .min_height = 76,                                                                          \
        .weight = 3,                                                                               \
        .redraw_on = VM_VIEW_DRAGGING,                                                             \
        .memory_size = sizeof(VmCurveScale),                                                       \
        .variant = kind,                                                                           \
        .backdrop = vm_backdrop_labels,                                                            \
        .draw = draw,                                                                              \
        .draw_overlay = draw_active,                                                               \
        .pick_tool = vm_curve_pick_tool,                                                           \
        .aim = vm_curve_aim,                                                                       \
        .double_click_action = "win.edit-breakpoint",                                              \
    }

const VmLaneKind vm_curve_lanes[VM_N_CURVES] = {
    CURVE_LANE(VM_CURVE_TRANSPOSE, N_("Transposition curve")),
    CURVE_LANE(VM_CURVE_PITCH, N_("Melody curve")),
    CURVE_LANE(VM_CURVE_INTONATION, N_("Intonation curve")),
    CURVE_LANE(VM_CURVE_STRETCH, N_("Stretch curve")),
    CURVE_LANE(VM_CURVE_TIME_MAP, N_("Landmarks in time")),
    CURVE_LANE(VM_CURVE_GAIN, N_("Gain curve")),
    CURVE_LANE(VM_CURVE_FORMANT, N_("Formant curve")),
    CURVE_LANE(VM_CURVE_DEPTH, N_("Depth curve")),
    CURVE_LANE(VM_CURVE_WHISPER, N_("Whisper curve")),
    CURVE_LANE(VM_CURVE_WHITEN, N_("Whitening curve")),
};
