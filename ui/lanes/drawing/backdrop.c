#include "ui/lanes/drawing/backdrop.h"

/* Narrower than this on average, tints would be a haze of stripes over the drawing. */
#define MIN_TINTED_PX 12
#define MIN_SELECTED_PX 3
#define SELECTION_ALPHA 0.2
#define MIN_PERIOD_PX 5
#define MARK_PX 6
#define PANEL_PX 128

void vm_backdrop_append(GtkSnapshot *snapshot, VmCanvas *frame, VmBackdropFunc backdrop)
{
    GtkSnapshot *own = gtk_snapshot_new();

    backdrop(own, frame);

    g_autoptr(GskRenderNode) bands = gtk_snapshot_free_to_node(own);
    g_autoptr(GskRenderNode) node = gsk_container_node_new(&bands, bands != NULL ? 1 : 0);

    gtk_snapshot_append_node(snapshot, node);
}

void vm_backdrop_band(GtkSnapshot *snapshot, const VmCanvas *frame, GdkRGBA colour, double left,
                      double right)
{
    left = fmax(left, 0);
    right = fmin(right, frame->axis.width);
    if (right > left)
        gtk_snapshot_append_color(
            snapshot, &colour,
            &GRAPHENE_RECT_INIT((float)left, 0, (float)(right - left), (float)frame->height));
}

static void add_band(GPtrArray *nodes, GdkRGBA colour, double left, double right, double height)
{
    if (right > left && colour.alpha > 0)
        g_ptr_array_add(
            nodes,
            gsk_color_node_new(&colour, &GRAPHENE_RECT_INIT((float)left, 0, (float)(right - left),
                                                            (float)height)));
}

static GskRenderNode *tint_panel(const VmCanvas *frame, const GArray *patches, double left,
                                 double right)
{
    g_autoptr(GPtrArray) nodes =
        g_ptr_array_new_with_free_func((GDestroyNotify)gsk_render_node_unref);
    const VmPatch *patch = (const VmPatch *)patches->data;

    for (guint i = 0; i < patches->len; i++) {
        GdkRGBA tint = frame->palette.tints[patch[i].label];
        double from = fmax(patch[i].left, left);

        if (tint.alpha > 0)
            add_band(nodes, vm_flatten(frame->palette.background, tint), from,
                     fmin(patch[i].right, right), frame->height);
        if (i > 0 && patch[i].label != patch[i - 1].label)
            add_band(nodes, vm_fade(frame->palette.ink, VM_ALPHA_GRID), from,
                     fmin(patch[i].left + 1, right), frame->height);
    }
    return gsk_container_node_new((GskRenderNode **)nodes->pdata, nodes->len);
}

/* In panels, so that an edit repaints those that it touches, and not all of the stretches round it.
 */
void vm_backdrop_labels(GtkSnapshot *snapshot, VmCanvas *frame)
{
    g_autoptr(GArray) patches = vm_canvas_list_patches(frame);

    if (patches->len * MIN_TINTED_PX > frame->axis.width)
        return;

    for (int left = 0; left < frame->axis.width; left += PANEL_PX) {
        g_autoptr(GskRenderNode) panel =
            tint_panel(frame, patches, left, fmin(left + PANEL_PX, frame->axis.width));

        gtk_snapshot_append_node(snapshot, panel);
    }
}

void vm_backdrop_selection(GtkSnapshot *snapshot, VmCanvas *frame)
{
    VmSpan selection = vm_view_get_selection(frame->view);
    double left = vm_axis_pixel(&frame->axis, selection.start);
    double right = vm_axis_pixel(&frame->axis, selection.end);

    if (right <= left)
        return;

    g_autoptr(GArray) patches = vm_canvas_list_patches(frame);
    const VmPatch *patch = (const VmPatch *)patches->data;

    if (patches->len * MIN_SELECTED_PX > frame->axis.width) {
        vm_backdrop_band(snapshot, frame, vm_fade(frame->palette.accent, SELECTION_ALPHA), left,
                         right);
        return;
    }
    for (guint i = 0; i < patches->len; i++)
        vm_backdrop_band(snapshot, frame,
                         vm_fade(frame->palette.labels[patch[i].label], SELECTION_ALPHA),
                         fmax(patch[i].left, left), fmin(patch[i].right, right));
}

static void append_rule(GtkSnapshot *snapshot, GdkRGBA colour, double x, double top, double bottom)
{
    gtk_snapshot_append_color(snapshot, &colour,
                              &GRAPHENE_RECT_INIT((float)x, (float)top, 1, (float)(bottom - top)));
}

void vm_backdrop_periods(GtkSnapshot *snapshot, VmCanvas *frame)
{
    const VmSnapshot *state = frame->state;
    double period_px = state->sound->rate_hz / state->project->typical_pitch_hz /
                       vm_axis_samples_per_px(&frame->axis);

    vm_backdrop_append(snapshot, frame, vm_backdrop_labels);
    if (period_px < MIN_PERIOD_PX)
        return;

    g_autoptr(GArray) marks = vm_marks_list(state->marks, vm_view_get_visible(frame->view), 0);
    GdkRGBA ink = frame->palette.ink;

    for (guint i = 0; i < marks->len; i++) {
        double mark = g_array_index(marks, double, i);
        double x = CLAMP(round(vm_axis_x(&frame->axis, mark)), 0, frame->axis.width - 1);
        gboolean is_voiced = vm_labels_at(state->project->labels, llround(mark)) == VM_LABEL_VOICED;

        append_rule(snapshot, vm_fade(ink, is_voiced ? VM_ALPHA_CAPTION : VM_ALPHA_TICK), x, 0,
                    is_voiced ? MARK_PX : MARK_PX / 2.0);
        /* Clear where it is not voiced, so that the rules after it keep their places in the order.
         */
        if (period_px >= 2 * MIN_PERIOD_PX)
            append_rule(snapshot, vm_fade(ink, is_voiced ? VM_ALPHA_GRID : 0), x, MARK_PX,
                        frame->height);
    }
}
