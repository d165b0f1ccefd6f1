/* The parts of analysis that have an exact answer, each against a plainer way of finding it. */
#include "core/analysis/analysis.h"
#include "core/analysis/frames/decision.h"
#include "core/analysis/frames/kernels.h"
#include "core/analysis/frames/network.h"

#define N_VALUES 2000

static float *random_values_new(guint32 seed)
{
    g_autoptr(GRand) random = g_rand_new_with_seed(seed);
    float *values = g_new(float, N_VALUES);
    for (int i = 0; i < N_VALUES; i++)
        values[i] = (float)g_rand_double_range(random, -1, 1);
    return values;
}

static void assert_close(const float *a, const float *b)
{
    for (int i = 0; i < N_VALUES; i++)
        g_assert_cmpfloat_with_epsilon(a[i], b[i], 1e-4);
}

static void test_kernels_match_their_twins(void)
{
    g_autofree float *a = random_values_new(1);
    g_autofree float *b = random_values_new(2);
    g_autofree float *fast = random_values_new(3);
    g_autofree float *plain = random_values_new(3);

    vm_convolve(a, b, 49, 203, fast);
    vm_convolve_plain(a, b, 49, 203, plain);
    assert_close(fast, plain);
    vm_correlate_outward(a + 100, b + 1, 80, 2, 176, fast);
    vm_correlate_outward_plain(a + 100, b + 1, 80, 2, 176, plain);
    assert_close(fast, plain);
    vm_add_product(a, 11, (VmMatrix){b, 37, 48}, fast);
    vm_add_product_plain(a, 11, (VmMatrix){b, 37, 48}, plain);
    assert_close(fast, plain);
}

/* Weights by which unit 0 is max(x, 0) and then gains what the row two before has over the row two
 * after; the output is 0.5 + 3 times that. */
static void test_network(void)
{
    enum {
        WIDTH = 16,
        LAYER = 2 * WIDTH,
        TAP = WIDTH * WIDTH,
        OUTPUT = LAYER + WIDTH + 3 * TAP
    };
    const float weights[OUTPUT + 1 + WIDTH] = {
        [WIDTH] = 1,     [LAYER + WIDTH] = 1, [LAYER + WIDTH + 2 * TAP] = -1,
        [OUTPUT] = 0.5F, [OUTPUT + 1] = 3,
    };
    const VmNetwork network = {1, 1, WIDTH, 1, {2}, weights};
    const float in[] = {5, 1, 2, -4, 1, 7};
    float out[2];
    g_assert_cmpint(vm_network_reach(&network), ==, 2);
    vm_network_run(&network, in, 2, out);
    g_assert_cmpfloat(out[0], ==, 0.5 + 3 * (2 + 4));
    g_assert_cmpfloat(out[1], ==, 0.5);
}

enum {
    N_DECISIONS = 10
};

static double score(const float *log_odds, float switch_cost, guint choices)
{
    double sum = 0;
    for (int i = 0; i < N_DECISIONS; i++) {
        const guint choice = choices >> i & 1;
        sum += choice ? log_odds[i] : 0;
        sum -= i > 0 && choice != (choices >> (i - 1) & 1) ? switch_cost : 0;
    }
    return sum;
}

static void test_decision_is_the_best_of_all(void)
{
    g_autofree float *values = random_values_new(4);
    for (gsize trial = 0; trial < 100; trial++) {
        const float *log_odds = values + trial * N_DECISIONS;
        const float switch_cost = 0.3F * (float)(trial % 5);
        guint8 chosen[N_DECISIONS];
        vm_decide(log_odds, N_DECISIONS, switch_cost, chosen);
        guint choices = 0;
        for (int i = 0; i < N_DECISIONS; i++)
            choices |= (guint)chosen[i] << i;
        const double found = score(log_odds, switch_cost, choices);
        for (guint other = 0; other < 1U << N_DECISIONS; other++)
            g_assert_cmpfloat(score(log_odds, switch_cost, other), <=, found + 1e-6);
    }
}

/* Five seconds cross the seams between pieces. */
static void test_speech_keeps_the_voice_in_place(void)
{
    const int rate_hz = 44100;
    g_autoptr(VmSound) sound = vm_sound_new((gint64)5 * rate_hz, rate_hz);
    for (gint64 i = 0; i < sound->n_samples; i++) {
        const double angle = 2 * G_PI * (double)i / rate_hz;
        sound->samples[i] = (float)(0.3 + 0.3 * sin(5 * angle) + 0.1 * sin(200 * angle));
    }
    g_autoptr(VmSpeech) speech = vm_speech_new(sound, NULL, NULL);
    g_assert_cmpint(speech->n_samples, ==, (gint64)5 * VM_SPEECH_RATE_HZ);
    for (int i = VM_SPEECH_RATE_HZ / 10; i < speech->n_samples - VM_SPEECH_RATE_HZ / 10; i++)
        g_assert_cmpfloat_with_epsilon(speech->whole->samples[i],
                                       0.1 * sin(2 * G_PI * 200 * i / VM_SPEECH_RATE_HZ), 5e-4);
}

#define PIECE_LENGTH 12345

static void compare_piece(gsize index, const VmSpeechExcerpt *excerpt, gpointer data)
{
    const VmSound *whole = data;
    const gint64 start = (gint64)index * PIECE_LENGTH;
    const VmSpan span = vm_span_widen((VmSpan){start, start + PIECE_LENGTH}, VM_SPEECH_RATE_HZ);
    const gsize size = vm_span_length(span) * sizeof(float);
    g_autofree float *expected = g_malloc(size);
    g_autofree float *found = g_malloc(size);
    vm_sound_read(whole, span, expected);
    vm_sound_read(excerpt->sound, (VmSpan){span.start - excerpt->start, span.end - excerpt->start},
                  found);
    g_assert_cmpmem(found, size, expected, size);
}

static void test_speech_is_the_same_in_excerpts(void)
{
    g_autoptr(GRand) random = g_rand_new_with_seed(1);
    g_autoptr(VmSound) sound = vm_sound_new(500L * 11025 + 77, 11025);
    for (gint64 i = 0; i < sound->n_samples; i++)
        sound->samples[i] = (float)g_rand_double(random);
    g_autoptr(VmSpeech) speech = vm_speech_new(sound, NULL, NULL);
    g_autoptr(VmSound) whole = g_steal_pointer(&speech->whole);
    g_assert_cmpint(speech->n_samples, ==, whole->n_samples);
    const VmSpeechPass pass = {"", whole->n_samples / PIECE_LENGTH + 1, PIECE_LENGTH, compare_piece,
                               whole};
    g_assert_true(vm_speech_run(speech, &pass, NULL, NULL));
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/arithmetic/kernels", test_kernels_match_their_twins);
    g_test_add_func("/arithmetic/network", test_network);
    g_test_add_func("/arithmetic/decision", test_decision_is_the_best_of_all);
    g_test_add_func("/arithmetic/speech", test_speech_keeps_the_voice_in_place);
    g_test_add_func("/arithmetic/speech-in-excerpts", test_speech_is_the_same_in_excerpts);
    return g_test_run();
}
