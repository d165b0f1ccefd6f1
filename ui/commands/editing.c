#include "ui/commands/editing.h"

#include "ui/commands/navigation.h"
#include "ui/commands/reviewing.h"

#define SAME_PITCH_SEMITONES 0.5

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

gboolean vm_editing_scale_pitch(VmView *view, double ratio)
{
    VmSpan target = reveal_target(view);

    if (!vm_can_scale_pitch(vm_view_get_state(view)->project, target, ratio))
        return FALSE;
    vm_document_scale_pitch(vm_view_get_document(view), target, ratio);
    return TRUE;
}

void vm_editing_interpolate_pitch(VmView *view)
{
    vm_document_interpolate_pitch(vm_view_get_document(view), reveal_target(view));
}

void vm_editing_restore_pitch(VmView *view)
{
    vm_document_restore_pitch(vm_view_get_document(view), reveal_target(view));
}

static VmSpan reveal_selection_or_window(VmView *view)
{
    return vm_span_is_empty(vm_view_get_selection(view)) ? vm_view_get_visible(view)
                                                         : reveal_target(view);
}

gboolean vm_editing_uncheck(VmView *view)
{
    VmSpan target = reveal_selection_or_window(view);
    g_autoptr(GArray) stretches = g_array_new(FALSE, FALSE, sizeof(VmStretch));

    vm_document_uncheck(vm_view_get_document(view), target);
    vm_labels_copy_span(vm_view_get_state(view)->project->labels, target, stretches);
    for (guint i = 0; i < stretches->len; i++) {
        if (g_array_index(stretches, VmStretch, i).state == VM_STATE_EDITED)
            return TRUE;
    }
    return FALSE;
}

void vm_editing_restore_labels(VmView *view)
{
    vm_document_restore_labels(vm_view_get_document(view), reveal_selection_or_window(view));
}

void vm_editing_choose_candidate(VmView *view, VmStrokePoint point)
{
    VmSpan bounds = vm_view_get_selection(view);

    if (point.sample < bounds.start || point.sample >= bounds.end)
        bounds = vm_labels_segment_at(vm_view_get_state(view)->project->labels, point.sample);
    vm_view_reveal(view, (VmSpan){point.sample, point.sample});
    vm_document_choose_candidate(vm_view_get_document(view), point, bounds);
}

gboolean vm_is_other_pitch(double candidate_hz, double pitch_hz)
{
    return fabs(12 * log2(candidate_hz / pitch_hz)) > SAME_PITCH_SEMITONES;
}

void vm_editing_step_candidate(VmView *view, int direction)
{
    const VmSnapshot *state = vm_view_get_state(view);
    const VmPitchTrack *pitch = state->project->pitch;
    int rate_hz = state->sound->rate_hz;
    gint64 frame = vm_pitch_track_nearest_frame(pitch, vm_view_get_cursor(view), rate_hz);
    const VmCandidate *candidates = state->analysis->candidates[frame];
    VmStrokePoint next = {vm_frame_to_sample(frame, rate_hz), 0};

    for (int i = 0; i < VM_N_CANDIDATES && candidates[i].hz > 0; i++) {
        double hz = candidates[i].hz;

        if (vm_is_other_pitch(hz, pitch->hz[frame]) && direction * (hz - pitch->hz[frame]) > 0 &&
            (next.hz == 0 || direction * (next.hz - hz) > 0))
            next.hz = hz;
    }
    if (next.hz > 0)
        vm_editing_choose_candidate(view, next);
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

static gboolean reveal_step(VmView *view, VmSpan span)
{
    if (!vm_span_is_empty(span))
        vm_view_reveal(view, span);
    return !vm_span_is_empty(span);
}

gboolean vm_editing_undo(VmView *view)
{
    VmDocument *document = vm_view_get_document(view);
    int n_open = vm_review_get_n_open(vm_document_get_review(document));
    VmSpan span = vm_document_undo(document);

    reveal_step(view, span);
    vm_reviewing_return(view, span, n_open);
    return !vm_span_is_empty(span);
}

gboolean vm_editing_redo(VmView *view)
{
    return reveal_step(view, vm_document_redo(vm_view_get_document(view)));
}
