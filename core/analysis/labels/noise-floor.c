/* The floor is a morphological opening of the band powers: a rise that lasts less than a window is
 * sound, and one that lasts longer is a new floor, taken up at the very moment that it begins. */
#include "core/analysis/labels/noise-floor.h"

#define BLOCK_FRAMES 10
/* Lengths in blocks of 50 ms. */
#define WINDOW_BLOCKS 100
#define MEDIAN_BLOCKS 5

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

static VmNoiseFloor *floor_new(gint64 n_frames)
{
    VmNoiseFloor *floor = g_new(VmNoiseFloor, 1);
    floor->n_blocks = (gint64)vm_count_pieces(n_frames, BLOCK_FRAMES);
    floor->blocks = g_new0(Bands, floor->n_blocks);
    return floor;
}

/* Estimates the floor from the live blocks alone; each of the others takes its nearest's. */
VmNoiseFloor *vm_noise_floor_new(const VmFrame *frames, gint64 n_frames)
{
    VmNoiseFloor *floor = floor_new(n_frames);
    g_autofree guint8 *live = find_live_blocks(frames, n_frames);
    g_autofree Bands *row = g_new0(Bands, floor->n_blocks);
    g_autofree gint64 *places = g_new0(gint64, floor->n_blocks);
    gint64 n = 0;
    row[0] = mean_power(frames, (VmSpan){0});
    for (gint64 block = 0; block < floor->n_blocks; block++)
        if (live[block]) {
            row[n] = mean_power(frames, vm_piece_frames(block, n_frames, BLOCK_FRAMES));
            places[n++] = block;
        }
    drop_outliers(row, n);
    if (n > 0)
        open_row(row, n, MIN(WINDOW_BLOCKS, n));
    for (gint64 block = 0, i = 0; block < floor->n_blocks; block++) {
        if (i + 1 < n && places[i + 1] - block < block - places[i])
            i++;
        floor->blocks[block] = row[i];
    }
    return floor;
}

VmNoiseFloor *vm_noise_floor_new_quietest(const VmFrame *frames, gint64 n_frames)
{
    VmNoiseFloor *floor = floor_new(n_frames);
    for (gint64 block = 0; block < floor->n_blocks; block++) {
        const gint64 start = CLAMP(block * BLOCK_FRAMES, 0, MAX(n_frames - BLOCK_FRAMES, 0));
        floor->blocks[block] =
            mean_power(frames, (VmSpan){start, MIN(start + BLOCK_FRAMES, n_frames)});
    }
    open_row(floor->blocks, floor->n_blocks, MIN(WINDOW_BLOCKS, floor->n_blocks));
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
