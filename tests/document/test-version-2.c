/* Projects as release 2.0 saved them, with every feature that version 1 lacks. Each later release
 * must open them whole, so neither the files in version-2/ nor the values here may change. */
#include "tests/support/releases.h"
#include "tests/support/scores.h"
#include "tests/support/whole.h"

#define RATE_HZ 8000

static VmDocument *open_project(const char *name)
{
    return test_release_open(test_release_path(2, name));
}

static void test_melody(void)
{
    g_autoptr(VmDocument) melody = open_project("melody.vmark");
    const VmSnapshot *state = vm_document_get_state(melody);
    test_assert_settings(state->project,
                         "pitch-range 82.41:392 learn on excitation codebook pauses keep "
                         "pitch 0=keep,0.15=220,0.3=259.52,0.35=keep "
                         "f1 2 f2 0=0,0.5=-3 f3 1.5 f4 -1 b1 0.5 b2 2 b3 0=1,0.5=4 b4 0.25");
    test_assert_labels(state->project, "Sa780 Va2400 Ue2800 Va3180 Ua3220 Sa4000 ");
    g_assert_cmpstr(state->project->file_checksum, ==, "xxh128:821c9510c272a5315c805dafc8604012");
    g_assert_false(vm_score_has_clips(state->project->score));

    const VmVoice voice = vm_snapshot_get_voice(state);
    g_autoptr(VmSound) result = test_render_whole(&voice, state->treatment);
    g_assert_cmpint(result->n_samples, ==, 4000);
    g_assert_cmpfloat(test_rms(result, vm_sound_span(result)), >, 0.01);
}

static void test_settings(void)
{
    /* From "learn" on, the file leaves them out, so these defaults may not change either. */
    g_autoptr(VmDocument) piece = open_project("piece.vmark");
    test_assert_settings(
        vm_document_get_state(piece)->project,
        "excitation split join 45 glide 80 even 0.5 vibrato 0=0,0.4=35 vibrato-rate 6.25 "
        "learn off pauses silent f1 0 f2 0 f3 0 f4 0 b1 1 b2 1 b3 1 b4 1");
    g_autoptr(VmDocument) answer = open_project("takes/answer.vmark");
    test_assert_settings(vm_document_get_state(answer)->project,
                         "excitation multipulse transpose 2");
}

static void test_clips(void)
{
    g_autoptr(VmCurve) slide = vm_curve_new((VmBreakpoint[]){{0, -1}, {0.2, 0}}, 2);
    g_autoptr(VmCurve) sharp = vm_curve_new((VmBreakpoint[]){{0, 0.5}}, 1);
    const VmClip expected[] = {
        {0, 0.5, 0.1, 0.4, 57, NULL, 0, 0, 0, .take = VM_THIS_PROJECT},
        {0.25, 0.5, 0.4, 0.1, VM_OWN_PITCH, NULL, -6, -0.75, 1, .take = VM_THIS_PROJECT},
        {0.5, 0.75, 0.25, 0.25, 59.86, slide, -3, 0.5, 0, .take = VM_THIS_PROJECT},
        {0.5, 1, 0.08, 0.32, 45.125, sharp, 2.5, 0, 2, .take = 0},
        {1.5, 0.25, 0.1, 0.4, 64, NULL, 0, 1, 3, .take = VM_THIS_PROJECT},
    };
    g_autoptr(VmDocument) piece = open_project("piece.vmark");
    const VmScore *score = vm_document_get_state(piece)->project->score;
    g_assert_cmpuint(score->clips->len, ==, G_N_ELEMENTS(expected));
    for (guint i = 0; i < score->clips->len; i++)
        g_assert_true(vm_clip_equal(vm_score_get_clip(score, i), &expected[i]));
}

static void test_parts(void)
{
    static const VmPart expected[] = {
        {"Alto", .is_solo = TRUE},
        {"Écho, \"far\"", .is_muted = TRUE},
        {"Bass", .is_solo = TRUE},
        {.name = "Spare"},
    };
    g_autoptr(VmDocument) piece = open_project("piece.vmark");
    const VmScore *score = vm_document_get_state(piece)->project->score;
    g_assert_cmpuint(score->parts->len, ==, G_N_ELEMENTS(expected));
    for (int i = 0; i < (int)score->parts->len; i++) {
        g_assert_cmpstr(vm_score_get_part(score, i)->name, ==, expected[i].name);
        g_assert_cmpint(vm_score_get_part(score, i)->is_muted, ==, expected[i].is_muted);
        g_assert_cmpint(vm_score_get_part(score, i)->is_solo, ==, expected[i].is_solo);
    }
}

static void test_grid_and_syllables(void)
{
    static const VmSyllable syllables[] = {{0.1, 0.25}, {0.25, 0.4}};
    g_autoptr(VmDocument) piece = open_project("piece.vmark");
    const VmScore *score = vm_document_get_state(piece)->project->score;
    g_assert_cmpfloat(score->grid.tempo_bpm, ==, 92.5);
    g_assert_cmpint(score->grid.beats_per_bar, ==, 3);
    g_assert_cmpint(score->grid.steps_per_beat, ==, 4);
    g_assert_cmpint(score->grid.scale_root, ==, 9);
    g_assert_cmphex(score->grid.scale, ==,
                    1 | 1 << 2 | 1 << 3 | 1 << 5 | 1 << 7 | 1 << 8 | 1 << 10);
    g_assert_cmpmem(score->syllables->data, score->syllables->len * sizeof(VmSyllable), syllables,
                    sizeof syllables);
}

static void test_take(void)
{
    g_autoptr(VmDocument) piece = open_project("piece.vmark");
    g_autoptr(VmDocument) answer = open_project("takes/answer.vmark");
    const VmSnapshot *state = vm_document_get_state(piece);
    const VmSnapshot *other = vm_document_get_state(answer);
    g_assert_cmpuint(state->takes->len, ==, 1);
    g_assert_cmpstr(vm_score_get_take(state->project->score, 0)->path, ==, other->project_path);
    g_assert_cmpstr(vm_score_get_take(state->project->score, 0)->checksum, ==,
                    "xxh128:72fa0d2f2818acd7c492184cd3211655");
    g_assert_cmpint(other->sound->rate_hz, ==, 11025);
    g_assert_cmpint(((VmTake *)state->takes->pdata[0])->material->voice.sound->rate_hz, ==,
                    RATE_HZ);
}

static double find_rms(const VmSound *sound, double start_s, double end_s)
{
    return test_rms(sound, (VmSpan){llround(start_s * RATE_HZ), llround(end_s * RATE_HZ)});
}

static void test_sound(void)
{
    const double length_s = 1.75;
    g_autoptr(VmDocument) piece = open_project("piece.vmark");
    g_autoptr(VmSound) channels = test_document_render_score(piece);
    g_assert_cmpfloat(vm_sound_duration_s(channels), ==, 2 * length_s);
    /* The alto alone, then the take alone, and on the right, a part that the solos leave out. */
    g_assert_cmpfloat(find_rms(channels, 0.05, 0.25), >, 0.01);
    g_assert_cmpfloat(find_rms(channels, 1.3, 1.45), >, 0.01);
    g_assert_cmpfloat(find_rms(channels, length_s + 1.6, length_s + 1.7), ==, 0);
}

static void test_saving(void)
{
    static const char *const names[] = {"melody.vmark", "piece.vmark", "takes/answer.vmark"};
    for (gsize i = 0; i < G_N_ELEMENTS(names); i++) {
        g_autoptr(VmDocument) document = open_project(names[i]);
        test_assert_saved_whole(document);
    }
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/version-2/melody", test_melody);
    g_test_add_func("/version-2/settings", test_settings);
    g_test_add_func("/version-2/clips", test_clips);
    g_test_add_func("/version-2/parts", test_parts);
    g_test_add_func("/version-2/grid-and-syllables", test_grid_and_syllables);
    g_test_add_func("/version-2/take", test_take);
    g_test_add_func("/version-2/sound", test_sound);
    g_test_add_func("/version-2/saving", test_saving);
    return g_test_run();
}
