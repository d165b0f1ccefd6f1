#include "tests/support/signals.h"

#include <complex.h>
#include <math.h>

VmSpan test_span(const VmSound *sound, double start_s, double end_s)
{
    return (VmSpan){llround(start_s * sound->rate_hz), llround(end_s * sound->rate_hz)};
}

static void resonate(double *x, gint64 n, double centre, double bandwidth)
{
    const double radius = exp(-G_PI * bandwidth);
    const double feedback = 2 * radius * cos(2 * G_PI * centre);
    for (gint64 i = 0; i < n; i++)
        x[i] += (i > 0 ? feedback * x[i - 1] : 0) - (i > 1 ? radius * radius * x[i - 2] : 0);
}

static void add_scaled(VmSound *sound, VmSpan span, const double *x, double rms)
{
    const gint64 n = vm_span_length(span);
    double energy = 0;
    for (gint64 i = 0; i < n; i++)
        energy += x[i] * x[i];
    for (gint64 i = 0; i < n; i++)
        sound->samples[span.start + i] += (float)(x[i] * rms / sqrt(energy / (double)n));
}

void test_add_vowel(VmSound *sound, VmSpan span, TestFormants formants, double from_hz,
                    double to_hz, double rms)
{
    const gint64 n = vm_span_length(span);
    const double rate_hz = sound->rate_hz;
    const double n_harmonics = floor(0.47 * rate_hz / MAX(from_hz, to_hz));
    g_autofree double *x = g_new0(double, n);
    double angle = 0;
    for (gint64 i = 0; i < n; i++) {
        const double half = sin(angle / 2);
        x[i] = fabs(half) < 1e-9 ? n_harmonics : sin((n_harmonics + 0.5) * angle) / half / 2 - 0.5;
        angle += 2 * G_PI * (from_hz + (to_hz - from_hz) * (double)i / (double)n) / rate_hz;
    }
    for (int k = 0; k < 3; k++)
        resonate(x, n, formants.hz[k] / rate_hz, (80 + 40 * k) / rate_hz);
    /* The glottis and the lips together tilt the spectrum. */
    for (gint64 i = 1; i < n; i++)
        x[i] += exp(-2 * G_PI * 400 / rate_hz) * x[i - 1];
    add_scaled(sound, span, x, rms);
}

static double *noise_new(gint64 n, guint32 seed)
{
    g_autoptr(GRand) random = g_rand_new_with_seed(seed);
    double *x = g_new0(double, n);
    for (gint64 i = 0; i < n; i++)
        for (int k = 0; k < 4; k++)
            x[i] += g_rand_double_range(random, -1, 1);
    return x;
}

void test_add_noise(VmSound *sound, VmSpan span, double rms, guint32 seed)
{
    g_autofree double *x = noise_new(vm_span_length(span), seed);
    add_scaled(sound, span, x, rms);
}

void test_add_hiss(VmSound *sound, VmSpan span, double rms, guint32 seed)
{
    const gint64 n = vm_span_length(span);
    g_autofree double *x = noise_new(n, seed);
    for (int pass = 0; pass < 2; pass++) {
        resonate(x, n, 3500.0 / sound->rate_hz, 1200.0 / sound->rate_hz);
        for (gint64 i = n - 1; i > 0; i--)
            x[i] -= x[i - 1];
    }
    add_scaled(sound, span, x, rms);
}

VmSound *test_vowel_new(int rate_hz, double duration_s, TestFormants formants, double pitch_hz)
{
    VmSound *sound = vm_sound_new(llround(duration_s * rate_hz), rate_hz);
    test_add_vowel(sound, vm_sound_span(sound), formants, pitch_hz, pitch_hz, 0.1);
    test_add_noise(sound, vm_sound_span(sound), 3e-5, 1);
    return sound;
}

VmSound *test_phrase_new(int rate_hz)
{
    VmSound *sound = vm_sound_new(llround(TEST_PHRASE_END_S * rate_hz), rate_hz);
    test_add_noise(sound, vm_sound_span(sound), 1e-4, 1);
    test_add_vowel(sound, test_span(sound, TEST_PHRASE_VOWEL_1_S, TEST_PHRASE_HISS_S), TEST_VOWEL_A,
                   130, 110, 0.1);
    test_add_hiss(sound, test_span(sound, TEST_PHRASE_HISS_S, TEST_PHRASE_VOWEL_2_S), 0.02, 2);
    test_add_vowel(sound, test_span(sound, TEST_PHRASE_VOWEL_2_S, TEST_PHRASE_PAUSE_S),
                   TEST_VOWEL_I, 150, 150, 0.08);
    return sound;
}

VmSound *test_sinking_vowels_new(int rate_hz)
{
    VmSound *sound = vm_sound_new(8L * rate_hz, rate_hz);
    test_add_noise(sound, vm_sound_span(sound), 0.02, 1);
    for (int i = 0; i < 24; i++)
        test_add_vowel(sound, test_span(sound, 0.3 * (i + 1), 0.3 * (i + 1.5)), TEST_VOWEL_A, 140,
                       100, 0.1 * pow(0.87, i));
    return sound;
}

double test_rms(const VmSound *sound, VmSpan span)
{
    double energy = 0;
    for (gint64 i = span.start; i < span.end; i++)
        energy += (double)sound->samples[i] * sound->samples[i];
    return sqrt(energy / (double)vm_span_length(span));
}

double test_db(double amplitude_ratio)
{
    return 20 * log10(amplitude_ratio + 1e-30);
}

double test_amplitude_at(const VmSound *sound, VmSpan span, double hz)
{
    const double n = (double)vm_span_length(span);
    double complex sum = 0;
    for (gint64 i = span.start; i < span.end; i++) {
        const double t = (double)(i - span.start);
        sum += sound->samples[i] * (1 - cos(2 * G_PI * t / n)) *
               cexp(-2 * G_PI * I * hz * t / sound->rate_hz);
    }
    return 2 * cabs(sum) / n;
}

static double correlate(const VmSound *sound, VmSpan span, gint64 lag)
{
    double product = 0;
    for (gint64 i = span.start; i < span.end - lag; i++)
        product += (double)sound->samples[i] * sound->samples[i + lag];
    return product / (double)(vm_span_length(span) - lag) /
           (test_rms(sound, (VmSpan){span.start, span.end - lag}) *
                test_rms(sound, (VmSpan){span.start + lag, span.end}) +
            1e-30);
}

double test_periodicity(const VmSound *sound, VmSpan span, double hz)
{
    return correlate(sound, span, llround(sound->rate_hz / hz));
}

double test_pitch_hz(const VmSound *sound, VmSpan span, double low_hz, double high_hz)
{
    gint64 best_lag = 0;
    double best = -2;
    for (gint64 lag = llround(sound->rate_hz / high_hz); lag <= llround(sound->rate_hz / low_hz);
         lag++) {
        const double value = correlate(sound, span, lag);
        if (value > best) {
            best = value;
            best_lag = lag;
        }
    }
    const double before = correlate(sound, span, best_lag - 1);
    const double after = correlate(sound, span, best_lag + 1);
    const double offset = 0.5 * (before - after) / MIN(before - 2 * best + after, -1e-12);
    return sound->rate_hz / ((double)best_lag + CLAMP(offset, -1, 1));
}
