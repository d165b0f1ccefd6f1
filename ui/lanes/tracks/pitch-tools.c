/* Correcting the pitch with the pointer: picking a candidate, and drawing. */
#include "ui/lanes/tracks/pitch-tools.h"

#include "ui/commands/editing.h"
#include "ui/state/units.h"

#define MIN_CANDIDATE_SPACING_PX 6

gboolean vm_pitch_shows_candidates(const VmAxis *axis, int rate_hz)
{
    return (double)rate_hz / VM_FRAMES_PER_S >=
           MIN_CANDIDATE_SPACING_PX * vm_axis_samples_per_px(axis);
}

static VmStrokePoint get_point(const VmDrag *drag)
{
    const VmPitchScale *scale = drag->memory;
    double share = CLAMP(drag->y / drag->height, 0, 1);
    double note = scale->high_note - share * (scale->high_note - scale->low_note);

    return (VmStrokePoint){vm_axis_sample(&drag->axis, drag->x), vm_note_to_hz(note)};
}

/* The nearest candidate within reach of the pointer; its pitch is 0 if there is none. */
static VmStrokePoint find_candidate(const VmDrag *drag)
{
    const VmSnapshot *state = vm_view_get_state(drag->view);
    int rate_hz = state->sound->rate_hz;
    gint64 frame = vm_sample_to_frame(vm_axis_sample(&drag->axis, drag->x), rate_hz);
    VmStrokePoint best = {vm_frame_to_sample(frame, rate_hz), 0};
    double least_px = VM_GRAB_PX + 2;

    if (frame >= state->project->pitch->n_frames ||
        !vm_pitch_shows_candidates(&drag->axis, rate_hz))
        return best;

    const VmCandidate *candidates = state->analysis->candidates[frame];

    for (int i = 0; i < VM_N_CANDIDATES && candidates[i].hz > 0; i++) {
        double note = vm_hz_to_note(candidates[i].hz);
        double distance_px = hypot(vm_axis_x(&drag->axis, (double)best.sample) - drag->x,
                                   vm_pitch_scale_y(drag->memory, drag->height, note) - drag->y);

        if (distance_px < least_px &&
            vm_is_other_pitch(candidates[i].hz, state->project->pitch->hz[frame])) {
            least_px = distance_px;
            best.hz = candidates[i].hz;
        }
    }
    return best;
}

static void candidate_press(VmDrag *drag)
{
    vm_editing_choose_candidate(drag->view, find_candidate(drag));
}

static void pencil_move(VmDrag *drag)
{
    VmPitchScale *scale = drag->memory;
    VmStrokePoint point = get_point(drag);

    g_array_append_val(scale->stroke, point);
    vm_document_draw_pitch(vm_view_get_document(drag->view),
                           (const VmStrokePoint *)scale->stroke->data, scale->stroke->len);
}

static void pencil_press(VmDrag *drag)
{
    VmPitchScale *scale = drag->memory;

    scale->stroke = g_array_new(FALSE, FALSE, sizeof(VmStrokePoint));
    vm_document_begin_gesture(vm_view_get_document(drag->view));
    pencil_move(drag);
}

static void pencil_release(VmDrag *drag, gboolean cancelled)
{
    VmPitchScale *scale = drag->memory;

    g_clear_pointer(&scale->stroke, g_array_unref);
    vm_document_end_gesture(vm_view_get_document(drag->view), !cancelled);
}

const VmTool *vm_pitch_pick_tool(const VmDrag *drag)
{
    static const VmTool pencil_tool = {"crosshair", pencil_press, pencil_move, pencil_release};
    static const VmTool candidate_tool = {"pointer", candidate_press, NULL, NULL};

    if (vm_drag_draws(drag))
        return &pencil_tool;
    return find_candidate(drag).hz > 0 ? &candidate_tool : &vm_range_tool;
}
