#include "core/synthesis/render.h"
#include "tests/support/conditions.h"
#include "tests/support/documents.h"
#include "tests/support/whole.h"

#define RATE_HZ 16000

static const char *const setups[] = {"preset classic",
                                     "preset natural",
                                     "preset natural amplitude open-loop",
                                     "preset classic excitation mixed amplitude match",
                                     "transpose 5 formant -2 gain 0=0,2=-6",
                                     "stretch 0=0.5,2=2 keep-consonants on",
                                     "excitation residual stretch 1.3",
                                     "intonation 0.3",
                                     "source builtin:ocean frames 40 order 60 depth 0=0,1=60",
                                     "model warped interpolation lsp",
                                     "model kautz order 12",
                                     "model kautz order 12 transpose -5 stretch 1.2",
                                     "preset classic model warped transpose 4 interpolation lar",
                                     "preset classic order 20 interpolation poles"};

/* From the saved project, so that nothing is carried over from the live document. */
static VmSound *render_afresh(VmDocument *document, VmSignal signal)
{
    g_autofree char *path = test_document_path("afresh.vmark");
    g_assert_true(vm_snapshot_save(vm_document_get_state(document), path, NULL));
    g_autoptr(VmDocument) fresh = vm_document_open(path, NULL, NULL, NULL, NULL);
    const VmSnapshot *state = vm_document_get_state(fresh);
    const VmVoice voice = vm_snapshot_get_voice(state);
    return test_render_whole(&voice,
                             signal == VM_SIGNAL_RESULT ? state->treatment : &vm_replica_treatment);
}

static void check_wave(VmDocument *document, VmSignal signal, VmSpan span)
{
    g_autoptr(VmSound) fresh = render_afresh(document, signal);
    span = vm_span_intersect(span, vm_sound_span(fresh));
    g_autofree float *live = g_new(float, vm_span_length(span));
    vm_wave_read(vm_document_get_wave(document, signal), span, live);
    for (gint64 i = span.start; i < span.end; i++)
        g_assert_cmpfloat(live[i - span.start], ==, fresh->samples[i]);
}

static void edit_at_random(VmDocument *document, GRand *random)
{
    const VmProject *project = vm_document_get_state(document)->project;
    const gint64 start = g_rand_int_range(random, 0, (int)project->n_samples);
    const VmSpan span = {start, start + g_rand_int_range(random, 1, RATE_HZ / 4)};
    const gint64 boundary = vm_labels_segment_at(project->labels, start).start;
    switch (g_rand_int_range(random, 0, 8)) {
    case 0:
        vm_document_undo(document);
        break;
    case 1:
        vm_document_undo(document);
        vm_document_undo(document);
        vm_document_redo(document);
        break;
    case 2:
        vm_document_scale_pitch(document, span, g_rand_boolean(random) ? 2 : 0.5);
        break;
    case 3:
        vm_document_begin_gesture(document);
        vm_document_move_boundary(document, boundary, boundary - 700);
        vm_document_move_boundary(document, boundary, boundary + 300);
        vm_document_end_gesture(document, g_rand_boolean(random));
        break;
    default:
        vm_document_set_label(document, span, g_rand_int_range(random, 0, VM_N_LABELS));
    }
}

static VmDocument *open_live(const char *settings)
{
    VmDocument *document = test_document_new_phrase(RATE_HZ, settings);
    vm_document_prepare_waves(document);
    vm_document_set_focus(document, (VmSpan){0, RATE_HZ / 8});
    return document;
}

static void test_edits_equal_a_fresh_render(gconstpointer settings)
{
    g_autoptr(GRand) random = g_rand_new_with_seed(4);
    g_autoptr(VmDocument) document = open_live(settings);
    for (int step = 1; step <= 48; step++) {
        edit_at_random(document, random);
        if (step % 4 == 0) {
            test_document_settle(document);
            check_wave(document, VM_SIGNAL_RESULT, (VmSpan){0, G_MAXINT32});
        }
    }
}

static void test_a_result_without_room_is_refused(void)
{
    if (test_skip_unless_memory_can_be_limited())
        return;
    g_autoptr(VmDocument) document = open_live("");
    g_autoptr(GError) error = NULL;
    vm_document_set_label(document, (VmSpan){20000, 21000}, VM_LABEL_UNVOICED);
    test_document_settle(document);
    const guint64 revision = vm_document_get_state(document)->revision;

    test_set_spare_memory_mb(10);
    vm_document_set_settings(document, (const char *[]){"stretch", "50", NULL}, &error);
    test_set_spare_memory_mb(0);
    g_assert_nonnull(error);
    test_assert_contains(error->message, "not enough memory for the result");
    g_assert_cmpuint(vm_document_get_state(document)->revision, ==, revision);
    check_wave(document, VM_SIGNAL_RESULT, (VmSpan){0, G_MAXINT32});
}

static void test_a_small_edit_is_rendered_at_once(void)
{
    g_autoptr(VmDocument) document = open_live("");
    test_document_settle(document);
    vm_document_set_label(document, (VmSpan){20000, 21000}, VM_LABEL_UNVOICED);
    g_assert_cmpfloat(vm_document_get_rendered_share(document), ==, 1);
    check_wave(document, VM_SIGNAL_REPLICA, (VmSpan){0, G_MAXINT32});

    const VmVoice voice = vm_snapshot_get_voice(vm_document_get_state(document));
    g_assert_cmpint(
        vm_span_length(vm_render_reach(&voice, &vm_replica_treatment, (VmSpan){20000, 21000})), <,
        RATE_HZ / 2);
}

static void test_the_focus_comes_first(void)
{
    g_autoptr(VmDocument) document = open_live("");
    const VmSpan focus = {18000, 20400};
    vm_document_set_focus(document, focus);
    g_assert_true(vm_document_set_settings(document, (const char *[]){"order", "9", NULL}, NULL));
    g_assert_cmpfloat(vm_document_get_rendered_share(document), <, 1);
    check_wave(document, VM_SIGNAL_REPLICA, focus);

    /* The threads started before the change, and their results must be dropped. */
    test_document_settle(document);
    check_wave(document, VM_SIGNAL_REPLICA, (VmSpan){0, G_MAXINT32});
}

static void test_a_composition_leaves_the_replica_alone(void)
{
    g_autoptr(VmDocument) document = open_live("");
    test_document_settle(document);
    const char *const pairs[] = {"stretch", "2", "source", "builtin:strings", NULL};
    g_assert_true(vm_document_set_settings(document, pairs, NULL));
    VmWave *result = vm_document_get_wave(document, VM_SIGNAL_RESULT);
    VmWave *replica = vm_document_get_wave(document, VM_SIGNAL_REPLICA);
    g_assert_cmpint(vm_wave_get_n_samples(result), ==, 2 * vm_wave_get_n_samples(replica));
    check_wave(document, VM_SIGNAL_REPLICA, (VmSpan){0, G_MAXINT32});
    vm_document_render_result_now(document, (VmSpan){40000, 45000});
    check_wave(document, VM_SIGNAL_RESULT, (VmSpan){40000, 45000});

    vm_document_undo(document);
    g_assert_true(vm_document_get_wave(document, VM_SIGNAL_RESULT) == replica);
    vm_document_redo(document);
    test_document_settle(document);
    check_wave(document, VM_SIGNAL_RESULT, (VmSpan){0, G_MAXINT32});
}

static void test_peaks_match_the_samples(void)
{
    g_autoptr(GRand) random = g_rand_new_with_seed(5);
    g_autoptr(VmSound) sound = test_phrase_new(48000);
    g_autoptr(VmWave) wave = vm_wave_new_silent(sound->n_samples, sound->n_samples);
    vm_wave_write(wave, (VmSpan){30001, sound->n_samples}, sound->samples + 30001, 0);
    vm_wave_write(wave, (VmSpan){0, 30001}, sound->samples, 0);
    for (int step = 0; step < 200; step++) {
        const gint64 start = g_rand_int_range(random, 0, (int)sound->n_samples);
        const VmSpan span = {start, start + (gint64)exp(g_rand_double_range(random, 0, 12))};
        VmPeaks expected = {G_MAXFLOAT, -G_MAXFLOAT};
        for (gint64 i = start; i < MIN(span.end, sound->n_samples); i++)
            expected = (VmPeaks){MIN(expected.low, sound->samples[i]),
                                 MAX(expected.high, sound->samples[i])};
        g_assert_cmpfloat(vm_wave_get_peaks(wave, span).low, ==, expected.low);
        g_assert_cmpfloat(vm_wave_get_peaks(wave, span).high, ==, expected.high);

        const VmPeaks rough = vm_wave_get_rough_peaks(wave, span, 1.0 / 8);
        const VmPeaks most = vm_wave_get_peaks(wave, vm_span_widen(span, vm_span_length(span) / 8));
        g_assert_true(rough.low <= expected.low && rough.low >= most.low);
        g_assert_true(rough.high >= expected.high && rough.high <= most.high);
    }
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, G_TEST_OPTION_ISOLATE_DIRS, NULL);
    for (gsize i = 0; i < G_N_ELEMENTS(setups); i++) {
        g_autofree char *path = g_strconcat("/live/edits-equal-a-fresh-render/", setups[i], NULL);
        g_test_add_data_func(g_strdelimit(path, " :=,", '-'), setups[i],
                             test_edits_equal_a_fresh_render);
    }
    g_test_add_func("/live/a-small-edit-is-rendered-at-once",
                    test_a_small_edit_is_rendered_at_once);
    g_test_add_func("/live/the-focus-comes-first", test_the_focus_comes_first);
    g_test_add_func("/wave/peaks-match-the-samples", test_peaks_match_the_samples);
    g_test_add_func("/live/composition-leaves-the-replica",
                    test_a_composition_leaves_the_replica_alone);
    g_test_add_func("/live/result-without-room", test_a_result_without_room_is_refused);
    return g_test_run();
}
