#include "ui/editing.h"

#include "ui/navigation.h"

static VmSpan reveal_target(VmView *view)
{
    const VmLabels *labels = vm_view_get_state(view)->project->labels;
    VmSpan target = vm_view_get_selection(view);

    if (vm_span_is_empty(target))
        target = vm_labels_segment_at(labels, vm_view_get_cursor(view));
    vm_view_reveal(view, target);
    return target;
}

void vm_editing_label(VmView *view, int label)
{
    vm_document_set_label(vm_view_get_document(view), reveal_target(view), (VmLabel)label);
}

void vm_editing_octave(VmView *view, int n_octaves)
{
    vm_document_scale_pitch(vm_view_get_document(view), reveal_target(view), exp2(n_octaves));
}

void vm_editing_nudge_boundary(VmView *view, int direction)
{
    gint64 from = vm_find_boundary(view, vm_view_get_cursor(view));

    if (from == VM_NOWHERE)
        return;

    gint64 to = vm_marks_step(vm_view_get_state(view)->marks, from, direction);

    vm_view_reveal(view, (VmSpan){to, to});
    vm_editing_move_boundary(view, from, to, vm_view_get_selection(view));
}

void vm_editing_move_boundary(VmView *view, gint64 from, gint64 to, VmSpan selection)
{
    gint64 reached = vm_document_move_boundary(vm_view_get_document(view), from, to);

    if (!vm_span_is_empty(selection) && selection.start == from)
        selection.start = reached;
    else if (selection.end == from)
        selection.end = reached;
    vm_view_select(view, selection, reached);
}

static void reveal_step(VmView *view, VmSpan span)
{
    if (!vm_span_is_empty(span))
        vm_view_reveal(view, span);
}

void vm_editing_undo(VmView *view)
{
    reveal_step(view, vm_document_undo(vm_view_get_document(view)));
}

void vm_editing_redo(VmView *view)
{
    reveal_step(view, vm_document_redo(vm_view_get_document(view)));
}
