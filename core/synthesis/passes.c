#include "core/synthesis/passes.h"

#include "core/dsp/taper.h"
#include "core/synthesis/formants/move.h"
#include "core/synthesis/match.h"
#include "core/synthesis/partials.h"
#include "core/synthesis/room.h"
#include "core/synthesis/sounding.h"
#include "core/synthesis/trust.h"

VmPasses vm_passes_plan(const VmEngine *engine, gboolean moves_formants, VmSpan span)
{
    const VmFilter *filter = &engine->method.filter;
    VmPasses passes = {.span = span, .moves_formants = moves_formants};
    passes.matched = moves_formants ? vm_move_formants_input(filter->rate_hz, span) : span;
    passes.filtered = vm_match_reach(engine, passes.matched);
    passes.excited = passes.framed = vm_blocks_input(filter->blocks, passes.filtered);
    passes.framed.start -= (gint64)ceil(VM_RING_OUT_S * filter->rate_hz);
    return passes;
}

static gboolean is_kept(VmRoute route, const VmFrame *frame)
{
    return vm_trust_samples(&vm_route_find(route, vm_frame_middle(frame))->engine, frame);
}

/* Returns a new array with the recording's share of each sample. It fades within the first and the
 * last frame of the noise that it stands in for. */
static float *find_kept_noise(VmRoute route, const VmFrames *frames, VmSpan span)
{
    float *kept = g_new0(float, vm_span_length(span));
    for (const VmFrame *frame = frames->at + 1; frame + 1 < frames->at + frames->n; frame++) {
        const VmSpan part = vm_span_intersect(
            span, (VmSpan){(gint64)ceil(frame->start), (gint64)ceil(frame[1].start)});
        if (vm_span_is_empty(part) || !is_kept(route, frame))
            continue;
        const float before = is_kept(route, frame - 1) ? 1 : 0;
        const float after = is_kept(route, frame + 1) ? 1 : 0;
        for (gint64 s = part.start; s < part.end; s++) {
            const float along = (float)(((double)s - frame->start) / frame->length);
            kept[s - span.start] = MIN(vm_rise(before + along), vm_rise(after + 1 - along));
        }
    }
    return kept;
}

/* The room is rendered only where some of it is wanted. */
static void add_room(VmRoute route, const VmFrames *frames, VmSpan span, float *out)
{
    g_autofree float *sounding = vm_sounding_new(frames, span);
    g_autofree float *kept = find_kept_noise(route, frames, span);
    g_autofree float *room = g_new0(float, vm_span_length(span));
    const float pauses = vm_passes_add_room(&route.legs->engine) ? 1 : 0;
    for (VmSpan run = {0, span.start}; run.end < span.end;) {
        const VmLeg *leg = vm_route_find(route, (double)run.end);
        const gint64 last =
            leg + 1 < route.legs + route.n ? MIN(leg->span.end, span.end) : span.end;
        const gboolean is_wanted = pauses > 0 || kept[run.end - span.start] != 0;
        run.start = run.end;
        while (run.end < last && (pauses > 0 || kept[run.end - span.start] != 0) == is_wanted)
            run.end++;
        if (is_wanted)
            vm_room_render(leg->engine.method.voice, leg->engine.treatment, run,
                           room + (run.start - span.start));
    }
    for (gint64 i = 0; i < vm_span_length(span); i++)
        out[i] += kept[i] * (room[i] - out[i]) + pauses * (1 - sounding[i]) * room[i];
}

/* A new array, or NULL if no leg has any in the span. */
static float *render_partials(VmRoute route, const GArray *marks, VmSpan span)
{
    float *partials = NULL;
    for (const VmLeg *leg = route.legs; leg < route.legs + route.n; leg++) {
        const VmEngine *engine = &leg->engine;
        const VmSpan part = vm_span_intersect(span, leg->span);
        if (engine->partials_hz == 0 || vm_span_is_empty(part))
            continue;
        if (!partials)
            partials = g_new0(float, vm_span_length(span));
        vm_partials_render(&engine->method, engine->treatment, engine->partials_hz, marks, part,
                           partials + (part.start - span.start));
    }
    return partials;
}

static void run_both(const VmPasses *passes, VmRoute route, const VmFrames *frames,
                     const GArray *marks, const float *excitation, float *out)
{
    const VmEngine *engine = &route.legs->engine;
    const VmFilter *filter = &engine->method.filter;
    if (engine->method.matches) {
        g_autofree float *first_pass = g_new(float, vm_span_length(passes->filtered));
        filter->model->synthesise(filter, frames, excitation, passes->filtered, first_pass);
        g_autofree float *partials = render_partials(route, marks, passes->matched);
        vm_match(route, frames, first_pass, partials, passes->matched, out);
    } else {
        filter->model->synthesise(filter, frames, excitation, passes->matched, out);
    }
    if (vm_passes_add_room(engine) || engine->excitation->keeps_noise)
        add_room(route, frames, passes->matched, out);
}

/* Formants move last, since the second pass would put them back. */
void vm_passes_run(const VmPasses *passes, VmRoute route, const VmFrames *frames,
                   const GArray *marks, const float *excitation, float *out)
{
    if (!passes->moves_formants) {
        run_both(passes, route, frames, marks, excitation, out);
        return;
    }
    g_autofree float *matched = g_new(float, vm_span_length(passes->matched));
    run_both(passes, route, frames, marks, excitation, matched);
    vm_move_formants(route, matched, passes->span, out);
}
