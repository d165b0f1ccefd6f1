/* The whole recording in the colours of its labels, with its doubts and a box round the part in
 * view. */
#include "ui/lanes/sound/sound-lanes.h"
#include "ui/lanes/sound/trace.h"
#include "ui/state/units.h"

#include <glib/gi18n.h>

#define PADDING_PX 9
#define DOUBT_TOP_PX 3
#define EDIT_MARK_PX 3
#define MIN_BOX_PX 8
#define BOX_RADIUS_PX 4
#define BOX_LINE_PX 2
#define BOX_ALPHA 0.07
/* It is drawn again for every edit, and shows no detail. */
#define ROUGHNESS 0.5

static void draw_patch(VmCanvas *canvas, VmPixels pixels, const VmWave *wave, const VmPatch *patch,
                       double peak)
{
    int height = (int)canvas->height;
    int middle = height / 2;
    guint32 colour = vm_pack(canvas->palette.labels[patch->label]);
    guint32 mark = vm_pack(vm_fade(canvas->palette.ink, VM_ALPHA_CAPTION));

    for (int x = MAX((int)patch->left, 0); x < MIN(patch->right, canvas->axis.width); x++) {
        VmSpan span = {vm_axis_sample(&canvas->axis, x), vm_axis_sample(&canvas->axis, x + 1) + 1};
        VmPeaks peaks = vm_wave_get_rough_peaks(wave, span, ROUGHNESS);
        /* The root keeps weak consonants in sight beside vowels. */
        double level = sqrt(MAX(-peaks.low, peaks.high) / peak);
        int half = MAX((int)lround(level * (middle - PADDING_PX)), 1);

        vm_pixels_fill(pixels, x, middle - half, x + 1, middle + half, colour);
        if (patch->state != VM_STATE_AUTOMATIC)
            vm_pixels_fill(pixels, x, height - EDIT_MARK_PX, x + 1, height, mark);
    }
}

static void draw(VmCanvas *canvas)
{
    const VmSound *sound = canvas->state->sound;
    VmWave *wave = vm_document_get_wave(vm_view_get_document(canvas->view), VM_SIGNAL_ORIGINAL);
    double peak = fmax(vm_trace_find_peak(wave, vm_sound_span(sound)), FLT_MIN);
    g_autoptr(GArray) patches = vm_canvas_list_patches(canvas);
    g_autofree char *duration = vm_format_duration(vm_sound_duration_s(sound));
    VmPixels pixels = vm_pixels_new((int)canvas->axis.width, (int)canvas->height);

    vm_canvas_title(canvas, _("Overview"), canvas->palette.ink);
    vm_canvas_caption(canvas, canvas->height / 2 + PADDING_PX, duration);
    for (guint i = 0; i < patches->len; i++)
        draw_patch(canvas, pixels, wave, &g_array_index(patches, VmPatch, i), peak);
    vm_canvas_paint(canvas, pixels, 0);
    vm_canvas_mark_doubts(canvas, DOUBT_TOP_PX);
}

/* The box's left and width, in pixels. */
static VmRange find_box(VmView *view, const VmAxis *axis)
{
    VmSpan visible = vm_view_get_visible(view);
    double left = vm_axis_pixel(axis, visible.start);
    double right = vm_axis_pixel(axis, visible.end);
    double width = fmax(right - left, MIN_BOX_PX);

    return (VmRange){CLAMP(round((left + right - width) / 2), 0, axis->width - width), width};
}

static void draw_box(VmCanvas *canvas)
{
    const float inset = BOX_LINE_PX / 2.0F;
    VmRange box = find_box(canvas->view, &canvas->axis);

    vm_canvas_round_rectangle(canvas,
                              GRAPHENE_RECT_INIT((float)box.start + inset, 2 * inset,
                                                 (float)box.length - 2 * inset,
                                                 (float)canvas->height - 4 * inset),
                              BOX_RADIUS_PX - inset);
    vm_canvas_set_colour(canvas, vm_fade(canvas->palette.accent, BOX_ALPHA));
    cairo_fill_preserve(canvas->cr);
    vm_canvas_set_colour(canvas, canvas->palette.accent);
    cairo_set_line_width(canvas->cr, BOX_LINE_PX);
    cairo_stroke(canvas->cr);
}

static void box_move(VmDrag *drag)
{
    vm_view_scroll_to(drag->view, vm_axis_position(&drag->axis, drag->x) - drag->held);
}

static void box_press(VmDrag *drag)
{
    drag->held = vm_axis_position(&drag->axis, drag->x) - drag->old_range.start;
}

static void jump_press(VmDrag *drag)
{
    drag->held = drag->old_range.length / 2;
    box_move(drag);
}

/* The keys should go on working on what is in view. */
static void box_release(VmDrag *drag, gboolean cancelled)
{
    VmSpan visible = vm_view_get_visible(drag->view);

    if (drag->old_cursor < visible.start || drag->old_cursor > visible.end)
        vm_view_set_cursor(drag->view, (visible.start + visible.end) / 2);
}

static const VmTool *pick_tool(const VmDrag *drag)
{
    static const VmTool box_tool = {"grab", box_press, box_move, .release = box_release};
    static const VmTool jump_tool = {"pointer", jump_press, box_move, .release = box_release};
    VmRange box = find_box(drag->view, &drag->axis);

    return drag->x >= box.start && drag->x <= box.start + box.length ? &box_tool : &jump_tool;
}

const VmLaneKind vm_overview_lane = {
    .name = N_("Overview of the recording"),
    .css_class = "overview",
    .min_height = 54,
    .extent = VM_EXTENT_RECORDING,
    .draw = draw,
    .draw_overlay = draw_box,
    .pick_tool = pick_tool,
};
