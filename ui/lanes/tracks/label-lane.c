/* The labels, from pale where automatic to solid where edited, over the classifier's confidence. */
#include "ui/lanes/tracks/track-lanes.h"

#include <glib/gi18n.h>

#define TOP_PX 5
/* The blocks have this height, and half of whatever the lane has beyond its least. */
#define BLOCK_PX 32
#define LANE_PX 59
#define GAP_PX 4
#define RADIUS_PX 6
#define TEXT_PADDING_PX 3
#define TEXT_WEIGHT PANGO_WEIGHT_ULTRABOLD
#define MIN_BLOCK_PX 8
#define SLIVER_ALPHA 0.5
#define CONFIDENCE_ALPHA 0.75
#define GRIP_PX 4

static const struct {
    double alpha;
    const char *word;
} looks[VM_N_STATES] = {
    [VM_STATE_AUTOMATIC] = {0.2, NULL},
    [VM_STATE_CHECKED] = {0.55, N_("checked")},
    [VM_STATE_EDITED] = {1, N_("edited")},
};

static int get_block_px(const VmCanvas *canvas)
{
    return BLOCK_PX + MAX((int)canvas->height - LANE_PX, 0) / 2;
}

/* The patch's letter, and its state if that fits. */
static void draw_text(VmCanvas *canvas, const VmPatch *patch)
{
    double left = fmax(patch->left, 0);
    double room = fmin(patch->right, canvas->axis.width) - left;
    const char *word = looks[patch->state].word;
    GdkRGBA ink = patch->state == VM_STATE_EDITED ? canvas->palette.label_ink : canvas->palette.ink;
    const char letter[] = {vm_label_letter(patch->label), '\0'};
    g_autofree char *full = word != NULL ? g_strdup_printf("%s · %s", letter, _(word)) : NULL;
    const char *text = letter;

    if (full != NULL &&
        vm_canvas_measure_phrase(canvas, full, TEXT_WEIGHT) + 4 * TEXT_PADDING_PX <= room)
        text = full;

    double width = vm_canvas_measure_phrase(canvas, text, TEXT_WEIGHT);

    if (width + TEXT_PADDING_PX <= room)
        vm_canvas_show_phrase(canvas, text, TEXT_WEIGHT, ink, left + (room - width) / 2,
                              TOP_PX + get_block_px(canvas) / 2.0);
}

/* One segment: patches[n_patches] of the same label. */
static void draw_segment(VmCanvas *canvas, const VmPatch *patches, guint n_patches)
{
    double left = patches[0].left;
    double width = patches[n_patches - 1].right - left;
    GdkRGBA colour = canvas->palette.labels[patches[0].label];

    for (guint i = 0; i < n_patches; i++) {
        const VmPatch *patch = &patches[i];
        GdkRGBA inside =
            vm_flatten(canvas->palette.background, vm_fade(colour, looks[patch->state].alpha));

        cairo_save(canvas->cr);
        cairo_rectangle(canvas->cr, patch->left, TOP_PX, patch->right - patch->left,
                        get_block_px(canvas));
        cairo_clip(canvas->cr);
        vm_canvas_round_rectangle(canvas,
                                  GRAPHENE_RECT_INIT((float)left + 1.5F, TOP_PX + 0.5F,
                                                     (float)width - 2,
                                                     (float)get_block_px(canvas) - 1),
                                  fmin(RADIUS_PX, width / 4));
        vm_canvas_set_colour(canvas, inside);
        cairo_fill_preserve(canvas->cr);
        vm_canvas_stroke(canvas, colour, 1);
        cairo_restore(canvas->cr);
        draw_text(canvas, patch);
    }
}

/* A segment too narrow for an outline. */
static void draw_sliver(VmCanvas *canvas, VmPixels pixels, const VmPatch *first, double right)
{
    guint32 colour = vm_pack(vm_fade(canvas->palette.labels[first->label],
                                     fmax(looks[first->state].alpha, SLIVER_ALPHA)));

    vm_pixels_fill(pixels, (int)first->left, 0, (int)right, get_block_px(canvas), colour);
}

static void draw_segments(VmCanvas *canvas)
{
    g_autoptr(GArray) array = vm_canvas_list_patches(canvas);
    const VmPatch *patches = (const VmPatch *)array->data;
    VmPixels slivers = vm_pixels_new((int)canvas->axis.width, get_block_px(canvas));
    guint first = 0;

    for (guint i = 1; i <= array->len; i++) {
        if (i < array->len && patches[i].label == patches[first].label)
            continue;
        if (patches[i - 1].right - patches[first].left < MIN_BLOCK_PX)
            draw_sliver(canvas, slivers, &patches[first], patches[i - 1].right);
        else
            draw_segment(canvas, &patches[first], i - first);
        first = i;
    }
    vm_canvas_paint(canvas, slivers, TOP_PX);
}

/* The probability of `label` under `x`, interpolated between frames. */
static double get_posterior(VmCanvas *canvas, double x, int label)
{
    const VmAnalysis *analysis = canvas->state->analysis;
    gint64 last = analysis->pitch->n_frames - 1;
    double frame =
        vm_axis_position(&canvas->axis, x) * VM_FRAMES_PER_S / canvas->state->sound->rate_hz;
    gint64 before = MIN((gint64)frame, last);
    double share = fmin(frame - (double)before, 1);

    return (1 - share) * analysis->posteriors[before][label] +
           share * analysis->posteriors[MIN(before + 1, last)][label];
}

/* The three probabilities, stacked: a mixture of colours is a doubt. */
static void draw_confidence(VmCanvas *canvas)
{
    const VmAxis *axis = &canvas->axis;
    double top = TOP_PX + get_block_px(canvas) + GAP_PX;
    int width = (int)fmin(axis->width, vm_axis_pixel(axis, canvas->state->sound->n_samples));
    int height = (int)(canvas->height - top - TOP_PX);
    VmPixels pixels = vm_pixels_new(width, height);
    g_autofree double *filled = g_new0(double, width);

    for (int label = 0; label < VM_N_LABELS; label++) {
        guint32 colour = vm_pack(vm_fade(canvas->palette.labels[label], CONFIDENCE_ALPHA));

        for (int x = 0; x < width; x++) {
            int from = (int)round(filled[x] * height);

            filled[x] += get_posterior(canvas, x + 0.5, label);
            vm_pixels_fill(pixels, x, height - (int)round(filled[x] * height), x + 1, height - from,
                           colour);
        }
    }
    vm_canvas_paint(canvas, pixels, top);
    vm_canvas_caption(canvas, top + height / 2.0, _("confidence"));
}

static void draw(VmCanvas *canvas)
{
    vm_canvas_title(canvas, _("Labels"), canvas->palette.ink);
    draw_segments(canvas);
    draw_confidence(canvas);
}

/* A grip on the boundary that the pointer is near. */
static void draw_grip(VmCanvas *canvas)
{
    gint64 pointer = vm_view_get_pointer(canvas->view);
    VmDrag hover = {
        .view = canvas->view, .axis = canvas->axis, .x = vm_axis_x(&canvas->axis, (double)pointer)};
    gint64 boundary = pointer != VM_NOWHERE ? vm_drag_find_boundary(&hover) : VM_NOWHERE;

    if (boundary == VM_NOWHERE)
        return;

    float left = (float)vm_axis_pixel(&canvas->axis, boundary) - (GRIP_PX - 1) / 2.0F;

    vm_canvas_round_rectangle(
        canvas, GRAPHENE_RECT_INIT(left, TOP_PX, GRIP_PX, (float)get_block_px(canvas)),
        GRIP_PX / 2.0);
    vm_canvas_set_colour(canvas, canvas->palette.accent);
    cairo_fill(canvas->cr);
}

static const VmTool *pick_tool(const VmDrag *drag)
{
    return vm_drag_find_boundary(drag) != VM_NOWHERE ? &vm_boundary_tool : &vm_segment_tool;
}

const VmLaneKind vm_label_lane = {
    .name = N_("Labels: voiced, unvoiced or silent"),
    .css_class = "labels",
    .min_height = LANE_PX,
    .draw = draw,
    .draw_overlay = draw_grip,
    .pick_tool = pick_tool,
};
