/* Each formant has two sections. The zeros of the first lie on the old resonance and cancel it, and
 * the poles of the second are the new one. Those alone would tilt all that lies above by 1 dB for
 * each semitone, so each has a broad pair of the other kind, which takes its gain back to 1. */
#include "core/synthesis/formants/move.h"

#include "core/dsp/kernels.h"
#include "core/dsp/taper.h"
#include "core/filters/bell.h"
#include "core/synthesis/formants/path.h"

#include <string.h>

/* The bandwidth of the broad pairs, over their frequency. */
#define BREADTH 1.0
/* In hops of 5 ms. As in filters/blocks.h, each block starts from rest a run-up early, and fades in
 * over the last hop of that. The narrowest resonance dies away by 55 dB in the run-up. */
#define BLOCK_HOPS 20
#define RUN_UP_HOPS 20
/* Loudness is compared over this many hops to either side: two periods of the lowest voice. */
#define LOUDNESS_HOPS 4

typedef struct {
    VmBell cut;
    VmBell raise;
} Sections;

/* All arrays begin at the first of the hops. */
typedef struct {
    int rate_hz;
    int hop;
    VmSpan hops;
    const VmKnot *knots; /* one more than the hops */
    const float *dry;
    float *wet;
} Mover;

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
                         LOUDNESS_HOPS);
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
    return vm_span_widen(span, (LOUDNESS_HOPS + VM_PATH_CONTEXT + 2) * hop);
}

VmSpan vm_move_formants_origins(const VmVoice *voice, VmSpan changed)
{
    return vm_span_widen(vm_span_join(changed, vm_formants_reach(voice, changed)),
                         hop_of(voice->sound->rate_hz) + 2);
}

/* A weaker move has blunter peaks, evenly in decibels. */
static Sections make_sections(const VmMove *move, double rate_hz)
{
    const double from = move->from.hz / rate_hz;
    const double to = move->to.hz / rate_hz;
    const double old = pow(move->from.bandwidth_hz / (BREADTH * move->from.hz), move->strength);
    const double new = pow(move->to.bandwidth_hz / (BREADTH * move->to.hz), move->strength);
    return (Sections){vm_bell_make(from, BREADTH * from * old, BREADTH * from),
                      vm_bell_make(to, BREADTH * to, BREADTH * to * new)};
}

/* Where a move begins or ends, its sections stay in place and grow flat. */
static Sections find_sections(const VmMove *move, const VmMove *other, int rate_hz)
{
    return make_sections(move->strength > 0 ? move : &(VmMove){other->from, other->to, 0}, rate_hz);
}

static void move_one(const Mover *mover, int formant, VmSpan hops, float *samples)
{
    VmBellState cut = {0};
    VmBellState raise = {0};
    for (gint64 i = hops.start; i < hops.end; i++, samples += mover->hop) {
        const VmMove *first = &mover->knots[i - mover->hops.start].moves[formant];
        const VmMove *last = &mover->knots[i + 1 - mover->hops.start].moves[formant];
        if (first->strength == 0 && last->strength == 0) {
            cut = raise = (VmBellState){0};
            continue;
        }
        const Sections from = find_sections(first, last, mover->rate_hz);
        const Sections to = find_sections(last, first, mover->rate_hz);
        vm_bell_run(from.cut, to.cut, &cut, samples, mover->hop);
        vm_bell_run(from.raise, to.raise, &raise, samples, mover->hop);
    }
}

/* Of the block that begins at hop `start`. */
static void filter_block(const Mover *mover, gint64 start)
{
    const gint64 hop = mover->hop;
    const VmSpan hops = {start - RUN_UP_HOPS, MIN(start + BLOCK_HOPS, mover->hops.end)};
    const gint64 offset = (hops.start - mover->hops.start) * hop;
    const gint64 n = vm_span_length(hops) * hop;
    g_autofree float *block = g_memdup2(mover->dry + offset, n * sizeof *block);
    for (int formant = 0; formant < VM_N_FORMANTS; formant++)
        move_one(mover, formant, hops, block);
    float *wet = mover->wet + offset;
    const gint64 fade = (RUN_UP_HOPS - 1) * hop;
    for (gint64 i = fade; i < fade + hop; i++)
        wet[i] += vm_rise((float)(i - fade) / (float)hop) * (block[i] - wet[i]);
    memcpy(wet + fade + hop, block + fade + hop, (n - fade - hop) * sizeof *wet);
}

/* Returns a new array with the energy of each hop in which the move is heard. */
static float *measure(const Mover *mover, const float *samples)
{
    float *energies = g_new0(float, vm_span_length(mover->hops));
    for (gint64 i = 0; i < vm_span_length(mover->hops); i++, samples += mover->hop)
        if (mover->knots[i].is_heard || mover->knots[i + 1].is_heard)
            energies[i] = vm_dot(samples, samples, mover->hop);
    return energies;
}

/* At the knot where the hops of dry[0] and wet[0] begin. */
static float find_gain(const float *dry, const float *wet)
{
    double wanted = G_MINFLOAT;
    double found = G_MINFLOAT;
    for (int i = -LOUDNESS_HOPS; i < LOUDNESS_HOPS; i++) {
        const double weight = vm_rise(1 - fabsf((float)i + 0.5F) / LOUDNESS_HOPS);
        wanted += weight * dry[i];
        found += weight * wet[i];
    }
    return (float)sqrt(wanted / found);
}

static void mix(const Mover *mover, VmSpan span, float *out)
{
    g_autofree float *dry = measure(mover, mover->dry);
    g_autofree float *wet = measure(mover, mover->wet);
    const gint64 first = mover->hops.start * mover->hop;
    for (gint64 i = (span.start - first) / mover->hop; first + i * mover->hop < span.end; i++) {
        const VmKnot *knot = mover->knots + i;
        if (!knot->is_heard && !knot[1].is_heard)
            continue;
        const float gain = find_gain(dry + i, wet + i);
        const float next_gain = find_gain(dry + i + 1, wet + i + 1);
        const gint64 start = first + i * mover->hop;
        for (gint64 s = MAX(start, span.start); s < MIN(start + mover->hop, span.end); s++) {
            const float along = (float)(s - start) / (float)mover->hop;
            const float share = !knot->is_heard     ? vm_rise(along)
                                : !knot[1].is_heard ? vm_rise(1 - along)
                                                    : 1;
            const float moved = (gain + along * (next_gain - gain)) * mover->wet[s - first];
            out[s - span.start] += share * (moved - out[s - span.start]);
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
    const Mover mover = {rate_hz, hop, hops, knots, dry, wet};
    for (gint64 start = hops.start + RUN_UP_HOPS; start <= hops.end; start += BLOCK_HOPS)
        filter_block(&mover, start);
    memcpy(out, sound + (span.start - input.start), vm_span_length(span) * sizeof *out);
    mix(&mover, span, out);
}
