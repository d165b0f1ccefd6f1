/* Plants mistakes in a rightly analysed phrase, and expects each back with its fix. */
#include "core/review/doubts.h"
#include "tests/support/hearing.h"
#include "tests/support/voices.h"

#include <string.h>

#define RATE_HZ 16000

typedef struct {
    TestVoice *voice;
    VmAnalysis *analysis;
    GArray *doubts;
} Fixture;

static void set_up(Fixture *f, gconstpointer data)
{
    f->voice = test_voice_new_phrase(RATE_HZ);
    f->analysis = test_analyse(f->voice->sound, (VmAnalysisOptions){0});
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

static void test_none_in_a_clear_phrase(Fixture *f, gconstpointer data)
{
    find(f);
    g_assert_cmpuint(f->doubts->len, ==, 0);
}

static void test_likeliest_first(Fixture *f, gconstpointer data)
{
    set_voicing(f, 0.5, 0.56, 0.65F);
    set_voicing(f, 0.94, TEST_PHRASE_VOWEL_2_S, 0.49F);
    find(f);
    g_assert_cmpuint(f->doubts->len, ==, 2);
    const VmDoubt *first =
        expect_doubt(f, 0, 0.94, 1, "The voice may start earlier", "Label voiced");
    expect_doubt(f, 1, 0.5, 0.56, "The voice may break here", "Label unvoiced");
    g_assert_cmpint(first->span.end, ==, llround(TEST_PHRASE_VOWEL_2_S * RATE_HZ));
}

static void test_voice_cut_short(Fixture *f, gconstpointer data)
{
    test_voice_label(f->voice, 1.3, TEST_PHRASE_PAUSE_S, VM_LABEL_UNVOICED);
    find(f);
    expect_doubt(f, 0, 1.3, TEST_PHRASE_PAUSE_S, "The voice may go on longer", "Label voiced");
}

static void test_octave_error(Fixture *f, gconstpointer data)
{
    for (gint64 i = 230; i < 250; i++)
        vm_pitch_track_set(&f->voice->pitch, i, 300, VM_STATE_AUTOMATIC);
    find(f);
    g_assert_cmpuint(f->doubts->len, ==, 1);
    const VmDoubt *doubt = expect_doubt(f, 0, 1.15, 1.25, "The pitch jumps", "Lower an octave");
    g_assert_cmpint(doubt->label, ==, VM_LABEL_VOICED);
}

/* In these three the classifier is made to agree with the mistake, so only the replica shows it. */
static void test_replica_buzzes(Fixture *f, gconstpointer data)
{
    test_voice_label(f->voice, TEST_PHRASE_HISS_S, TEST_PHRASE_VOWEL_2_S, VM_LABEL_VOICED);
    test_voice_set(f->voice, "preset classic");
    set_voicing(f, 0.7, 1.1, 1);
    memset(f->analysis->off_pitch, 0, f->analysis->pitch->n_frames * sizeof(float));
    find(f);
    expect_doubt(f, 0, TEST_PHRASE_HISS_S, TEST_PHRASE_VOWEL_2_S,
                 "The replica buzzes more than the original", "Label unvoiced");
}

static void test_replica_lacks_pitch(Fixture *f, gconstpointer data)
{
    test_voice_label(f->voice, 1.2, 1.3, VM_LABEL_UNVOICED);
    set_voicing(f, 1.2, 1.3, 0);
    find(f);
    expect_doubt(f, 0, 1.2, 1.3, "The original has a pitch that the replica lacks", "Label voiced");
}

static void test_replica_lacks_sound(Fixture *f, gconstpointer data)
{
    test_voice_label(f->voice, 0.85, 0.95, VM_LABEL_SILENT);
    find(f);
    expect_doubt(f, 0, 0.85, 0.95, "The original has sound where the replica has none",
                 "Label unvoiced");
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
        {"/doubts/replica-buzzes", test_replica_buzzes},
        {"/doubts/replica-lacks-pitch", test_replica_lacks_pitch},
        {"/doubts/replica-lacks-sound", test_replica_lacks_sound},
    };
    g_test_init(&argc, &argv, NULL);
    g_test_set_nonfatal_assertions();
    for (gsize i = 0; i < G_N_ELEMENTS(tests); i++)
        g_test_add(tests[i].path, Fixture, NULL, set_up, tests[i].run, tear_down);
    return g_test_run();
}
