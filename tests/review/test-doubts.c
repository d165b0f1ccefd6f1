/* Plants mistakes in a rightly analysed phrase, and expects each back with its fix. */
#include "core/review/doubts.h"
#include "tests/support/hearing.h"
#include "tests/support/voices.h"

#define RATE_HZ 16000

typedef struct {
    TestVoice *voice;
    VmAnalysis *analysis;
    GArray *doubts;
} Fixture;

/* As an earlier analysis might have. */
static void mislabel(Fixture *f, double start_s, double end_s, VmLabel label)
{
    vm_labels_set(&f->voice->labels, (VmStretch){test_span(f->voice->sound, start_s, end_s), label,
                                                 VM_STATE_AUTOMATIC});
}

static void set_up(Fixture *f, gconstpointer data)
{
    f->voice = test_voice_new_phrase(RATE_HZ);
    f->analysis = test_analyse(f->voice->sound, (VmAnalysisOptions){0});
    for (gsize i = 0; i < vm_labels_get_n_stretches(f->voice->labels); i++) {
        VmStretch stretch = vm_labels_get_stretches(f->voice->labels)[i];
        stretch.state = VM_STATE_AUTOMATIC;
        vm_labels_set(&f->voice->labels, stretch);
    }
}

static void tear_down(Fixture *f, gconstpointer data)
{
    test_voice_free(f->voice);
    vm_analysis_unref(f->analysis);
    g_array_unref(f->doubts);
}

static void find(Fixture *f)
{
    const VmVoice voice = test_voice_borrow(f->voice);
    f->doubts = vm_doubts_find(&voice, f->analysis, NULL, NULL);
    g_assert_nonnull(f->doubts);
}

static const VmDoubt *expect_doubt(const Fixture *f, guint rank, double start_s, double end_s,
                                   const char *reason, const char *fix)
{
    g_assert_cmpuint(f->doubts->len, >, rank);
    const VmDoubt *doubt = &g_array_index(f->doubts, VmDoubt, rank);
    g_assert_cmpstr(doubt->reason, ==, reason);
    g_assert_cmpstr(vm_doubt_describe_fix(doubt), ==, fix);
    g_assert_cmpfloat_with_epsilon((double)doubt->span.start / RATE_HZ, start_s, 0.02);
    g_assert_cmpfloat_with_epsilon((double)doubt->span.end / RATE_HZ, end_s, 0.02);
    return doubt;
}

static void set_voicing(Fixture *f, double start_s, double end_s, float voiced)
{
    for (gint64 i = llround(start_s * VM_FRAMES_PER_S); i < llround(end_s * VM_FRAMES_PER_S); i++) {
        f->analysis->posteriors[i][VM_LABEL_VOICED] = voiced;
        f->analysis->posteriors[i][VM_LABEL_UNVOICED] = 1 - voiced;
        f->analysis->posteriors[i][VM_LABEL_SILENT] = 0;
    }
}

static guint count_major(const Fixture *f)
{
    guint n = 0;
    for (guint i = 0; i < f->doubts->len; i++) {
        const gboolean is_minor = g_array_index(f->doubts, VmDoubt, i).is_minor;
        g_assert_true(is_minor || n == i);
        n += !is_minor;
    }
    return n;
}

static void test_none_in_a_clear_phrase(Fixture *f, gconstpointer data)
{
    find(f);
    g_assert_cmpuint(count_major(f), ==, 0);
}

static void test_likeliest_first(Fixture *f, gconstpointer data)
{
    set_voicing(f, 0.93, TEST_PHRASE_VOWEL_2_S, 0.4F);
    mislabel(f, 0.5, 0.6, VM_LABEL_UNVOICED);
    find(f);
    const VmDoubt *sure =
        expect_doubt(f, 0, 0.5, 0.6, "The voice may not break here", "Label voiced");
    const VmDoubt *unsure =
        expect_doubt(f, 1, 0.945, 1, "The voice may start earlier", "Label voiced");
    g_assert_cmpfloat(sure->likelihood, >, unsure->likelihood);
    g_assert_true(sure->is_likelier);
    g_assert_false(unsure->is_likelier);
    g_assert_cmpint(unsure->span.end, ==, llround(TEST_PHRASE_VOWEL_2_S * RATE_HZ));
}

static void test_voice_cut_short(Fixture *f, gconstpointer data)
{
    mislabel(f, 1.3, TEST_PHRASE_PAUSE_S, VM_LABEL_UNVOICED);
    find(f);
    expect_doubt(f, 0, 1.3, TEST_PHRASE_PAUSE_S, "The voice may go on longer", "Label voiced");
}

static void test_octave_error(Fixture *f, gconstpointer data)
{
    for (gint64 i = 230; i < 250; i++)
        vm_pitch_track_set(&f->voice->pitch, i, 300, VM_STATE_AUTOMATIC);
    find(f);
    g_assert_cmpuint(count_major(f), ==, 1);
    const VmDoubt *doubt =
        expect_doubt(f, 0, 1.15, 1.25, "The pitch may be lower", "Lower an octave");
    g_assert_cmpint(doubt->label, ==, VM_LABEL_VOICED);
    const VmSpan frames = vm_pitch_track_frames_in(f->voice->pitch, doubt->span, RATE_HZ);
    g_assert_cmpint(frames.start, ==, 230);
    g_assert_cmpint(frames.end, ==, 250);
}

static void test_hiss_labelled_voiced(Fixture *f, gconstpointer data)
{
    mislabel(f, TEST_PHRASE_HISS_S, TEST_PHRASE_VOWEL_2_S, VM_LABEL_VOICED);
    find(f);
    expect_doubt(f, 0, TEST_PHRASE_HISS_S, TEST_PHRASE_VOWEL_2_S, "The voice may break here",
                 "Label unvoiced");
}

static void test_lost_sound(Fixture *f, gconstpointer data)
{
    mislabel(f, 0.85, 0.95, VM_LABEL_SILENT);
    find(f);
    expect_doubt(f, 0, 0.85, 0.95, "The original has sound where the replica has none",
                 "Label unvoiced");
}

static void test_no_voice_in_a_flat_pause(Fixture *f, gconstpointer data)
{
    mislabel(f, 1.4, TEST_PHRASE_PAUSE_S, VM_LABEL_UNVOICED);
    set_voicing(f, 1.4, TEST_PHRASE_PAUSE_S + 0.2, 0.99F);
    find(f);
    expect_doubt(f, 0, 1.4, TEST_PHRASE_PAUSE_S, "The voice may go on longer", "Label voiced");
    for (guint i = 0; i < f->doubts->len; i++)
        g_assert_cmpfloat((double)g_array_index(f->doubts, VmDoubt, i).span.end / RATE_HZ, <,
                          TEST_PHRASE_PAUSE_S + 0.025);
}

static void test_edits_raise_no_doubts(Fixture *f, gconstpointer data)
{
    test_voice_label(f->voice, 0.5, 0.6, VM_LABEL_UNVOICED);
    for (gint64 i = 230; i < 250; i++)
        vm_pitch_track_set(&f->voice->pitch, i, 300, VM_STATE_EDITED);
    find(f);
    g_assert_cmpuint(count_major(f), ==, 0);
}

static void test_no_sliver_is_left(Fixture *f, gconstpointer data)
{
    mislabel(f, 1.2, 1.3, VM_LABEL_UNVOICED);
    set_voicing(f, 1.2, 1.21, 0.01F);
    find(f);
    const VmDoubt *doubt =
        expect_doubt(f, 0, 1.2, 1.3, "The voice may not break here", "Label voiced");
    const VmSpan segment = vm_labels_segment_at(f->voice->labels, doubt->span.start);
    g_assert_cmpint(doubt->span.start, ==, segment.start);
    g_assert_cmpint(doubt->span.end, ==, segment.end);
}

int main(int argc, char **argv)
{
    static const struct {
        const char *path;
        void (*run)(Fixture *f, gconstpointer data);
    } tests[] = {
        {"/doubts/none", test_none_in_a_clear_phrase},
        {"/doubts/order", test_likeliest_first},
        {"/doubts/cut-short", test_voice_cut_short},
        {"/doubts/octave", test_octave_error},
        {"/doubts/hiss-labelled-voiced", test_hiss_labelled_voiced},
        {"/doubts/lost-sound", test_lost_sound},
        {"/doubts/no-voice-in-a-flat-pause", test_no_voice_in_a_flat_pause},
        {"/doubts/edits-raise-none", test_edits_raise_no_doubts},
        {"/doubts/no-sliver", test_no_sliver_is_left},
    };
    g_test_init(&argc, &argv, NULL);
    g_test_set_nonfatal_assertions();
    for (gsize i = 0; i < G_N_ELEMENTS(tests); i++)
        g_test_add(tests[i].path, Fixture, NULL, set_up, tests[i].run, tear_down);
    return g_test_run();
}
