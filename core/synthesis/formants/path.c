#include "core/synthesis/formants/path.h"

#include "core/composition/formant-curves.h"
#include "core/composition/timbre.h"
#include "core/dsp/taper.h"

/* --formant can take a formant out of the band. */
#define MAX_SHARE 0.48 /* of the sample rate */

/* A weighted sum of moves, with frequencies and bandwidths as logarithms. */
typedef struct {
    double weight;
    VmMove move;
} Blend;

typedef struct {
    Blend formants[VM_N_FORMANTS];
    gboolean is_voiced;
} Reading;

static void add_move(Blend *blend, double weight, const VmMove *move)
{
    blend->move.from.hz += weight * move->from.hz;
    blend->move.from.bandwidth_hz += weight * move->from.bandwidth_hz;
    blend->move.to.hz += weight * move->to.hz;
    blend->move.to.bandwidth_hz += weight * move->to.bandwidth_hz;
    blend->move.strength += weight * move->strength;
}

static VmResonance take_logs(const VmFormants *formants, int i)
{
    return (VmResonance){log((double)formants->hz[i]), log((double)formants->bandwidth_hz[i])};
}

/* The curves are read at the origin itself, which a stretch can put far from any frame. */
static void add_frame(const VmEngine *engine, double origin, const VmFormants *found, double weight,
                      Reading *reading)
{
    VmCurve *const *curves = engine->treatment->curves;
    const int rate_hz = engine->method.filter.rate_hz;
    const VmFormants from = vm_formant_curves_shift(curves, origin / rate_hz, found);
    const VmFormants to = vm_formant_curves_apply(curves, origin / rate_hz, rate_hz, found);
    /* A shallow filter has little of a peak to move, and zeros would dig a hole in its place. */
    const double strength = vm_timbre_get_depth_share(&engine->method, engine->treatment, origin);
    for (int i = 0; i < VM_N_FORMANTS; i++) {
        if (from.hz[i] == 0 || from.hz[i] > MAX_SHARE * rate_hz)
            continue;
        reading->formants[i].weight += weight;
        add_move(&reading->formants[i], weight,
                 &(VmMove){take_logs(&from, i), take_logs(&to, i), strength});
    }
}

/* How far the leg before has turned into `later`. */
static double find_arrival(const VmLeg *later, gint64 position)
{
    const double since = (double)(position - later->span.start);
    if (fabs(since) >= later->half_join)
        return since >= 0;
    return vm_rise((float)(0.5 + since / (2 * later->half_join)));
}

static double find_share(VmRoute route, const VmLeg *leg, gint64 position)
{
    return (leg > route.legs ? find_arrival(leg, position) : 1) *
           (leg + 1 < route.legs + route.n ? 1 - find_arrival(leg + 1, position) : 1);
}

/* The frame at or before a knot's origin, or -1 if the leg has no voice to give there. */
static gint64 find_frame(VmRoute route, const VmLeg *leg, gint64 position)
{
    if (find_share(route, leg, position) <= 0)
        return -1;
    const VmVoice *voice = leg->engine.method.voice;
    const double origin = vm_leg_get_origin(leg, (double)position);
    if (origin < 0 || origin >= (double)voice->sound->n_samples ||
        vm_labels_at(voice->labels, (gint64)origin) != VM_LABEL_VOICED)
        return -1;
    return (gint64)(origin * VM_FRAMES_PER_S / voice->sound->rate_hz);
}

static void read_leg(VmRoute route, const VmLeg *leg, int hop, VmSpan knots, Reading *readings)
{
    g_autofree gint64 *at = g_new(gint64, vm_span_length(knots));
    VmSpan frames = {0};
    for (gint64 i = 0; i < vm_span_length(knots); i++) {
        at[i] = find_frame(route, leg, (knots.start + i) * hop);
        if (at[i] >= 0)
            frames = vm_span_join(frames, (VmSpan){at[i], at[i] + 2});
    }
    if (vm_span_is_empty(frames))
        return;
    const VmVoice *voice = leg->engine.method.voice;
    g_autofree VmFormants *found = g_new(VmFormants, vm_span_length(frames));
    vm_formants_find(voice, frames, found);
    for (gint64 i = 0; i < vm_span_length(knots); i++) {
        if (at[i] < 0)
            continue;
        const gint64 position = (knots.start + i) * hop;
        const double origin = vm_leg_get_origin(leg, (double)position);
        const double share = find_share(route, leg, position);
        const VmFormants *pair = found + (at[i] - frames.start);
        /* At an end of V, the one frame inside stands for both. */
        const double along = pair[0].hz[0] == 0 ? 1
                             : pair[1].hz[0] == 0
                                 ? 0
                                 : origin * VM_FRAMES_PER_S / voice->sound->rate_hz - (double)at[i];
        add_frame(&leg->engine, origin, &pair[0], share * (1 - along), &readings[i]);
        add_frame(&leg->engine, origin, &pair[1], share * along, &readings[i]);
        readings[i].is_voiced = TRUE;
    }
}

static VmResonance find_mean(VmResonance sum, double weight)
{
    return (VmResonance){exp(sum.hz / weight), exp(sum.bandwidth_hz / weight)};
}

/* Smoothing turns a step in a curve, or a splice, into a glide too slow to click. */
static VmMove smooth_move(const Reading *reading, int formant)
{
    Blend blend = {0};
    for (int i = -VM_PATH_CONTEXT; i <= VM_PATH_CONTEXT; i++) {
        const double weight = 1 - fabs((double)i) / (VM_PATH_CONTEXT + 1);
        blend.weight += weight * reading[i].formants[formant].weight;
        add_move(&blend, weight, &reading[i].formants[formant].move);
    }
    const VmMove *sum = &blend.move;
    if (sum->from.hz == sum->to.hz && sum->from.bandwidth_hz == sum->to.bandwidth_hz)
        return (VmMove){0};
    return (VmMove){find_mean(sum->from, blend.weight), find_mean(sum->to, blend.weight),
                    sum->strength / MAX(blend.weight, 1)};
}

VmKnot *vm_formant_path_new(VmRoute route, int hop, VmSpan knots)
{
    const VmSpan wide = vm_span_widen(knots, VM_PATH_CONTEXT);
    g_autofree Reading *readings = g_new0(Reading, vm_span_length(wide));
    for (const VmLeg *leg = route.legs; leg < route.legs + route.n; leg++)
        read_leg(route, leg, hop, wide, readings);
    VmKnot *path = g_new0(VmKnot, vm_span_length(knots));
    for (gint64 i = 0; i < vm_span_length(knots); i++) {
        const Reading *reading = readings + i + VM_PATH_CONTEXT;
        const gboolean is_inside =
            reading[-1].is_voiced && reading->is_voiced && reading[1].is_voiced;
        for (int formant = 0; formant < VM_N_FORMANTS; formant++) {
            path[i].moves[formant] = smooth_move(reading, formant);
            path[i].is_heard |= is_inside && path[i].moves[formant].strength > 0;
        }
    }
    return path;
}
