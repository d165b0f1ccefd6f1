/* Each export in the hands of the program that it is for. The phrase has been corrected: part of
 * its first vowel is labelled S, and the end of its second U. */
#include "core/dsp/polynomial.h"
#include "tests/cli/shell.h"
#include "tests/support/programs.h"

#include <math.h>
#include <string.h>

typedef struct {
    int rate_hz;
    const char *settings;
} Setup;

static const Setup setups[] = {
    {16000, "--preset natural"}, {48000, "--preset classic"}, {22050, "--model kautz"},
    {44100, "--model warped"},   {48000, "--order 200"},
};

static void prepare(Shell *shell, const Setup *setup)
{
    g_autoptr(VmSound) phrase = test_phrase_new(setup->rate_hz);
    shell_write_sound(shell, "a.wav", phrase);
    g_autofree char *analysing = g_strconcat("analyze a.wav -o a.vmark ", setup->settings, NULL);
    shell_ok(shell, analysing);
    test_write(shell->folder, "fix.lab", "0.6 0.75 S\n1.3 1.5 U\n");
    shell_ok(shell, "import a.vmark fix.lab");
}

/* To a file of the format's name. */
static void export(Shell *shell, const char *format)
{
    g_autofree char *line = g_strdup_printf("export a.vmark --format %s -o %s", format, format);
    g_assert_cmpint(shell_run(shell, line), ==, 0);
}

static double gain_db(const VmSound *sound, const VmSound *original, double start_s, double end_s)
{
    const VmSpan span = test_span(original, start_s, end_s);
    return test_db(test_rms(sound, span) / test_rms(original, span));
}

/* The power of the harmonics of 150 Hz within one of `hz`, in dB. */
static double band_db(const VmSound *sound, double hz)
{
    const VmSpan span = test_span(sound, 1.1, 1.2);
    double power = 0;
    for (int h = -1; h <= 1; h++)
        power += pow(test_amplitude_at(sound, span, hz + 150 * h), 2);
    return test_db(sqrt(power));
}

static void assert_resembles(Shell *shell, const VmSound *sound)
{
    g_autoptr(VmSound) original = shell_read_sound(shell, "a.wav");
    g_assert_cmpfloat_with_epsilon(vm_sound_duration_s(sound), TEST_PHRASE_END_S, 0.02);
    g_assert_cmpfloat_with_epsilon(gain_db(sound, original, 0.35, 0.55), 0, 3);
    g_assert_cmpfloat_with_epsilon(gain_db(sound, original, 0.83, 0.97), 0, 3);
    g_assert_cmpfloat_with_epsilon(test_pitch_hz(sound, test_span(sound, 1.1, 1.2), 100, 200), 150,
                                   2);
    for (int hz = 300; hz <= 3000; hz += 450)
        g_assert_cmpfloat_with_epsilon(band_db(sound, hz), band_db(original, hz), 6);

    g_assert_cmpfloat(gain_db(sound, original, 0.66, 0.73), <, -40);
    g_assert_cmpfloat(test_periodicity(sound, test_span(sound, 1.32, 1.48), 150), <, 0.7);
    g_assert_cmpfloat(test_periodicity(sound, test_span(sound, 1.1, 1.26), 150), >, 0.85);
    for (int tenth = 3; tenth < 15; tenth++)
        g_assert_cmpfloat(gain_db(sound, original, tenth / 10.0, (tenth + 1) / 10.0), <, 6);
}

static void assert_file_resembles(Shell *shell, const char *name)
{
    g_autoptr(VmSound) sound = shell_read_sound(shell, name);
    assert_resembles(shell, sound);
}

static void run_csound(Shell *shell, int rate_hz, int ksmps)
{
    test_run_shell(shell->folder,
                   "csound \"$VOICEMARK_EXAMPLES/speak.csd\" --omacro:FILE=csound -r %d --ksmps=%d "
                   "-o out.wav",
                   rate_hz, ksmps);
}

static void test_csound(Shell *shell, gconstpointer setup)
{
    prepare(shell, setup);
    export(shell, "csound");
    run_csound(shell, ((const Setup *)setup)->rate_hz, 1);
    assert_file_resembles(shell, "out.wav");
}

static void test_csound_poles(Shell *shell, gconstpointer setup)
{
    prepare(shell, setup);
    g_assert_cmpint(shell_run(shell, "export a.vmark --format csound-poles -o csound"), ==, 0);
    run_csound(shell, ((const Setup *)setup)->rate_hz, 8);
    assert_file_resembles(shell, "out.wav");
}

static void test_praat(Shell *shell, gconstpointer setup)
{
    static const char *const pitches[] = {"pointprocess", "pitchtier"};
    prepare(shell, setup);
    export(shell, "praat-lpc");
    export(shell, "textgrid");
    for (gsize i = 0; i < G_N_ELEMENTS(pitches); i++) {
        export(shell, pitches[i]);
        test_run_shell(shell->folder,
                       "praat --no-pref-files --run \"$VOICEMARK_EXAMPLES/speak.praat\" "
                       "\"$PWD\"/{praat-lpc,%s,textgrid,out.wav}",
                       pitches[i]);
        assert_file_resembles(shell, "out.wav");
    }
}

static int number_after(const char *text, const char *flag)
{
    test_assert_contains(text, flag);
    return (int)g_ascii_strtoll(strstr(text, flag) + strlen(flag), NULL, 10);
}

static float *read_floats(Shell *shell, const char *name, gsize *n)
{
    char *bytes = NULL;
    g_assert_true(g_file_get_contents(test_path(shell->folder, name), &bytes, n, NULL));
    *n /= sizeof(float);
    return (float *)bytes;
}

static void test_sptk(Shell *shell, gconstpointer setup)
{
    prepare(shell, setup);
    export(shell, "sptk");
    const int hop = number_after(shell->err, "-p ");
    test_run_shell(shell->folder,
                   "sptk excite -p %d sptk.pitch | sptk poledf -m %d -p %d sptk >raw", hop,
                   number_after(shell->err, "-m "), hop);
    gsize n = 0;
    float *samples = read_floats(shell, "raw", &n);
    for (gsize i = 0; i < n; i++)
        samples[i] /= 32768;
    g_autoptr(VmSound) sound =
        vm_sound_new_take(samples, (gint64)n, ((const Setup *)setup)->rate_hz);
    assert_resembles(shell, sound);
}

/* RTcmix is not packaged, so this is its layout and no more. */
static void test_rtcmix(Shell *shell, gconstpointer data)
{
    const Setup *setup = data;
    prepare(shell, setup);
    export(shell, "rtcmix");
    gsize n = 0;
    g_autofree float *words = read_floats(shell, "rtcmix", &n);
    gint32 header[4];
    memcpy(header, words, sizeof header);
    const int order = header[2];
    g_assert_cmpint(header[0], ==, 28);
    g_assert_cmpint(header[1], ==, 999);
    g_assert_cmpint(order, <=, 64);
    g_assert_cmpint(header[3], ==, order + 4);
    g_assert_cmpfloat(words[4], ==, 200);
    g_assert_cmpfloat(words[5], ==, setup->rate_hz);
    g_assert_cmpfloat_with_epsilon(words[6], TEST_PHRASE_END_S, 1e-6);
    g_assert_cmpuint(n, ==, 7 + 362 * (order + 4));

    for (const float *frame = words + 7; frame < words + n; frame += order + 4) {
        double a[65] = {1};
        float reflection[64];
        for (int m = 1; m <= order; m++)
            a[m] = -frame[4 + order - m];
        g_assert_true(vm_polynomial_to_reflection(a, order, reflection));
    }
    g_autoptr(VmSound) original = shell_read_sound(shell, "a.wav");
    const float *vowel = words + 7 + 230 * (order + 4);
    g_assert_cmpfloat_with_epsilon(
        test_db(vowel[1] / 32768 / test_rms(original, test_span(original, 1.1, 1.2))), 0, 3);
    g_assert_cmpfloat(vowel[2], ==, 0);
    g_assert_cmpfloat_with_epsilon(vowel[3], 150, 1);
    g_assert_cmpfloat(words[7 + 280 * (order + 4) + 2], ==, 1);
    g_assert_cmpfloat(words[7 + 135 * (order + 4)], ==, 0);
}

static void write_phrase_after_silence(Shell *shell, int silence_s)
{
    g_autoptr(VmSound) phrase = test_phrase_new(8000);
    g_autoptr(VmSound) sound = vm_sound_new(silence_s * 8000L + phrase->n_samples, 8000);
    memcpy(sound->samples + silence_s * 8000L, phrase->samples, phrase->n_samples * sizeof(float));
    shell_write_sound(shell, "long.wav", sound);
}

static void test_csound_frame_limit(Shell *shell, gconstpointer data)
{
    write_phrase_after_silence(shell, 170);
    g_assert_cmpint(shell_run(shell, "export long.wav --format csound -o csound --preset classic"),
                    ==, 0);
    test_assert_contains(shell->err, "190 a second instead of 200");
    run_csound(shell, 8000, 1);
    g_autoptr(VmSound) sound = shell_read_sound(shell, "out.wav");
    g_assert_cmpfloat_with_epsilon(test_pitch_hz(sound, test_span(sound, 171.1, 171.2), 100, 200),
                                   150, 2);

    write_phrase_after_silence(shell, 660);
    shell_fails(shell, "export long.wav --format csound -o too-long", 1, "at most 32767 frames");
    shell_fails(shell, "export long.wav --format csound-poles -o too-long", 1,
                "at most 32767 frames");
}

int main(int argc, char **argv)
{
    static const struct {
        const char *name;
        ShellTest test;
    } readers[] = {{"csound", test_csound},
                   {"csound-poles", test_csound_poles},
                   {"praat", test_praat},
                   {"sptk", test_sptk},
                   {"rtcmix", test_rtcmix}};

    g_test_init(&argc, &argv, NULL);
    for (gsize r = 0; r < G_N_ELEMENTS(readers); r++) {
        for (gsize i = 0; i < G_N_ELEMENTS(setups); i++) {
            g_autofree char *path =
                g_strdup_printf("/readers/%s/%s", readers[r].name, setups[i].settings + 2);
            shell_add_test(g_strdelimit(path, " ", '-'), readers[r].test, &setups[i]);
        }
    }
    shell_add_test("/readers/csound/frame-limit", test_csound_frame_limit, NULL);
    return g_test_run();
}
