/* The floor is a morphological opening of the band powers: a rise that lasts less than a window is
 * sound, and one that lasts longer is a new floor, taken up at the very moment that it begins. */
#include "core/analysis/labels/noise-floor.h"

#include <string.h>

#define BLOCK_FRAMES 10
/* Lengths in blocks of 50 ms. */
#define WINDOW_BLOCKS 100
#define PAUSE_WINDOW_BLOCKS 24
#define MEDIAN_BLOCKS 5
#define SHORTEST_PAUSE_BLOCKS 4
/* With less pause than this in all, what seems the floor may be an echo or a consonant. The
 * pauses at the recording's ends are surer, and count double. */
#define FEWEST_PAUSE_BLOCKS 10
#define VOICE_REACH_BLOCKS 12

typedef struct {
    float power[VM_N_BANDS];
} Bands;

struct VmNoiseFloor {
    gint64 n_blocks;
    Bands *blocks;
};

static Bands lesser(Bands a, const Bands *b)
{
    for (int band = 0; band < VM_N_BANDS; band++)
        a.power[band] = MIN(a.power[band], b->power[band]);
    return a;
}

static Bands greater(Bands a, const Bands *b)
{
    for (int band = 0; band < VM_N_BANDS; band++)
        a.power[band] = MAX(a.power[band], b->power[band]);
    return a;
}

static Bands mean_power(const VmFrame *frames, VmSpan span)
{
    Bands mean = {0};
    for (gint64 i = span.start; i < span.end; i++)
        for (int band = 0; band < VM_N_BANDS; band++)
            mean.power[band] += frames[i].shape.band_power[band] / (float)vm_span_length(span);
    for (int band = 0; band < VM_N_BANDS; band++)
        mean.power[band] = MAX(mean.power[band], VM_NO_POWER);
    return mean;
}

/* For each block, whether it is clear of digital silence. */
static guint8 *find_live_blocks(const VmFrame *frames, gint64 n_frames)
{
    guint8 *live = g_new0(guint8, vm_count_pieces(n_frames, BLOCK_FRAMES));
    for (gsize block = 0; block < vm_count_pieces(n_frames, BLOCK_FRAMES); block++) {
        const VmSpan near = vm_span_widen(vm_piece_frames(block, n_frames, BLOCK_FRAMES), 6);
        live[block] = TRUE;
        for (gint64 i = MAX(near.start, 0); i < MIN(near.end, n_frames); i++)
            live[block] &= vm_sum(frames[i].shape.band_power, VM_N_BANDS) > VM_NO_POWER;
    }
    return live;
}

static Bands median(const Bands *row)
{
    Bands sorted[MEDIAN_BLOCKS];
    for (int n = 0; n < MEDIAN_BLOCKS; n++) {
        sorted[n] = row[n];
        for (int i = n; i > 0; i--) {
            const Bands upper = greater(sorted[i - 1], &sorted[i]);
            sorted[i - 1] = lesser(sorted[i - 1], &sorted[i]);
            sorted[i] = upper;
        }
    }
    return sorted[MEDIAN_BLOCKS / 2];
}

/* A running median, so that a dropout or the end of a fade sets no floor. */
static void drop_outliers(Bands *row, gint64 n)
{
    if (n < MEDIAN_BLOCKS)
        return;
    g_autofree Bands *raw = g_memdup2(row, n * sizeof *row);
    for (gint64 i = 0; i < n; i++)
        row[i] = median(raw + CLAMP(i - MEDIAN_BLOCKS / 2, 0, n - MEDIAN_BLOCKS));
}

static void open_row(Bands *row, gint64 n, gint64 window)
{
    const gint64 n_windows = n - window + 1;
    for (gint64 i = 0; i < n_windows; i++)
        for (gint64 k = 1; k < window; k++)
            row[i] = lesser(row[i], &row[i + k]);
    for (gint64 i = n - 1; i >= 0; i--) {
        Bands most = row[MIN(i, n_windows - 1)];
        for (gint64 k = MAX(i - window + 1, 0); k < MIN(i, n_windows); k++)
            most = greater(most, &row[k]);
        row[i] = most;
    }
}

/* Estimates the floor from the chosen blocks alone; each of the others takes its nearest's. */
static VmNoiseFloor *estimate(const VmFrame *frames, gint64 n_frames, const guint8 *chosen,
                              gint64 window)
{
    VmNoiseFloor *floor = g_new(VmNoiseFloor, 1);
    floor->n_blocks = (gint64)vm_count_pieces(n_frames, BLOCK_FRAMES);
    floor->blocks = g_new0(Bands, floor->n_blocks);
    g_autofree Bands *row = g_new0(Bands, floor->n_blocks);
    g_autofree gint64 *places = g_new0(gint64, floor->n_blocks);
    gint64 n = 0;
    row[0] = mean_power(frames, (VmSpan){0});
    for (gint64 block = 0; block < floor->n_blocks; block++)
        if (chosen[block]) {
            row[n] = mean_power(frames, vm_piece_frames(block, n_frames, BLOCK_FRAMES));
            places[n++] = block;
        }
    drop_outliers(row, n);
    if (n > 0)
        open_row(row, n, MIN(window, n));
    for (gint64 block = 0, i = 0; block < floor->n_blocks; block++) {
        if (i + 1 < n && places[i + 1] - block < block - places[i])
            i++;
        floor->blocks[block] = row[i];
    }
    return floor;
}

VmNoiseFloor *vm_noise_floor_new(const VmFrame *frames, gint64 n_frames)
{
    g_autofree guint8 *live = find_live_blocks(frames, n_frames);
    return estimate(frames, n_frames, live, WINDOW_BLOCKS);
}

/* Noise adds to the voice, so the floor is no higher than a voiced block nearby. This tells a long
 * fricative or a breath from a pause. */
static void keep_under_voice(VmNoiseFloor *floor, const VmFrame *frames, gint64 n_frames,
                             const guint8 *has_voice)
{
    for (gint64 block = 0; block < floor->n_blocks; block++) {
        if (!has_voice[block])
            continue;
        const Bands voice = mean_power(frames, vm_piece_frames(block, n_frames, BLOCK_FRAMES));
        const gint64 end = MIN(block + VOICE_REACH_BLOCKS + 1, floor->n_blocks);
        for (gint64 i = MAX(block - VOICE_REACH_BLOCKS, 0); i < end; i++)
            floor->blocks[i] = lesser(floor->blocks[i], &voice);
    }
}

VmNoiseFloor *vm_noise_floor_new_from_pauses(const VmFrame *frames, gint64 n_frames,
                                             const guint8 *voiced)
{
    const gint64 n_blocks = (gint64)vm_count_pieces(n_frames, BLOCK_FRAMES);
    g_autofree guint8 *has_voice = g_new0(guint8, n_blocks);
    for (gint64 i = 0; i < n_frames; i++)
        has_voice[i / BLOCK_FRAMES] |= voiced[i];

    g_autofree guint8 *chosen = find_live_blocks(frames, n_frames);
    gint64 n_pause_blocks = 0;
    for (gint64 start = 0, end = 0; start < n_blocks; start = end) {
        end = vm_run_end(has_voice, start, n_blocks);
        const gboolean is_at_end = start == 0 || end == n_blocks;
        const gboolean is_pause =
            !has_voice[start] && (end - start >= SHORTEST_PAUSE_BLOCKS || is_at_end);
        for (gint64 i = start; i < end; i++)
            chosen[i] &= is_pause;
        n_pause_blocks += is_pause ? (end - start) * (is_at_end ? 2 : 1) : 0;
    }
    if (n_pause_blocks < FEWEST_PAUSE_BLOCKS)
        memset(chosen, 0, n_blocks);
    VmNoiseFloor *floor = estimate(frames, n_frames, chosen, PAUSE_WINDOW_BLOCKS);
    keep_under_voice(floor, frames, n_frames, has_voice);
    return floor;
}

void vm_noise_floor_free(VmNoiseFloor *floor)
{
    g_free(floor->blocks);
    g_free(floor);
}

const float *vm_noise_floor_at(const VmNoiseFloor *floor, gint64 frame)
{
    return floor->blocks[frame / BLOCK_FRAMES].power;
}
