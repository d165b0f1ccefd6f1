#include "ui/lanes/sound/spectra.h"

#include "ui/lanes/drawing/band.h"
#include "ui/lanes/sound/trace.h"

/* The top of the scale is the recording's peak, were all its power within this band. */
#define LOUDEST_BAND_HZ 8000.0
#define MIN_PEAK 1e-6

VmSpectrumScale vm_spectrum_scale_for(VmCanvas *canvas)
{
    const VmSound *sound = canvas->state->sound;
    VmWave *wave = vm_document_get_wave(vm_view_get_document(canvas->view), VM_SIGNAL_ORIGINAL);
    double peak = fmax(vm_trace_find_peak(wave, vm_sound_span(sound)), MIN_PEAK);
    double band_hz = sound->rate_hz / 2.0;

    return (VmSpectrumScale){vm_band_get_top_hz(canvas->state),
                             (float)(peak * peak * band_hz / LOUDEST_BAND_HZ)};
}

/* log₂, to within 0.01, in a form that a loop can run on vectors. */
static inline float rough_log2(float x)
{
    gint32 bits = 0;

    memcpy(&bits, &x, sizeof bits);

    float fraction = (float)(bits & 0x7fffff) / 0x800000;

    return (float)(bits >> 23) - 127 + fraction * (1.3466F - 0.3466F * fraction);
}

void vm_spectrum_scale_levels(const VmSpectrumScale *scale, const float *power,
                              double bins_per_step, int n_steps, float *levels)
{
    const float levels_per_octave = 10 * log10f(2) / VM_SPECTRUM_RANGE_DB;
    const float top = rough_log2(scale->top_power);
    int bin = 1;

    for (int i = 0; i < n_steps; i++) {
        double middle = (i + 0.5) * bins_per_step;
        int below = (int)middle;
        float most = power[below] + (float)(middle - below) * (power[below + 1] - power[below]);

        for (double end = (i + 1) * bins_per_step; bin < end; bin++)
            most = MAX(most, power[bin]);
        levels[i] = most;
    }
    for (int i = 0; i < n_steps; i++) {
        float level = 1 + levels_per_octave * (rough_log2(levels[i]) - top);

        levels[i] = CLAMP(level, 0, 1);
    }
}
