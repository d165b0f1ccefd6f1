#include "core/voice/estimate.h"

#include "core/dsp/kernels.h"
#include "core/dsp/taper.h"
#include "core/voice/aperiodicity.h"
#include "core/voice/envelope.h"
#include "core/voice/fixed-frames.h"
#include "core/voice/foreign-pitch.h"
#include "core/voice/period-shape.h"
#include "core/voice/pulse-shape.h"

/* Noise has no period to keep to, so it is taken in short frames. */
#define MAX_NOISE_FRAME_S 0.004
#define NOISE_HALF_WINDOW_S 0.007
/* A frame of noise is turned down where its own moment is more than this much weaker than its
 * window, so that a burst does not sound before it begins. */
#define BURST_MARGIN 2.0
#define BURST_HALF_WINDOW_S 0.002
/* Nothing is measured under the first band, and less noise there is the safer guess. */
#define LOWEST_NOISE 0.5F
#define FITTED_EXTRA 2
#define MIN_CARRIED_PERIODICITY 0.2F

typedef struct {
    const VmMethod *method;
    const double *marks;
    VmHarmonics **measured; /* of each period, taken as voiced, once they are wanted */
    VmFftCache ffts;
    VmRepeats *repeats;
} Estimator;

void vm_append_parts(GArray *slots, const VmMethod *method, VmSlot period)
{
    int n_parts = 1;
    if (method->fits_envelope && period.label == VM_LABEL_UNVOICED)
        n_parts = (int)ceil(period.length / (MAX_NOISE_FRAME_S * method->filter.rate_hz));
    for (int i = 0; i < n_parts; i++) {
        const VmSlot part = {period.start + period.length * i / n_parts, period.length / n_parts,
                             period.label};
        g_array_append_val(slots, part);
    }
}

static const VmHarmonics *harmonics_of(Estimator *estimator, guint index)
{
    if (!estimator->measured[index]) {
        const double *marks = estimator->marks + index;
        const VmFrame frame = {
            .start = marks[0], .length = marks[1] - marks[0], .label = VM_LABEL_VOICED};
        estimator->measured[index] =
            vm_harmonics_measure(estimator->method->voice->sound, vm_frame_centre(&frame),
                                 frame.length, &estimator->ffts);
    }
    return estimator->measured[index];
}

static VmNeighbours neighbours_of(Estimator *estimator, guint index)
{
    return (VmNeighbours){harmonics_of(estimator, index - 1), harmonics_of(estimator, index),
                          harmonics_of(estimator, index + 1)};
}

static gboolean voicing_is_near(const VmVoice *voice, gint64 sample)
{
    const gint64 reach = (gint64)(VM_VOICING_CARRY_S * voice->sound->rate_hz);
    const VmStretch *stretches = vm_labels_get_stretches(voice->labels);
    const gsize last = vm_labels_find(voice->labels, sample + reach);
    for (gsize i = vm_labels_find(voice->labels, sample - reach); i <= last; i++)
        if (stretches[i].label == VM_LABEL_VOICED)
            return TRUE;
    return FALSE;
}

/* The label that a period is synthesised with. A vowel's lowest harmonics outlast it a little, and
 * mixed excitation follows them into the edge of a U. A residual has no silence. */
static VmLabel choose_label(Estimator *estimator, guint index, gint64 middle)
{
    const VmMethod *method = estimator->method;
    const VmLabel label = vm_labels_at(method->voice->labels, middle);
    if (label == VM_LABEL_SILENT && method->excitation.inverts)
        return VM_LABEL_UNVOICED;
    if (label == VM_LABEL_UNVOICED && method->excitation.mixes &&
        voicing_is_near(method->voice, middle) &&
        vm_low_periodicity(neighbours_of(estimator, index)) > MIN_CARRIED_PERIODICITY)
        return VM_LABEL_VOICED;
    return label;
}

/* Pulses that are labelled U must lose their pitch, which only frames of one period ensure. */
static gboolean has_pulses(const VmMethod *method, double position)
{
    return vm_marks_is_locked(method->voice->marks, llround(position));
}

static VmFrames *lay_out(Estimator *estimator, guint n_marks, gboolean as_labelled)
{
    const VmMethod *method = estimator->method;
    g_autoptr(GArray) slots = g_array_new(FALSE, FALSE, sizeof(VmSlot));
    for (guint i = 1; i + 2 < n_marks; i++) {
        VmSlot period = {.start = estimator->marks[i],
                         .length = estimator->marks[i + 1] - estimator->marks[i]};
        const double middle = period.start + period.length / 2;
        period.label = as_labelled ? vm_labels_at(method->voice->labels, llround(middle))
                                   : choose_label(estimator, i, llround(middle));
        if (as_labelled || has_pulses(method, middle))
            g_array_append_val(slots, period);
        else
            vm_append_parts(slots, method, period);
    }
    return vm_frames_new(slots, method->filter.model->count_coefficients(method->filter.order));
}

/* The power of the sound's slope, in which a burst stands out from any rumble. */
VM_WIDE_LOOPS static double slope_power(const VmSound *sound, double centre, double half_window_s)
{
    const VmTaper window = vm_taper_around(centre, half_window_s * sound->rate_hz);
    const VmSpan span = vm_taper_span(window);
    const gsize n = vm_span_length(span);
    g_autofree float *x = g_new(float, 2 * n + 1);
    float *weights = x + n + 1;
    vm_sound_read(sound, (VmSpan){span.start - 1, span.end}, x);
    for (gsize i = 0; i < n; i++)
        x[i] = (x[i + 1] - x[i]) * (x[i + 1] - x[i]);
    vm_taper_fill(window, weights);
    return vm_dot(x, weights, n) / half_window_s + G_MINFLOAT;
}

static float burst_gain(const VmSound *sound, double centre)
{
    const double share = slope_power(sound, centre, BURST_HALF_WINDOW_S) /
                         slope_power(sound, centre, NOISE_HALF_WINDOW_S);
    return (float)sqrt(MIN(BURST_MARGIN * share, 1));
}

static void fit_envelope(Estimator *estimator, guint index, VmFrame *frame, float *correction)
{
    const VmMethod *method = estimator->method;
    if (frame->label == VM_LABEL_VOICED) {
        vm_envelope_fit(&method->filter, harmonics_of(estimator, index), frame, correction);
        return;
    }
    const VmSound *sound = method->voice->sound;
    const double centre = vm_frame_centre(frame);
    const gboolean pulsed = has_pulses(method, centre);
    const double half_window = pulsed ? frame->length : NOISE_HALF_WINDOW_S * sound->rate_hz;
    g_autofree VmHarmonics *own =
        vm_harmonics_measure(sound, centre, half_window, &estimator->ffts);
    vm_envelope_fit(&method->filter, own, frame, correction);
    frame->colour.spacing = (float)own->step;
    if (!pulsed)
        frame->level /= sqrtf(VM_HARMONICS_NOISE_GAIN);
    if (!pulsed && frame->length <= MAX_NOISE_FRAME_S * sound->rate_hz)
        frame->level *= burst_gain(sound, centre);
    correction[0] *= LOWEST_NOISE * LOWEST_NOISE;
}

/* For a period as long as the recording's own, or of noise. */
static void fit_in_step(Estimator *estimator, guint index, VmFrame *frame, float *correction,
                        float *shares)
{
    const VmMethod *method = estimator->method;
    frame->colour.spacing = (float)(1 / frame->length);
    if (!method->fits_envelope && method->window == 0)
        method->filter.model->fit_period(&method->filter, method->voice->sound, frame);
    if (method->corrects)
        fit_envelope(estimator, index, frame, correction);
    if (frame->label == VM_LABEL_VOICED && method->excitation.mixes)
        vm_aperiodicity(neighbours_of(estimator, index), method->filter.rate_hz, shares);
}

/* The marks say nothing of where the recording's periods begin. Their envelope does not depend on
 * that, nor can it settle on their harmonics, so every method fits its filter to it. */
static void fit_other_period(Estimator *estimator, VmFrame *frame, float *correction, float *shares)
{
    const VmMethod *method = estimator->method;
    const VmSound *sound = method->voice->sound;
    const double centre = vm_frame_centre(frame);
    const double period = frame->other_period;
    g_autofree VmHarmonics *own = vm_harmonics_measure(sound, centre, period, &estimator->ffts);
    frame->colour.spacing = (float)own->step;
    vm_envelope_fit(&method->filter, own, frame, correction);
    if (!method->excitation.mixes)
        return;
    g_autofree VmHarmonics *before =
        vm_harmonics_measure(sound, centre - period, period, &estimator->ffts);
    g_autofree VmHarmonics *after =
        vm_harmonics_measure(sound, centre + period, period, &estimator->ffts);
    vm_aperiodicity((VmNeighbours){before, own, after}, sound->rate_hz, shares);
}

/* Shapes would bring back the recording's own pitch or noise, so a correction that its pulses do
 * not bear out has none. */
static void fit_shape(Estimator *estimator, guint index, VmFrame *frame)
{
    const VmMethod *method = estimator->method;
    const double middle = vm_frame_middle(frame);
    if (frame->other_period > 0 || vm_voice_is_overruled(method->voice, llround(middle)))
        return;
    const VmResidualPeriod wanted =
        vm_residual_period(&method->filter, frame, harmonics_of(estimator, index));
    frame->shape = method->excitation.fit_shape(method->voice, &wanted, &estimator->ffts);
}

VM_WIDE_LOOPS static void estimate_frame(Estimator *estimator, guint index, VmFrame *frame)
{
    const VmMethod *method = estimator->method;
    const gboolean voiced = frame->label == VM_LABEL_VOICED;
    float correction[VM_N_BANDS];
    float shares[VM_N_BANDS];
    for (int band = 0; band < VM_N_BANDS; band++) {
        correction[band] = 1;
        shares[band] = voiced ? 0 : 1;
    }
    if (voiced && method->window == 0)
        frame->other_period =
            vm_find_other_period(estimator->repeats, vm_frame_centre(frame), frame->length);
    if (frame->other_period > 0)
        fit_other_period(estimator, frame, correction, shares);
    else
        fit_in_step(estimator, index, frame, correction, shares);

    VmColour *colour = &frame->colour;
    if (voiced && vm_method_has_natural_pulse(method))
        vm_pulse_phases_fill(&method->voice->pulse_phases, colour->phases);
    if (voiced && method->excitation.fit_shape)
        fit_shape(estimator, index, frame);
    for (int band = 0; band < VM_N_BANDS; band++) {
        colour->tone[band] = sqrtf(correction[band] * (1 - shares[band]));
        colour->noise[band] = sqrtf(correction[band] * shares[band]);
    }
}

VmFrames *vm_estimate(const VmMethod *method, VmSpan span, int n_extra, gboolean as_labelled)
{
    g_autoptr(GArray) marks = vm_marks_list(method->voice->marks, span, n_extra + 2);
    g_autofree VmHarmonics **measured = g_new0(VmHarmonics *, marks->len);
    g_autoptr(VmRepeats) repeats = vm_repeats_new(method->voice->sound);
    Estimator estimator = {.method = method,
                           .marks = &g_array_index(marks, double, 0),
                           .measured = measured,
                           .repeats = repeats};
    VmFrames *frames = lay_out(&estimator, marks->len, as_labelled);

    const guint n_outlying = MAX(n_extra - FITTED_EXTRA, 0);
    guint index = 0;
    for (int i = 0; i < frames->n; i++) {
        VmFrame *frame = &frames->at[i];
        while (estimator.marks[index + 1] < vm_frame_middle(frame))
            index++;
        const gboolean outlying = index <= n_outlying || index + n_outlying + 3 > marks->len;
        if (!outlying && (frame->label != VM_LABEL_SILENT || as_labelled))
            estimate_frame(&estimator, index, frame);
    }
    if (method->window > 0)
        vm_fixed_frames_fit(method, frames, as_labelled);
    for (guint i = 0; i < marks->len; i++)
        g_free(measured[i]);
    vm_fft_cache_clear(&estimator.ffts);
    return frames;
}
