/* A partial is all the power within half the pitch of a harmonic, placed at its centre of gravity.
 * So vibrato, jitter and a pitch that is a little off lose nothing, as they would if the spectrum
 * were read at exact multiples. */
#include "core/voice/formants/partials.h"

#include "core/dsp/kernels.h"
#include "core/dsp/taper.h"

#include <string.h>

/* Under a raised cosine of four periods, neighbouring harmonics just do not overlap. */
#define WINDOW_PERIODS 4
#define MIN_WINDOW_S 0.02
#define MAX_WINDOW_S 0.04
/* The longest window cannot part harmonics that are closer. */
#define MIN_SPACING_HZ 60

static const VmFft *transform(const VmSound *sound, gint64 sample, double window_s,
                              VmFftCache *ffts)
{
    const double half = window_s * sound->rate_hz / 2;
    const VmTaper window = vm_taper_around((double)sample, half);
    const VmSpan span = vm_taper_span(window);
    const int n = (int)vm_span_length(span);
    VmFft *fft = vm_fft_cache_get(ffts, n);
    float *x = fft->samples;
    g_autofree float *weights = g_new(float, n);
    vm_sound_read(sound, span, x);
    vm_taper_fill(window, weights);
    const float offset = vm_dot(x, weights, n) / (float)half;
    for (int i = 0; i < n; i++)
        x[i] = (x[i] - offset) * weights[i];
    memset(x + n, 0, (fft->size - n) * sizeof *x);
    vm_fft_forward(fft);
    return fft;
}

/* The power between two positions among the bins, and in *centre its centre of gravity. */
static double gather(const VmFft *fft, double from, double to, double *centre)
{
    double sum = 0;
    double moment = 0;
    const int last = MIN((int)(to + 0.5), fft->n_bins - 1);
    for (int bin = (int)(from + 0.5); bin <= last; bin++) {
        const double low = MAX(bin - 0.5, from);
        const double high = MIN(bin + 0.5, to);
        const double re = crealf(fft->bins[bin]);
        const double im = cimagf(fft->bins[bin]);
        const double power = (high - low) * (re * re + im * im);
        sum += power;
        moment += power * (low + high) / 2;
    }
    *centre = sum > 0 ? moment / sum : (from + to) / 2;
    return sum;
}

void vm_partials_measure(const VmSound *sound, gint64 sample, double pitch_hz, double top_hz,
                         VmFftCache *ffts, VmPartials *partials)
{
    const double window_s = CLAMP(WINDOW_PERIODS / pitch_hz, MIN_WINDOW_S, MAX_WINDOW_S);
    const VmFft *fft = transform(sound, sample, window_s, ffts);
    const double bin_hz = (double)sound->rate_hz / fft->size;
    partials->spacing_hz = MAX(pitch_hz, MIN_SPACING_HZ);
    const double step = partials->spacing_hz / bin_hz;
    const int n = MIN((int)(top_hz / partials->spacing_hz), VM_MAX_PARTIALS);

    double powers[VM_MAX_PARTIALS];
    double strongest = 0;
    double total = 0;
    for (int i = 0; i < n; i++) {
        double centre;
        powers[i] = gather(fft, (i + 0.5) * step, (i + 1.5) * step, &centre);
        partials->hz[i] = (float)MIN(centre * bin_hz, top_hz);
        strongest = MAX(strongest, powers[i]);
        total += powers[i];
    }
    partials->n = total > 0 && isfinite(total) ? n : 0;
    for (int i = 0; i < partials->n; i++)
        partials->power[i] = (float)(powers[i] / strongest);
}
