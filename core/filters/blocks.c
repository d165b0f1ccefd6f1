#include "core/filters/blocks.h"

#include "core/dsp/fft.h"
#include "core/dsp/taper.h"

#define MIN_HOP_S 0.0007
#define FADE_S 0.005
#define MIN_LENGTH_S 0.06
#define LENGTH_IN_RUN_UPS 2

static int whole_hops(double n_samples, int hop)
{
    return (int)ceil(n_samples / hop) * hop;
}

static gint64 round_down(gint64 sample, int step)
{
    return sample - (sample % step + step) % step;
}

VmBlocks vm_blocks_make(int rate_hz, double run_up_s)
{
    VmBlocks blocks = {.hop = vm_fft_size_for(MIN_HOP_S * rate_hz)};
    blocks.run_up = whole_hops(run_up_s * rate_hz, blocks.hop);
    blocks.length =
        MAX(LENGTH_IN_RUN_UPS * blocks.run_up, whole_hops(MIN_LENGTH_S * rate_hz, blocks.hop));
    blocks.fade = whole_hops(FADE_S * rate_hz, blocks.hop);
    return blocks;
}

VmSpan vm_blocks_input(VmBlocks blocks, VmSpan span)
{
    return (VmSpan){round_down(span.start, blocks.length) - blocks.run_up,
                    round_down(span.end - 1, blocks.hop) + blocks.hop + blocks.ahead};
}

VmSpan vm_blocks_reach(VmBlocks blocks, VmSpan span)
{
    span = vm_span_widen(span, blocks.hop);
    return (VmSpan){span.start - blocks.ahead,
                    round_down(span.end + blocks.run_up, blocks.length) + blocks.length};
}

/* Block `start` was run into block[], from its run-up on. */
static void join_block(VmBlocks blocks, gint64 start, const float *block, VmSpan span, float *out)
{
    const gint64 first = start - blocks.run_up;
    const VmSpan fading = vm_span_intersect(span, (VmSpan){start - blocks.fade, start});
    for (gint64 i = fading.start; i < fading.end; i++)
        out[i - span.start] += vm_rise(1 - (float)(start - i) / (float)blocks.fade) *
                               (block[i - first] - out[i - span.start]);
    for (gint64 i = MAX(start, span.start); i < MIN(start + blocks.length, span.end); i++)
        out[i - span.start] = block[i - first];
}

void vm_blocks_filter(VmBlocks blocks, VmLatticeFunc run, const VmLattice *lattice,
                      const float *excitation, VmSpan span, float *out)
{
    const VmSpan input = vm_blocks_input(blocks, span);
    const gint64 first = input.start + blocks.run_up;
    const gint64 size = blocks.run_up + blocks.length;
    const int n_blocks = (int)((span.end - 1 + blocks.fade - first) / blocks.length) + 1;
    g_autofree float *samples = g_new(float, n_blocks *size);
    g_autofree VmLatticeRun *runs = g_new(VmLatticeRun, n_blocks);
    for (int i = 0; i < n_blocks; i++) {
        const gint64 offset = (gint64)i * blocks.length;
        const gint64 length = MIN(size, vm_span_length(input) - offset);
        runs[i] = (VmLatticeRun){(int)(offset / blocks.hop), (int)(length / blocks.hop),
                                 excitation + offset, samples + i * size};
    }
    run(lattice, runs, n_blocks);
    for (int i = 0; i < n_blocks; i++)
        join_block(blocks, first + (gint64)i * blocks.length, runs[i].out, span, out);
}
