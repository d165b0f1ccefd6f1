/* A curve of the composition, with its breakpoints. */
#include "ui/lanes/curves/curve-lane.h"

#include "core/settings/melody.h"
#include "core/synthesis/parameters.h"
#include "ui/lanes/curves/curve-tools.h"
#include "ui/lanes/drawing/note-grid.h"
#include "ui/state/units.h"

#include <glib/gi18n.h>

#define STEP_PX 2
#define LINE_PX 2
#define UNSET_ALPHA 0.45
#define HANDLE_PX 4.5
#define MIN_HANDLE_SPACING_PX 5
#define MIN_GRID_SPACING_PX 14
#define TEXT_GAP_PX 10
#define ACTIVE_BAR_PX 3
/* Where breakpoints snap to semitones, a fitted scale gives each this much if the curve allows. */
#define SEMITONE_PX 12
#define LEAST_SEMITONES 5
/* The least spans of a fitted and of a zoomed scale, as shares of the curve's usual levels. */
#define LEAST_SHARE 0.25
#define FINEST_SHARE 0.02
#define USUAL_PX 76
#define TALL_PX 120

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

static double level_of(VmCanvas *canvas, VmBreakpoint point)
{
    return vm_curve_level(canvas->variant, vm_curve_locate(canvas->state, point));
}

/* Whether the curve has a say there. Melody may leave a stretch spoken. */
static gboolean is_set_at(VmCanvas *canvas, double x)
{
    const VmCurve *curve = canvas->state->project->settings->curves[canvas->variant];

    return curve != NULL && !vm_is_keep(vm_curve_at(curve, x_to_time(canvas, x)));
}

static gboolean counts_semitones(VmLevelKind level)
{
    return level == VM_LEVEL_SEMITONES || level == VM_LEVEL_NOTE;
}

static VmLevels find_limits(VmCanvas *frame)
{
    const VmSettingInfo *info = vm_settings_get_curve_info(frame->variant);

    if (frame->variant == VM_CURVE_TIME_MAP)
        return (VmLevels){-fmax(vm_sound_duration_s(frame->state->sound), 1), info->max};
    return (VmLevels){vm_curve_level(frame->variant, (VmBreakpoint){0, info->min}),
                      vm_curve_level(frame->variant, (VmBreakpoint){0, info->max})};
}

static VmLevels find_usual_levels(VmCanvas *frame)
{
    const VmCurveStyle *style = vm_curve_style(frame->variant);
    VmVoice voice = vm_snapshot_get_voice(frame->state);
    double centre = style->level == VM_LEVEL_DELAY ? level_at(frame, frame->axis.width / 2) : 0;

    if (frame->variant == VM_CURVE_DEPTH)
        return (VmLevels){style->low, vm_voice_get_order(&voice, frame->state->treatment)};
    return (VmLevels){centre + style->low, centre + style->high};
}

/* Where it is not set, Melody is the voice's own pitch, which means nothing without a voice. */
static gboolean is_heard(VmCanvas *frame, double x)
{
    const VmProject *project = frame->state->project;

    return frame->variant != VM_CURVE_PITCH || is_set_at(frame, x) ||
           vm_labels_at(project->labels, vm_axis_sample(&frame->axis, x)) == VM_LABEL_VOICED;
}

static void survey(VmCanvas *frame, VmSurvey *survey)
{
    const VmCurve *curve = vm_curve_get_drawn(frame->state, frame->variant);
    double cursor_x = vm_axis_x(&frame->axis, (double)vm_view_get_cursor(frame->view));
    VmLevels usual = find_usual_levels(frame);
    VmLevels *content = &survey->content;
    gsize end = vm_curve_count_before(curve, x_to_time(frame, frame->axis.width));

    survey->focus = level_at(frame, CLAMP(cursor_x, 0, frame->axis.width));
    for (int x = 0; x <= frame->axis.width; x += STEP_PX) {
        if (is_heard(frame, x))
            vm_levels_include(content, level_at(frame, x));
    }
    for (gsize i = vm_curve_count_before(curve, x_to_time(frame, 0)); i < end; i++)
        vm_levels_include(content, level_of(frame, curve->points[i]));
    if (content->low > content->high)
        vm_levels_include(content, survey->focus);

    survey->limits = find_limits(frame);
    survey->finest_span = FINEST_SHARE * (usual.high - usual.low);
    survey->least_span = LEAST_SHARE * (usual.high - usual.low);
    if (counts_semitones(vm_curve_style(frame->variant)->level)) {
        survey->least_span = CLAMP((frame->height - 2 * VM_SCALE_MARGIN_PX) / SEMITONE_PX,
                                   LEAST_SEMITONES, usual.high - usual.low);
    } else if (content->high - content->low < survey->finest_span) {
        /* A flat line has no shape to fit, and leaves room to give it one. */
        vm_levels_include(content, usual.low);
        vm_levels_include(content, usual.high);
    }
}

static double choose_grid_step(VmLevelKind level, double least)
{
    if (level == VM_LEVEL_SEMITONES && least > 2)
        return 3 * exp2(fmax(ceil(log2(least / 3)), 0));
    return level == VM_LEVEL_OCTAVES ? exp2(ceil(log2(least))) : vm_round_step(least);
}

static void draw_grid(VmCanvas *canvas)
{
    VmLevelKind level = vm_curve_style(canvas->variant)->level;
    VmLevels shown = canvas->levels->shown;
    double step = choose_grid_step(level, MIN_GRID_SPACING_PX /
                                              vm_scale_get_step_px(canvas->levels, canvas->height));

    if (level == VM_LEVEL_NOTE) {
        vm_note_grid_shade(canvas);
        vm_note_grid_draw(canvas);
        return;
    }
    for (gint64 line = (gint64)ceil(shown.low / step); (double)line * step <= shown.high; line++) {
        g_autofree char *text = vm_curve_describe_level(canvas->variant, (double)line * step);

        vm_canvas_grid_line(canvas, vm_canvas_level_y(canvas, (double)line * step), text);
    }
}

/* Faint where the curve is not set. */
static void draw_line(VmCanvas *canvas)
{
    gboolean is_set = is_set_at(canvas, 0);

    for (int x = 0; x < canvas->axis.width + STEP_PX; x += STEP_PX) {
        double y = vm_canvas_level_y(canvas, level_at(canvas, x));

        cairo_line_to(canvas->cr, x, y);
        if (is_set_at(canvas, x) == is_set && x < canvas->axis.width)
            continue;

        vm_canvas_stroke(canvas, vm_fade(canvas->palette.result, is_set ? 1 : UNSET_ALPHA),
                         LINE_PX);
        is_set = !is_set;
        cairo_move_to(canvas->cr, x, y);
    }
    cairo_new_path(canvas->cr);
}

static void draw_handle(VmCanvas *canvas, VmBreakpoint point, GdkRGBA fill)
{
    cairo_arc(canvas->cr, time_to_x(canvas, point.time_s),
              vm_canvas_level_y(canvas, level_of(canvas, point)), HANDLE_PX, 0, 2 * G_PI);
    vm_canvas_set_colour(canvas, fill);
    cairo_fill_preserve(canvas->cr);
    vm_canvas_stroke(canvas,
                     vm_fade(canvas->palette.result, vm_is_keep(point.value) ? UNSET_ALPHA : 1),
                     LINE_PX);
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

    vm_canvas_title(canvas, _(vm_curve_style(canvas->variant)->title), canvas->palette.result);
    draw_grid(canvas);
    draw_line(canvas);
    if (curve != NULL) {
        draw_handles(canvas, curve);
    } else {
        gboolean is_line_low =
            vm_canvas_level_y(canvas, level_at(canvas, 0)) > canvas->height - 2 * TEXT_GAP_PX;

        vm_canvas_set_text(canvas, _("Click to add a breakpoint"), PANGO_WEIGHT_NORMAL);
        vm_canvas_show_text(canvas, vm_fade(canvas->palette.ink, VM_ALPHA_CAPTION), TEXT_GAP_PX,
                            is_line_low ? TEXT_GAP_PX : canvas->height - TEXT_GAP_PX);
    }
}

static char *describe_point(VmCurveKind kind, VmBreakpoint point)
{
    if (vm_is_keep(point.value))
        return g_strdup(_("own pitch"));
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
    double y = vm_canvas_level_y(canvas, level_of(canvas, point));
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

#define CURVE_LANE(kind, text, height)                                                             \
    [kind] = {                                                                                     \
        .name = text,                                                                              \
        .css_class = "curve",                                                                      \
        .min_height = height,                                                                      \
        .weight = (height) == TALL_PX ? 6 : 3,                                                     \
        .memory_size = sizeof(VmCurveDrag),                                                        \
        .variant = kind,                                                                           \
        .backdrop = vm_backdrop_labels,                                                            \
        .survey = survey,                                                                          \
        .draw = draw,                                                                              \
        .draw_overlay = draw_active,                                                               \
        .pick_tool = vm_curve_pick_tool,                                                           \
        .aim = vm_curve_aim,                                                                       \
        .double_click_action = "win.edit-breakpoint",                                              \
    }

const VmLaneKind vm_curve_lanes[VM_N_CURVES] = {
    CURVE_LANE(VM_CURVE_TRANSPOSE, N_("Transposition curve"), TALL_PX),
    CURVE_LANE(VM_CURVE_PITCH, N_("Melody curve"), TALL_PX),
    CURVE_LANE(VM_CURVE_INTONATION, N_("Intonation curve"), USUAL_PX),
    CURVE_LANE(VM_CURVE_STRETCH, N_("Stretch curve"), USUAL_PX),
    CURVE_LANE(VM_CURVE_TIME_MAP, N_("Landmarks in time"), USUAL_PX),
    CURVE_LANE(VM_CURVE_GAIN, N_("Gain curve"), USUAL_PX),
    CURVE_LANE(VM_CURVE_FORMANT, N_("Formant curve"), USUAL_PX),
    CURVE_LANE(VM_CURVE_DEPTH, N_("Depth curve"), USUAL_PX),
    CURVE_LANE(VM_CURVE_WHISPER, N_("Whisper curve"), USUAL_PX),
    CURVE_LANE(VM_CURVE_WHITEN, N_("Whitening curve"), USUAL_PX),
    CURVE_LANE(VM_CURVE_VIBRATO, N_("Vibrato curve"), USUAL_PX),
    CURVE_LANE(VM_CURVE_VIBRATO_RATE, N_("Vibrato rate curve"), USUAL_PX),
    CURVE_LANE(VM_CURVE_F1, N_("F1 curve"), USUAL_PX),
    CURVE_LANE(VM_CURVE_F2, N_("F2 curve"), USUAL_PX),
    CURVE_LANE(VM_CURVE_F3, N_("F3 curve"), USUAL_PX),
    CURVE_LANE(VM_CURVE_F4, N_("F4 curve"), USUAL_PX),
    CURVE_LANE(VM_CURVE_B1, N_("F1 width curve"), USUAL_PX),
    CURVE_LANE(VM_CURVE_B2, N_("F2 width curve"), USUAL_PX),
    CURVE_LANE(VM_CURVE_B3, N_("F3 width curve"), USUAL_PX),
    CURVE_LANE(VM_CURVE_B4, N_("F4 width curve"), USUAL_PX),
};
