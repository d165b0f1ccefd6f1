/* What `render` writes of a result: all of it, a range, or a part. */
#include "core/formats/sound/sound-file.h"
#include "tests/cli/shell.h"
#include "tests/support/scores.h"

#include <sndfile.h>

/* Writes p.vmark. Its parts are "low", which is on the left, and "high". */
static void make_piece(Shell *shell, int rate_hz, double last_at_s, gboolean mutes_high)
{
    g_autoptr(VmSound) phrase = test_phrase_new(rate_hz);
    shell_write_sound(shell, "p.wav", phrase);
    g_autoptr(VmDocument) document =
        vm_document_open(test_path(shell->folder, "p.wav"), NULL, NULL, NULL, NULL);
    VmClip left = test_clip_make(0, 2.5, 48);
    left.pan = -1;
    test_document_add_clip(document, left, "low", NULL);
    test_document_add_clip(document, test_clip_make(last_at_s, 1, 55), "high", NULL);
    const VmSnapshot *state = vm_document_get_state(document);
    vm_score_get_part(state->project->score, 1)->is_muted = mutes_high;
    g_assert_true(vm_snapshot_save(state, test_path(shell->folder, "p.vmark"), NULL));
}

/* All the file's values, one frame after another. */
static VmSound *read_frames(Shell *shell, const char *name, int n_channels)
{
    SF_INFO info = {0};
    SNDFILE *file = sf_open(test_path(shell->folder, name), SFM_READ, &info);
    g_assert_cmpint(info.channels, ==, n_channels);
    VmSound *sound = vm_sound_new(info.frames * n_channels, info.samplerate);
    g_assert_cmpint(sf_readf_float(file, sound->samples, info.frames), ==, info.frames);
    sf_close(file);
    return sound;
}

static void assert_range(Shell *shell, const char *input, int n_channels, const char *range,
                         VmSpan span)
{
    g_autofree char *whole_line = g_strdup_printf("render %s -o whole.wav", input);
    g_autofree char *line = g_strdup_printf("render %s -o range.wav --range %s", input, range);
    shell_ok(shell, whole_line);
    shell_ok(shell, line);
    g_autoptr(VmSound) whole = read_frames(shell, "whole.wav", n_channels);
    g_autoptr(VmSound) part = read_frames(shell, "range.wav", n_channels);
    g_assert_cmpfloat(test_rms(part, vm_sound_span(part)), >, 0.01);
    g_assert_cmpmem(part->samples, part->n_samples * sizeof(float),
                    whole->samples + span.start * n_channels,
                    vm_span_length(span) * n_channels * sizeof(float));
}

static void test_range(Shell *shell, gconstpointer data)
{
    make_piece(shell, SHELL_RATE_HZ, 2, FALSE);
    assert_range(shell, "a.wav", 1, "0.4005:1.2", (VmSpan){6408, 19200});
    assert_range(shell, "a.wav --transpose 3 --stretch 4", 1, ":5", (VmSpan){0, 80000});
    assert_range(shell, "p.vmark", 2, "0.3:", (VmSpan){4800, 48000});
    assert_range(shell, "p.vmark", 2, "2.1:1e300", (VmSpan){33600, 48000});
    shell_fails(shell, "render p.vmark -o x.wav --range 3:4", 1, "lasts 3.000 s");
    shell_fails(shell, "render p.vmark -o x.wav --range 2:1", 2, "END must be later");
    shell_fails(shell, "render p.vmark -o x.wav --range 2", 2, "START:END");
    shell_fails(shell, "render p.vmark -o x.wav --range 1:two", 2, "not 'two'");

    /* This clip lies across the end of the first block of the whole. */
    make_piece(shell, SHELL_RATE_HZ, 185.5, FALSE);
    assert_range(shell, "p.vmark", 2, "185.5:", (VmSpan){2968000, 2984000});
}

static void test_parts_add_up(Shell *shell, gconstpointer data)
{
    make_piece(shell, SHELL_RATE_HZ, 2, FALSE);
    shell_ok(shell, "render p.vmark -o all.wav");
    shell_ok(shell, "render p.vmark -o low.wav --part low");
    shell_ok(shell, "render p.vmark -o high.wav --part high");
    g_autoptr(VmSound) all = read_frames(shell, "all.wav", 2);
    g_autoptr(VmSound) low = read_frames(shell, "low.wav", 2);
    g_autoptr(VmSound) high = read_frames(shell, "high.wav", 2);
    g_assert_cmpint(low->n_samples, ==, all->n_samples);
    g_assert_cmpint(high->n_samples, ==, all->n_samples);
    g_assert_cmpfloat(test_rms(low, vm_sound_span(low)), >, 0.01);
    for (gint64 i = 0; i < all->n_samples; i++) {
        g_assert_cmpfloat_with_epsilon(low->samples[i] + high->samples[i], all->samples[i], 1e-6);
        g_assert_true(i % 2 == 0 || fabsf(low->samples[i]) < 1e-6);
    }
    shell_fails(shell, "render p.vmark -o x.wav --part alto", 1, "has 'low', 'high'");
    shell_fails(shell, "render a.wav -o x.wav --part low", 1, "no score");
}

static void test_muted(Shell *shell, gconstpointer data)
{
    make_piece(shell, SHELL_RATE_HZ, 4, TRUE);
    g_assert_cmpint(shell_run(shell, "render p.vmark -o all.wav"), ==, 0);
    test_assert_contains(shell->err, "out of the sound: 'high'");
    shell_ok(shell, "render p.vmark -o high.wav --part high");
    g_autoptr(VmSound) all = shell_read_sound(shell, "all.wav");
    g_autoptr(VmSound) high = shell_read_sound(shell, "high.wav");
    g_assert_cmpfloat(test_rms(all, test_span(all, 4, 5)), ==, 0);
    g_assert_cmpfloat(test_rms(high, test_span(high, 4, 5)), >, 0.01);
}

/* The piece is longer than what is rendered at once. */
static void test_stereo_is_scaled_as_one(Shell *shell, gconstpointer data)
{
    make_piece(shell, SHELL_RATE_HZ, 200, FALSE);
    shell_ok(shell, "render p.vmark -o loud.wav --gain 30");
    g_assert_cmpint(shell_run(shell, "render p.vmark -o loud.flac --gain 30"), ==, 0);
    test_assert_contains(shell->err, "scaled down");
    g_autoptr(VmSound) loud = read_frames(shell, "loud.wav", 2);
    g_autoptr(VmSound) scaled = read_frames(shell, "loud.flac", 2);
    float peak = 0;
    for (gint64 i = 0; i < loud->n_samples; i++)
        peak = fmaxf(peak, fabsf(loud->samples[i]));
    g_assert_cmpint(scaled->n_samples, ==, loud->n_samples);
    for (gint64 i = 0; i < loud->n_samples; i++)
        g_assert_cmpfloat_with_epsilon(scaled->samples[i], loud->samples[i] / peak, 1e-6);
    g_assert_cmpstr(test_list(shell->folder), ==, "a.wav loud.flac loud.wav p.vmark p.wav");
}

static void test_idle_curves(Shell *shell, gconstpointer data)
{
    make_piece(shell, SHELL_RATE_HZ, 2, FALSE);
    shell_ok(shell, "render p.vmark -o x.wav --source builtin:ocean --transpose 2");
    g_assert_cmpint(shell_run(shell, "render p.vmark -o x.wav --source builtin:ocean --pitch 200"),
                    ==, 0);
    test_assert_contains(shell->err, "a clip's note");
    g_assert_cmpint(shell_run(shell, "render p.vmark -o x.wav --stretch 2"), ==, 0);
    test_assert_contains(shell->err, "the timing is the clips'");
}

static void test_imported_take(Shell *shell, gconstpointer data)
{
    make_piece(shell, 22050, 2, FALSE);
    shell_ok(shell, "analyze a.wav -o a.vmark");
    test_write(shell->folder, "s.csv", "at,duration,from,to,note,take\n0,1,0.35,0.75,A3,p.vmark\n");
    shell_ok(shell, "import a.vmark s.csv");
    shell_ok(shell, "render a.vmark -o x.wav");
    g_autoptr(VmSound) sung = shell_read_sound(shell, "x.wav");
    g_assert_cmpfloat_with_epsilon(test_pitch_hz(sung, test_span(sung, 0.3, 0.7), 150, 300), 220,
                                   3);
    shell_fails(shell, "render a.vmark -o p.wav --force", 1, "the recording of a take");
    shell_fails(shell, "analyze a.vmark -o p.vmark --force", 1, "a take of the score");

    shell_write_sound(shell, "p.wav", sung);
    g_assert_cmpint(shell_run(shell, "import a.vmark s.csv"), ==, 0);
    test_assert_contains(shell->err, "recording has changed");
    g_assert_cmpint(shell_run(shell, "render a.vmark -o x.wav"), ==, 1);
    test_assert_contains(shell->err, "p.vmark: ");
    test_assert_contains(shell->err, "recording has changed");
}

static void test_too_long(Shell *shell, gconstpointer data)
{
    make_piece(shell, 96000, 7000, FALSE);
    shell_fails(shell, "render p.vmark -o x.wav", 1, "500 million samples");
    shell_fails(shell, "render p.vmark -o x.aiff --range :5000", 1, "holds 3723 s");
    shell_ok(shell, "render p.vmark -o x.wav --range 7000:");
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    shell_add_test("/excerpts/range", test_range, NULL);
    shell_add_test("/excerpts/parts-add-up", test_parts_add_up, NULL);
    shell_add_test("/excerpts/muted", test_muted, NULL);
    shell_add_test("/excerpts/stereo-is-scaled-as-one", test_stereo_is_scaled_as_one, NULL);
    shell_add_test("/excerpts/idle-curves", test_idle_curves, NULL);
    shell_add_test("/excerpts/imported-take", test_imported_take, NULL);
    shell_add_test("/excerpts/too-long", test_too_long, NULL);
    return g_test_run();
}
