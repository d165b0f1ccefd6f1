/* Each pitch edit on a track of known values, there and back. */
#include "core/document/edit-labels.h"
#include "core/document/edit-pitch.h"

#define RATE_HZ 44100 /* at which frames do not fall on samples */
#define N_FRAMES 100
#define BASE_HZ 100

typedef struct {
    VmProject project;
    VmAnalysis analysis;
    VmCandidate candidates[N_FRAMES][VM_N_CANDIDATES];
} Rig;

static gint64 at(gint64 frame)
{
    return vm_frame_to_sample(frame, RATE_HZ);
}

static VmSpan frames(gint64 start, gint64 end)
{
    return (VmSpan){at(start), at(end)};
}

static void set_up(Rig *rig, gconstpointer data)
{
    rig->project = (VmProject){
        .rate_hz = RATE_HZ,
        .n_samples = at(N_FRAMES),
        .labels = vm_labels_new(at(N_FRAMES)),
        .pitch = vm_pitch_track_new(N_FRAMES),
    };
    vm_labels_set(&rig->project.labels,
                  (VmStretch){frames(0, N_FRAMES), VM_LABEL_VOICED, VM_STATE_AUTOMATIC});
    for (int i = 0; i < N_FRAMES; i++)
        vm_pitch_track_set(&rig->project.pitch, i, BASE_HZ, VM_STATE_AUTOMATIC);
    rig->analysis.pitch = vm_pitch_track_ref(rig->project.pitch);
    rig->analysis.candidates = rig->candidates;
}

static void tear_down(Rig *rig, gconstpointer data)
{
    vm_labels_unref(rig->project.labels);
    vm_pitch_track_unref(rig->project.pitch);
    vm_pitch_track_unref(rig->analysis.pitch);
}

static void assert_tracks(const Rig *rig, const VmLabels *labels, const VmPitchTrack *pitch)
{
    const VmProject *project = &rig->project;
    g_assert_cmpmem(vm_labels_get_stretches(project->labels),
                    vm_labels_get_n_stretches(project->labels) * sizeof(VmStretch),
                    vm_labels_get_stretches(labels),
                    vm_labels_get_n_stretches(labels) * sizeof(VmStretch));
    for (int i = 0; i < N_FRAMES; i++) {
        g_assert_cmpfloat(project->pitch->hz[i], ==, pitch->hz[i]);
        g_assert_cmpint(project->pitch->states[i], ==, pitch->states[i]);
    }
}

/* Does, undoes and redoes the edit, which it takes, and asserts which frames it touched. */
static void apply(Rig *rig, VmEdit *edit, gint64 start, gint64 end)
{
    const VmEditable target = {.state = &(VmSnapshot){.project = &rig->project}};
    g_autoptr(VmLabels) old_labels = vm_labels_ref(rig->project.labels);
    g_autoptr(VmPitchTrack) old_pitch = vm_pitch_track_ref(rig->project.pitch);
    VmEffect effect = {0};
    g_assert_cmpint(vm_edit_apply(edit, target, &effect), ==, start < end);
    g_assert_cmpint(effect.pitched.start, ==, start);
    g_assert_cmpint(effect.pitched.end, ==, end);
    g_assert_true(vm_span_is_empty(effect.relabelled));

    g_autoptr(VmLabels) new_labels = vm_labels_ref(rig->project.labels);
    g_autoptr(VmPitchTrack) new_pitch = vm_pitch_track_ref(rig->project.pitch);
    vm_edit_apply(edit, target, &effect);
    assert_tracks(rig, old_labels, old_pitch);
    vm_edit_apply(edit, target, &effect);
    assert_tracks(rig, new_labels, new_pitch);
    vm_edit_free(edit);
}

static void assert_frame(const Rig *rig, gint64 frame, double hz, VmState state)
{
    g_assert_cmpfloat_with_epsilon(rig->project.pitch->hz[frame], hz, 0.006);
    g_assert_cmpint(rig->project.pitch->states[frame], ==, state);
}

static void scale(Rig *rig, gint64 start, gint64 end, double ratio)
{
    apply(rig, vm_edit_scale_pitch(&rig->project, frames(start, end), ratio), start, end);
}

static void test_scale(Rig *rig, gconstpointer data)
{
    scale(rig, 11, 21, 1.5);
    assert_frame(rig, 11, 150, VM_STATE_EDITED);
    assert_frame(rig, 20, 150, VM_STATE_EDITED);
    g_assert_cmpint(vm_labels_get_n_reviewed(rig->project.labels), ==, at(21) - at(11));
    scale(rig, 0, N_FRAMES, 0.25);
    assert_frame(rig, N_FRAMES - 1, VM_PITCH_MIN_HZ, VM_STATE_EDITED);
}

static void test_spans_without_frames(Rig *rig, gconstpointer data)
{
    const VmSpan spans[] = {{at(5) + 1, at(6)}, frames(-9, -3), frames(200, 300), frames(9, 3)};
    for (gsize i = 0; i < G_N_ELEMENTS(spans); i++) {
        apply(rig, vm_edit_scale_pitch(&rig->project, spans[i], 2), 0, 0);
        apply(rig, vm_edit_interpolate_pitch(&rig->project, spans[i]), 0, 0);
        apply(rig, vm_edit_restore_pitch(&rig->project, &rig->analysis, spans[i]), 0, 0);
    }
    apply(rig, vm_edit_draw_pitch(&rig->project, NULL, 0), 0, 0);
}

static void test_interpolate(Rig *rig, gconstpointer data)
{
    scale(rig, 40, N_FRAMES, 4);
    apply(rig, vm_edit_interpolate_pitch(&rig->project, frames(31, 50)), 31, 50);
    assert_frame(rig, 35, BASE_HZ * G_SQRT2, VM_STATE_EDITED);
    assert_frame(rig, 40, 200, VM_STATE_EDITED);
}

static void test_interpolate_at_the_ends(Rig *rig, gconstpointer data)
{
    scale(rig, 0, 5, 2);
    scale(rig, 95, N_FRAMES, 2);
    apply(rig, vm_edit_interpolate_pitch(&rig->project, frames(0, 10)), 0, 10);
    apply(rig, vm_edit_interpolate_pitch(&rig->project, frames(90, N_FRAMES)), 90, N_FRAMES);
    assert_frame(rig, 0, BASE_HZ, VM_STATE_EDITED);
    assert_frame(rig, N_FRAMES - 1, BASE_HZ, VM_STATE_EDITED);

    scale(rig, 99, N_FRAMES, 8);
    apply(rig, vm_edit_interpolate_pitch(&rig->project, frames(0, N_FRAMES)), 1, 99);
    assert_frame(rig, 33, 200, VM_STATE_EDITED);
}

static void test_draw(Rig *rig, gconstpointer data)
{
    const VmStrokePoint stroke[] = {{at(10), 110}, {at(30), 440}, {at(24), 110}};
    apply(rig, vm_edit_draw_pitch(&rig->project, stroke, 3), 10, 31);
    assert_frame(rig, 10, 110, VM_STATE_EDITED);
    assert_frame(rig, 20, 220, VM_STATE_EDITED);
    assert_frame(rig, 24, 110, VM_STATE_EDITED); /* where it doubled back */
    assert_frame(rig, 27, 220, VM_STATE_EDITED);

    const VmStrokePoint wild[] = {{at(90), -5}, {at(500), 9000}};
    apply(rig, vm_edit_draw_pitch(&rig->project, wild, 2), 90, N_FRAMES);
    assert_frame(rig, 90, VM_PITCH_MIN_HZ, VM_STATE_EDITED);
    assert_frame(rig, N_FRAMES - 1, VM_PITCH_MAX_HZ, VM_STATE_EDITED);
}

static void choose(Rig *rig, gint64 frame, VmSpan bounds, gint64 start, gint64 end)
{
    const VmStrokePoint click = {at(frame), 190};
    apply(rig, vm_edit_choose_candidate(&rig->project, &rig->analysis, click, bounds), start, end);
}

/* A rising line over frames 20 to 80, broken by a short gap at 30 and a long one at 60. */
static void add_line(Rig *rig)
{
    for (int i = 20; i < 80; i++) {
        const gboolean in_gap = (i >= 30 && i < 32) || (i >= 60 && i < 63);
        rig->candidates[i][0] = (VmCandidate){BASE_HZ, 0.9F};
        rig->candidates[i][1] = (VmCandidate){in_gap ? 0 : 180.0F + (float)i, 0.5F};
    }
}

static void test_choose_candidate(Rig *rig, gconstpointer data)
{
    add_line(rig);
    choose(rig, 5, frames(0, N_FRAMES), 0, 0);
    choose(rig, 40, frames(0, N_FRAMES), 20, 60);
    assert_frame(rig, 20, 200, VM_STATE_EDITED);
    assert_frame(rig, 30, 209 * cbrt(212.0 / 209), VM_STATE_EDITED);
    assert_frame(rig, 59, 239, VM_STATE_EDITED);
}

static void test_candidate_line_stops(Rig *rig, gconstpointer data)
{
    add_line(rig);
    scale(rig, 50, 55, 2.3);
    choose(rig, 40, frames(35, N_FRAMES), 35, 50);
}

static void test_restore(Rig *rig, gconstpointer data)
{
    scale(rig, 10, 30, 2);
    apply(rig, vm_edit_restore_pitch(&rig->project, &rig->analysis, frames(20, 50)), 20, 30);
    assert_frame(rig, 19, 200, VM_STATE_EDITED);
    assert_frame(rig, 20, BASE_HZ, VM_STATE_AUTOMATIC);
}

static void test_check_keeps_edits(Rig *rig, gconstpointer data)
{
    scale(rig, 10, 20, 2);
    apply(rig, vm_edit_check(&rig->project, frames(15, 30)), 20, 30);
    assert_frame(rig, 19, 200, VM_STATE_EDITED);
    assert_frame(rig, 20, BASE_HZ, VM_STATE_CHECKED);
    apply(rig, vm_edit_check(&rig->project, frames(15, 30)), 0, 0);
}

static void test_follow_suggestion(Rig *rig, gconstpointer data)
{
    const VmDoubt doubt = {.span = frames(10, 20), .label = VM_LABEL_VOICED, .pitch_ratio = 0.5F};
    apply(rig, vm_edit_follow_suggestion(&rig->project, &doubt), 10, 20);
    assert_frame(rig, 10, 50, VM_STATE_EDITED);
    g_assert_cmpint(vm_labels_get_n_reviewed(rig->project.labels), ==, vm_span_length(doubt.span));
}

#define ADD(name, test) g_test_add("/pitch-edits/" name, Rig, NULL, set_up, test, tear_down)

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    ADD("scale", test_scale);
    ADD("spans-without-frames", test_spans_without_frames);
    ADD("interpolate", test_interpolate);
    ADD("interpolate-at-the-ends", test_interpolate_at_the_ends);
    ADD("draw", test_draw);
    ADD("choose-candidate", test_choose_candidate);
    ADD("candidate-line-stops", test_candidate_line_stops);
    ADD("restore", test_restore);
    ADD("check-keeps-edits", test_check_keeps_edits);
    ADD("follow-suggestion", test_follow_suggestion);
    return g_test_run();
}
