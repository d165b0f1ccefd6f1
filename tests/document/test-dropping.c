/* Waves that have room for only a part of their samples. */
#include "core/base/stereo.h"
#include "tests/support/scores.h"
#include "tests/support/whole.h"

#define RATE_HZ 16000
#define N_PHRASES 24
#define N_MOST (48 * VM_PAGE_SAMPLES)
#define READ_LENGTH (RATE_HZ / 4)
#define N_PARTS 300

static VmDocument *open_within(const char *settings, gint64 n_most)
{
    g_autoptr(VmSound) phrase = test_phrase_new(RATE_HZ);
    g_autoptr(VmSound) sound = vm_sound_new(N_PHRASES * phrase->n_samples, RATE_HZ);
    for (gint64 i = 0; i < sound->n_samples; i++)
        sound->samples[i] = phrase->samples[i % phrase->n_samples];
    g_assert_cmpint(sound->n_samples, >, 3 * N_MOST);
    VmDocument *document = test_document_new(sound, settings);
    vm_document_prepare_waves_within(document, n_most);
    vm_document_set_focus(document, (VmSpan){0, RATE_HZ / 8});
    test_document_settle(document);
    return document;
}

static VmSound *render_whole(VmDocument *document)
{
    const VmSnapshot *state = vm_document_get_state(document);
    const VmVoice voice = vm_snapshot_get_voice(state);
    return test_render_whole(&voice, state->treatment);
}

static void assert_equal(const float *samples, const VmSound *whole, VmSpan span)
{
    g_autofree float *expected = g_new(float, vm_span_length(span));
    vm_sound_read(whole, span, expected);
    for (gint64 i = 0; i < vm_span_length(span); i++)
        g_assert_cmpfloat(samples[i], ==, expected[i]);
}

/* Returns whether it had to wait. */
static gboolean check_read(VmWave *wave, const VmSound *whole, gint64 start)
{
    const VmSpan span = {start, start + READ_LENGTH};
    float samples[READ_LENGTH];
    gboolean waited = FALSE;
    for (; !vm_wave_read(wave, span, samples); waited = TRUE)
        g_main_context_iteration(NULL, TRUE);
    assert_equal(samples, whole, span);
    g_assert_cmpint(vm_pages_count_held(vm_wave_get_pages(wave)), <=, N_MOST);
    return waited;
}

static void test_what_was_dropped_comes_back(gconstpointer settings)
{
    g_autoptr(VmDocument) document = open_within(settings, N_MOST);
    g_autoptr(VmSound) whole = render_whole(document);
    g_autoptr(VmWave) all = vm_wave_new(whole);
    VmWave *wave = vm_document_get_wave(document, VM_SIGNAL_RESULT);
    for (gint64 at = 0; at < whole->n_samples; at += VM_CELL_SAMPLES) {
        const VmSpan cell = {at, at + VM_CELL_SAMPLES};
        g_assert_cmpfloat(vm_wave_get_peaks(wave, cell).low, ==, vm_wave_get_peaks(all, cell).low);
        g_assert_cmpfloat(vm_wave_get_peaks(wave, cell).high, ==,
                          vm_wave_get_peaks(all, cell).high);
    }
    int n_waits = 0;
    for (gint64 at = -100; at < whole->n_samples; at += READ_LENGTH) {
        n_waits += check_read(wave, whole, at);
        /* What is looked at again and again stays. */
        g_assert_false(check_read(wave, whole, -100) && at > 0);
    }
    g_assert_cmpint(n_waits, >, 0);
    g_assert_cmpfloat(vm_document_get_rendered_share(document), ==, 1);
}

static void test_a_jump_is_there_at_once(gconstpointer settings)
{
    g_autoptr(VmDocument) document = open_within(settings, N_MOST);
    g_autoptr(VmSound) whole = render_whole(document);
    const VmSnapshot *state = vm_document_get_state(document);
    for (gint64 at = 0; at + RATE_HZ < state->sound->n_samples; at += 50001) {
        const VmSpan focus = {at, at + RATE_HZ / 2};
        vm_document_set_focus(document, focus);
        g_assert_false(check_read(vm_document_get_wave(document, VM_SIGNAL_RESULT), whole,
                                  llround(vm_treatment_to_result(state->treatment, (double)at))));
    }
}

/* Edits come while dropped samples are on their way back. */
static void test_edits_and_undo(gconstpointer settings)
{
    g_autoptr(GRand) random = g_rand_new_with_seed(6);
    g_autoptr(VmDocument) document = open_within(settings, N_MOST);
    const gint64 n_samples = vm_document_get_state(document)->sound->n_samples;
    float samples[READ_LENGTH];
    for (int step = 0; step < 40; step++) {
        const gint64 at = g_rand_int_range(random, 0, (int)n_samples);
        vm_wave_read(vm_document_get_wave(document, VM_SIGNAL_RESULT),
                     (VmSpan){at, at + READ_LENGTH}, samples);
        g_main_context_iteration(NULL, FALSE);
        if (step % 3 == 2)
            vm_document_undo(document);
        else
            vm_document_set_label(document, (VmSpan){at, at + 2000}, step % VM_N_LABELS);
    }
    test_document_settle(document);
    g_autoptr(VmSound) whole = render_whole(document);
    for (gint64 at = 0; at < whole->n_samples; at += READ_LENGTH)
        check_read(vm_document_get_wave(document, VM_SIGNAL_RESULT), whole, at);
}

/* Twice round a loop that is longer than the room. The threads get the time that they need for
 * what the last read asked for, but no read is tried again. */
static void check_playing(VmWave *wave, const VmSound *whole, VmSpan loop)
{
    const int n_channels = vm_wave_get_n_channels(wave);
    float samples[VM_STEREO * READ_LENGTH];
    vm_wave_set_loop_start(wave, loop.start);
    vm_wave_play(wave, (VmSpan){loop.start, loop.start + 1}, n_channels, samples);
    for (int pass = 0; pass < 2; pass++) {
        for (gint64 at = loop.start; at < loop.end; at += READ_LENGTH) {
            const VmSpan span = {at, MIN(at + READ_LENGTH, loop.end)};
            while (!vm_pages_hold(vm_wave_get_pages(wave), span))
                g_main_context_iteration(NULL, TRUE);
            g_assert_true(vm_wave_play(wave, span, n_channels, samples));
            for (int c = 0; c < n_channels; c++) {
                const gint64 offset = c * vm_wave_get_n_samples(wave);
                assert_equal(samples + c * vm_span_length(span), whole,
                             (VmSpan){offset + span.start, offset + span.end});
            }
        }
    }
    g_assert_cmpint(vm_pages_count_held(vm_wave_get_pages(wave)), <=, N_MOST);
}

static void test_playing_is_rendered_ahead(gconstpointer settings)
{
    g_autoptr(VmDocument) document = open_within(settings, N_MOST);
    g_autoptr(VmSound) whole = render_whole(document);
    check_playing(vm_document_get_wave(document, VM_SIGNAL_RESULT), whole,
                  (VmSpan){30001, whole->n_samples});
}

static void test_a_score_plays(void)
{
    g_autoptr(VmDocument) document = open_within("", N_MOST);
    for (int i = 0; i < 30; i++) {
        VmClip clip = test_clip_make(i, 0.9, 45 + i % 12);
        clip.pan = i % 2 ? 0.5 : -0.3;
        test_document_add_clip(document, clip, "low", NULL);
    }
    VmLiveScore *live = vm_document_get_live_score(document);
    VmWave *wave = vm_document_get_wave(document, VM_SIGNAL_SCORE);
    const VmSpan all = {0, vm_wave_get_n_samples(wave)};
    const VmSpan head = {RATE_HZ, RATE_HZ + READ_LENGTH};
    vm_live_score_show(live, all);
    while (!vm_live_score_is_fresh(live, all))
        g_main_context_iteration(NULL, TRUE);
    g_assert_false(vm_live_score_is_ready(live, head));
    vm_live_score_hear(live, all, head.start);
    while (!vm_live_score_is_ready(live, head))
        g_main_context_iteration(NULL, TRUE);

    g_autoptr(VmSound) whole = test_document_render_score(document);
    g_assert_cmpint(vm_wave_get_n_channels(wave), ==, VM_STEREO);
    check_playing(wave, whole, (VmSpan){head.start, all.end});
}

static void read_differences(gint64 n_most, float *parts)
{
    g_autoptr(VmDocument) document = open_within("", n_most);
    const gint64 n_samples = vm_document_get_state(document)->sound->n_samples;
    for (gint64 at = 0; at < n_samples; at += n_samples / 7)
        vm_document_set_label(document, (VmSpan){at, at + RATE_HZ / 2}, VM_LABEL_SILENT);
    test_document_settle(document);
    for (int i = 0; i < 2; i++) {
        vm_difference_track_read(vm_document_get_differences(document), 0, (double)n_samples,
                                 N_PARTS, parts);
        while (g_main_context_iteration(NULL, FALSE))
            continue;
    }
}

static void test_differences_are_as_if_all_were_held(void)
{
    float expected[N_PARTS];
    float found[N_PARTS];
    read_differences(G_MAXINT32, expected);
    read_differences(N_MOST, found);
    g_assert_cmpmem(found, sizeof found, expected, sizeof expected);
    float most = 0;
    for (int i = 0; i < N_PARTS; i++)
        most = MAX(most, found[i]);
    g_assert_cmpfloat(most, ==, 1);
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, G_TEST_OPTION_ISOLATE_DIRS, NULL);
    static const char *const setups[][2] = {{"replica", ""}, {"result", "transpose 3 stretch 1.2"}};
    static const struct {
        const char *name;
        GTestDataFunc func;
    } tests[] = {{"comes-back", test_what_was_dropped_comes_back},
                 {"jump", test_a_jump_is_there_at_once},
                 {"edits", test_edits_and_undo},
                 {"playing", test_playing_is_rendered_ahead}};
    for (gsize i = 0; i < G_N_ELEMENTS(tests); i++) {
        for (gsize k = 0; k < G_N_ELEMENTS(setups); k++) {
            g_autofree char *path = g_strdup_printf("/dropping/%s/%s", tests[i].name, setups[k][0]);
            g_test_add_data_func(path, setups[k][1], tests[i].func);
        }
    }
    g_test_add_func("/dropping/score", test_a_score_plays);
    g_test_add_func("/dropping/differences", test_differences_are_as_if_all_were_held);
    return g_test_run();
}
