/* The waveform of the score. */
#include "ui/lanes/drawing/hash.h"
#include "ui/lanes/sound/trace.h"
#include "ui/score/lanes/strips.h"

#include <glib/gi18n.h>

#define HEADROOM 1.1
#define MIN_FULL_SCALE 1e-6

/* Its scale is the recording's until the score is louder, so that an edit leaves the rest alone. */
static void draw(VmStage *stage)
{
    VmCanvas *canvas = &stage->canvas;
    VmDocument *document = vm_view_get_document(canvas->view);
    VmWave *wave = vm_document_get_wave(document, VM_SIGNAL_SCORE);
    double peak = fmax(vm_trace_find_peak(vm_document_get_wave(document, VM_SIGNAL_ORIGINAL),
                                          vm_sound_span(canvas->state->sound)),
                       vm_trace_find_peak(wave, (VmSpan){0, vm_wave_get_n_samples(wave)}));
    double end_x = vm_stage_pixel(stage, vm_score_find_end_s(stage->score));

    vm_canvas_title(canvas, _("Result"), canvas->palette.result);
    vm_canvas_fill(canvas, vm_fade(canvas->palette.ink, VM_ALPHA_GRID), 0, floor(stage->height / 2),
                   stage->width, 1);
    if (end_x < 1)
        return;

    VmCanvas filled = *canvas;

    filled.axis.width = fmin(end_x, stage->width);
    filled.axis.range.length *= filled.axis.width / stage->width;
    vm_trace_draw(&filled, wave, &vm_replica_treatment, HEADROOM * fmax(peak, MIN_FULL_SCALE),
                  canvas->palette.result);
}

static guint64 hash(const VmStage *stage)
{
    return vm_hash_add(0, vm_score_find_end_s(stage->score));
}

const VmStripKind vm_result_strip = {
    .name = "score-result",
    .label = N_("Waveform of the score"),
    .height = 52,
    .redraw_on = VM_SCORE_TIMES,
    .shows_rendering = TRUE,
    .hash = hash,
    .draw = draw,
    .pick_tool = vm_strip_pick_time_tool,
};
