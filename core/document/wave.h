/* Sound to draw and to play, which the main thread may be rewriting in places. */
#pragma once

#include "core/base/sound.h"

/* Shared by reference. */
typedef struct VmWave VmWave;

typedef struct {
    float low;
    float high;
} VmPeaks;

/* A wave that shows `sound`, which it shares. */
VmWave *vm_wave_new(VmSound *sound);
/* Silence, to be filled by vm_wave_write(). */
VmWave *vm_wave_new_silent(gint64 n_samples, int rate_hz);
/* The memory that a wave takes besides its samples. */
gsize vm_wave_count_peak_bytes(gint64 n_samples);
VmWave *vm_wave_ref(VmWave *wave);
void vm_wave_unref(VmWave *wave);

gint64 vm_wave_get_n_samples(const VmWave *wave);
/* It is 1 until the wave is reshaped. */
int vm_wave_get_n_channels(const VmWave *wave);
/* Of one that began silent, on the main thread. It keeps what it has, as far as that fits. New
 * samples and a new channel are silent. */
void vm_wave_reshape(VmWave *wave, gint64 n_samples, int n_channels);

/* Copies `span` into out[length of span], with zeros outside the wave. For any thread. */
void vm_wave_read(VmWave *wave, VmSpan span, float *out);
/* The same for left and then right, which a wave of one channel has alike. */
void vm_wave_read_stereo(VmWave *wave, VmSpan span, float *out);
/* For the main thread. `span` lies within the wave. */
void vm_wave_write(VmWave *wave, VmSpan span, const float *samples);
void vm_wave_write_channel(VmWave *wave, int channel, VmSpan span, const float *samples);

/* The lowest and highest sample of any channel in `span`, or zeros if it has none, in a time that
 * hardly grows with its length. For the main thread. */
VmPeaks vm_wave_get_peaks(const VmWave *wave, VmSpan span);
/* The same for a column of pixels, and quicker: it may take in up to an eighth more on each side.
 */
VmPeaks vm_wave_get_rough_peaks(const VmWave *wave, VmSpan span);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(VmWave, vm_wave_unref)
