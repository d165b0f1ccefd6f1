#include "core/document/wave.h"

#include <string.h>

/* Level 0 of the pyramid sums up so many samples a cell, and each level so many cells below. */
#define BASE_BITS 7
#define BASE (1L << BASE_BITS)
#define FAN_OUT_BITS 4
#define FAN_OUT (1L << FAN_OUT_BITS)
#define N_LEVELS 5
#define N_LANES 8

G_STATIC_ASSERT(VM_CELL_SAMPLES % BASE == 0);

struct VmWave {
    VmSound *sound; /* that it shows, or else */
    VmPages *pages;
    gint64 n_samples;
    int n_channels;
    VmPeaks *levels[N_LEVELS];
};

static const VmPeaks no_peaks = {G_MAXFLOAT, -G_MAXFLOAT};

static gint64 count_cells(gint64 n_samples, int level)
{
    return ((n_samples - 1) >> (BASE_BITS + FAN_OUT_BITS * level)) + 1;
}

/* The cells of this size that `span` touches. */
static VmSpan cover(VmSpan span, gint64 size)
{
    return (VmSpan){span.start / size, (span.end - 1) / size + 1};
}

/* From `at` to the end of its page or of `span`. */
static VmSpan find_part(VmSpan span, gint64 at)
{
    return (VmSpan){at, MIN((at / VM_PAGE_SAMPLES + 1) * VM_PAGE_SAMPLES, span.end)};
}

static VmPeaks join(VmPeaks a, VmPeaks b)
{
    return (VmPeaks){MIN(a.low, b.low), MAX(a.high, b.high)};
}

static VmPeaks scan_floats(const float *samples, gint64 n, VmPeaks peaks)
{
    float lows[N_LANES];
    float highs[N_LANES];
    for (int k = 0; k < N_LANES; k++) {
        lows[k] = peaks.low;
        highs[k] = peaks.high;
    }
    gint64 i = 0;
    for (; i + N_LANES <= n; i += N_LANES) {
#pragma GCC unroll 1 /* Unrolled, it would not be made into vectors. */
        for (int k = 0; k < N_LANES; k++) {
            lows[k] = MIN(lows[k], samples[i + k]);
            highs[k] = MAX(highs[k], samples[i + k]);
        }
    }
    for (; i < n; i++)
        peaks = join(peaks, (VmPeaks){samples[i], samples[i]});
    for (int k = 0; k < N_LANES; k++)
        peaks = join(peaks, (VmPeaks){lows[k], highs[k]});
    return peaks;
}

static VmPeaks scan_cells(const VmWave *wave, int level, VmSpan cells, VmPeaks peaks)
{
    for (gint64 i = cells.start; i < cells.end; i++)
        peaks = join(peaks, wave->levels[level][i]);
    return peaks;
}

/* `span` lies within a page. */
static VmPeaks scan_samples(const VmWave *wave, VmSpan span, VmPeaks peaks)
{
    if (vm_span_is_empty(span))
        return peaks;
    if (wave->sound)
        return scan_floats(wave->sound->samples + span.start, vm_span_length(span), peaks);
    if (!vm_pages_hold(wave->pages, span))
        return scan_cells(wave, 0, cover(span, BASE), peaks);
    for (int c = 0; c < wave->n_channels; c++) {
        const float *samples = vm_pages_peek(wave->pages, c, span.start);
        peaks = samples ? scan_floats(samples, vm_span_length(span), peaks)
                        : join(peaks, (VmPeaks){0, 0});
    }
    return peaks;
}

static void update_peaks(VmWave *wave, VmSpan span)
{
    span = cover(span, BASE);
    for (gint64 i = span.start; i < span.end; i++)
        wave->levels[0][i] =
            scan_samples(wave, (VmSpan){i * BASE, MIN((i + 1) * BASE, wave->n_samples)}, no_peaks);
    for (int level = 1; level < N_LEVELS; level++) {
        span = cover(span, FAN_OUT);
        const gint64 n_below = count_cells(wave->n_samples, level - 1);
        for (gint64 i = span.start; i < span.end; i++) {
            const VmSpan below = {i * FAN_OUT, MIN((i + 1) * FAN_OUT, n_below)};
            wave->levels[level][i] = scan_cells(wave, level - 1, below, no_peaks);
        }
    }
}

/* With zeros after what it held. */
static VmPeaks *resize(VmPeaks *cells, gint64 n_held, gint64 n_wanted)
{
    if (n_held == 0) {
        g_free(cells);
        return g_new0(VmPeaks, MAX(n_wanted, 1)); /* Its pages are not touched until used. */
    }
    cells = g_renew(VmPeaks, cells, MAX(n_wanted, 1));
    if (n_wanted > n_held)
        memset(cells + n_held, 0, (n_wanted - n_held) * sizeof *cells);
    return cells;
}

static void set_shape(VmWave *wave, gint64 n_samples, int n_channels)
{
    for (int level = 0; level < N_LEVELS; level++)
        wave->levels[level] = resize(wave->levels[level], count_cells(wave->n_samples, level),
                                     count_cells(n_samples, level));
    wave->n_samples = n_samples;
    wave->n_channels = n_channels;
}

VmWave *vm_wave_new(VmSound *sound)
{
    VmWave *wave = g_atomic_rc_box_new0(VmWave);
    wave->sound = vm_sound_ref(sound);
    set_shape(wave, sound->n_samples, 1);
    if (sound->n_samples > 0)
        update_peaks(wave, vm_sound_span(sound));
    return wave;
}

VmWave *vm_wave_new_silent(gint64 n_samples, gint64 n_most)
{
    VmWave *wave = g_atomic_rc_box_new0(VmWave);
    wave->pages = vm_pages_new(n_most);
    vm_wave_reshape(wave, n_samples, 1);
    return wave;
}

gsize vm_wave_count_peak_bytes(gint64 n_samples)
{
    return n_samples / BASE * FAN_OUT / (FAN_OUT - 1) * sizeof(VmPeaks);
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
    g_clear_pointer(&wave->sound, vm_sound_unref);
    g_clear_pointer(&wave->pages, vm_pages_free);
}

void vm_wave_unref(VmWave *wave)
{
    g_atomic_rc_box_release_full(wave, clear_wave);
}

gint64 vm_wave_get_n_samples(const VmWave *wave)
{
    return wave->n_samples;
}

int vm_wave_get_n_channels(const VmWave *wave)
{
    return wave->n_channels;
}

VmPages *vm_wave_get_pages(const VmWave *wave)
{
    return wave->pages;
}

void vm_wave_reshape(VmWave *wave, gint64 n_samples, int n_channels)
{
    const gint64 n_kept = MIN(n_samples, wave->n_samples);
    if (n_samples == wave->n_samples && n_channels == wave->n_channels)
        return;
    vm_pages_reshape(wave->pages, n_samples, n_channels);
    set_shape(wave, n_samples, n_channels);
    if (n_kept > 0)
        update_peaks(wave, (VmSpan){n_kept - 1, n_kept});
}

static gboolean copy(VmWave *wave, VmSpan span, int n_channels, float *out)
{
    if (wave->pages)
        return vm_pages_copy(wave->pages, span, n_channels, out);
    for (int c = 0; c < n_channels; c++)
        vm_sound_read(wave->sound, span, out + c * vm_span_length(span));
    return TRUE;
}

static void use(const VmWave *wave, VmSpan span)
{
    if (wave->pages && !vm_span_is_empty(span))
        vm_pages_use(wave->pages, span);
}

gboolean vm_wave_read(VmWave *wave, VmSpan span, float *out)
{
    use(wave, span);
    return copy(wave, span, 1, out);
}

gboolean vm_wave_read_near(VmWave *wave, VmSpan span, gint64 slack, float *out)
{
    if (vm_wave_read(wave, span, out))
        return TRUE;
    for (gint64 distance = VM_PAGE_SAMPLES / 2; distance <= slack;
         distance += VM_PAGE_SAMPLES / 2) {
        for (gint64 shift = -distance; shift <= distance; shift += 2 * distance) {
            const VmSpan near = {span.start + shift, span.end + shift};
            if (near.start >= 0 && near.end <= wave->n_samples &&
                vm_pages_hold(wave->pages, near)) {
                copy(wave, near, 1, out);
                return FALSE;
            }
        }
    }
    return FALSE;
}

gboolean vm_wave_play(VmWave *wave, VmSpan span, int n_channels, float *out)
{
    if (wave->pages)
        vm_pages_play(wave->pages, span.start);
    return copy(wave, span, n_channels, out);
}

void vm_wave_set_loop_start(VmWave *wave, gint64 start)
{
    if (wave->pages)
        vm_pages_set_loop_start(wave->pages, start);
}

/* The peaks of each page are taken at once, since writing the next may drop it. */
void vm_wave_write(VmWave *wave, VmSpan span, const float *samples, gint64 stride)
{
    g_assert(span.start >= 0 && span.start < span.end && span.end <= wave->n_samples);
    for (VmSpan part = find_part(span, span.start); part.start < span.end;
         part = find_part(span, part.end)) {
        vm_pages_write(wave->pages, part, samples + (part.start - span.start), stride);
        update_peaks(wave, part);
    }
}

void vm_wave_put_back(VmWave *wave, VmSpan span, const float *samples, guint64 since)
{
    const VmSpan within = vm_span_intersect(span, (VmSpan){0, wave->n_samples});
    for (VmSpan part = find_part(within, within.start); part.start < within.end;
         part = find_part(within, part.end)) {
        if (vm_pages_put_back(wave->pages, part, samples + (part.start - span.start),
                              vm_span_length(span), since))
            update_peaks(wave, part);
    }
}

VmPeaks vm_wave_get_peaks(const VmWave *wave, VmSpan span)
{
    span = vm_span_intersect(span, (VmSpan){0, wave->n_samples});
    if (vm_span_is_empty(span))
        return (VmPeaks){0, 0};

    const VmSpan head = {span.start, MIN((span.start + BASE - 1) / BASE * BASE, span.end)};
    const VmSpan tail = {MAX(span.end / BASE * BASE, head.end), span.end};
    use(wave, head);
    use(wave, tail);
    VmPeaks peaks = scan_samples(wave, head, scan_samples(wave, tail, no_peaks));

    /* Each level supplies the ragged ends, and leaves the whole cells to the one above. */
    span = (VmSpan){head.end / BASE, tail.start / BASE};
    int level = 0;
    for (; level + 1 < N_LEVELS && vm_span_length(span) > 2 * FAN_OUT; level++) {
        const VmSpan above = {(span.start + FAN_OUT - 1) / FAN_OUT, span.end / FAN_OUT};
        peaks = scan_cells(wave, level, (VmSpan){span.start, above.start * FAN_OUT}, peaks);
        peaks = scan_cells(wave, level, (VmSpan){above.end * FAN_OUT, span.end}, peaks);
        span = above;
    }
    return scan_cells(wave, level, span, peaks);
}

VmPeaks vm_wave_get_rough_peaks(const VmWave *wave, VmSpan span, double roughness)
{
    gint64 grain = 1;
    while (2 * (double)grain <= roughness * (double)vm_span_length(span))
        grain *= 2;
    return vm_wave_get_peaks(wave, (VmSpan){span.start & -grain, (span.end + grain - 1) & -grain});
}
