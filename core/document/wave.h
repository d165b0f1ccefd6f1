/* Sound to draw and to play, which the main thread may be rewriting in places. One that is
 * rendered keeps all its peaks, but of its samples only so many: see pages.h. */
#pragma once

#include "core/base/sound.h"
#include "core/document/pages.h"

/* Shared by reference. */
typedef struct VmWave VmWave;

typedef struct {
    float low;
    float high;
} VmPeaks;

/* A wave that shows `sound`, which it shares. */
VmWave *vm_wave_new(VmSound *sound);
/* Silence, to be filled by vm_wave_write(). It holds about `n_most` samples of each channel. */
VmWave *vm_wave_new_silent(gint64 n_samples, gint64 n_most);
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

/* Of one that began silent; borrowed. */
VmPages *vm_wave_get_pages(const VmWave *wave);

/* Copies `span` into out[length of span], with zeros outside the wave. If some of it was dropped,
 * that is zeros too and it returns FALSE; the document says "rendered" when it is back. */
gboolean vm_wave_read(VmWave *wave, VmSpan span, float *out);
/* For a sketch: until `span` is back, the nearest like it within `slack` samples stands in. */
gboolean vm_wave_read_near(VmWave *wave, VmSpan span, gint64 slack, float *out);
/* Reads for playing, on any thread, and has what follows made ready. With two channels it gives
 * left and then right, which a wave of one has alike. */
gboolean vm_wave_play(VmWave *wave, VmSpan span, int n_channels, float *out);
/* Where playing may jump back to, which is kept ready too. */
void vm_wave_set_loop_start(VmWave *wave, gint64 start);

/* For the main thread. `span` lies within the wave, and each channel of it begins `stride` after
 * the one before. */
void vm_wave_write(VmWave *wave, VmSpan span, const float *samples, gint64 stride);
/* As vm_pages_put_back(), for any number of pages. */
void vm_wave_put_back(VmWave *wave, VmSpan span, const float *samples, guint64 since);

/* The lowest and highest sample of any channel in `span`, or zeros if it has none, in a time that
 * hardly grows with its length. Until dropped samples at its ends are back, it takes in a few more.
 * For the main thread. */
VmPeaks vm_wave_get_peaks(const VmWave *wave, VmSpan span);
/* The same for a column of pixels, and quicker: on each side, it may take in up to `roughness`
 * times the span's length. */
VmPeaks vm_wave_get_rough_peaks(const VmWave *wave, VmSpan span, double roughness);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(VmWave, vm_wave_unref)
