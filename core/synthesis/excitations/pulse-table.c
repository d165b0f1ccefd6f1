#include "core/synthesis/excitations/pulse-table.h"

#include "core/dsp/fft.h"
#include "core/dsp/noise.h"
#include "core/dsp/taper.h"

#define SCATTER_RAD 0.5F
#define ROUNDED_SHARE 0.1F
/* Table entries to a cycle of the highest harmonic: cubic reading then errs by under −60 dB. */
#define OVERSAMPLING 16

int vm_pulse_count_harmonics(double period_samples)
{
    return MAX((int)(period_samples / 2 - 0.25), 1);
}

/* The phase that rounds off the pulse, for a harmonic counted from 1: within ±0.5 rad. */
static float find_scatter(int harmonic)
{
    return SCATTER_RAD * vm_noise_uniform(harmonic);
}

/* With its DC term the pulse is near zero at the ends, so rounding them leaves the spectrum flat
 * and lets one table follow another without a step. */
static void make_rounded_pulse(VmFft *fft, int n_harmonics)
{
    fft->bins[0] = 1;
    for (int h = 1; h <= n_harmonics; h++)
        fft->bins[h] = (h % 2 ? -1.0F : 1.0F) * cexpf(I * find_scatter(h));
    vm_fft_inverse(fft);
    for (int i = 0; i < fft->size; i++) {
        const float from_end = (float)MIN(i, fft->size - i) / (float)fft->size;
        fft->samples[i] *= vm_rise(from_end / ROUNDED_SHARE);
    }
}

/* Drops the DC, and the sidebands that rounding put above the last harmonic. */
static void keep_harmonics(VmFft *fft, int n_harmonics)
{
    vm_fft_forward(fft);
    double power = 0;
    for (int h = 1; h <= n_harmonics; h++)
        power += 2 * vm_power(fft->bins[h]);
    const float scale = (float)(1 / sqrt(power));
    for (int h = 0; h < fft->n_bins; h++)
        fft->bins[h] *= h >= 1 && h <= n_harmonics ? scale : 0;
    vm_fft_inverse(fft);
}

VmPulseTable *vm_pulse_table_new(int n_harmonics)
{
    g_autoptr(VmFft) fft = vm_fft_new(vm_fft_size_for(OVERSAMPLING * n_harmonics));
    make_rounded_pulse(fft, n_harmonics);
    keep_harmonics(fft, n_harmonics);

    VmPulseTable *table = g_malloc(sizeof *table + (fft->size + 3) * sizeof *table->values);
    table->size = fft->size;
    for (int i = 0; i < fft->size + 3; i++)
        table->values[i] = fft->samples[(i - 1) & (fft->size - 1)];
    return table;
}

float vm_pulse_table_read(const VmPulseTable *table, double phase)
{
    const double position = (phase + 0.5) * table->size;
    const int index = CLAMP((int)position, 0, table->size - 1);
    const float u = (float)(position - index);
    const float *y = table->values + index;

    /* Lagrange's cubic through y[0] … y[3], at 1 + u. */
    const float c1 = y[2] - y[0] / 3 - y[1] / 2 - y[3] / 6;
    const float c2 = (y[0] + y[2]) / 2 - y[1];
    const float c3 = (y[3] - y[0]) / 6 + (y[1] - y[2]) / 2;
    return y[1] + u * (c1 + u * (c2 + u * c3));
}
