#include "core/synthesis/render.h"

#include "core/dsp/kernels.h"
#include "core/synthesis/blocks.h"
#include "core/synthesis/estimate.h"
#include "core/synthesis/excitation-plain.h"
#include "core/synthesis/trajectory.h"

#include <glib/gi18n.h>

#define RUN_UP_S 0.04
/* Added to every resonance's bandwidth. Burg can put a pole right on a harmonic of a high voice,
 * where it would ring far too loud, and for longer than any run-up. */
#define WIDENING_HZ 25.0
/* A sample's excitation and filter depend on this many periods on either side of its own. */
#define CONTEXT_PERIODS 3
#define PIECE_BLOCKS 12

typedef struct {
    const VmVoice *voice;
    VmSound *sound;
    gint64 piece_length;
} Work;

static VmBlocks blocks_for(const VmVoice *voice)
{
    return vm_blocks_make(voice->sound->rate_hz, RUN_UP_S);
}

void vm_render_span(const VmVoice *voice, VmSpan span, float *out)
{
    if (vm_span_is_empty(span))
        return;
    const guint denormals = vm_denormals_off();
    const VmBlocks blocks = blocks_for(voice);
    const VmSpan input = vm_blocks_input(blocks, span);
    g_autoptr(VmFrames) frames = vm_estimate(voice, input, CONTEXT_PERIODS, FALSE);

    g_autofree float *excitation = g_new0(float, vm_span_length(input));
    vm_excite_plain(frames, vm_marks_get_polarity(voice->marks), input, excitation);
    const double leak = exp(-G_PI * WIDENING_HZ / voice->sound->rate_hz);
    g_autoptr(VmLattice) lattice = vm_trajectory_new(frames, input, blocks.hop, leak);
    vm_blocks_filter(blocks, vm_lattice_synthesise, lattice, excitation, span, out);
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
    g_autoptr(VmSound) sound = vm_sound_new(voice->sound->n_samples, voice->sound->rate_hz);
    Work work = {voice, sound, (gint64)PIECE_BLOCKS * blocks_for(voice).length};
    const gsize n_pieces = (sound->n_samples - 1) / work.piece_length + 1;
    if (!vm_job_run_parallel(job, _("Resynthesising"), n_pieces, render_piece, &work, error))
        return NULL;
    return g_steal_pointer(&sound);
}

VmSpan vm_render_reach(const VmVoice *voice, VmSpan changed)
{
    if (vm_span_is_empty(changed))
        return changed;
    g_autoptr(GArray) before =
        vm_marks_list(voice->marks, (VmSpan){changed.start, changed.start}, CONTEXT_PERIODS + 1);
    g_autoptr(GArray) after =
        vm_marks_list(voice->marks, (VmSpan){changed.end, changed.end}, CONTEXT_PERIODS + 1);
    const VmSpan periods = {(gint64)floor(g_array_index(before, double, 0)),
                            (gint64)ceil(g_array_index(after, double, after->len - 1))};
    return vm_span_intersect(vm_blocks_reach(blocks_for(voice), periods),
                             vm_sound_span(voice->sound));
}
