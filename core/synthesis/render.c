#include "core/synthesis/render.h"

#include "core/dsp/kernels.h"
#include "core/synthesis/estimate.h"
#include "core/synthesis/excitation-coloured.h"
#include "core/synthesis/excitation-plain.h"
#include "core/synthesis/excitation-residual.h"
#include "core/synthesis/excitation-source.h"
#include "core/synthesis/match.h"
#include "core/synthesis/plan.h"
#include "core/synthesis/reshape.h"
#include "core/synthesis/respace.h"

#include <glib/gi18n.h>

/* A sample's excitation and filter depend on this many periods on either side of its own. */
#define CONTEXT_PERIODS 4
/* A period can change the excitation and the filter this many periods away. */
#define REACH_PERIODS 3
#define GAIN_HOP 32
/* With a block on either side, these fill three vectors of eight. */
#define PIECE_BLOCKS 22

typedef struct {
    const VmVoice *voice;
    VmSound *sound;
    gint64 piece_length;
} Work;

static GArray *list_marks(const VmVoice *voice, gint64 position, int n_extra)
{
    const VmSpan at = {position, position};
    return vm_plan_moves(voice->plan) ? vm_plan_list_marks(voice->plan, at, n_extra)
                                      : vm_marks_list(voice->marks, at, n_extra);
}

/* From the start of the period n_periods before the span's first, to the like after its last. */
static VmSpan widen_by_periods(const VmVoice *voice, VmSpan span, int n_periods)
{
    g_autoptr(GArray) before = list_marks(voice, span.start, n_periods + 1);
    g_autoptr(GArray) after = list_marks(voice, span.end, n_periods + 1);
    return (VmSpan){(gint64)floor(g_array_index(before, double, 0)),
                    (gint64)ceil(g_array_index(after, double, after->len - 1))};
}

/* Between the samples of the second pass and those of the first that they depend on. */
static VmSpan widen_for_match(const VmRecipe *recipe, VmSpan span)
{
    return recipe->matches ? vm_match_reach(recipe, span) : span;
}

static gint64 ring_out_samples(const VmVoice *voice)
{
    return (gint64)ceil(VM_RING_OUT_S * voice->sound->rate_hz);
}

static void render_first_pass(const VmRecipe *recipe, const VmFrames *frames, VmSpan span,
                              float *out)
{
    const VmSpan input = vm_blocks_input(recipe->filter.blocks, span);
    const float polarity = vm_marks_get_polarity(recipe->voice->marks);
    g_autofree float *excitation = g_new0(float, vm_span_length(input));
    const gboolean whispers =
        recipe->voice->plan && recipe->voice->settings->curves[VM_CURVE_WHISPER];
    if (vm_plan_get_source(recipe->voice->plan))
        vm_excite_source(recipe, frames, input, excitation);
    else if (recipe->excitation == VM_EXCITATION_RESIDUAL)
        vm_excite_residual(recipe, frames, input, excitation);
    else if (whispers || recipe->corrects || recipe->excitation == VM_EXCITATION_MIXED ||
             recipe->filter.model->keeps_shape)
        vm_excite_coloured(frames, (VmPulseShape){polarity, recipe->fits_envelope}, input,
                           excitation);
    else
        vm_excite_plain(frames, polarity, input, excitation);
    recipe->filter.model->synthesise(&recipe->filter, frames, excitation, span, out);
}

static float gain_at(const VmVoice *voice, gint64 position)
{
    const double time_s = vm_plan_to_origin(voice->plan, (double)position) / voice->sound->rate_hz;
    return (float)pow(10, vm_settings_curve_at(voice->settings, VM_CURVE_GAIN, time_s) / 20);
}

static void apply_gain(const VmVoice *voice, VmSpan span, float *out)
{
    for (gint64 start = span.start / GAIN_HOP * GAIN_HOP; start < span.end; start += GAIN_HOP) {
        const float gain = gain_at(voice, start);
        const float slope = (gain_at(voice, start + GAIN_HOP) - gain) / GAIN_HOP;
        for (gint64 i = MAX(start, span.start); i < MIN(start + GAIN_HOP, span.end); i++)
            out[i - span.start] *= gain + slope * (float)(i - start);
    }
}

gint64 vm_render_get_n_samples(const VmVoice *voice)
{
    return voice->plan ? vm_plan_get_n_samples(voice->plan) : voice->sound->n_samples;
}

void vm_render_span(const VmVoice *voice, VmSpan span, float *out)
{
    if (vm_span_is_empty(span))
        return;
    const guint denormals = vm_denormals_off();
    const VmRecipe recipe = vm_recipe_make(voice);
    const VmSpan wide = widen_for_match(&recipe, span);
    VmSpan input = vm_blocks_input(recipe.filter.blocks, wide);
    input.start -= ring_out_samples(voice);
    g_autoptr(VmFrames) frames = vm_plan_moves(voice->plan)
                                     ? vm_respace(&recipe, input, CONTEXT_PERIODS)
                                     : vm_estimate(&recipe, input, CONTEXT_PERIODS, FALSE);
    vm_reshape(&recipe, frames);
    if (recipe.matches) {
        g_autofree float *first_pass = g_new(float, vm_span_length(wide));
        render_first_pass(&recipe, frames, wide, first_pass);
        vm_match(&recipe, frames, first_pass, span, out);
    } else {
        render_first_pass(&recipe, frames, span, out);
    }
    if (voice->plan && voice->settings->curves[VM_CURVE_GAIN])
        apply_gain(voice, span, out);
    vm_denormals_restore(denormals);
}

static void render_piece(gsize index, gpointer data)
{
    const Work *work = data;
    const gint64 start = (gint64)index * work->piece_length;
    const VmSpan span = {start, MIN(start + work->piece_length, work->sound->n_samples)};
    vm_render_span(work->voice, span, work->sound->samples + start);
}

VmSound *vm_render(const VmVoice *voice, const VmJob *job, GError **error)
{
    g_autoptr(VmSound) sound = vm_sound_new(vm_render_get_n_samples(voice), voice->sound->rate_hz);
    Work work = {voice, sound, (gint64)PIECE_BLOCKS * vm_recipe_make(voice).filter.blocks.length};
    const gsize n_pieces = (sound->n_samples - 1) / work.piece_length + 1;
    if (!vm_job_run_parallel(job, _("Resynthesising"), n_pieces, render_piece, &work, error))
        return NULL;
    return g_steal_pointer(&sound);
}

/* The samples of the result whose frames, or residual, are drawn from those of `changed`. */
static VmSpan carry_to_result(const VmRecipe *recipe, VmSpan changed)
{
    VmVoice replica = *recipe->voice;
    replica.plan = NULL;
    changed = widen_by_periods(&replica, changed, CONTEXT_PERIODS);
    if (recipe->excitation == VM_EXCITATION_RESIDUAL)
        changed = vm_span_widen(vm_blocks_reach(recipe->filter.blocks, changed),
                                (gint64)(VM_RESIDUAL_REACH_S * recipe->filter.rate_hz));
    return (VmSpan){(gint64)floor(vm_plan_to_result(recipe->voice->plan, (double)changed.start)),
                    (gint64)ceil(vm_plan_to_result(recipe->voice->plan, (double)changed.end))};
}

VmSpan vm_render_reach(const VmVoice *voice, VmSpan changed)
{
    if (vm_span_is_empty(changed))
        return changed;
    const VmRecipe recipe = vm_recipe_make(voice);
    changed = vm_span_widen(changed, (gint64)(VM_VOICING_CARRY_S * recipe.filter.rate_hz) + 1);
    if (vm_plan_moves(voice->plan))
        changed = carry_to_result(&recipe, changed);
    changed.end += ring_out_samples(voice);
    const VmSpan excited = widen_by_periods(voice, changed, REACH_PERIODS);
    return vm_span_intersect(
        widen_for_match(&recipe, vm_blocks_reach(recipe.filter.blocks, excited)),
        (VmSpan){0, vm_render_get_n_samples(voice)});
}
