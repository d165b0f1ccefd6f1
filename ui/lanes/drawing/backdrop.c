#include "ui/lanes/drawing/backdrop.h"

/* Narrower than this on average, tints would be a haze of stripes over the drawing. */
#define MIN_TINTED_PX 12
#define MIN_SELECTED_PX 3
#define SELECTION_ALPHA 0.2
#define MIN_PERIOD_PX 5
#define MARK_PX 6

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

void vm_backdrop_labels(GtkSnapshot *snapshot, VmCanvas *frame)
{
    g_autoptr(GArray) patches = vm_canvas_list_patches(frame);
    const VmPatch *patch = (const VmPatch *)patches->data;

    if (patches->len * MIN_TINTED_PX > frame->axis.width)
        return;

    for (guint i = 0; i < patches->len; i++) {
        GdkRGBA tint = frame->palette.tints[patch[i].label];

        if (tint.alpha > 0)
            vm_backdrop_band(snapshot, frame, vm_flatten(frame->palette.background, tint),
                             patch[i].left, patch[i].right);
        if (i > 0 && patch[i].label != patch[i - 1].label)
            vm_backdrop_band(snapshot, frame, vm_fade(frame->palette.ink, VM_ALPHA_GRID),
                             patch[i].left, patch[i].left + 1);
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

    vm_backdrop_labels(snapshot, frame);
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
        if (is_voiced && period_px >= 2 * MIN_PERIOD_PX)
            append_rule(snapshot, vm_fade(ink, VM_ALPHA_GRID), x, MARK_PX, frame->height);
    }
}
