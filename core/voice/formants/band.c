/* A short windowed sinc that cuts at half the new rate. A resampler made for listening would not
 * do: the filter would spend poles on the gap that it leaves under that frequency, its long ringing
 * would smear each glottal pulse, and its samples depend on where it starts. */
#include "core/voice/formants/band.h"

#include "core/dsp/kernels.h"
#include "core/dsp/taper.h"

/* Each way, in samples of the band. */
#define SINC_REACH 10
#define MIN_STEP 48

static float tap_at(double distance)
{
    const double sinc = distance == 0 ? 1 : sin(G_PI * distance) / (G_PI * distance);
    return (float)sinc * vm_rise((float)(1 - fabs(distance) / SINC_REACH));
}

VmFormantBand *vm_formant_band_new(const VmSound *sound, double rate_hz)
{
    const double ratio = MAX(sound->rate_hz / rate_hz, 1);
    VmFormantBand *band = g_new(VmFormantBand, 1);
    band->sound = sound;
    band->n_phases = (int)ceil(MIN_STEP / ratio);
    band->step = (int)lround(ratio * band->n_phases);
    band->rate_hz = (double)sound->rate_hz * band->n_phases / band->step;
    const int half = SINC_REACH * band->step / band->n_phases + 1;
    band->n_taps = 2 * half + 1;
    band->taps = g_new(float, (gsize)band->n_phases * band->n_taps);
    float *tap = band->taps;
    for (int phase = 0; phase < band->n_phases; phase++)
        for (int i = -half; i <= half; i++)
            *tap++ = tap_at((double)(i * band->n_phases - phase) / band->step);
    return band;
}

void vm_formant_band_free(VmFormantBand *band)
{
    g_free(band->taps);
    g_free(band);
}

void vm_formant_band_read(const VmFormantBand *band, VmSpan span, double *out)
{
    const gint64 position = (span.start - 1) * band->step;
    int phase = (int)((position % band->n_phases + band->n_phases) % band->n_phases);
    const gint64 first = (position - phase) / band->n_phases - band->n_taps / 2;
    const gint64 n = vm_span_length(span);
    const gint64 n_read = (phase + n * band->step) / band->n_phases + band->n_taps;
    g_autofree float *samples = g_new(float, n_read);
    vm_sound_read(band->sound, (VmSpan){first, first + n_read}, samples);

    const float *from = samples;
    double before = 0;
    for (gint64 i = -1; i < n; i++) {
        const double value = vm_dot(from, band->taps + (gsize)phase * band->n_taps, band->n_taps);
        if (i >= 0)
            out[i] = value - before;
        before = value;
        phase += band->step;
        from += phase / band->n_phases;
        phase %= band->n_phases;
    }
}
