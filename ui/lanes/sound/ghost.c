#include "ui/lanes/sound/ghost.h"

#include "core/review/question.h"
#include "ui/commands/reviewing.h"
#include "ui/lanes/sound/trace.h"

/* Any narrower, there is nothing to be seen of it. */
#define MIN_WIDTH_PX 6
/* It floats above the replica, so that the two do not tangle: by this share of the lane's height,
 * or as far as it can. */
#define MAX_RISE 0.27
#define CAPTION_MARGIN_PX 5
#define CAPTION_Y_PX 16
/* A label's own colour is too pale for a line. This much ink is mixed into it. */
#define INK_SHARE 0.18

/* Beside the ghost: before it if there is room, else after it, else at the lane's end. */
static void draw_caption(VmCanvas *canvas, const char *caption, GdkRGBA colour, double left,
                         double right)
{
    double width =
        vm_canvas_measure_phrase(canvas, caption, PANGO_WEIGHT_BOLD) + 2 * CAPTION_MARGIN_PX;
    double x = left >= width ? left - width : fmin(right, canvas->axis.width - width);

    vm_canvas_show_phrase(canvas, caption, PANGO_WEIGHT_BOLD, colour, x + CAPTION_MARGIN_PX,
                          CAPTION_Y_PX);
}

static double choose_rise(const VmOtherAnswer *answer, VmSpan span, double full_scale)
{
    VmPeaks peaks = vm_wave_get_peaks(
        answer->wave, (VmSpan){span.start - answer->span.start, span.end - answer->span.start});

    return CLAMP((1 - peaks.high / full_scale) / 2, 0, MAX_RISE);
}

void vm_ghost_draw(VmCanvas *canvas, double full_scale)
{
    VmDocument *document = vm_view_get_document(canvas->view);
    const VmPalette *palette = &canvas->palette;
    int rank = vm_reviewing_find_current(canvas->view);

    if (rank < 0)
        return;

    const VmDoubt *doubt = vm_review_get_doubt(vm_document_get_review(document), rank);
    double left = fmax(vm_axis_pixel(&canvas->axis, doubt->span.start), 0);
    double width = fmin(vm_axis_pixel(&canvas->axis, doubt->span.end), canvas->axis.width) - left;

    if (width < MIN_WIDTH_PX)
        return;

    const VmOtherAnswer *answer = vm_document_get_other_answer(document, rank);
    GdkRGBA colour =
        vm_flatten(doubt->pitch_ratio != 1 ? palette->pitch : palette->labels[doubt->label],
                   vm_fade(palette->ink, INK_SHARE));
    VmCanvas part = *canvas;

    /* The part's axis counts in the answer's own samples. */
    part.axis = (VmAxis){{vm_axis_position(&canvas->axis, left) - (double)answer->span.start,
                          width * vm_axis_samples_per_px(&canvas->axis)},
                         width};
    cairo_save(canvas->cr);
    cairo_translate(canvas->cr, left,
                    -floor(canvas->height * choose_rise(answer, doubt->span, full_scale)));
    vm_trace_draw(&part, answer->wave, &vm_replica_treatment, full_scale, colour);
    cairo_restore(canvas->cr);
    draw_caption(canvas, vm_question_for(doubt, canvas->state->project->labels).caption, colour,
                 left, left + width);
}
