/* The measures are those of B. Atal and L. Rabiner's voiced-unvoiced-silence classifier. Their
 * autocorrelations are taken from part of the spectrum, which stands for resampling to that band.
 */
#include "core/analysis/frames/shape.h"

#include "core/analysis/frames/kernels.h"
#include "core/dsp/fft.h"

#define WINDOW (2 * VM_SHAPE_REACH)
#define FFT_SIZE 512
#define BIN(hz) ((hz)*FFT_SIZE / VM_SPEECH_RATE_HZ)
#define N_VOICE_BINS BIN(VM_VOICE_BAND_HZ)
#define N_MODEL_BINS BIN(VM_TWO_POLE_RATE_HZ / 2)
#define ORDER 10
/* White noise 60 dB down keeps prediction well conditioned. */
#define CONDITIONING 1e-6

/* Where each autocorrelation is in the meter's output. */
#define VOICE_LAGS 0
#define MODEL_LAGS (ORDER + 1)
#define N_LAGS 16

static const int band_edges[VM_N_BANDS + 1] = {
    0, BIN(160), BIN(400), BIN(800), BIN(1500), BIN(2500), N_VOICE_BINS, BIN(5500), BIN(8000),
};

struct VmShapeMeter {
    VmFft *fft;
    float window[WINDOW];
    float cosines[N_MODEL_BINS + 1][N_LAGS]; /* from the power spectrum to autocorrelations */
};

static void set_cosines(VmShapeMeter *meter, int column, int n_lags, int last_bin)
{
    for (int bin = 0; bin <= last_bin; bin++) {
        const float weight = bin == 0 || bin == last_bin ? 0.5F : 1;
        for (int lag = 0; lag < n_lags; lag++)
            meter->cosines[bin][column + lag] = weight * cosf((float)(G_PI * lag * bin / last_bin));
    }
}

VmShapeMeter *vm_shape_meter_new(void)
{
    VmShapeMeter *meter = g_new0(VmShapeMeter, 1);
    meter->fft = vm_fft_new(FFT_SIZE);
    /* Scaled so that the bins add up to the sound's mean power. */
    const double scale = sqrt(2 / (0.3974 * WINDOW * FFT_SIZE));
    for (int i = 0; i < WINDOW; i++)
        meter->window[i] = (float)(scale * (0.54 - 0.46 * cos(2 * G_PI * i / WINDOW)));
    set_cosines(meter, VOICE_LAGS, ORDER + 1, N_VOICE_BINS);
    set_cosines(meter, MODEL_LAGS, 3, N_MODEL_BINS);
    return meter;
}

void vm_shape_meter_free(VmShapeMeter *meter)
{
    vm_fft_free(meter->fft);
    g_free(meter);
}

/* Levinson's recursion. */
static void measure_prediction(const float *r, VmShape *shape)
{
    double a[ORDER + 1] = {0};
    const double power = r[0] * (1 + CONDITIONING) + VM_NO_POWER;
    double error = power;
    for (int m = 1; m <= ORDER && error > CONDITIONING * power; m++) {
        double k = r[m];
        for (int i = 1; i < m; i++)
            k -= a[i] * r[m - i];
        k = CLAMP(k / error, -1, 1);
        for (int i = 1; i <= m / 2; i++) {
            const double early = a[i];
            const double late = a[m - i];
            a[i] = early - k * late;
            a[m - i] = late - k * early;
        }
        a[m] = k;
        error *= 1 - k * k;
    }
    shape->autocorrelation = (float)(r[1] / power);
    shape->predictor = (float)a[1];
    shape->prediction_error_db = vm_power_db((float)MAX(error / power, CONDITIONING));
}

static float count_crossings(const float *centre)
{
    int n = 0;
    for (int i = -VM_HOP; i < VM_HOP; i++)
        n += centre[i] * centre[i + 1] < 0;
    return (float)n * VM_FRAMES_PER_S / (2 * VM_SPEECH_RATE_HZ);
}

static VmTwoPole fit_two_poles(const float *r, double rate_hz)
{
    const double power = r[0] + VM_NO_POWER;
    return vm_two_pole_fit(r[1] / power, r[2] / power, rate_hz);
}

VmTwoPole vm_shape_measure(VmShapeMeter *meter, const float *speech, const float *voice_band,
                           VmShape *shape)
{
    for (int i = 0; i < WINDOW; i++)
        meter->fft->samples[i] = meter->window[i] * speech[i - VM_SHAPE_REACH];
    vm_fft_forward(meter->fft);
    float power[FFT_SIZE / 2];
    for (int bin = 0; bin < FFT_SIZE / 2; bin++)
        power[bin] = vm_power(meter->fft->bins[bin]);
    for (int band = 0; band < VM_N_BANDS; band++)
        shape->band_power[band] =
            vm_sum(power + band_edges[band], band_edges[band + 1] - band_edges[band]);

    float r[N_LAGS] = {0};
    vm_add_product(power, 1, (VmMatrix){(const float *)meter->cosines, N_MODEL_BINS + 1, N_LAGS},
                   r);
    measure_prediction(r + VOICE_LAGS, shape);
    shape->crossings = count_crossings(voice_band);
    shape->two_pole = fit_two_poles(r + VOICE_LAGS, 2 * VM_VOICE_BAND_HZ);
    return fit_two_poles(r + MODEL_LAGS, VM_TWO_POLE_RATE_HZ);
}
