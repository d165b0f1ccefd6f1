/* Each formant has two sections. The zeros of the first lie on the old resonance and cancel it, and
 * the poles of the second are the new one. Those alone would tilt all that lies above by 1 dB for
 * each semitone, so each has a broad pair of the other kind, which takes its gain back to 1. */
#include "core/synthesis/formants/move.h"

#include "core/dsp/taper.h"
#include "core/filters/bell.h"
#include "core/synthesis/formants/loudness.h"

#include <string.h>

/* In hops of 5 ms. As in filters/blocks.h, each block starts from rest a run-up early, and fades in
 * over the last hop of that. The narrowest resonance dies away by 55 dB in the run-up. */
#define BLOCK_HOPS 20
#define RUN_UP_HOPS 20

/* The bandwidth of each formant's broad pairs, over their frequency. Narrow ones leave more of the
 * spectrum alone, but hold the old peak's slopes in place, so that it seems to move less than it
 * was told. The first formant is wide for its frequency, and has nothing below it to spare. */
static const double BREADTHS[VM_N_FORMANTS] = {8, 2, 1.5, 1};

typedef struct {
    VmBell cut;
    VmBell raise;
} Sections;

static int hop_of(int rate_hz)
{
    return rate_hz / VM_FRAMES_PER_S;
}

static gint64 divide_down(gint64 value, int step)
{
    return (value - (value % step + step) % step) / step;
}

/* The hops whose loudness bears on a span. */
static VmSpan find_compared(int hop, VmSpan span)
{
    return vm_span_widen((VmSpan){divide_down(span.start, hop), divide_down(span.end - 1, hop) + 1},
                         VM_LOUDNESS_CONTEXT);
}

static VmSpan find_filtered(VmSpan compared)
{
    return (VmSpan){divide_down(compared.start, BLOCK_HOPS) * BLOCK_HOPS - RUN_UP_HOPS,
                    compared.end};
}

VmSpan vm_move_formants_input(int rate_hz, VmSpan span)
{
    const int hop = hop_of(rate_hz);
    const VmSpan hops = vm_span_widen(find_filtered(find_compared(hop, span)), VM_PATH_CONTEXT);
    /* There is nothing before the start of the result. */
    return (VmSpan){MAX(hops.start * hop, MIN(span.start, 0)), hops.end * hop + 1};
}

VmSpan vm_move_formants_reach(int rate_hz, VmSpan span)
{
    const gint64 hop = hop_of(rate_hz);
    span.end += (RUN_UP_HOPS + BLOCK_HOPS) * hop;
    return vm_span_widen(span, (VM_LOUDNESS_CONTEXT + VM_PATH_CONTEXT + 2) * hop);
}

VmSpan vm_move_formants_origins(const VmVoice *voice, VmSpan changed)
{
    return vm_span_widen(vm_span_join(changed, vm_formants_reach(voice, changed)),
                         hop_of(voice->sound->rate_hz) + 2);
}

/* A weaker move has a blunter peak, evenly in decibels. */
static double blunt(VmResonance resonance, double breadth, double strength)
{
    const double broad_hz = breadth * resonance.hz;
    return broad_hz * pow(resonance.bandwidth_hz / broad_hz, strength);
}

/* Where a move begins or ends, its sections stay where the other knot has them, and grow flat. */
static Sections make_sections(const VmMove *move, const VmMove *other, double breadth,
                              double rate_hz)
{
    const VmMove *placed = move->strength > 0 ? move : other;
    const double from = placed->from.hz / rate_hz;
    const double to = placed->to.hz / rate_hz;
    const double old = blunt(placed->from, breadth, move->strength) / rate_hz;
    const double new = blunt(placed->to, breadth, move->strength) / rate_hz;
    return (Sections){vm_bell_make(from, old, breadth * from), vm_bell_make(to, breadth * to, new)};
}

static void move_one(const VmMoved *moved, int formant, VmSpan hops, float *samples)
{
    VmBellState cut = {0};
    VmBellState raise = {0};
    for (gint64 i = hops.start; i < hops.end; i++, samples += moved->hop) {
        const VmMove *first = &moved->knots[i].moves[formant];
        const VmMove *last = &moved->knots[i + 1].moves[formant];
        if (first->strength == 0 && last->strength == 0) {
            cut = raise = (VmBellState){0};
            continue;
        }
        const Sections from = make_sections(first, last, BREADTHS[formant], moved->rate_hz);
        const Sections to = make_sections(last, first, BREADTHS[formant], moved->rate_hz);
        vm_bell_run(from.cut, to.cut, &cut, samples, moved->hop);
        vm_bell_run(from.raise, to.raise, &raise, samples, moved->hop);
    }
}

/* Of the block that begins at hop `start`. */
static void filter_block(const VmMoved *moved, gint64 start)
{
    const gint64 hop = moved->hop;
    const VmSpan hops = {start - RUN_UP_HOPS, MIN(start + BLOCK_HOPS, moved->n_hops)};
    const gint64 n = vm_span_length(hops) * hop;
    g_autofree float *block = g_memdup2(moved->dry + hops.start * hop, n * sizeof *block);
    for (int formant = 0; formant < VM_N_FORMANTS; formant++)
        move_one(moved, formant, hops, block);
    float *wet = moved->wet + hops.start * hop;
    const gint64 fade = (RUN_UP_HOPS - 1) * hop;
    for (gint64 i = fade; i < fade + hop; i++)
        wet[i] += vm_rise((float)(i - fade) / (float)hop) * (block[i] - wet[i]);
    memcpy(wet + fade + hop, block + fade + hop, (n - fade - hop) * sizeof *wet);
}

/* Fills out[length of span], which counts from the first hop. The move fades in and out within V.
 */
static void mix(const VmMoved *moved, VmSpan span, float *out)
{
    memcpy(out, moved->dry + span.start, vm_span_length(span) * sizeof *out);
    for (gint64 i = span.start / moved->hop; i * moved->hop < span.end; i++) {
        const VmKnot *knot = moved->knots + i;
        if (!vm_hop_is_heard(knot))
            continue;
        const gint64 start = i * moved->hop;
        for (gint64 s = MAX(start, span.start); s < MIN(start + moved->hop, span.end); s++) {
            const float along = (float)(s - start) / (float)moved->hop;
            const float share = !knot->is_heard     ? vm_rise(along)
                                : !knot[1].is_heard ? vm_rise(1 - along)
                                                    : 1;
            out[s - span.start] += share * (moved->wet[s] - moved->dry[s]);
        }
    }
}

void vm_move_formants(VmRoute route, const float *sound, VmSpan span, float *out)
{
    const int rate_hz = route.legs->engine.method.filter.rate_hz;
    const int hop = hop_of(rate_hz);
    const VmSpan hops = find_filtered(find_compared(hop, span));
    const VmSpan samples = {hops.start * hop, hops.end * hop};
    const VmSpan input = vm_move_formants_input(rate_hz, span);
    const VmSpan known = vm_span_intersect(samples, input);
    g_autofree float *dry = g_new0(float, vm_span_length(samples));
    g_autofree float *wet = g_new0(float, vm_span_length(samples));
    memcpy(dry + (known.start - samples.start), sound + (known.start - input.start),
           vm_span_length(known) * sizeof *dry);
    g_autofree VmKnot *knots = vm_formant_path_new(route, hop, (VmSpan){hops.start, hops.end + 1});
    const VmMoved moved = {rate_hz, hop, vm_span_length(hops), knots, dry, wet};
    for (gint64 start = RUN_UP_HOPS; start <= moved.n_hops; start += BLOCK_HOPS)
        filter_block(&moved, start);
    vm_loudness_restore(&moved);
    mix(&moved, (VmSpan){span.start - samples.start, span.end - samples.start}, out);
}
