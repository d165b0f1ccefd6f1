#include "core/composition/score/clip-timing.h"
#include "core/composition/score/syllables.h"
#include "core/composition/score/tune.h"
#include "tests/support/words.h"

#define WORDS "..sssaaamm....mmiiisss....aaa.."
#define N_SYLLABLES 3
#define EXACT_S 0.0002

typedef struct {
    TestVoice *words;
    VmVoice voice;
    GArray *syllables;
    GArray *notes;
    VmScore *score;
} Song;

static VmScore *score_new(void)
{
    VmScore *score = vm_score_new();
    vm_score_ensure_part(score, "high");
    vm_score_ensure_part(score, "low");
    return score;
}

static void set_up(Song *song, gconstpointer data)
{
    song->words = test_voice_new_words(16000, WORDS);
    song->voice = test_voice_borrow(song->words);
    song->score = score_new();
    song->syllables = vm_syllables_dup(song->score, &song->voice);
    song->notes = g_array_new(FALSE, FALSE, sizeof(VmTuneNote));
    g_assert_cmpuint(song->syllables->len, ==, N_SYLLABLES);
}

static void tear_down(Song *song, gconstpointer data)
{
    test_voice_free(song->words);
    g_array_unref(song->syllables);
    g_array_unref(song->notes);
    vm_score_unref(song->score);
}

static VmTuneNote *add(Song *song, double beat_s, double duration_s)
{
    const VmTuneNote note = {.beat_s = beat_s, .duration_s = duration_s, .note = 57};
    g_array_append_val(song->notes, note);
    return &g_array_index(song->notes, VmTuneNote, song->notes->len - 1);
}

static const VmClip *set(Song *song, guint first)
{
    vm_tune_set(song->score, &song->voice, song->syllables, first, song->notes);
    g_assert_true(vm_score_check(song->score, NULL));
    return vm_score_get_clip(song->score, 0);
}

static double find_beat_s(const Song *song, const VmClip *clip)
{
    return clip->at_s + vm_clip_find_lead_s(&song->voice, clip);
}

/* By the letters themselves. */
static double find_vowel_s(const VmClip *clip, const Song *song)
{
    g_autoptr(GArray) timing = vm_clip_timing_new(&song->voice, clip);
    int n_samples = 0;
    for (int i = 0; i < clip->duration_s * 16000; i++) {
        const char letter =
            WORDS[(int)(vm_clip_timing_get_origin(timing, i) / 16000 / TEST_LETTER_S)];
        n_samples += letter == 'a' || letter == 'i';
    }
    return n_samples / 16000.0;
}

static void test_legato_at_any_tempo(Song *song, gconstpointer data)
{
    static const double lengths_s[] = {0.5, 0.5, 0.5, 0.1, 0.1, 0.1, 4, 0.06, 2, 0.2, 0.2, 0.2};
    double beat_s = 1;
    for (gsize i = 0; i < G_N_ELEMENTS(lengths_s); i++)
        beat_s += add(song, beat_s, lengths_s[i])->duration_s;
    const VmClip *clips = set(song, 0);
    for (guint i = 0; i < song->notes->len; i++) {
        const VmTuneNote *note = &g_array_index(song->notes, VmTuneNote, i);
        g_assert_cmpfloat_with_epsilon(find_beat_s(song, &clips[i]), note->beat_s, EXACT_S);
        g_assert_cmpfloat_with_epsilon(vm_clip_end_s(&clips[i]),
                                       i + 1 < song->notes->len ? clips[i + 1].at_s : beat_s, 1e-9);
        g_assert_cmpfloat(find_vowel_s(&clips[i], song), >, 0.55 * note->duration_s);
    }
}

/* The consonants inside a long word make all of its consonants shrink. */
static void test_long_words_still_touch(Song *song, gconstpointer data)
{
    vm_syllables_merge(song->syllables, 0, N_SYLLABLES - 1);
    for (int i = 0; i < 6; i++)
        add(song, 1 + 0.5 * i, 0.5);
    const VmClip *clips = set(song, 0);
    for (int i = 1; i < 6; i++) {
        g_assert_cmpfloat_with_epsilon(find_beat_s(song, &clips[i]), 1 + 0.5 * i, EXACT_S);
        g_assert_cmpfloat_with_epsilon(vm_clip_end_s(&clips[i - 1]), clips[i].at_s, EXACT_S);
    }
}

static void test_rests_stay(Song *song, gconstpointer data)
{
    add(song, 1, 1);
    add(song, 3, 1);
    const VmClip *clips = set(song, 0);
    g_assert_cmpfloat_with_epsilon(clips[0].at_s, 1 - 3 * TEST_LETTER_S, 0.01);
    g_assert_cmpfloat_with_epsilon(vm_clip_end_s(&clips[0]), 2, 1e-9);
    g_assert_cmpfloat_with_epsilon(clips[1].at_s, 3 - 2 * TEST_LETTER_S, 0.015);
}

static void test_start_of_the_piece(Song *song, gconstpointer data)
{
    add(song, 0, 1);
    add(song, 0.03, 1)->part = 1;
    const VmClip *clips = set(song, 0);
    g_assert_cmpfloat_with_epsilon(find_beat_s(song, &clips[0]), 0, EXACT_S);
    g_assert_cmpfloat_with_epsilon(find_beat_s(song, &clips[1]), 0.03, EXACT_S);
    g_assert_cmpfloat_with_epsilon(clips[0].from_s, 5 * TEST_LETTER_S, 0.01);
}

static void test_each_part_goes_round(Song *song, gconstpointer data)
{
    for (int i = 7; i >= 0; i--)
        add(song, 1 + i, 0.8)->part = i % 2;
    const VmClip *clips = set(song, 1);
    for (int i = 0; i < 8; i++)
        g_assert_cmpint(
            vm_syllables_find_at(song->syllables, (clips[i].from_s + clips[i].to_s) / 2), ==,
            (1 + i / 2) % N_SYLLABLES);
}

static void test_bend_keeps_to_the_beat(Song *song, gconstpointer data)
{
    g_autoptr(VmCurve) bend = vm_curve_parse("0=0,1=2", NULL);
    add(song, 1, 1)->bend = bend;
    const VmClip *clip = set(song, 0);
    g_assert_cmpfloat_with_epsilon(vm_curve_at(clip->bend, 1.5 - clip->at_s), 1, 1e-6);
}

static void test_one_at_a_time(Song *song, gconstpointer data)
{
    g_autoptr(VmScore) typed = score_new();
    for (guint i = 0; i < 6; i++)
        vm_tune_add_note(typed, &song->voice, *vm_syllables_get(song->syllables, i % N_SYLLABLES),
                         add(song, 0.25 * i, 0.25));
    const VmClip *clips = set(song, 0);
    for (guint i = 0; i < 6; i++) {
        g_assert_cmpfloat_with_epsilon(vm_score_get_clip(typed, i)->at_s, clips[i].at_s, EXACT_S);
        g_assert_cmpfloat_with_epsilon(vm_score_get_clip(typed, i)->duration_s, clips[i].duration_s,
                                       EXACT_S);
    }
}

static void test_note_in_a_gap(Song *song, gconstpointer data)
{
    add(song, 1, 1);
    add(song, 3, 1);
    set(song, 0);
    vm_tune_add_note(song->score, &song->voice, *vm_syllables_get(song->syllables, 0),
                     add(song, 2, 1));
    const VmClip *clips = vm_score_get_clip(song->score, 0);
    for (int i = 0; i < 2; i++)
        g_assert_cmpfloat_with_epsilon(vm_clip_end_s(&clips[i]), clips[i + 1].at_s, 1e-9);
}

static void test_placing_a_crowded_clip(Song *song, gconstpointer data)
{
    for (int i = 0; i < 10; i++) {
        const double beat_s = 0.02 * i;
        VmClip clip = {.duration_s = 1, .from_s = 0.1, .to_s = 0.5, .note = 57};
        vm_tune_place_clip(&song->voice, &clip, beat_s, beat_s + 0.08);
        g_assert_cmpfloat(clip.at_s, >=, 0);
        g_assert_cmpfloat_with_epsilon(find_beat_s(song, &clip), beat_s, EXACT_S);
        g_assert_cmpfloat_with_epsilon(vm_clip_end_s(&clip), beat_s + 0.08, 1e-9);
    }
}

static void add_test(const char *path, void (*test)(Song *, gconstpointer))
{
    g_test_add(path, Song, NULL, set_up, test, tear_down);
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    add_test("/tune/legato-at-any-tempo", test_legato_at_any_tempo);
    add_test("/tune/long-words-still-touch", test_long_words_still_touch);
    add_test("/tune/rests-stay", test_rests_stay);
    add_test("/tune/start-of-the-piece", test_start_of_the_piece);
    add_test("/tune/each-part-goes-round", test_each_part_goes_round);
    add_test("/tune/bend-keeps-to-the-beat", test_bend_keeps_to_the_beat);
    add_test("/tune/one-at-a-time", test_one_at_a_time);
    add_test("/tune/note-in-a-gap", test_note_in_a_gap);
    add_test("/tune/placing-a-crowded-clip", test_placing_a_crowded_clip);
    return g_test_run();
}
