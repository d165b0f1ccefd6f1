#include "core/document/wave.h"

#include <string.h>

/* Level 0 of the pyramid sums up this many samples a cell, and each level as many cells below. */
#define FAN_OUT_BITS 5
#define FAN_OUT (1 << FAN_OUT_BITS)
#define N_LEVELS 5
/* Rough peaks count in a power of two of samples, of which their span holds at least this many. */
#define MIN_GRAINS 8

struct VmWave {
    GMutex lock; /* between writing, and reading on another thread */
    VmSound *sound;
    VmPeaks *levels[N_LEVELS];
};

static const VmPeaks no_peaks = {G_MAXFLOAT, -G_MAXFLOAT};

/* Counting the samples themselves as level −1. */
static gint64 count_cells(const VmWave *wave, int level)
{
    return ((wave->sound->n_samples - 1) >> (FAN_OUT_BITS * (level + 1))) + 1;
}

static VmPeaks scan(const VmWave *wave, int level, VmSpan cells, VmPeaks peaks)
{
    for (gint64 i = cells.start; i < cells.end; i++) {
        const float low = level < 0 ? wave->sound->samples[i] : wave->levels[level][i].low;
        const float high = level < 0 ? low : wave->levels[level][i].high;
        peaks.low = MIN(peaks.low, low);
        peaks.high = MAX(peaks.high, high);
    }
    return peaks;
}

static void update_peaks(VmWave *wave, VmSpan span)
{
    for (int level = 0; level < N_LEVELS; level++) {
        span = (VmSpan){span.start / FAN_OUT, (span.end - 1) / FAN_OUT + 1};
        const gint64 n_below = count_cells(wave, level - 1);
        for (gint64 i = span.start; i < span.end; i++) {
            const VmSpan below = {i * FAN_OUT, MIN((i + 1) * FAN_OUT, n_below)};
            wave->levels[level][i] = scan(wave, level - 1, below, no_peaks);
        }
    }
}

static VmWave *wave_new_take(VmSound *sound)
{
    VmWave *wave = g_atomic_rc_box_new0(VmWave);
    g_mutex_init(&wave->lock);
    wave->sound = sound;
    for (int level = 0; level < N_LEVELS; level++)
        wave->levels[level] = g_new0(VmPeaks, count_cells(wave, level));
    return wave;
}

VmWave *vm_wave_new(VmSound *sound)
{
    VmWave *wave = wave_new_take(vm_sound_ref(sound));
    update_peaks(wave, vm_sound_span(sound));
    return wave;
}

VmWave *vm_wave_new_silent(gint64 n_samples, int rate_hz)
{
    return wave_new_take(vm_sound_new(n_samples, rate_hz));
}

gsize vm_wave_count_peak_bytes(gint64 n_samples)
{
    return n_samples / (FAN_OUT - 1) * sizeof(VmPeaks);
}

VmWave *vm_wave_ref(VmWave *wave)
{
    return g_atomic_rc_box_acquire(wave);
}

static void clear_wave(gpointer data)
{
    VmWave *wave = data;
    for (int level = 0; level < N_LEVELS; level++)
        g_free(wave->levels[level]);
    vm_sound_unref(wave->sound);
    g_mutex_clear(&wave->lock);
}

void vm_wave_unref(VmWave *wave)
{
    g_atomic_rc_box_release_full(wave, clear_wave);
}

gint64 vm_wave_get_n_samples(const VmWave *wave)
{
    return wave->sound->n_samples;
}

void vm_wave_read(VmWave *wave, VmSpan span, float *out)
{
    g_mutex_lock(&wave->lock);
    vm_sound_read(wave->sound, span, out);
    g_mutex_unlock(&wave->lock);
}

void vm_wave_write(VmWave *wave, VmSpan span, const float *samples)
{
    g_assert(span.start >= 0 && span.start < span.end && span.end <= wave->sound->n_samples);
    g_mutex_lock(&wave->lock);
    memcpy(wave->sound->samples + span.start, samples, vm_span_length(span) * sizeof *samples);
    g_mutex_unlock(&wave->lock);
    update_peaks(wave, span);
}

VmPeaks vm_wave_get_peaks(const VmWave *wave, VmSpan span)
{
    span = vm_span_intersect(span, vm_sound_span(wave->sound));
    if (vm_span_is_empty(span))
        return (VmPeaks){0, 0};

    /* Each level supplies the ragged ends, and leaves the whole cells to the one above. */
    VmPeaks peaks = no_peaks;
    int level = -1;
    for (; level + 1 < N_LEVELS && vm_span_length(span) > 2L * FAN_OUT; level++) {
        const VmSpan above = {(span.start + FAN_OUT - 1) / FAN_OUT, span.end / FAN_OUT};
        peaks = scan(wave, level, (VmSpan){span.start, above.start * FAN_OUT}, peaks);
        peaks = scan(wave, level, (VmSpan){above.end * FAN_OUT, span.end}, peaks);
        span = above;
    }
    return scan(wave, level, span, peaks);
}

VmPeaks vm_wave_get_rough_peaks(const VmWave *wave, VmSpan span)
{
    gint64 grain = 1;
    while (2 * grain * MIN_GRAINS <= vm_span_length(span))
        grain *= 2;
    return vm_wave_get_peaks(wave, (VmSpan){span.start & -grain, (span.end + grain - 1) & -grain});
}
