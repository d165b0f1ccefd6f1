#include "core/synthesis/render.h"

#include "core/composition/formant-curves.h"
#include "core/dsp/kernels.h"
#include "core/synthesis/formants/move.h"
#include "core/synthesis/match.h"
#include "core/synthesis/partials.h"
#include "core/synthesis/passes.h"
#include "core/synthesis/room.h"
#include "core/voice/estimate.h"

/* A period can change the excitation and the filter this many periods away. */
#define REACH_PERIODS 3
#define GAIN_HOP 32
/* With a block on either side, these fill three vectors of eight. */
#define PIECE_BLOCKS 22

/* From the start of the period n_periods before the span's first, to the like after its last. */
static VmSpan widen_by_periods(const VmVoice *voice, const VmTreatment *treatment, VmSpan span,
                               int n_periods)
{
    g_autoptr(GArray) before =
        vm_treatment_list_marks(treatment, voice, (VmSpan){span.start, span.start}, n_periods + 1);
    g_autoptr(GArray) after =
        vm_treatment_list_marks(treatment, voice, (VmSpan){span.end, span.end}, n_periods + 1);
    return (VmSpan){(gint64)floor(g_array_index(before, double, 0)),
                    (gint64)ceil(g_array_index(after, double, after->len - 1))};
}

static float gain_at(const VmEngine *engine, gint64 position)
{
    const VmTreatment *treatment = engine->treatment;
    const double time_s =
        vm_treatment_to_origin(treatment, (double)position) / engine->method.filter.rate_hz;
    return (float)pow(10, vm_curves_at(treatment->curves, VM_CURVE_GAIN, time_s) / 20);
}

static void apply_gain(const VmEngine *engine, VmSpan span, float *out)
{
    for (gint64 start = span.start / GAIN_HOP * GAIN_HOP; start < span.end; start += GAIN_HOP) {
        const float gain = gain_at(engine, start);
        const float slope = (gain_at(engine, start + GAIN_HOP) - gain) / GAIN_HOP;
        for (gint64 i = MAX(start, span.start); i < MIN(start + GAIN_HOP, span.end); i++)
            out[i - span.start] *= gain + slope * (float)(i - start);
    }
}

static void render_span(const VmEngine *engine, VmSpan span, float *out)
{
    const guint denormals = vm_denormals_off();
    const VmMethod *method = &engine->method;
    const VmTreatment *treatment = engine->treatment;
    const VmPasses passes = vm_passes_plan(engine, vm_formant_curves_act(treatment->curves), span);
    g_autoptr(VmFrames) frames =
        engine->make_frames(method, treatment, passes.framed, VM_CONTEXT_PERIODS);
    g_autofree float *excitation = g_new0(float, vm_span_length(passes.excited));
    engine->excite(method, treatment, frames, passes.excited, excitation);
    g_autoptr(GArray) marks =
        engine->partials_hz > 0
            ? vm_treatment_list_marks(treatment, method->voice, passes.matched, 1)
            : NULL;
    const VmLeg leg = {.engine = *engine, .span = VM_ENDLESS, .trusted = VM_ENDLESS};
    vm_passes_run(&passes, (VmRoute){&leg, 1}, frames, marks, excitation, out);
    if (engine->treatment->curves[VM_CURVE_GAIN])
        apply_gain(engine, span, out);
    vm_denormals_restore(denormals);
}

void vm_render_span(const VmVoice *voice, const VmTreatment *treatment, VmSpan span, float *out)
{
    if (vm_span_is_empty(span))
        return;
    const VmEngine engine = vm_engine_make(voice, treatment);
    render_span(&engine, span, out);
}

gint64 vm_render_find_piece_length(const VmVoice *voice, const VmTreatment *treatment)
{
    return (gint64)PIECE_BLOCKS * vm_engine_make(voice, treatment).method.filter.blocks.length;
}

/* The samples of the result whose frames are drawn from those of `changed`. */
static VmSpan carry_to_result(const VmEngine *engine, VmSpan changed)
{
    changed =
        widen_by_periods(engine->method.voice, &vm_replica_treatment, changed, VM_CONTEXT_PERIODS);
    return (VmSpan){(gint64)floor(vm_treatment_to_result(engine->treatment, (double)changed.start)),
                    (gint64)ceil(vm_treatment_to_result(engine->treatment, (double)changed.end))};
}

/* As far as the second pass. */
static VmSpan find_matched_reach(const VmVoice *voice, const VmTreatment *treatment, VmSpan changed)
{
    const VmEngine engine = vm_engine_make(voice, treatment);
    changed = vm_span_widen(changed, (gint64)(VM_VOICING_CARRY_S * voice->sound->rate_hz) + 1);
    const VmSpan in_room =
        vm_passes_add_room(&engine) ? vm_room_reach(voice, treatment, changed) : (VmSpan){0};
    if (engine.partials_hz > 0)
        changed = vm_partials_reach(&engine.method, changed);
    if (engine.method.resamples)
        changed = carry_to_result(&engine, changed);
    changed.end += (gint64)ceil(VM_RING_OUT_S * voice->sound->rate_hz);
    const VmSpan excited = widen_by_periods(voice, treatment, changed, REACH_PERIODS);
    return vm_span_join(
        in_room, vm_match_reach(&engine, vm_blocks_reach(engine.method.filter.blocks, excited)));
}

VmSpan vm_render_reach(const VmVoice *voice, const VmTreatment *treatment, VmSpan changed)
{
    if (vm_span_is_empty(changed))
        return changed;
    VmSpan reach = find_matched_reach(voice, treatment, changed);
    if (vm_formant_curves_act(treatment->curves)) {
        const VmSpan origins = vm_move_formants_origins(voice, changed);
        const VmSpan tracked = {
            (gint64)floor(vm_treatment_to_result(treatment, (double)origins.start)),
            (gint64)ceil(vm_treatment_to_result(treatment, (double)origins.end))};
        reach = vm_move_formants_reach(voice->sound->rate_hz, vm_span_join(reach, tracked));
    }
    return vm_span_intersect(reach,
                             (VmSpan){0, vm_treatment_count_samples(treatment, voice->sound)});
}

gboolean vm_render_heeds_states(const VmSettings *settings, const VmTreatment *treatment)
{
    const VmExcitation *replica = vm_excitation_choose(settings, &vm_replica_treatment);
    return !treatment->is_neutral || replica->partials_hz > 0 || replica->needs.fit_shape;
}
