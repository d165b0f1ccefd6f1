#include "core/composition/score/sonority.h"

#include "core/dsp/fft.h"
#include "core/dsp/taper.h"

/* Two periods of a deep voice, so that single pulses leave no ripple. */
#define WINDOW_S 0.03
/* Samples are averaged down to about this rate, at which hiss does not fold into the bands. */
#define WORKING_RATE_HZ 16000.0
/* No band counts as more than 50 dB under them all: below that it holds only noise. */
#define BAND_FLOOR 1e-5F
#define LEAST_POWER 1e-20F

static const double BAND_EDGES_HZ[VM_N_SONORITY_BANDS + 1] = {60, 350, 700, 1400, 2800, 4000};
static const float BAND_WEIGHTS[VM_N_SONORITY_BANDS] = {0.1F, 0.2F, 0.2F, 0.35F, 0.15F};

typedef struct {
    int factor; /* samples of the recording to one of these */
    int n_window;
    int edges[VM_N_SONORITY_BANDS + 1]; /* bins */
    gint64 start;                       /* the place of samples[0], counted in these */
    float *samples;
    float *window;
    VmFft *fft;
} Meter;

static gint64 frame_at_or_after(gint64 sample, int rate_hz)
{
    return (gint64)ceil((double)sample * VM_SONORITY_FRAMES_PER_S / rate_hz);
}

gint64 vm_sonority_to_sample(const VmSonority *sonority, double index)
{
    return llround(((double)sonority->first + index) * sonority->rate_hz /
                   VM_SONORITY_FRAMES_PER_S);
}

VmSpan vm_sonority_find_frames(const VmSonority *sonority, VmSpan span)
{
    const gint64 first = frame_at_or_after(span.start, sonority->rate_hz) - sonority->first;
    const gint64 end = frame_at_or_after(span.end, sonority->rate_hz) - sonority->first;
    const gint64 start = CLAMP(first, 0, sonority->n_frames - 1);
    return (VmSpan){start, CLAMP(end, start + 1, sonority->n_frames)};
}

double vm_sonority_find_dip_db(const VmSonority *sonority)
{
    float peak_db = sonority->frames[0].sonority_db;
    float floor_db = peak_db; /* since the peak */
    float dip_db = 0;
    for (int i = 1; i < sonority->n_frames; i++) {
        const float here_db = sonority->frames[i].sonority_db;
        dip_db = MAX(dip_db, MIN(peak_db, here_db) - floor_db);
        floor_db = here_db > peak_db ? here_db : MIN(floor_db, here_db);
        peak_db = MAX(peak_db, here_db);
    }
    return dip_db;
}

static float *decimate(const VmSound *sound, VmSpan span, int factor)
{
    float *out = g_new0(float, vm_span_length(span));
    const VmSpan known = vm_span_intersect(span, (VmSpan){0, sound->n_samples / factor});
    for (gint64 i = known.start; i < known.end; i++) {
        float sum = 0;
        for (int j = 0; j < factor; j++)
            sum += sound->samples[i * factor + j];
        out[i - span.start] = sum;
    }
    return out;
}

static gint64 find_window_start(const Meter *meter, const VmSonority *sonority, int index)
{
    return vm_sonority_to_sample(sonority, index) / meter->factor - meter->n_window / 2;
}

/* It reaches one frame further on each side, for the smoothing. */
static Meter start_meter(const VmSound *sound, const VmSonority *sonority)
{
    Meter meter = {.factor = MAX((int)lround(sound->rate_hz / WORKING_RATE_HZ), 1)};
    const double rate_hz = (double)sound->rate_hz / meter.factor;
    meter.n_window = 2 * (int)(WINDOW_S * rate_hz / 2);
    meter.fft = vm_fft_new(vm_fft_size_for(meter.n_window));
    for (int i = 0; i <= VM_N_SONORITY_BANDS; i++)
        meter.edges[i] = (int)ceil(BAND_EDGES_HZ[i] * meter.fft->size / rate_hz);
    meter.window = g_new(float, meter.n_window);
    vm_taper_fill((VmTaper){0, meter.n_window / 2.0, meter.n_window}, meter.window);
    meter.start = find_window_start(&meter, sonority, -1);
    const gint64 end = find_window_start(&meter, sonority, sonority->n_frames) + meter.n_window;
    meter.samples = decimate(sound, (VmSpan){meter.start, end}, meter.factor);
    return meter;
}

static void measure_bands(const Meter *meter, gint64 start, float *powers)
{
    const float *samples = meter->samples + (start - meter->start);
    for (int i = 0; i < meter->n_window; i++)
        meter->fft->samples[i] = samples[i] * meter->window[i];
    vm_fft_forward(meter->fft);
    for (int band = 0; band < VM_N_SONORITY_BANDS; band++) {
        float sum = 0;
        for (int bin = meter->edges[band]; bin < meter->edges[band + 1]; bin++)
            sum += vm_power(meter->fft->bins[bin]);
        powers[band] = sum;
    }
}

static VmSonorityFrame measure(const Meter *meter, const VmSonority *sonority, int index)
{
    float powers[VM_N_SONORITY_BANDS];
    measure_bands(meter, find_window_start(meter, sonority, index), powers);
    float total = LEAST_POWER;
    for (int band = 0; band < VM_N_SONORITY_BANDS; band++)
        total += powers[band];
    VmSonorityFrame frame = {.level_db = 10 * log10f(total)};
    for (int band = 0; band < VM_N_SONORITY_BANDS; band++) {
        frame.bands_db[band] = 10 * log10f(powers[band] + BAND_FLOOR * total);
        frame.sonority_db += BAND_WEIGHTS[band] * frame.bands_db[band];
    }
    return frame;
}

VmSonority *vm_sonority_new(const VmSound *sound, VmSpan span)
{
    const gint64 first = frame_at_or_after(span.start, sound->rate_hz);
    const int n_frames = (int)MAX(frame_at_or_after(span.end, sound->rate_hz) - first, 1);
    VmSonority *sonority = g_malloc(sizeof *sonority + (gsize)n_frames * sizeof *sonority->frames);
    *sonority = (VmSonority){first, n_frames, sound->rate_hz};
    const Meter meter = start_meter(sound, sonority);
    float before_db = measure(&meter, sonority, -1).sonority_db;
    VmSonorityFrame frame = measure(&meter, sonority, 0);
    for (int i = 0; i < n_frames; i++) {
        const VmSonorityFrame next = measure(&meter, sonority, i + 1);
        sonority->frames[i] = frame;
        sonority->frames[i].sonority_db =
            (before_db + 2 * frame.sonority_db + next.sonority_db) / 4;
        before_db = frame.sonority_db;
        frame = next;
    }
    g_free(meter.samples);
    g_free(meter.window);
    vm_fft_free(meter.fft);
    return sonority;
}
