#include "core/review/doubts-replica.h"

#include "core/dsp/kernels.h"
#include "core/synthesis/render.h"

#include <glib/gi18n.h>

#define LONGEST_COMPARISON_S 0.06
/* Correlations may differ by this much for no fault of the label. */
#define USUAL_DIFFERENCE 0.35
#define LAG_TOLERANCE 0.03
#define N_LAGS 7
#define ENVELOPE_S 0.001
/* A silence is suspect from this far under the sound around it, and fully so at no depth. */
#define AUDIBLE_DB (-35.0)
#define SURROUNDINGS_S 0.5
/* The likelihood of a mistake where the two differ utterly. */
#define WEIGHT 0.5

static double mean_power(const VmSound *sound, VmSpan span)
{
    span = vm_span_intersect(span, vm_sound_span(sound));
    const float *x = sound->samples + span.start;
    return vm_dot(x, x, vm_span_length(span)) / (double)vm_span_length(span);
}

static void remove_mean(float *x, gint64 n)
{
    double sum = 0;
    for (gint64 i = 0; i < n; i++)
        sum += x[i];
    for (gint64 i = 0; i < n; i++)
        x[i] -= (float)(sum / (double)n);
}

/* The best normalised correlation of x[n] with itself about one period later. */
static double periodicity(const float *x, gint64 n, double period)
{
    double best = 0;
    for (int i = 0; i < N_LAGS; i++) {
        const gint64 lag = llround(period * (1 + LAG_TOLERANCE * (2.0 * i / (N_LAGS - 1) - 1)));
        const double energies = (double)vm_dot(x, x, n - lag) * vm_dot(x + lag, x + lag, n - lag);
        best = fmax(best, vm_dot(x, x + lag, n - lag) / sqrt(energies + DBL_MIN));
    }
    return best;
}

/* Turns x[n] into its loudness from moment to moment. */
static void take_envelope(float *x, gint64 n, int rate_hz)
{
    const float share = (float)(1 / (ENVELOPE_S * rate_hz));
    float level = 0;
    for (gint64 i = 0; i < n; i++) {
        level += share * (fabsf(x[i]) - level);
        x[i] = level;
    }
    remove_mean(x, n);
}

/* From 0 to 1, how much of the sound that is heard there the replica lacks. */
static double missing_sound(const VmVoice *voice, VmSpan span, const float *original,
                            const float *replica)
{
    const gint64 n = vm_span_length(span);
    const double lack = (vm_dot(original, original, n) - vm_dot(replica, replica, n)) / (double)n;
    const double around = mean_power(
        voice->sound, vm_span_widen(span, llround(SURROUNDINGS_S * voice->sound->rate_hz)));
    return lack > 0 ? 1 - 10 * log10(lack / around) / AUDIBLE_DB : 0;
}

void vm_doubt_compare_replica(const VmVoice *voice, VmDoubt *doubt)
{
    const int rate_hz = voice->sound->rate_hz;
    const gint64 middle = (doubt->span.start + doubt->span.end) / 2;
    const double period = rate_hz / vm_pitch_track_at(voice->pitch, (double)middle / rate_hz);
    const double length = fmin((double)vm_span_length(doubt->span), LONGEST_COMPARISON_S * rate_hz);
    const VmSpan span =
        vm_span_intersect(vm_span_widen((VmSpan){middle, middle}, llround((length + period) / 2)),
                          vm_sound_span(voice->sound));
    const gint64 n = vm_span_length(span);
    if ((double)n < 2 * period)
        return;

    g_autofree float *original = g_new(float, n);
    g_autofree float *replica = g_new(float, n);
    vm_sound_read(voice->sound, span, original);
    remove_mean(original, n);
    vm_render_span(voice, &vm_replica_treatment, span, replica);

    static const char *const reasons[VM_N_LABELS] = {
        [VM_LABEL_VOICED] = N_("The replica buzzes more than the original"),
        [VM_LABEL_UNVOICED] = N_("The original has a pitch that the replica lacks"),
        [VM_LABEL_SILENT] = N_("The original has sound where the replica has none"),
    };
    const VmLabel label = vm_labels_at(voice->labels, middle);
    /* Pulses in a hiss do not repeat sample for sample, but they show in its loudness. */
    if (label == VM_LABEL_VOICED) {
        take_envelope(original, n, rate_hz);
        take_envelope(replica, n, rate_hz);
    }
    const double buzz = periodicity(replica, n, period) - periodicity(original, n, period);
    const double difference = label == VM_LABEL_SILENT
                                  ? missing_sound(voice, span, original, replica)
                                  : ((label == VM_LABEL_VOICED ? buzz : -buzz) - USUAL_DIFFERENCE) /
                                        (1 - USUAL_DIFFERENCE);
    const float likelihood = (float)(WEIGHT * fmin(fmax(difference, 0), 1));
    if (likelihood > doubt->likelihood)
        doubt->reason = reasons[label];
    doubt->likelihood += (1 - doubt->likelihood) * likelihood;
}
