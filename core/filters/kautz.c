/* A Kautz filter for each period. Nothing moves from one filter to the next: each takes its own
 * share of the excitation and rings out, so that a period keeps its shape in time. */
#include "core/dsp/kautz.h"
#include "core/dsp/taper.h"
#include "core/filters/kautz-fit.h"

#include <string.h>

#define ORDER_AT_8_KHZ 20
#define ORDER_PER_OCTAVE 6
/* A filter has rung out when it holds this share of the energy that it did. */
#define RUNG_OUT_SHARE 1e-9

typedef struct {
    const VmFilter *filter;
    const float *in;
    VmSpan input;
    VmSpan span;
    float *out;
} Work;

static int choose_order(VmPreset preset, int rate_hz, double typical_pitch_hz)
{
    return 2 * (int)lround((ORDER_AT_8_KHZ + ORDER_PER_OCTAVE * log2(rate_hz / 8000.0)) / 2);
}

static int count_coefficients(int order)
{
    return vm_kautz_lead_index(order) + 1;
}

static double finest_detail(const VmFilter *filter)
{
    return vm_model_warped.finest_detail(filter);
}

static void respond(const VmFilter *filter, const float *coefficients, VmSpectrum *spectrum)
{
    g_autoptr(VmCircle) circle = vm_circle_new(2 * G_PI * spectrum->step, spectrum->n);
    vm_kautz_respond(coefficients, filter->order, circle, spectrum->power);
}

/* Where a frame has all of the excitation: on its pulse, or in the midst of its noise. */
static double anchor_of(const VmFrame *frame)
{
    return frame->label == VM_LABEL_VOICED ? frame->start : vm_frame_middle(frame);
}

/* A frame's share fades towards its neighbours' anchors, unless they are silent and take none. */
static double find_share(const VmFrame *frame, gint64 sample)
{
    const double offset = (double)sample - anchor_of(frame);
    const VmFrame *neighbour = offset < 0 ? frame - 1 : frame + 1;
    if (neighbour->label == VM_LABEL_SILENT)
        return 1;
    return vm_rise((float)(1 - offset / (anchor_of(neighbour) - anchor_of(frame))));
}

/* Filters the frame's share of `piece`. So that no sample depends on more than a run-up before it,
 * whatever still rings after that long is faded out. */
static void ring(const Work *work, const VmFrame *frame, VmSpan piece)
{
    const VmBlocks blocks = work->filter->blocks;
    const int order = work->filter->order;
    const int lead = (int)frame->filter[vm_kautz_lead_index(order)];
    const gint64 limit = piece.start + blocks.run_up;
    const gint64 end = MIN(limit, work->span.end + lead);
    if (end <= work->span.start + lead)
        return;

    VmKautz kautz;
    vm_kautz_start(&kautz, frame->filter, order);
    double rung_out = 0;
    for (gint64 i = piece.start; i < end; i++) {
        const double in =
            i < piece.end ? find_share(frame, i) * work->in[i - work->input.start] : 0;
        const double sample = vm_kautz_step(&kautz, in);
        if (i - lead >= work->span.start)
            work->out[i - lead - work->span.start] +=
                (float)sample * vm_rise((float)(limit - i) / (float)blocks.fade);
        if (i % blocks.hop != 0)
            continue;
        const double stored = vm_kautz_get_stored_energy(&kautz);
        rung_out = fmax(rung_out, RUNG_OUT_SHARE * stored);
        if (i >= piece.end && stored <= rung_out)
            break;
    }
}

static void synthesise(const VmFilter *filter, const VmFrames *frames, const float *in, VmSpan span,
                       float *out)
{
    const Work work = {filter, in, vm_blocks_input(filter->blocks, span), span, out};
    const int longest_piece = filter->blocks.run_up / 2;
    memset(out, 0, vm_span_length(span) * sizeof *out);
    for (const VmFrame *frame = frames->at + 1; frame < frames->at + frames->n - 1; frame++) {
        if (frame->label == VM_LABEL_SILENT)
            continue;
        const gint64 end = (gint64)ceil(anchor_of(frame + 1));
        for (gint64 at = (gint64)ceil(anchor_of(frame - 1)); at < end; at += longest_piece)
            ring(&work, frame, (VmSpan){at, MIN(at + longest_piece, end)});
    }
}

const VmModel vm_model_kautz = {
    .choose_order = choose_order,
    .count_coefficients = count_coefficients,
    .keeps_shape = TRUE,
    .fit_period = vm_kautz_fit_period,
    .fit_spectrum = vm_kautz_fit_spectrum,
    .finest_detail = finest_detail,
    .respond = respond,
    .synthesise = synthesise,
};
