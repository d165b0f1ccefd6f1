#include "core/document/wave.h"

#include "core/base/stereo.h"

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
    VmSound *right; /* NULL with one channel */
    VmPeaks *levels[N_LEVELS];
};

static const VmPeaks no_peaks = {G_MAXFLOAT, -G_MAXFLOAT};

/* Counting the samples themselves as level −1. */
static gint64 count_cells(const VmWave *wave, int level)
{
    return ((wave->sound->n_samples - 1) >> (FAN_OUT_BITS * (level + 1))) + 1;
}

static VmPeaks scan_samples(const VmSound *sound, VmSpan span, VmPeaks peaks)
{
    for (gint64 i = span.start; sound && i < span.end; i++) {
        peaks.low = MIN(peaks.low, sound->samples[i]);
        peaks.high = MAX(peaks.high, sound->samples[i]);
    }
    return peaks;
}

static VmPeaks scan(const VmWave *wave, int level, VmSpan cells, VmPeaks peaks)
{
    if (level < 0)
        return scan_samples(wave->right, cells, scan_samples(wave->sound, cells, peaks));
    for (gint64 i = cells.start; i < cells.end; i++) {
        peaks.low = MIN(peaks.low, wave->levels[level][i].low);
        peaks.high = MAX(peaks.high, wave->levels[level][i].high);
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
    g_clear_pointer(&wave->right, vm_sound_unref);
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

int vm_wave_get_n_channels(const VmWave *wave)
{
    return wave->right ? VM_STEREO : 1;
}

/* With zeros after what it held. */
static gpointer resize(gpointer items, gint64 n_held, gint64 n_wanted, gsize size)
{
    if (n_held == 0) {
        g_free(items);
        return g_malloc0_n(MAX(n_wanted, 1), size); /* Its pages are not touched until used. */
    }
    char *bytes = g_realloc_n(items, MAX(n_wanted, 1), size);
    if (n_wanted > n_held)
        memset(bytes + n_held * size, 0, (n_wanted - n_held) * size);
    return bytes;
}

static void resize_sound(VmSound *sound, gint64 n_samples)
{
    sound->samples = resize(sound->samples, sound->n_samples, n_samples, sizeof(float));
    sound->n_samples = n_samples;
}

void vm_wave_reshape(VmWave *wave, gint64 n_samples, int n_channels)
{
    const gint64 n_kept = MIN(n_samples, wave->sound->n_samples);
    if (n_samples == wave->sound->n_samples && n_channels == vm_wave_get_n_channels(wave))
        return;
    gint64 n_cells[N_LEVELS];
    for (int level = 0; level < N_LEVELS; level++)
        n_cells[level] = count_cells(wave, level);

    g_mutex_lock(&wave->lock);
    resize_sound(wave->sound, n_samples);
    if (n_channels == 1) {
        g_clear_pointer(&wave->right, vm_sound_unref);
    } else if (wave->right) {
        resize_sound(wave->right, n_samples);
    } else {
        wave->right = vm_sound_new(n_samples, wave->sound->rate_hz);
    }
    g_mutex_unlock(&wave->lock);

    for (int level = 0; level < N_LEVELS; level++)
        wave->levels[level] =
            resize(wave->levels[level], n_cells[level], count_cells(wave, level), sizeof(VmPeaks));
    if (n_kept > 0)
        update_peaks(wave, (VmSpan){n_kept - 1, n_kept});
}

void vm_wave_read(VmWave *wave, VmSpan span, float *out)
{
    g_mutex_lock(&wave->lock);
    vm_sound_read(wave->sound, span, out);
    g_mutex_unlock(&wave->lock);
}

void vm_wave_read_stereo(VmWave *wave, VmSpan span, float *out)
{
    g_mutex_lock(&wave->lock);
    vm_sound_read(wave->sound, span, out);
    vm_sound_read(wave->right ? wave->right : wave->sound, span, out + vm_span_length(span));
    g_mutex_unlock(&wave->lock);
}

void vm_wave_write(VmWave *wave, VmSpan span, const float *samples)
{
    vm_wave_write_channel(wave, 0, span, samples);
}

void vm_wave_write_channel(VmWave *wave, int channel, VmSpan span, const float *samples)
{
    const VmSound *sound = channel == 0 ? wave->sound : wave->right;
    g_assert(span.start >= 0 && span.start < span.end && span.end <= wave->sound->n_samples);
    g_mutex_lock(&wave->lock);
    memcpy(sound->samples + span.start, samples, vm_span_length(span) * sizeof *samples);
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
