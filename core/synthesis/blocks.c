#include "core/synthesis/blocks.h"

#include "core/dsp/fft.h"
#include "core/dsp/taper.h"

#define MIN_HOP_S 0.0007
#define FADE_S 0.005
#define MIN_LENGTH_S 0.075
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

void vm_blocks_filter(VmBlocks blocks, VmLatticeFunc run, const VmLattice *lattice,
                      const float *excitation, VmSpan span, float *out)
{
    const VmSpan input = vm_blocks_input(blocks, span);
    g_autofree float *block = g_new(float, blocks.run_up + blocks.length);
    for (gint64 start = input.start + blocks.run_up; start - blocks.fade < span.end;
         start += blocks.length) {
        const VmSpan running = {start - blocks.run_up, MIN(start + blocks.length, input.end)};
        const gint64 offset = running.start - input.start;
        run(lattice, (int)(offset / blocks.hop), (int)(vm_span_length(running) / blocks.hop),
            excitation + offset, block);

        const VmSpan fading = vm_span_intersect(span, (VmSpan){start - blocks.fade, start});
        for (gint64 i = fading.start; i < fading.end; i++)
            out[i - span.start] += vm_rise(1 - (float)(start - i) / (float)blocks.fade) *
                                   (block[i - running.start] - out[i - span.start]);
        for (gint64 i = MAX(start, span.start); i < MIN(running.end, span.end); i++)
            out[i - span.start] = block[i - running.start];
    }
}
