#include "ui/lanes/spectra.h"

#include "ui/lanes/trace.h"

#define TOP_HZ 8000.0
/* The top of the scale is the recording's peak, were all its power within this band. */
#define LOUDEST_BAND_HZ 8000.0
#define MIN_PEAK 1e-6

VmSpectrumScale vm_spectrum_scale_for(VmCanvas *canvas)
{
    const VmSound *sound = canvas->state->sound;
    VmWave *wave = vm_document_get_wave(vm_view_get_document(canvas->view), VM_SIGNAL_ORIGINAL);
    double peak = fmax(vm_trace_find_peak(wave, vm_sound_span(sound)), MIN_PEAK);
    double band_hz = sound->rate_hz / 2.0;

    return (VmSpectrumScale){fmin(TOP_HZ, band_hz),
                             (float)(peak * peak * band_hz / LOUDEST_BAND_HZ)};
}

float vm_spectrum_scale_level(const VmSpectrumScale *scale, const float *power, double from_bin,
                              double to_bin)
{
    const float levels_per_octave = 10 * log10f(2) / VM_SPECTRUM_RANGE_DB;
    double middle = (from_bin + to_bin) / 2;
    int below = (int)middle;
    float most = power[below] + (float)(middle - below) * (power[below + 1] - power[below]);

    for (int bin = (int)from_bin + 1; bin < to_bin; bin++)
        most = MAX(most, power[bin]);

    float level = 1 + levels_per_octave * log2f(most / scale->top_power + FLT_MIN);

    return CLAMP(level, 0, 1);
}
