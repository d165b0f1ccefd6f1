/* The pitch contour on a scale of notes, with the tracker's other candidates. */
#include "ui/lanes/tracks/track-lanes.h"

#include "ui/lanes/tracks/pitch-tools.h"
#include "ui/state/units.h"

#include <glib/gi18n.h>

/* The scale reaches at least this far from the voice's typical pitch, and grows in steps. */
#define REACH_SEMITONES 14
#define GROWTH_SEMITONES 4
#define MIN_GRID_SPACING_PX 17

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
    VmFrames frames = vm_canvas_list_frames(canvas, MIN_POINT_SPACING_PX);
    GArray *points = g_array_new(FALSE, FALSE, sizeof(Point));

    for (gint64 frame = frames.first; frame <= frames.last; frame += frames.step) {
        gint64 sample = vm_frame_to_sample(frame, project->rate_hz);
        double note = vm_hz_to_note(pitch->hz[frame]);
        Point point = {vm_axis_x(&canvas->axis, (double)sample), note, note, frame, STROKE_UNHEARD};

        if (has_own_pitch(canvas->state->treatment))
            point.result_note = vm_hz_to_note(vm_treatment_get_pitch_hz(
                canvas->state->treatment, (double)sample, project->rate_hz));
        if (vm_labels_at(project->labels, sample) == VM_LABEL_VOICED)
            point.stroke =
                pitch->states[frame] == VM_STATE_EDITED ? STROKE_EDITED : STROKE_AUTOMATIC;
        g_array_append_val(points, point);
    }
    return points;
}

static void choose_scale(VmCanvas *canvas, const GArray *points)
{
    VmPitchScale *scale = canvas->memory;
    double typical = vm_hz_to_note(canvas->state->project->typical_pitch_hz);

    if (scale->stroke != NULL)
        return;

    scale->low_note = fmax(typical - REACH_SEMITONES, vm_hz_to_note(VM_PITCH_MIN_HZ));
    scale->high_note = typical + REACH_SEMITONES;
    for (guint i = 0; i < points->len; i++) {
        const Point *point = &g_array_index(points, Point, i);

        while (point->stroke != STROKE_UNHEARD &&
               fmin(point->note, point->result_note) - 1 < scale->low_note)
            scale->low_note -= GROWTH_SEMITONES;
        while (point->stroke != STROKE_UNHEARD &&
               fmax(point->note, point->result_note) + 1 > scale->high_note)
            scale->high_note += GROWTH_SEMITONES;
    }
}

static double note_to_y(VmCanvas *canvas, double note)
{
    return vm_pitch_scale_y(canvas->memory, canvas->height, note);
}

static void draw_scale(VmCanvas *canvas)
{
    const VmPitchScale *scale = canvas->memory;
    double semitone_px = canvas->height / (scale->high_note - scale->low_note);
    /* Which notes of the octave, from C, have lines: the first row whose lines stay apart. */
    static const struct {
        const char *notes;
        int least_gap;
    } grids[] = {
        {"x.x.x..x.x..", 2}, {"x...x....x..", 3}, {"....x....x..", 5}, {".........x..", 12}};
    gsize grid = 0;

    while (grid + 1 < G_N_ELEMENTS(grids) &&
           grids[grid].least_gap * semitone_px < MIN_GRID_SPACING_PX)
        grid++;

    for (int note = (int)ceil(scale->low_note); note < scale->high_note; note++) {
        if (grids[grid].notes[note % 12] != 'x')
            continue;

        g_autofree char *text = vm_format_pitch(vm_note_to_hz(note));

        vm_canvas_grid_line(canvas, note_to_y(canvas, note), text);
    }
}

static void draw_candidates(VmCanvas *canvas, const Point *point)
{
    const VmCandidate *candidates = canvas->state->analysis->candidates[point->frame];

    for (int i = 0; i < VM_N_CANDIDATES && candidates[i].hz > 0; i++) {
        double y = note_to_y(canvas, vm_hz_to_note(candidates[i].hz));
        double strength = candidates[i].strength;

        vm_canvas_set_colour(
            canvas, vm_fade(canvas->palette.ink, FAINTEST_CANDIDATE + strength * VM_ALPHA_TICK));
        cairo_arc(canvas->cr, point->x, y, CANDIDATE_RADIUS_PX, 0, 2 * G_PI);
        cairo_fill(canvas->cr);
    }
}

/* Each point owns the line as far as halfway to its neighbours, if they are drawn differently. */
static void trace_contour(VmCanvas *canvas, const GArray *array, Stroke stroke)
{
    const Point *points = (const Point *)array->data;

    for (guint i = 0; i < array->len; i++) {
        const Point *before = &points[i > 0 ? i - 1 : i];
        const Point *after = &points[MIN(i + 1, array->len - 1)];
        double y = note_to_y(canvas, points[i].note);

        if (points[i].stroke != stroke)
            continue;
        if (i == 0 || before->stroke != stroke)
            cairo_move_to(canvas->cr, (before->x + points[i].x) / 2, y);
        cairo_line_to(canvas->cr, points[i].x, y);
        if (after->stroke != stroke)
            cairo_line_to(canvas->cr, (points[i].x + after->x) / 2, y);
    }
}

static void draw_contour(VmCanvas *canvas, const GArray *points, Stroke stroke, GdkRGBA colour,
                         double width)
{
    trace_contour(canvas, points, stroke);
    vm_canvas_stroke(canvas, colour, width);
}

static void draw_result_contour(VmCanvas *canvas, const GArray *points)
{
    for (guint i = 0; i < points->len; i++) {
        const Point *point = &g_array_index(points, Point, i);

        if (point->stroke == STROKE_UNHEARD)
            cairo_new_sub_path(canvas->cr);
        else
            cairo_line_to(canvas->cr, point->x, note_to_y(canvas, point->result_note));
    }
    vm_canvas_stroke(canvas, canvas->palette.result, LINE_PX);
}

static void draw(VmCanvas *canvas)
{
    const VmPalette *palette = &canvas->palette;
    g_autoptr(GArray) points = list_points(canvas);
    gboolean is_close = vm_pitch_shows_candidates(&canvas->axis, canvas->state->sound->rate_hz);

    choose_scale(canvas, points);
    vm_canvas_title(canvas, _("Pitch"), palette->pitch);
    draw_scale(canvas);

    if (is_close) {
        for (guint i = 0; i < points->len; i++)
            draw_candidates(canvas, &g_array_index(points, Point, i));
        draw_contour(canvas, points, STROKE_UNHEARD, vm_fade(palette->pitch, UNHEARD_ALPHA), 1);
    } else {
        cairo_set_antialias(canvas->cr, CAIRO_ANTIALIAS_FAST);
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
    .memory_size = sizeof(VmPitchScale),
    .backdrop = vm_backdrop_labels,
    .draw = draw,
    .pick_tool = vm_pitch_pick_tool,
};
