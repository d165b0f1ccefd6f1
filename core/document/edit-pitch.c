#include "core/document/edit-pitch.h"

#include <glib/gi18n.h>

/* From frame to frame, a line of candidates moves less than this. */
#define MAX_STEP_OCTAVES 0.1
/* A line may be missing from this many frames in a row. */
#define MAX_GAP_FRAMES 2
/* Whoever corrects up to a second of pitch has looked at its labels too. */
#define MAX_CHECKED_FRAMES VM_FRAMES_PER_S
/* A little creak must not keep a phrase from going down. */
#define MAX_OUTSIDE_SHARE 0.1

static VmSpan frames_in(const VmProject *project, VmSpan span)
{
    return vm_pitch_track_frames_in(project->pitch, span, project->rate_hz);
}

static gint64 nearest_frame(const VmProject *project, gint64 sample)
{
    return vm_pitch_track_nearest_frame(project->pitch, sample, project->rate_hz);
}

/* An edit that sets `frames` to hz[length of frames]. */
static VmEdit *edit_frames(const char *name, const VmProject *project, VmSpan frames,
                           const double *hz)
{
    VmEdit *edit = vm_edit_new(name);
    for (gint64 i = frames.start; i < frames.end; i++)
        vm_edit_add_pitch(edit, i, hz[i - frames.start], VM_STATE_EDITED);
    if (vm_span_length(frames) <= MAX_CHECKED_FRAMES)
        vm_edit_add_checks(edit, project->labels,
                           (VmSpan){vm_frame_to_sample(frames.start, project->rate_hz),
                                    vm_frame_to_sample(frames.end, project->rate_hz)});
    return edit;
}

/* Fills hz[] from one index to another, in either order, evenly in semitones. */
static void glide(double *hz, gint64 from, double from_hz, gint64 to, double to_hz)
{
    const gint64 n_steps = ABS(to - from);
    for (gint64 i = 0; i < n_steps; i++)
        hz[to > from ? from + i : from - i] =
            from_hz * pow(to_hz / from_hz, (double)i / (double)n_steps);
    hz[to] = to_hz;
}

gboolean vm_can_scale_pitch(const VmProject *project, VmSpan span, double ratio)
{
    const VmSpan frames = frames_in(project, span);
    gint64 n_voiced = 0;
    gint64 n_outside = 0;
    for (gint64 i = frames.start; i < frames.end; i++) {
        if (vm_labels_at(project->labels, vm_frame_to_sample(i, project->rate_hz)) !=
            VM_LABEL_VOICED)
            continue;
        const double hz = project->pitch->hz[i] * ratio;
        n_voiced++;
        n_outside += hz < VM_PITCH_MIN_HZ || hz > VM_PITCH_MAX_HZ;
    }
    return (double)n_outside <= MAX_OUTSIDE_SHARE * (double)n_voiced;
}

VmEdit *vm_edit_scale_pitch(const VmProject *project, VmSpan span, double ratio)
{
    const VmSpan frames = frames_in(project, span);
    g_autofree double *hz = g_new(double, vm_span_length(frames));
    for (gint64 i = frames.start; i < frames.end; i++)
        hz[i - frames.start] = project->pitch->hz[i] * ratio;
    return edit_frames(ratio > 1 ? _("Raise Pitch") : _("Lower Pitch"), project, frames, hz);
}

VmEdit *vm_edit_interpolate_pitch(const VmProject *project, VmSpan span)
{
    const VmSpan frames = frames_in(project, span);
    const gint64 n = vm_span_length(frames);
    const VmPitchTrack *pitch = project->pitch;
    /* At an end of the recording there is only one side to go by. */
    const gint64 before = frames.start > 0 ? frames.start - 1 : frames.end;
    const gint64 after = frames.end < pitch->n_frames ? frames.end : frames.start - 1;
    g_autofree double *hz = g_new(double, n + 2);
    if (n == pitch->n_frames)
        glide(hz + 1, 0, pitch->hz[0], n - 1, pitch->hz[n - 1]);
    else if (n > 0)
        glide(hz, 0, pitch->hz[before], n + 1, pitch->hz[after]);
    return edit_frames(_("Interpolate Pitch"), project, frames, hz + 1);
}

VmEdit *vm_edit_draw_pitch(const VmProject *project, const VmStrokePoint *stroke, gsize n_points)
{
    VmSpan frames = {0};
    for (gsize i = 0; i < n_points; i++) {
        const gint64 frame = nearest_frame(project, stroke[i].sample);
        frames = vm_span_join(frames, (VmSpan){frame, frame + 1});
    }
    g_autofree double *hz = g_new0(double, vm_span_length(frames) + 1);
    for (gsize i = 0; i < n_points; i++) {
        const VmStrokePoint from = stroke[i > 0 ? i - 1 : 0];
        glide(hz, nearest_frame(project, from.sample) - frames.start, MAX(from.hz, VM_PITCH_MIN_HZ),
              nearest_frame(project, stroke[i].sample) - frames.start,
              MAX(stroke[i].hz, VM_PITCH_MIN_HZ));
    }
    return edit_frames(_("Draw Pitch"), project, frames, hz);
}

static double octaves_apart(double a_hz, double b_hz)
{
    return fabs(log2(a_hz / b_hz));
}

/* The frame's candidate nearest to `hz` and within max_octaves of it, or 0. */
static double nearest_candidate(const VmAnalysis *analysis, gint64 frame, double hz,
                                double max_octaves)
{
    double best_hz = 0;
    for (int i = 0; i < VM_N_CANDIDATES; i++) {
        const double candidate_hz = analysis->candidates[frame][i].hz;
        if (candidate_hz > 0 && octaves_apart(candidate_hz, hz) < max_octaves) {
            max_octaves = octaves_apart(candidate_hz, hz);
            best_hz = candidate_hz;
        }
    }
    return best_hz;
}

/* Extends the line in hz[length of bounds] from `frame`, and returns the last frame on it. */
static gint64 follow_line(const VmProject *project, const VmAnalysis *analysis, VmSpan bounds,
                          double *hz, gint64 frame, int direction)
{
    for (gint64 i = frame + direction; i >= bounds.start && i < bounds.end; i += direction) {
        const double last_hz = hz[frame - bounds.start];
        if (ABS(i - frame) > MAX_GAP_FRAMES + 1 ||
            octaves_apart(project->pitch->hz[i], last_hz) < MAX_STEP_OCTAVES)
            break;
        const double next_hz = nearest_candidate(analysis, i, last_hz, MAX_STEP_OCTAVES);
        if (next_hz > 0) {
            glide(hz, frame - bounds.start, last_hz, i - bounds.start, next_hz);
            frame = i;
        }
    }
    return frame;
}

VmEdit *vm_edit_choose_candidate(const VmProject *project, const VmAnalysis *analysis,
                                 VmStrokePoint point, VmSpan bounds)
{
    const char *name = _("Choose Pitch");
    const gint64 frame = nearest_frame(project, point.sample);
    const double chosen_hz = nearest_candidate(analysis, frame, point.hz, INFINITY);
    if (chosen_hz == 0)
        return vm_edit_new(name);

    const VmSpan allowed = vm_span_join(frames_in(project, bounds), (VmSpan){frame, frame + 1});
    g_autofree double *hz = g_new0(double, vm_span_length(allowed));
    hz[frame - allowed.start] = chosen_hz;
    const VmSpan line = {follow_line(project, analysis, allowed, hz, frame, -1),
                         follow_line(project, analysis, allowed, hz, frame, 1) + 1};
    return edit_frames(name, project, line, hz + (line.start - allowed.start));
}

VmEdit *vm_edit_restore_pitch(const VmProject *project, const VmAnalysis *analysis, VmSpan span)
{
    VmEdit *edit = vm_edit_new(_("Restore Pitch"));
    const VmSpan frames = frames_in(project, span);
    for (gint64 i = frames.start; i < frames.end; i++)
        vm_edit_add_pitch(edit, i, analysis->pitch->hz[i], VM_STATE_AUTOMATIC);
    return edit;
}
