#include "core/voice/formants/resonances.h"

#include "core/dsp/polynomial.h"
#include "core/voice/formants/band.h"

#include <string.h>

/* Higher voices mostly come from shorter throats: a man's formants lie 1000 Hz apart, a woman's
 * 1100 and a child's 1200. */
#define MAN_PITCH_HZ 120
#define MAN_SPACING_HZ 1000
#define MAX_SPACING_HZ 1200
#define SPACING_EXPONENT 0.2
/* The filter spans the band of this many formants, and has poles to spare for the glottal pulse. */
#define N_MODELLED 5
#define SPARE_POLES 2
#define WINDOW_S 0.025
#define MIN_FORMANT_HZ 150
/* A high voice has too few harmonics to show that a resonance is narrower than this. */
#define MIN_BANDWIDTH_PER_PITCH 0.2

struct VmResonanceFinder {
    const VmVoice *voice;
    VmFormantBand *band;
    double spacing_hz;
    int order;
    int n_window;
    VmSpan held; /* the band's samples that are in `samples` */
    double samples[VM_CLOSED_PHASE_MAX_ORDER + VM_CLOSED_PHASE_MAX_SAMPLES];
};

VmResonanceFinder *vm_resonance_finder_new(const VmVoice *voice)
{
    VmResonanceFinder *finder = g_new0(VmResonanceFinder, 1);
    const double spacing_hz =
        MAN_SPACING_HZ * pow(voice->typical_pitch_hz / MAN_PITCH_HZ, SPACING_EXPONENT);
    finder->voice = voice;
    finder->spacing_hz = CLAMP(spacing_hz, MAN_SPACING_HZ, MAX_SPACING_HZ);
    finder->band = vm_formant_band_new(voice->sound, 2 * N_MODELLED * finder->spacing_hz);
    finder->order = (int)lround(finder->band->rate_hz / finder->spacing_hz) + SPARE_POLES;
    finder->n_window = (int)(WINDOW_S * finder->band->rate_hz);
    return finder;
}

void vm_resonance_finder_free(VmResonanceFinder *finder)
{
    vm_formant_band_free(finder->band);
    g_free(finder);
}

/* The frame's window of the band, after `order` samples of its past. */
static const double *read_window(VmResonanceFinder *finder, gint64 frame)
{
    const gint64 start =
        llround((double)frame * finder->band->rate_hz / VM_FRAMES_PER_S) - finder->n_window / 2;
    const VmSpan span = {start - finder->order, start + finder->n_window};
    const gint64 n_kept =
        span.start < finder->held.start ? 0 : vm_span_length(vm_span_intersect(span, finder->held));
    memmove(finder->samples, finder->samples + vm_span_length(finder->held) - n_kept,
            n_kept * sizeof *finder->samples);
    vm_formant_band_read(finder->band, (VmSpan){span.start + n_kept, span.end},
                         finder->samples + n_kept);
    finder->held = span;
    return finder->samples + finder->order;
}

VmResonances vm_resonances_find(VmResonanceFinder *finder, gint64 frame)
{
    VmResonances resonances = {.spacing_hz = (float)finder->spacing_hz};
    const double rate_hz = finder->band->rate_hz;
    const double pitch_hz = finder->voice->pitch->hz[frame];
    double a[VM_CLOSED_PHASE_MAX_ORDER + 1];
    const int order = vm_closed_phase_fit(read_window(finder, frame), finder->n_window,
                                          rate_hz / pitch_hz, finder->order, a);
    VmRootPair pairs[VM_MAX_RESONANCES];
    if (order == 0 || !vm_polynomial_find_roots(a, order, pairs))
        return resonances;
    for (int i = 0; i < order / 2; i++) {
        const double complex root = pairs[i].first;
        const double hz = carg(root) * rate_hz / (2 * G_PI);
        if (cimag(root) <= 0 || hz < MIN_FORMANT_HZ)
            continue;
        const double bandwidth_hz = fabs(log(cabs(root))) * rate_hz / G_PI;
        resonances.at[resonances.n++] =
            (VmResonance){(float)hz, (float)MAX(bandwidth_hz, MIN_BANDWIDTH_PER_PITCH * pitch_hz)};
    }
    return resonances;
}
