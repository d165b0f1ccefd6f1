#include "ui/lanes/lane/tool.h"

#include "ui/commands/editing.h"
#include "ui/commands/navigation.h"

static gboolean is_within_reach(const VmDrag *drag, gint64 sample)
{
    return fabs(vm_axis_x(&drag->axis, (double)sample) - drag->x) <= VM_GRAB_PX;
}

gint64 vm_drag_find_boundary(const VmDrag *drag)
{
    gint64 boundary = vm_find_boundary(drag->view, vm_axis_sample(&drag->axis, drag->x));

    return boundary != VM_NOWHERE && is_within_reach(drag, boundary) ? boundary : VM_NOWHERE;
}

gboolean vm_drag_draws(const VmDrag *drag)
{
    return vm_view_has_mode(drag->view, VM_MODE_DRAW) || (drag->modifiers & GDK_CONTROL_MASK);
}

/* The switch between two-pole prototypes that is within reach, if they are snapped to. */
static gint64 find_switch(const VmDrag *drag)
{
    const VmSnapshot *state = vm_view_get_state(drag->view);
    const VmTwoPole *models = state->analysis->two_poles;
    double frame_samples = (double)state->sound->rate_hz / VM_FRAMES_PER_S;
    gint64 before = (gint64)(vm_axis_position(&drag->axis, drag->x) / frame_samples);
    gint64 between = llround(((double)before + 0.5) * frame_samples);

    if (!vm_view_has_mode(drag->view, VM_MODE_SNAP_TO_PROTOTYPES) ||
        before + 1 >= state->project->pitch->n_frames ||
        models[before].prototype == models[before + 1].prototype)
        return VM_NOWHERE;
    return is_within_reach(drag, between) ? between : VM_NOWHERE;
}

/* The sample under the pointer, unless a boundary, a switch or a period mark is within reach. */
static gint64 snap(const VmDrag *drag)
{
    gint64 sample = vm_axis_sample(&drag->axis, drag->x);
    gint64 boundary = vm_drag_find_boundary(drag);
    gint64 mark = vm_marks_nearest(vm_view_get_state(drag->view)->marks, sample);

    if (boundary != VM_NOWHERE)
        return boundary;
    if (find_switch(drag) != VM_NOWHERE)
        return find_switch(drag);
    return is_within_reach(drag, mark) ? mark : sample;
}

static void range_press(VmDrag *drag)
{
    gint64 sample = snap(drag);

    if (drag->modifiers & GDK_SHIFT_MASK)
        vm_view_extend_selection(drag->view, sample);
    else
        vm_view_set_cursor(drag->view, sample);

    VmSpan selection = vm_view_get_selection(drag->view);

    if (!vm_span_is_empty(selection))
        sample = sample == selection.start ? selection.end : selection.start;
    drag->held = (double)sample;
}

static void range_move(VmDrag *drag)
{
    gint64 anchor = (gint64)drag->held;
    gint64 sample = snap(drag);

    vm_view_select(drag->view, (VmSpan){MIN(anchor, sample), MAX(anchor, sample)}, sample);
}

static void segment_press(VmDrag *drag)
{
    range_press(drag);
    if (!(drag->modifiers & GDK_SHIFT_MASK))
        vm_view_select_segment(drag->view, vm_axis_sample(&drag->axis, drag->x));
}

static void boundary_press(VmDrag *drag)
{
    gint64 boundary = vm_drag_find_boundary(drag);

    drag->held = (double)boundary;
    vm_view_select(drag->view, drag->old_selection, boundary);
    vm_document_begin_gesture(vm_view_get_document(drag->view));
}

static void boundary_move(VmDrag *drag)
{
    gint64 from = (gint64)drag->held;
    gint64 to = vm_axis_sample(&drag->axis, drag->x);

    if (!(drag->modifiers & GDK_SHIFT_MASK)) {
        gint64 mark = find_switch(drag);

        if (mark == VM_NOWHERE)
            mark = vm_marks_nearest(vm_view_get_state(drag->view)->marks, to);
        to = ABS(to - from) < ABS(to - mark) ? from : mark;
    }
    if (to != vm_view_get_cursor(drag->view))
        vm_editing_move_boundary(drag->view, from, to, drag->old_selection);
}

static void boundary_release(VmDrag *drag, gboolean cancelled)
{
    vm_document_end_gesture(vm_view_get_document(drag->view), !cancelled);
}

const VmTool vm_range_tool = {"text", range_press, range_move, .double_click_selects = TRUE};
const VmTool vm_segment_tool = {"default", segment_press, .move = range_move};
const VmTool vm_boundary_tool = {"col-resize", boundary_press, boundary_move,
                                 .release = boundary_release};
