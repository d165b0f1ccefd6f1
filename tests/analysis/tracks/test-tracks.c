#include "core/analysis/tracks/pitch-track.h"

#define N 300

static void check_against(const VmLabels *labels, const VmStretch *model)
{
    gint64 n_reviewed = 0;
    gsize n_stretches = 0;
    for (gint64 i = 0; i < N; i++) {
        const VmStretch *found = &vm_labels_get_stretches(labels)[vm_labels_find(labels, i)];
        g_assert_cmpint(found->label, ==, model[i].label);
        g_assert_cmpint(found->state, ==, model[i].state);
        n_reviewed += model[i].state != VM_STATE_AUTOMATIC;
        n_stretches +=
            i == 0 || model[i].label != model[i - 1].label || model[i].state != model[i - 1].state;
    }
    g_assert_cmpint(vm_labels_get_n_reviewed(labels), ==, n_reviewed);
    g_assert_cmpuint(vm_labels_get_n_stretches(labels), ==, n_stretches);
}

static void test_labels_match_a_plain_array(void)
{
    g_autoptr(GRand) random = g_rand_new_with_seed(1);
    g_autoptr(VmLabels) labels = vm_labels_new(N);
    VmStretch model[N];
    for (int i = 0; i < N; i++)
        model[i] = vm_labels_get_stretches(labels)[0];
    for (int step = 0; step < 500; step++) {
        const gint64 start = g_rand_int_range(random, -20, N);
        const VmStretch stretch = {{start, start + g_rand_int_range(random, 0, 40)},
                                   g_rand_int_range(random, 0, VM_N_LABELS),
                                   g_rand_int_range(random, 0, VM_N_STATES)};
        vm_labels_set(&labels, stretch);
        for (gint64 i = MAX(start, 0); i < MIN(stretch.span.end, N); i++)
            model[i] = stretch;
        check_against(labels, model);
    }
}

static void test_a_segment_spans_states(void)
{
    g_autoptr(VmLabels) labels = vm_labels_new(N);
    vm_labels_set(&labels, (VmStretch){{10, 20}, VM_LABEL_VOICED, VM_STATE_AUTOMATIC});
    vm_labels_set(&labels, (VmStretch){{20, 30}, VM_LABEL_VOICED, VM_STATE_EDITED});
    g_assert_cmpint(vm_labels_segment_at(labels, 25).start, ==, 10);
    g_assert_cmpint(vm_labels_segment_at(labels, 10).end, ==, 30);
}

static void test_shared_tracks_never_change(void)
{
    g_autoptr(VmLabels) labels = vm_labels_new(N);
    g_autoptr(VmLabels) kept_labels = vm_labels_ref(labels);
    vm_labels_set(&labels, (VmStretch){{0, N}, VM_LABEL_VOICED, VM_STATE_EDITED});
    g_assert_cmpint(vm_labels_at(kept_labels, 5), ==, VM_LABEL_SILENT);

    g_autoptr(VmPitchTrack) pitch = vm_pitch_track_new(4);
    g_autoptr(VmPitchTrack) kept_pitch = vm_pitch_track_ref(pitch);
    vm_pitch_track_set(&pitch, 1, 200.004, VM_STATE_EDITED);
    vm_pitch_track_set(&pitch, 3, 1e9, VM_STATE_EDITED);
    g_assert_cmpfloat(kept_pitch->hz[1], ==, 100);
    g_assert_cmpfloat(vm_pitch_track_at(pitch, 0.0025), ==, 150);
    g_assert_cmpfloat(vm_pitch_track_at(pitch, 9), ==, VM_PITCH_MAX_HZ);
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/tracks/labels-match-a-plain-array", test_labels_match_a_plain_array);
    g_test_add_func("/tracks/a-segment-spans-states", test_a_segment_spans_states);
    g_test_add_func("/tracks/shared-never-change", test_shared_tracks_never_change);
    return g_test_run();
}
