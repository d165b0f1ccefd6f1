#include "core/document/clip-sound.h"
#include "tests/support/conditions.h"
#include "tests/support/files.h"
#include "tests/support/scores.h"

#define RATE_HZ 16000
#define N_CLIPS 12

static const VmSpan everything = {0, G_MAXINT32};

static const char *const setups[] = {"", "preset classic join 0", "transpose 2 intonation 0.5",
                                     "source builtin:ocean"};

static VmDocument *open_live(const char *settings)
{
    VmDocument *document = test_document_new_phrase(RATE_HZ, settings);
    vm_document_prepare_waves(document);
    for (int i = 0; i < N_CLIPS; i++) {
        VmClip clip = test_clip_make(0.25 * i, 0.5, i % 3 ? 48 + i : VM_OWN_PITCH);
        clip.to_s = i % 4 == 3 ? TEST_PHRASE_PAUSE_S : clip.to_s;
        test_document_add_clip(document, clip, i % 2 ? "high" : "low", NULL);
    }
    return document;
}

static void await_fresh(VmDocument *document, VmSpan span)
{
    while (!vm_live_score_is_fresh(vm_document_get_live_score(document), span))
        g_main_context_iteration(NULL, TRUE);
}

static void settle(VmDocument *document)
{
    vm_live_score_show(vm_document_get_live_score(document), (VmSpan){0, RATE_HZ});
    await_fresh(document, everything);
}

/* Against the saved project, so that nothing is carried over from the live document. */
static void check_wave(VmDocument *document)
{
    g_autofree char *path = test_document_path("afresh.vmark");
    g_assert_true(vm_snapshot_save(vm_document_get_state(document), path, NULL));
    g_autoptr(VmDocument) reopened = vm_document_open(path, NULL, NULL, NULL, NULL);
    g_autoptr(VmSound) fresh = test_document_render_score(reopened);
    VmWave *wave = vm_document_get_wave(document, VM_SIGNAL_SCORE);
    const gint64 n_samples = vm_wave_get_n_samples(wave);
    g_assert_cmpint(n_samples * vm_wave_get_n_channels(wave), ==, fresh->n_samples);

    g_autofree float *live = g_new(float, 2 * n_samples);
    vm_wave_play(wave, (VmSpan){0, n_samples}, 2, live);
    VmPeaks peaks = {G_MAXFLOAT, -G_MAXFLOAT};
    for (gint64 i = 0; i < fresh->n_samples; i++) {
        g_assert_cmpfloat(live[i], ==, fresh->samples[i]);
        peaks = (VmPeaks){MIN(peaks.low, live[i]), MAX(peaks.high, live[i])};
    }
    g_assert_cmpfloat(vm_wave_get_peaks(wave, everything).low, ==, peaks.low);
    g_assert_cmpfloat(vm_wave_get_peaks(wave, everything).high, ==, peaks.high);
}

static void edit_score_at_random(VmDocument *document, GRand *random)
{
    g_autoptr(VmScore) score = vm_score_copy(vm_document_get_state(document)->project->score);
    const guint index = g_rand_int_range(random, 0, (int)score->clips->len);
    VmClip *clip = vm_score_get_clip(score, index);
    switch (g_rand_int_range(random, 0, 8)) {
    case 0:
        clip->note = g_rand_int_range(random, 45, 60);
        break;
    case 1:
        clip->pan = clip->pan != 0 ? 0 : g_rand_double_range(random, -1, 1);
        break;
    case 2:
        clip->duration_s = g_rand_double_range(random, 0.01, 1);
        break;
    case 3:
        vm_score_get_part(score, 0)->is_muted ^= TRUE;
        break;
    case 4:
        g_array_remove_index(score->clips, index);
        break;
    default:
        clip->at_s = g_rand_double_range(random, 0, 4);
    }
    if (vm_score_has_clips(score))
        g_assert_true(vm_document_set_score(document, score, "Edit", NULL));
}

static void edit_at_random(VmDocument *document, GRand *random)
{
    const gint64 start = g_rand_int_range(random, 0, 3 * RATE_HZ / 2);
    const VmSpan span = {start, start + g_rand_int_range(random, 1, RATE_HZ / 4)};
    switch (g_rand_int_range(random, 0, 10)) {
    case 0:
        if (g_strcmp0(vm_document_get_undo_name(document), "Add Clip") != 0)
            vm_document_undo(document);
        break;
    case 1:
        vm_document_scale_pitch(document, span, g_rand_boolean(random) ? 2 : 0.5);
        break;
    case 2:
    case 3:
        vm_document_set_label(document, span, g_rand_int_range(random, 0, VM_N_LABELS));
        break;
    default:
        edit_score_at_random(document, random);
    }
}

static void test_edits_equal_a_fresh_render(gconstpointer settings)
{
    g_autoptr(GRand) random = g_rand_new_with_seed(g_str_hash(settings));
    g_autoptr(VmDocument) document = open_live(settings);
    settle(document);
    for (int step = 1; step <= 42; step++) {
        edit_at_random(document, random);
        if (step % 3 == 0) {
            settle(document);
            check_wave(document);
        }
    }
    g_assert_true(vm_document_set_settings(document, (const char *[]){"glide", "5", NULL}, NULL));
    settle(document);
    check_wave(document);
}

static float find_peak(VmDocument *document, double start_s, double end_s)
{
    const VmSpan span = {llround(start_s * RATE_HZ), llround(end_s * RATE_HZ)};
    return vm_wave_get_peaks(vm_document_get_wave(document, VM_SIGNAL_SCORE), span).high;
}

static void test_a_correction_is_heard_in_every_clip(void)
{
    g_autoptr(VmDocument) document = test_document_new_phrase(RATE_HZ, "");
    vm_document_prepare_waves(document);
    VmClip other = test_clip_make(6, 0.4, 55);
    other.from_s = TEST_PHRASE_VOWEL_2_S + 0.1;
    other.to_s = TEST_PHRASE_PAUSE_S - 0.05;
    test_document_add_clip(document, other, "low", NULL);
    for (int i = 0; i < 3; i++)
        test_document_add_clip(document, test_clip_make(2 * i, 0.4, i ? 48 + i : VM_OWN_PITCH),
                               i % 2 ? "high" : "low", NULL);
    settle(document);
    for (int i = 0; i < 4; i++)
        g_assert_cmpfloat(find_peak(document, 2 * i, 2 * i + 0.4), >, 0.05);

    vm_document_set_label(document, (VmSpan){0, RATE_HZ * 8 / 10}, VM_LABEL_SILENT);
    settle(document);
    for (int i = 0; i < 3; i++)
        g_assert_cmpfloat(find_peak(document, 2 * i, 2 * i + 0.4), <, 1e-4);
    g_assert_cmpfloat(find_peak(document, 6, 6.4), >, 0.05);
}

static void test_it_is_rendered_only_while_wanted(void)
{
    g_autoptr(VmDocument) document = open_live("");
    vm_document_set_focus(document, (VmSpan){0, RATE_HZ});
    test_document_settle(document);
    g_assert_cmpfloat(find_peak(document, 0, 10), ==, 0);
    settle(document);
    g_assert_cmpfloat(find_peak(document, 0, 10), >, 0.05);
}

static void test_what_is_played_comes_first(void)
{
    g_autoptr(VmDocument) document = open_live("");
    VmLiveScore *live = vm_document_get_live_score(document);
    const VmSpan loop = {RATE_HZ, 3 * RATE_HZ};
    const gint64 position = loop.end - RATE_HZ / 50;
    vm_live_score_hear(live, loop, position);
    /* With nothing wanted any more, only the first batches arrive. */
    vm_live_score_hear(live, (VmSpan){0, 0}, 0);
    await_fresh(document, (VmSpan){position, loop.end});
    await_fresh(document, (VmSpan){loop.start, loop.start + RATE_HZ / 50});
    g_assert_cmpfloat(find_peak(document, 0, 0.99), ==, 0);
    g_assert_cmpfloat(find_peak(document, 1.5, 2.9), ==, 0);
}

static void test_a_new_length_keeps_what_is_rendered(void)
{
    g_autoptr(VmDocument) document = open_live("");
    VmWave *wave = vm_document_get_wave(document, VM_SIGNAL_SCORE);
    settle(document);
    test_document_add_clip(document, test_clip_make(20, 1, 50), "low", NULL);
    g_assert_true(vm_document_get_wave(document, VM_SIGNAL_SCORE) == wave);
    g_assert_cmpint(vm_wave_get_n_samples(wave), ==, 21 * RATE_HZ);
    g_assert_true(
        vm_live_score_is_fresh(vm_document_get_live_score(document), (VmSpan){0, 2L * RATE_HZ}));
    settle(document);
    check_wave(document);

    while (vm_document_get_undo_name(document))
        vm_document_undo(document);
    g_assert_null(vm_document_get_state(document)->arrangement);
    g_assert_cmpint(vm_wave_get_n_samples(wave), ==, 0);
    vm_document_redo(document);
    settle(document);
    check_wave(document);
}

static void test_a_score_without_room_is_refused(void)
{
    if (test_skip_unless_memory_can_be_limited())
        return;
    g_autoptr(VmDocument) document = open_live("");
    g_autoptr(VmScore) score = vm_score_copy(vm_document_get_state(document)->project->score);
    g_autoptr(GError) error = NULL;
    vm_score_add_clip(score, test_clip_make(7000, 1, 50));
    test_set_spare_memory_mb(50);
    vm_document_set_score(document, score, "Edit", &error);
    test_set_spare_memory_mb(0);
    g_assert_nonnull(error);
    test_assert_contains(error->message, "not enough memory for the score");
    g_assert_cmpuint(vm_document_get_state(document)->project->score->clips->len, ==, N_CLIPS);
}

static void test_a_clip_alone(void)
{
    g_autoptr(VmDocument) document = test_document_new_phrase(RATE_HZ, "");
    test_document_add_clip(document, test_clip_make(1, 2, 50), "low", NULL);
    g_autoptr(VmSound) alone = test_document_render_score(document);
    test_document_add_clip(document, test_clip_make(1.5, 1, 57), "high", NULL);

    const VmSnapshot *state = vm_document_get_state(document);
    VmClipSound *sound =
        vm_clip_sound_new(state->arrangement, vm_score_get_clip(state->project->score, 0), RATE_HZ);
    float read[2][4000];
    g_assert_cmpint(vm_clip_sound_get_span(sound).end, ==, alone->n_samples);
    for (gint64 at = RATE_HZ; at + 4000 <= alone->n_samples; at += 1000) {
        vm_clip_sound_read(sound, (VmSpan){at, at + 4000}, (float *)read);
        for (int c = 0; c < 2; c++)
            g_assert_cmpmem(read[c], sizeof read[c], alone->samples + at, sizeof read[c]);
    }
    vm_clip_sound_free(sound);
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, G_TEST_OPTION_ISOLATE_DIRS, NULL);
    for (gsize i = 0; i < G_N_ELEMENTS(setups); i++) {
        g_autofree char *path = g_strdup_printf("/live-score/edits-equal-a-fresh-render/%zu", i);
        g_test_add_data_func(path, setups[i], test_edits_equal_a_fresh_render);
    }
    g_test_add_func("/live-score/correction", test_a_correction_is_heard_in_every_clip);
    g_test_add_func("/live-score/only-while-wanted", test_it_is_rendered_only_while_wanted);
    g_test_add_func("/live-score/played-first", test_what_is_played_comes_first);
    g_test_add_func("/live-score/new-length", test_a_new_length_keeps_what_is_rendered);
    g_test_add_func("/live-score/no-room", test_a_score_without_room_is_refused);
    g_test_add_func("/live-score/clip-alone", test_a_clip_alone);
    return g_test_run();
}
