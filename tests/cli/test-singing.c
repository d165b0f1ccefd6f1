/* The example piece and the manual's commands. Praat judges the notes. */
#include "core/settings/note.h"
#include "tests/cli/shell.h"
#include "tests/support/programs.h"

#include <math.h>
#include <string.h>

#define PROGRAM "voicemark-cli "
#define WITH_PROGRAM "PATH=$(dirname \"$VOICEMARK_CLI\"):$PATH; "

#define MOST_CENTS 30
#define MOST_OFFSET_S 0.02
/* A voiced consonant can be as loud as a vowel, and comes before the beat. */
#define LEAST_SHARE_ON_TIME 0.7

/* The notes of tune.mid, in beats of 0.6 s. */
#define BEAT_S 0.6
static const struct {
    double beat;
    double length;
    int note;
} tune[] = {
    {5.5, 0.5, 45},  {6, 0.5, 50},      {6.5, 0.5, 52},  {7, 1, 53},        {8, 1, 57},
    {9, 0.5, 55},    {10, 0.5, 53},     {10.5, 0.5, 55}, {11, 1.5, 57},     {12.5, 1, 52},
    {14, 0.5, 52},   {14.5, 0.5, 53},   {15, 0.5, 55},   {15.5, 0.5, 57},   {16, 1.5, 59},
    {17.5, 0.5, 57}, {18.5, 0.5, 57},   {19, 0.75, 60},  {19.75, 0.25, 57}, {20, 0.5, 55},
    {20.5, 0.5, 53}, {21, 0.5, 55},     {22, 0.5, 53},   {22.5, 0.5, 55},   {23, 1, 57},
    {24, 0.5, 52},   {24.75, 0.25, 52}, {25, 0.5, 53},   {25.5, 0.5, 48},   {26, 2, 50},
};

/* `judge` prints a note's pitch, and when its vowel starts: the first moment from which, for 30 ms,
 * the sound is at that pitch and its band of formants is within 10 dB of the note's. */
static const char judge[] =
    "sound = Read from file: \"tune.wav\"\n"
    "pitch = To Pitch (ac): 0.005, 70, 15, \"no\", 0.03, 0.45, 0.01, 0.35, 0.14, 900\n"
    "selectObject: sound\n"
    "Filter (pass Hann band): 400, 3500, 100\n"
    "level = To Intensity: 130, 0.002, \"no\"\n"
    "procedure judge: .beat, .length\n"
    "  selectObject: pitch\n"
    "  .hz = Get quantile: .beat + 0.15 * .length, .beat + 0.6 * .length, 0.5, \"Hertz\"\n"
    "  selectObject: level\n"
    "  .db = Get quantile: .beat + 0.15 * .length, .beat + 0.6 * .length, 0.5\n"
    "  .time = .beat - 0.1\n"
    "  .run = 0\n"
    "  while .run < 15 and .time < .beat + .length\n"
    "    .time += 0.002\n"
    "    selectObject: pitch\n"
    "    .here = Get value at time: .time, \"Hertz\", \"nearest\"\n"
    "    .is_sung = .here <> undefined and abs (1200 * log2 (.here / .hz)) < 50\n"
    "    selectObject: level\n"
    "    .here = Get value at time: .time, \"nearest\"\n"
    "    .run = (.run + 1) * (.is_sung and .here > .db - 10)\n"
    "  endwhile\n"
    "  appendInfoLine: .hz, \" \", .time - 14 * 0.002\n"
    "endproc\n";

static void assert_tune_is_sung(Shell *shell)
{
    g_autoptr(GString) script = g_string_new(judge);
    for (gsize i = 0; i < G_N_ELEMENTS(tune); i++)
        g_string_append_printf(script, "@judge: %g, %g\n", tune[i].beat * BEAT_S,
                               tune[i].length * BEAT_S);
    char *said = (char *)test_run_praat(shell->folder, script->str);
    const gsize n_notes = G_N_ELEMENTS(tune);
    double share_on_time = 0;
    for (gsize i = 0; i < G_N_ELEMENTS(tune); i++) {
        const double note = vm_hz_to_note(g_ascii_strtod(said, &said));
        const double offset_s = g_ascii_strtod(said, &said) - tune[i].beat * BEAT_S;
        g_test_message("%+.0f cents, %+.0f ms", 100 * (note - tune[i].note), 1000 * offset_s);
        g_assert_cmpfloat_with_epsilon(note, tune[i].note, MOST_CENTS / 100.0);
        g_assert_cmpfloat(offset_s, <=, MOST_OFFSET_S);
        share_on_time += (offset_s >= -MOST_OFFSET_S) / (double)n_notes;
    }
    g_assert_cmpfloat(share_on_time, >=, LEAST_SHARE_ON_TIME);
}

static void assert_chord_sounds(const VmSound *piece, double start_s, const int *notes, int absent)
{
    const VmSpan span = test_span(piece, start_s, start_s + 0.5);
    const double absent_level = test_amplitude_at(piece, span, vm_note_to_hz(absent));
    for (int i = 0; i < 3; i++)
        g_assert_cmpfloat(
            test_db(test_amplitude_at(piece, span, vm_note_to_hz(notes[i])) / absent_level), >, 12);
}

static void test_example(Shell *shell, gconstpointer data)
{
    test_assert_contains(
        test_run_shell(shell->folder, WITH_PROGRAM "\"$VOICEMARK_EXAMPLES/leisure/make-piece\""),
        "30 clips, with 30 syllables");
    g_assert_cmpstr(test_run_praat(shell->folder, "sound = Read from file: \"leisure.wav\"\n"
                                                  "writeInfo: object[sound].ny\n"),
                    ==, "2");
    g_autoptr(VmSound) piece = shell_read_sound(shell, "leisure.wav");
    g_assert_cmpfloat_with_epsilon(vm_sound_duration_s(piece), 27, 0.1);
    assert_chord_sounds(piece, 21, (const int[]){50, 55, 57}, 54);
    assert_chord_sounds(piece, 22.8, (const int[]){50, 54, 57}, 55);

    shell_ok(shell, "render leisure.vmark --part tune --vibrato 0 -o tune.wav");
    assert_tune_is_sung(shell);
}

/* The text between the fences of the first block of that kind. */
static char *dup_block(const char *page, const char *opening)
{
    const char *start = strstr(page, opening);
    g_assert_nonnull(start);
    start += strlen(opening);
    return g_strndup(start, (gsize)(strstr(start, "```") - start));
}

static void test_manual(Shell *shell, gconstpointer data)
{
    g_autofree char *path = g_build_filename(g_getenv("VOICEMARK_DOCS"), "score.md", NULL);
    g_autofree char *page = NULL;
    g_assert_true(g_file_get_contents(path, &page, NULL, NULL));
    g_autofree char *table = dup_block(page, "```csv\n");
    test_write(shell->folder, "piece.csv", table);
    test_run_shell(shell->folder,
                   "cp a.wav poem.wav; cp \"$VOICEMARK_EXAMPLES/leisure/tune.mid\" .");
    g_auto(GStrv) lines = g_strsplit(page, "\n", -1);
    for (char **line = lines; *line; line++)
        if (g_str_has_prefix(*line, PROGRAM))
            shell_ok(shell, *line + strlen(PROGRAM));

    g_autoptr(VmSound) high = shell_read_sound(shell, "high.wav");
    g_assert_cmpfloat_with_epsilon(vm_sound_duration_s(high), 3, 0.001);
    g_assert_cmpfloat_with_epsilon(
        vm_hz_to_note(test_pitch_hz(high, test_span(high, 1, 2), 200, 400)), 61, 0.1);
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    shell_add_test("/cli/singing/example", test_example, NULL);
    shell_add_test("/cli/singing/manual", test_manual, NULL);
    return g_test_run();
}
