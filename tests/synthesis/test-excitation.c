#include "core/dsp/lpc.h"
#include "core/synthesis/excitations/generators.h"
#include "core/synthesis/excitations/pulse-table.h"
#include "core/voice/estimate.h"
#include "tests/support/voices.h"

static const int rates_hz[] = {10000, 20000, 48000};
static const double pitches_hz[] = {52.3, 117.1, 441.7, 1093.0};

/* One second of excitation from frames of one label, level and pitch. */
static VmSound *excite_steady(int rate_hz, double pitch_hz, VmLabel label, float level)
{
    g_autoptr(GArray) slots = g_array_new(FALSE, FALSE, sizeof(VmSlot));
    for (int i = -3; i < pitch_hz + 3; i++) {
        const VmSlot slot = {i * rate_hz / pitch_hz, rate_hz / pitch_hz, label};
        g_array_append_val(slots, slot);
    }
    g_autoptr(VmFrames) frames = vm_frames_new(slots, 2);
    for (int i = 0; i < frames->n; i++)
        frames->at[i].level = level;
    VmSound *sound = vm_sound_new(rate_hz, rate_hz);
    vm_excite_plain(&(VmMethod){.filter.polarity = 1}, &vm_replica_treatment, frames,
                    vm_sound_span(sound), sound->samples);
    return sound;
}

static void check_pulse_spectrum(int rate_hz, double pitch_hz)
{
    g_autoptr(VmSound) sound = excite_steady(rate_hz, pitch_hz, VM_LABEL_VOICED, 1);
    const VmSpan span = test_span(sound, 0, 0.5);
    const int n = vm_pulse_count_harmonics(rate_hz / pitch_hz);
    const double expected = sqrt(2.0 / n);
    g_assert_cmpfloat((n + 1.3) * pitch_hz, >, rate_hz / 2.0);
    for (int h = 1; h <= n; h += 1 + n / 25)
        g_assert_cmpfloat_with_epsilon(
            test_db(test_amplitude_at(sound, span, h * pitch_hz) / expected), 0, 1.5);

    /* Where the harmonics above the last would fold back to. */
    for (int h = n + 1; h <= n + 6; h++) {
        const double alias_hz = fabs(rate_hz - h * pitch_hz);
        if (fabs(remainder(alias_hz, pitch_hz)) > 12)
            g_assert_cmpfloat(test_db(test_amplitude_at(sound, span, alias_hz) / expected), <, -50);
    }
}

static void test_pulse_is_flat_and_alias_free(void)
{
    for (gsize r = 0; r < G_N_ELEMENTS(rates_hz); r++)
        for (gsize p = 0; p < G_N_ELEMENTS(pitches_hz); p++)
            check_pulse_spectrum(rates_hz[r], pitches_hz[p]);
}

static void test_pulse_and_noise_have_the_level(void)
{
    for (gsize r = 0; r < G_N_ELEMENTS(rates_hz); r++) {
        for (gsize p = 0; p < G_N_ELEMENTS(pitches_hz); p++) {
            for (VmLabel label = VM_LABEL_VOICED; label <= VM_LABEL_UNVOICED; label++) {
                g_autoptr(VmSound) sound = excite_steady(rates_hz[r], pitches_hz[p], label, 0.25F);
                g_assert_cmpfloat_with_epsilon(
                    test_db(test_rms(sound, vm_sound_span(sound)) / 0.25), 0, 0.15);
            }
        }
    }
}

/* The residual is worked out here in direct form, from the filter that was estimated. */
static double residual_energy(const VmSound *sound, const VmFrame *frame, int order)
{
    double a[VM_MAX_ORDER + 1];
    vm_lpc_to_direct(frame->filter, order, a);
    double energy = 0;
    const gint64 start = llround(frame->start - 0.15 * frame->length);
    for (gint64 i = start; i < start + llround(frame->length); i++) {
        double error = 0;
        for (int m = 0; m <= order; m++)
            error += a[m] * sound->samples[i - m];
        energy += error * error;
    }
    return energy;
}

static void check_residual_power(int rate_hz, double pitch_hz)
{
    g_autoptr(TestVoice) voice = test_voice_new_vowel(rate_hz, 0.6, TEST_VOWEL_A, pitch_hz);
    test_add_noise(voice->sound, vm_sound_span(voice->sound), 0.003, 5);
    test_voice_set(voice, "preset classic");
    const VmVoice borrowed = test_voice_borrow(voice);
    const VmSpan span = test_span(voice->sound, 0.15, 0.45);
    const VmMethod method = vm_method_make(&borrowed, (VmNeeds){0});
    g_autoptr(VmFrames) frames = vm_estimate(&method, span, 3, FALSE);
    g_autoptr(VmSound) excitation = vm_sound_new(voice->sound->n_samples, rate_hz);
    vm_excite_plain(&method, &vm_replica_treatment, frames, span, excitation->samples + span.start);

    double residual = 0;
    double excited = 0;
    for (int i = 5; i < frames->n - 5; i++) {
        const VmFrame *frame = &frames->at[i];
        const VmSpan pulse = {llround(vm_frame_middle(frame - 1)), llround(vm_frame_middle(frame))};
        const double rms = test_rms(excitation, pulse) *
                           vm_lpc_residual_ratio(frame->filter, frames->n_coefficients);
        excited += rms * rms * (double)vm_span_length(pulse);
        residual += residual_energy(voice->sound, frame, frames->n_coefficients);
    }
    g_assert_cmpfloat_with_epsilon(10 * log10(excited / residual), 0, 0.5);
}

static void test_excitation_has_the_residuals_power(void)
{
    for (gsize r = 0; r < G_N_ELEMENTS(rates_hz); r++)
        for (gsize p = 0; p < G_N_ELEMENTS(pitches_hz); p++)
            check_residual_power(rates_hz[r], pitches_hz[p]);
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/excitation/pulse-is-flat-and-alias-free", test_pulse_is_flat_and_alias_free);
    g_test_add_func("/excitation/pulse-and-noise-have-the-level",
                    test_pulse_and_noise_have_the_level);
    g_test_add_func("/excitation/has-the-residuals-power", test_excitation_has_the_residuals_power);
    return g_test_run();
}
