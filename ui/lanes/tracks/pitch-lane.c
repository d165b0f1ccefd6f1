/* The pitch contour on a scale of notes, with the tracker's other candidates. */
#include "ui/lanes/tracks/track-lanes.h"

#include "ui/lanes/drawing/note-grid.h"
#include "ui/lanes/drawing/pen.h"
#include "ui/lanes/tracks/pitch-tools.h"
#include "ui/state/units.h"

#include <glib/gi18n.h>

/* A fitted scale spans at least the first, so that a steady note does not look shaky. */
#define LEAST_SEMITONES 3
#define FINEST_SEMITONES 0.4

#define LINE_PX 2.0
#define EDITED_LINE_PX 3.5
#define UNHEARD_ALPHA 0.3
#define MIN_POINT_SPACING_PX 2
#define CANDIDATE_RADIUS_PX 2.4
#define FAINTEST_CANDIDATE 0.14

typedef enum {
    STROKE_UNHEARD, /* the pitch that a stretch would have, were it voiced */
    STROKE_AUTOMATIC,
    STROKE_EDITED,
} Stroke;

typedef struct {
    double x;
    double note;
    double result_note;
    gint64 frame;
    Stroke stroke;
} Point;

static gboolean has_own_pitch(const VmTreatment *treatment)
{
    return vm_treatment_moves(treatment) && treatment->source == NULL;
}

static GArray *list_points(VmCanvas *canvas)
{
    const VmProject *project = canvas->state->project;
    const VmPitchTrack *pitch = project->pitch;
    const VmVoice voice = vm_snapshot_get_voice(canvas->state);
    VmFrames frames = vm_canvas_list_frames(canvas, MIN_POINT_SPACING_PX);
    GArray *points = g_array_new(FALSE, FALSE, sizeof(Point));

    for (gint64 frame = frames.first; frame <= frames.last; frame += frames.step) {
        gint64 sample = vm_frame_to_sample(frame, project->rate_hz);
        double note = vm_hz_to_note(pitch->hz[frame]);
        Point point = {vm_axis_x(&canvas->axis, (double)sample), note, note, frame, STROKE_UNHEARD};

        if (has_own_pitch(canvas->state->treatment))
            point.result_note = vm_hz_to_note(
                vm_treatment_find_curved_hz(canvas->state->treatment, &voice, (double)sample));
        if (vm_labels_at(project->labels, sample) == VM_LABEL_VOICED)
            point.stroke =
                pitch->states[frame] == VM_STATE_EDITED ? STROKE_EDITED : STROKE_AUTOMATIC;
        g_array_append_val(points, point);
    }
    return points;
}

/* The pitch that an open doubt in view would have under its other answer. */
static void include_other_answer(VmCanvas *frame, const GArray *points, VmLevels *content)
{
    const VmReview *review = vm_document_get_review(vm_view_get_document(frame->view));
    int rank = vm_review_find(review, vm_view_get_visible(frame->view));
    const VmDoubt *doubt = rank >= 0 ? vm_review_get_doubt(review, rank) : NULL;

    for (guint i = 0; doubt != NULL && doubt->label == VM_LABEL_VOICED && i < points->len; i++) {
        const Point *point = &g_array_index(points, Point, i);
        gint64 sample = vm_frame_to_sample(point->frame, frame->state->sound->rate_hz);

        if (sample >= doubt->span.start && sample < doubt->span.end)
            vm_levels_include(content, point->note + 12 * log2f(doubt->pitch_ratio));
    }
}

static void survey(VmCanvas *frame, VmSurvey *survey)
{
    g_autoptr(GArray) points = list_points(frame);
    double cursor_x = vm_axis_x(&frame->axis, (double)vm_view_get_cursor(frame->view));
    double nearest_px = INFINITY;
    VmLevels unheard = VM_NO_LEVELS;

    for (guint i = 0; i < points->len; i++) {
        const Point *point = &g_array_index(points, Point, i);

        vm_levels_include(&unheard, point->note);
        if (point->stroke == STROKE_UNHEARD)
            continue;
        vm_levels_include(&survey->content, point->note);
        vm_levels_include(&survey->content, point->result_note);
        if (fabs(point->x - cursor_x) < nearest_px) {
            nearest_px = fabs(point->x - cursor_x);
            survey->focus = point->note;
        }
    }
    if (isinf(nearest_px)) {
        survey->content = unheard;
        survey->focus = (unheard.low + unheard.high) / 2;
    }
    if (vm_pitch_shows_candidates(&frame->axis, frame->state->sound->rate_hz))
        include_other_answer(frame, points, &survey->content);
    survey->least_span = LEAST_SEMITONES;
    survey->finest_span = FINEST_SEMITONES;
    survey->limits = (VmLevels){vm_hz_to_note(VM_PITCH_MIN_HZ), vm_hz_to_note(VM_PITCH_MAX_HZ)};
}

static char *read_out(VmCanvas *frame, gint64 sample, double *level)
{
    const VmProject *project = frame->state->project;
    double pitch_hz = vm_pitch_track_at(project->pitch, (double)sample / project->rate_hz);

    *level = vm_hz_to_note(pitch_hz);
    return vm_labels_at(project->labels, sample) == VM_LABEL_VOICED ? vm_format_reading(pitch_hz)
                                                                    : NULL;
}

/* A dot, or for one that lies beyond the scale an arrowhead that points there. */
static void draw_candidate(VmCanvas *canvas, GdkRGBA colour, double x, double y, double true_y)
{
    double reach = true_y < y ? -CANDIDATE_RADIUS_PX : CANDIDATE_RADIUS_PX;

    if (y == true_y) {
        vm_pen_dot(canvas, colour, x, y, CANDIDATE_RADIUS_PX);
        return;
    }
    cairo_move_to(canvas->cr, x - reach, y - reach);
    cairo_line_to(canvas->cr, x + reach, y - reach);
    cairo_line_to(canvas->cr, x, y + reach);
    vm_canvas_set_colour(canvas, colour);
    cairo_fill(canvas->cr);
}

static void draw_candidates(VmCanvas *canvas, const Point *point)
{
    const VmCandidate *candidates = canvas->state->analysis->candidates[point->frame];
    double ys[VM_N_CANDIDATES];

    vm_pitch_place_candidates(candidates, canvas->levels, canvas->height, ys);
    for (int i = 0; i < VM_N_CANDIDATES; i++) {
        if (isnan(ys[i]))
            continue;

        double alpha = FAINTEST_CANDIDATE + candidates[i].strength * VM_ALPHA_TICK;

        draw_candidate(canvas, vm_fade(canvas->palette.ink, alpha), point->x, ys[i],
                       vm_canvas_level_y(canvas, vm_hz_to_note(candidates[i].hz)));
    }
}

/* Each point owns the line as far as halfway to its neighbours, if they are drawn differently. */
static void draw_contour(VmCanvas *canvas, const GArray *array, Stroke stroke, GdkRGBA colour,
                         double width)
{
    const Point *points = (const Point *)array->data;
    const VmPen pen = {.colour = colour, .width = width};
    g_autoptr(GArray) line = vm_line_new();

    for (guint i = 0; i < array->len; i++) {
        const Point *before = &points[i > 0 ? i - 1 : i];
        const Point *after = &points[MIN(i + 1, array->len - 1)];
        double y = vm_canvas_level_y(canvas, points[i].note);

        if (points[i].stroke != stroke)
            continue;
        if (before->stroke != stroke)
            vm_line_to(line, (before->x + points[i].x) / 2, y);
        vm_line_to(line, points[i].x, y);
        if (after->stroke != stroke) {
            vm_line_to(line, (points[i].x + after->x) / 2, y);
            vm_pen_stroke(canvas, &pen, line);
        }
    }
    vm_pen_stroke(canvas, &pen, line);
}

static void draw_result_contour(VmCanvas *canvas, const GArray *points)
{
    const VmPen pen = {.colour = canvas->palette.result, .width = LINE_PX};
    g_autoptr(GArray) line = vm_line_new();

    for (guint i = 0; i < points->len; i++) {
        const Point *point = &g_array_index(points, Point, i);

        if (point->stroke == STROKE_UNHEARD)
            vm_pen_stroke(canvas, &pen, line);
        else
            vm_line_to(line, point->x, vm_canvas_level_y(canvas, point->result_note));
    }
    vm_pen_stroke(canvas, &pen, line);
}

static void draw(VmCanvas *canvas)
{
    const VmPalette *palette = &canvas->palette;
    g_autoptr(GArray) points = list_points(canvas);
    gboolean is_close = vm_pitch_shows_candidates(&canvas->axis, canvas->state->sound->rate_hz);

    vm_canvas_title(canvas, _("Pitch"), palette->pitch);
    vm_note_grid_draw(canvas);

    if (is_close) {
        for (guint i = 0; i < points->len; i++)
            draw_candidates(canvas, &g_array_index(points, Point, i));
        draw_contour(canvas, points, STROKE_UNHEARD, vm_fade(palette->pitch, UNHEARD_ALPHA), 1);
    }
    if (has_own_pitch(canvas->state->treatment))
        draw_result_contour(canvas, points);
    draw_contour(canvas, points, STROKE_AUTOMATIC, palette->pitch, LINE_PX);
    draw_contour(canvas, points, STROKE_EDITED, palette->replica, EDITED_LINE_PX);
}

const VmLaneKind vm_pitch_lane = {
    .name = N_("Pitch contour"),
    .css_class = "pitch",
    .min_height = 72,
    .weight = 3,
    .memory_size = sizeof(VmPitchPencil),
    .backdrop = vm_backdrop_labels,
    .survey = survey,
    .draw = draw,
    .read_out = read_out,
    .pick_tool = vm_pitch_pick_tool,
};
