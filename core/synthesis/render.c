#include "core/synthesis/render.h"

#include "core/base/memory.h"
#include "core/dsp/kernels.h"
#include "core/dsp/taper.h"
#include "core/synthesis/match.h"
#include "core/synthesis/partials.h"
#include "core/synthesis/room.h"
#include "core/synthesis/sounding.h"
#include "core/synthesis/trust.h"
#include "core/voice/estimate.h"

#include <glib/gi18n.h>

/* A sample's excitation and filter depend on this many periods on either side of its own. */
#define CONTEXT_PERIODS 4
/* A period can change the excitation and the filter this many periods away. */
#define REACH_PERIODS 3
#define GAIN_HOP 32
/* With a block on either side, these fill three vectors of eight. */
#define PIECE_BLOCKS 22

typedef struct {
    const VmEngine *engine;
    VmSound *sound;
    gint64 piece_length;
} Work;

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

/* Between the samples of the second pass and those of the first that they depend on. */
static VmSpan widen_for_match(const VmEngine *engine, VmSpan span)
{
    return engine->method.matches ? vm_match_reach(engine, span) : span;
}

static gint64 ring_out_samples(const VmVoice *voice)
{
    return (gint64)ceil(VM_RING_OUT_S * voice->sound->rate_hz);
}

static void render_first_pass(const VmEngine *engine, const VmFrames *frames, VmSpan span,
                              float *out)
{
    const VmFilter *filter = &engine->method.filter;
    const VmSpan input = vm_blocks_input(filter->blocks, span);
    g_autofree float *excitation = g_new0(float, vm_span_length(input));
    engine->excite(&engine->method, engine->treatment, frames, input, excitation);
    filter->model->synthesise(filter, frames, excitation, span, out);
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

/* An inverse filter gives the pauses back by itself. */
static gboolean needs_room(const VmEngine *engine)
{
    return engine->treatment->keeps_pauses && !engine->method.excitation.inverts;
}

/* Returns a new array with the recording's share of each sample. It fades within the first and the
 * last frame of the noise that it stands in for. */
static float *find_kept_noise(const VmEngine *engine, const VmFrames *frames, VmSpan span)
{
    float *kept = g_new0(float, vm_span_length(span));
    for (const VmFrame *frame = frames->at + 1; frame + 1 < frames->at + frames->n; frame++) {
        const VmSpan part = vm_span_intersect(
            span, (VmSpan){(gint64)ceil(frame->start), (gint64)ceil(frame[1].start)});
        if (vm_span_is_empty(part) || !vm_trust_samples(engine, frame))
            continue;
        const float before = vm_trust_samples(engine, frame - 1) ? 1 : 0;
        const float after = vm_trust_samples(engine, frame + 1) ? 1 : 0;
        for (gint64 s = part.start; s < part.end; s++) {
            const float along = (float)(((double)s - frame->start) / frame->length);
            kept[s - span.start] = MIN(vm_rise(before + along), vm_rise(after + 1 - along));
        }
    }
    return kept;
}

static void add_room(const VmEngine *engine, const VmFrames *frames, VmSpan span, float *out)
{
    g_autofree float *sounding = vm_sounding_new(frames, span);
    g_autofree float *kept = find_kept_noise(engine, frames, span);
    g_autofree float *room = g_new(float, vm_span_length(span));
    vm_room_render(engine->method.voice, engine->treatment, span, room);
    const float pauses = needs_room(engine) ? 1 : 0;
    for (gint64 i = 0; i < vm_span_length(span); i++)
        out[i] += kept[i] * (room[i] - out[i]) + pauses * (1 - sounding[i]) * room[i];
}

static void render_span(const VmEngine *engine, VmSpan span, float *out)
{
    const guint denormals = vm_denormals_off();
    const VmMethod *method = &engine->method;
    const VmSpan wide = widen_for_match(engine, span);
    VmSpan input = vm_blocks_input(method->filter.blocks, wide);
    input.start -= ring_out_samples(method->voice);
    g_autoptr(VmFrames) frames =
        engine->make_frames(method, engine->treatment, input, CONTEXT_PERIODS);
    if (method->matches) {
        g_autofree float *first_pass = g_new(float, vm_span_length(wide));
        render_first_pass(engine, frames, wide, first_pass);
        vm_match(engine, frames, first_pass, span, out);
    } else {
        render_first_pass(engine, frames, span, out);
    }
    if (needs_room(engine) || engine->excitation->keeps_noise)
        add_room(engine, frames, span, out);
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

static void render_piece(gsize index, gpointer data)
{
    const Work *work = data;
    const gint64 start = (gint64)index * work->piece_length;
    const VmSpan span = {start, MIN(start + work->piece_length, work->sound->n_samples)};
    render_span(work->engine, span, work->sound->samples + start);
}

VmSound *vm_render(const VmVoice *voice, const VmTreatment *treatment, const VmJob *job,
                   GError **error)
{
    const VmEngine engine = vm_engine_make(voice, treatment);
    const gint64 n_samples = vm_treatment_count_samples(treatment, voice->sound);
    if (!vm_memory_check(n_samples * sizeof(float), _("for the result"), error))
        return NULL;
    g_autoptr(VmSound) sound = vm_sound_new(n_samples, voice->sound->rate_hz);
    Work work = {&engine, sound, (gint64)PIECE_BLOCKS * engine.method.filter.blocks.length};
    const gsize n_pieces = (sound->n_samples - 1) / work.piece_length + 1;
    if (!vm_job_run_parallel(job, _("Resynthesising"), n_pieces, render_piece, &work, error))
        return NULL;
    return g_steal_pointer(&sound);
}

/* The samples of the result whose frames are drawn from those of `changed`. */
static VmSpan carry_to_result(const VmEngine *engine, VmSpan changed)
{
    changed =
        widen_by_periods(engine->method.voice, &vm_replica_treatment, changed, CONTEXT_PERIODS);
    return (VmSpan){(gint64)floor(vm_treatment_to_result(engine->treatment, (double)changed.start)),
                    (gint64)ceil(vm_treatment_to_result(engine->treatment, (double)changed.end))};
}

VmSpan vm_render_reach(const VmVoice *voice, const VmTreatment *treatment, VmSpan changed)
{
    if (vm_span_is_empty(changed))
        return changed;
    const VmEngine engine = vm_engine_make(voice, treatment);
    changed = vm_span_widen(changed, (gint64)(VM_VOICING_CARRY_S * voice->sound->rate_hz) + 1);
    const VmSpan in_room =
        needs_room(&engine) ? vm_room_reach(voice, treatment, changed) : (VmSpan){0};
    if (engine.excitation->partials_hz > 0)
        changed = vm_partials_reach(&engine.method, changed);
    if (engine.method.resamples)
        changed = carry_to_result(&engine, changed);
    changed.end += ring_out_samples(voice);
    const VmSpan excited = widen_by_periods(voice, treatment, changed, REACH_PERIODS);
    return vm_span_intersect(
        vm_span_join(in_room, widen_for_match(
                                  &engine, vm_blocks_reach(engine.method.filter.blocks, excited))),
        (VmSpan){0, vm_treatment_count_samples(treatment, voice->sound)});
}

gboolean vm_render_heeds_states(const VmSettings *settings, const VmTreatment *treatment)
{
    const VmExcitation *replica = vm_excitation_choose(settings, &vm_replica_treatment);
    return !treatment->is_neutral || replica->partials_hz > 0 || replica->needs.fit_shape;
}
