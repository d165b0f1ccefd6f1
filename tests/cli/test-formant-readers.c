/* The exports of formants and poles, in the hands of Praat and Csound. */
#include "tests/cli/shell.h"
#include "tests/support/programs.h"

#include <math.h>
#include <string.h>

#define VOWEL_S 0.8
#define PITCH_HZ 100
#define N_COLUMNS 9

static const TestFormants other_vowel = {{400, 2000, 2800}};

/* To NAME.wav and NAME.lpc. */
static void export_vowel(Shell *shell, const char *name, int rate_hz, TestFormants formants,
                         double pitch_hz)
{
    g_autoptr(VmSound) sound = vm_sound_new(llround((VOWEL_S + 0.4) * rate_hz), rate_hz);
    test_add_noise(sound, vm_sound_span(sound), 1e-4, 1);
    test_add_vowel(sound, test_span(sound, 0.2, 0.2 + VOWEL_S), formants, pitch_hz, pitch_hz, 0.1);
    g_autofree char *file = g_strconcat(name, ".wav", NULL);
    shell_write_sound(shell, file, sound);
    g_autofree char *line =
        g_strdup_printf("export %s --format csound-poles -o %s.lpc", file, name);
    shell_ok(shell, line);
}

static VmSpan middle(const VmSound *sound)
{
    return test_span(sound, 0.5, 0.8);
}

static double level_db(const VmSound *sound)
{
    return test_db(test_rms(sound, middle(sound)));
}

static double harmonic_db(const VmSound *sound, int hz)
{
    return test_db(test_amplitude_at(sound, middle(sound), hz));
}

static int strongest_harmonic_hz(const VmSound *sound, int low_hz, int high_hz)
{
    int best = low_hz;
    for (int hz = low_hz; hz <= high_hz; hz += PITCH_HZ)
        best = harmonic_db(sound, hz) > harmonic_db(sound, best) ? hz : best;
    return best;
}

/* Fills row[N_COLUMNS] from the line of the table that begins with `time`. */
static void read_row(const char *table, const char *time, double *row)
{
    g_autofree char *start = g_strdup_printf("\n%s,", time);
    test_assert_contains(table, start);
    char *cell = strstr(table, start);
    for (int i = 0; i < N_COLUMNS; i++)
        row[i] = g_ascii_strtod(cell + 1, &cell);
}

static void test_table(Shell *shell, gconstpointer data)
{
    export_vowel(shell, "v", SHELL_RATE_HZ, TEST_VOWEL_A, PITCH_HZ);
    const char *table = shell_ok(shell, "export v.wav --format formants -o -");
    g_assert_true(g_str_has_prefix(table, "time,f1,b1,f2,b2,f3,b3,f4,b4\n0.000,,,,,,,,\n"));
    double row[N_COLUMNS];
    read_row(table, "0.600", row);
    for (int i = 0; i < 3; i++) {
        g_assert_cmpfloat_with_epsilon(row[1 + 2 * i] / TEST_VOWEL_A.hz[i], 1, 0.04);
        g_assert_cmpfloat(row[2 + 2 * i], >, 0);
        g_assert_cmpfloat(row[2 + 2 * i], <, 400);
    }
}

/* The work is done in batches, and this recording is longer than one. */
static void test_long_recording(Shell *shell, gconstpointer data)
{
    g_autoptr(VmSound) sound = vm_sound_new(66L * 8000, 8000);
    test_add_noise(sound, vm_sound_span(sound), 1e-4, 1);
    test_add_vowel(sound, test_span(sound, 63.5, 64.5), TEST_VOWEL_A, PITCH_HZ, PITCH_HZ, 0.1);
    shell_write_sound(shell, "long.wav", sound);
    shell_ok(shell, "analyze long.wav -o long.vmark");
    const char *table = shell_ok(shell, "export long.vmark --format formants -o -");
    test_assert_contains(table, "\n64.700,,,,,,,,\n");
    double row[N_COLUMNS];
    read_row(table, "64.200", row);
    g_assert_cmpfloat_with_epsilon(row[3], 1200, 60);

    shell_ok(shell, "export long.vmark --format csound-poles -o long.lpc");
    const char *printed = test_run_shell(
        shell->folder, "csound \"$VOICEMARK_EXAMPLES/formant.csd\" --omacro:FILE=long.lpc -r 8000 "
                       "--ksmps=40 -n 2>&1 | grep -E '64\\.(19|20). s: '");
    g_assert_cmpfloat_with_epsilon(g_ascii_strtod(strstr(printed, " s: ") + 4, NULL), row[3], 5);
}

/* Praat writes the table again from what it has read. */
static void test_praat_agrees(Shell *shell, gconstpointer data)
{
    shell_ok(shell, "export a.wav --format praat-formant -o a.Formant");
    const char *from_praat =
        test_run_praat(shell->folder, "Read from file: \"a.Formant\"\n"
                                      "Speckle: 0, 0, 5500, 30, \"yes\"\n"
                                      "Draw tracks: 0, 0, 5500, \"yes\"\n"
                                      "writeInfoLine: \"time,f1,b1,f2,b2,f3,b3,f4,b4\"\n"
                                      "n = Get number of frames\n"
                                      "for frame to n\n"
                                      "  t = Get time from frame number: frame\n"
                                      "  row$ = if frame = 1 then \"0.000\" else fixed$(t, 3) fi\n"
                                      "  found = Get number of formants: frame\n"
                                      "  for i to 4\n"
                                      "    f = Get value at time: i, t, \"hertz\", \"linear\"\n"
                                      "    b = Get bandwidth at time: i, t, \"hertz\", \"linear\"\n"
                                      "    if i <= found\n"
                                      "      row$ += \",\" + fixed$(f, 1) + \",\" + fixed$(b, 1)\n"
                                      "    else\n"
                                      "      row$ += \",,\"\n"
                                      "    endif\n"
                                      "  endfor\n"
                                      "  appendInfoLine: row$\n"
                                      "endfor\n");
    g_assert_cmpstr(from_praat, ==, shell_ok(shell, "export a.wav --format formants -o -"));
    double row[N_COLUMNS];
    read_row(from_praat, "0.500", row);
    g_assert_cmpfloat(row[1], >, 0);
}

static void test_praat_filters(Shell *shell, gconstpointer data)
{
    export_vowel(shell, "v", SHELL_RATE_HZ, TEST_VOWEL_A, PITCH_HZ);
    shell_ok(shell, "export v.wav --format praat-formant -o v.Formant");
    test_run_praat(shell->folder, "formant = Read from file: \"v.Formant\"\n"
                                  "Create Sound from formula: \"pulses\", 1, 0, 1.2, 16000, "
                                  "\"col mod 160 = 0\"\n"
                                  "plusObject: formant\n"
                                  "Filter\n"
                                  "Save as WAV file: \"out.wav\"\n");
    g_autoptr(VmSound) sound = shell_read_sound(shell, "out.wav");
    g_assert_cmpint(strongest_harmonic_hz(sound, 300, 900), ==, 700);
    g_assert_cmpint(strongest_harmonic_hz(sound, 1000, 2000), ==, 1200);
}

static void test_lpform(Shell *shell, gconstpointer data)
{
    const int rate_hz = GPOINTER_TO_INT(data);
    export_vowel(shell, "v", rate_hz, TEST_VOWEL_A, PITCH_HZ);
    double row[N_COLUMNS];
    read_row(shell_ok(shell, "export v.wav --format formants -o -"), "0.600", row);
    for (int i = 0; i < 4 && row[1 + 2 * i] > 0; i++) {
        const char *printed = test_run_shell(
            shell->folder,
            "csound \"$VOICEMARK_EXAMPLES/formant.csd\" --omacro:FILE=v.lpc --omacro:FORMANT=%d "
            "-r %d --ksmps=8 -o out.wav 2>&1 | grep '0\\.600 s: '",
            i + 1, rate_hz);
        const double hz = g_ascii_strtod(strstr(printed, " s: ") + 4, NULL);
        g_assert_cmpfloat_with_epsilon(hz, row[1 + 2 * i], 2);
        g_assert_cmpfloat_with_epsilon(g_ascii_strtod(strstr(printed, "Hz, ") + 4, NULL),
                                       row[2 + 2 * i], 2);
        if (i < 3) {
            g_autoptr(VmSound) whistle = shell_read_sound(shell, "out.wav");
            g_assert_cmpfloat_with_epsilon(hz / TEST_VOWEL_A.hz[i], 1, 0.04);
            g_assert_cmpfloat(test_amplitude_at(whistle, test_span(whistle, 0.59, 0.61), hz), >,
                              0.1);
        }
    }
}

static VmSound *speak(Shell *shell, const char *file, int rate_hz)
{
    test_run_shell(
        shell->folder,
        "csound \"$VOICEMARK_EXAMPLES/speak.csd\" --omacro:FILE=%s -r %d --ksmps=8 -o out.wav",
        file, rate_hz);
    return shell_read_sound(shell, "out.wav");
}

static VmSound *morph(Shell *shell, const char *from, const char *to, int rate_hz)
{
    test_run_shell(shell->folder,
                   "csound \"$VOICEMARK_EXAMPLES/morph.csd\" --omacro:FIRST=first.lpc "
                   "--omacro:SECOND=second.lpc --omacro:FROM=%s --omacro:TO=%s -r %d --ksmps=8 "
                   "-o out.wav",
                   from, to, rate_hz);
    return shell_read_sound(shell, "out.wav");
}

static void assert_alike(const VmSound *a, const VmSound *b, double tolerance_db)
{
    g_assert_cmpfloat_with_epsilon(level_db(a), level_db(b), 1.5);
    for (int hz = 2 * PITCH_HZ; hz <= 3000; hz += PITCH_HZ)
        g_assert_cmpfloat_with_epsilon(harmonic_db(a, hz), harmonic_db(b, hz), tolerance_db);
}

static void test_lpreson(Shell *shell, gconstpointer data)
{
    const int rate_hz = GPOINTER_TO_INT(data);
    export_vowel(shell, "v", rate_hz, TEST_VOWEL_A, PITCH_HZ);
    shell_ok(shell, "export v.wav --format csound -o coefficients.lpc");
    g_autoptr(VmSound) from_poles = speak(shell, "v.lpc", rate_hz);
    g_autoptr(VmSound) from_coefficients = speak(shell, "coefficients.lpc", rate_hz);
    g_autoptr(VmSound) original = shell_read_sound(shell, "v.wav");
    assert_alike(from_poles, from_coefficients, 6);
    g_assert_cmpfloat_with_epsilon(level_db(from_poles), level_db(original), 1.5);
}

static void test_lpinterp(Shell *shell, gconstpointer data)
{
    const int rate_hz = GPOINTER_TO_INT(data);
    export_vowel(shell, "first", rate_hz, TEST_VOWEL_A, PITCH_HZ);
    export_vowel(shell, "second", rate_hz, other_vowel, PITCH_HZ);
    g_autoptr(VmSound) first = speak(shell, "first.lpc", rate_hz);
    g_autoptr(VmSound) second = speak(shell, "second.lpc", rate_hz);
    g_autoptr(VmSound) at_0 = morph(shell, "0", "0", rate_hz);
    g_autoptr(VmSound) at_1 = morph(shell, "1", "1", rate_hz);
    assert_alike(at_0, first, 1.5);
    assert_alike(at_1, second, 1.5);

    g_autoptr(VmSound) halfway = morph(shell, "0.5", "0.5", rate_hz);
    g_assert_cmpfloat_with_epsilon(strongest_harmonic_hz(halfway, 300, 900), 550, 51);
    g_assert_cmpint(strongest_harmonic_hz(halfway, 1100, 2100), ==, 1600);
    g_assert_cmpfloat_with_epsilon(level_db(halfway), level_db(first), 1.5);
}

/* Their coefficient files have different orders. */
static void test_low_voice_to_high(Shell *shell, gconstpointer data)
{
    const int rate_hz = GPOINTER_TO_INT(data);
    export_vowel(shell, "first", rate_hz, TEST_VOWEL_A, PITCH_HZ);
    export_vowel(shell, "second", rate_hz, TEST_VOWEL_I, 250);
    g_autoptr(VmSound) sound = morph(shell, "0", "1", rate_hz);
    for (int tenth = 3; tenth < 9; tenth++) {
        const VmSpan span = test_span(sound, tenth / 10.0, (tenth + 1) / 10.0);
        g_assert_cmpfloat_with_epsilon(test_db(test_rms(sound, span) / 0.1), 0, 3);
    }
    g_assert_cmpfloat_with_epsilon(test_pitch_hz(sound, test_span(sound, 0.58, 0.62), 110, 240),
                                   sqrt(PITCH_HZ * 250), 5);
}

static void test_order(Shell *shell, gconstpointer data)
{
    test_assert_contains(shell_ok(shell, "export a.wav --format csound-poles -o -"),
                         "LPANAL\n40 2399 34 72\n200 16000 1.8\n");
    g_assert_cmpint(shell_run(shell, "export a.wav --format csound-poles --order 21 -o -"), ==, 0);
    test_assert_contains(shell->out, "LPANAL\n40 2399 24 52\n");
    test_assert_contains(shell->err, "order 21 were fitted again at 22");
}

int main(int argc, char **argv)
{
    static const struct {
        const char *name;
        ShellTest test;
    } at_each_rate[] = {{"lpform", test_lpform},
                        {"lpreson", test_lpreson},
                        {"lpinterp", test_lpinterp},
                        {"low-voice-to-high", test_low_voice_to_high}};
    static const int rates_hz[] = {8000, 16000, 48000, 96000};

    g_test_init(&argc, &argv, NULL);
    shell_add_test("/formant-readers/table", test_table, NULL);
    shell_add_test("/formant-readers/long-recording", test_long_recording, NULL);
    shell_add_test("/formant-readers/praat/agrees", test_praat_agrees, NULL);
    shell_add_test("/formant-readers/praat/filters", test_praat_filters, NULL);
    shell_add_test("/formant-readers/order", test_order, NULL);
    for (gsize t = 0; t < G_N_ELEMENTS(at_each_rate); t++) {
        for (gsize r = 0; r < G_N_ELEMENTS(rates_hz); r++) {
            g_autofree char *path =
                g_strdup_printf("/formant-readers/%s/%d", at_each_rate[t].name, rates_hz[r]);
            shell_add_test(path, at_each_rate[t].test, GINT_TO_POINTER(rates_hz[r]));
        }
    }
    return g_test_run();
}
