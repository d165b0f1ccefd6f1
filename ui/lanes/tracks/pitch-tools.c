/* Correcting the pitch with the pointer: picking a candidate, and drawing. */
#include "ui/lanes/tracks/pitch-tools.h"

#include "ui/commands/editing.h"

#define MIN_CANDIDATE_SPACING_PX 6
#define PINNED_PX 6

gboolean vm_pitch_shows_candidates(const VmAxis *axis, int rate_hz)
{
    return (double)rate_hz / VM_FRAMES_PER_S >=
           MIN_CANDIDATE_SPACING_PX * vm_axis_samples_per_px(axis);
}

void vm_pitch_place_candidates(const VmCandidate *candidates, const VmScale *levels, double height,
                               double *ys)
{
    int pinned[2] = {-1, -1}; /* above, below */

    for (int i = 0; i < VM_N_CANDIDATES; i++) {
        ys[i] = candidates[i].hz > 0 ? vm_scale_y(levels, height, vm_hz_to_note(candidates[i].hz))
                                     : NAN;
        if (ys[i] < PINNED_PX || ys[i] > height - PINNED_PX) {
            int *best = &pinned[ys[i] >= PINNED_PX];

            if (*best < 0 || candidates[i].strength > candidates[*best].strength)
                *best = i;
            ys[i] = NAN;
        }
    }
    if (pinned[0] >= 0)
        ys[pinned[0]] = PINNED_PX;
    if (pinned[1] >= 0)
        ys[pinned[1]] = height - PINNED_PX;
}

/* At the pointer's height, which may be beyond the lane. */
static VmStrokePoint get_point(const VmDrag *drag)
{
    double hz = vm_note_to_hz(vm_scale_level(drag->levels, drag->height, drag->y));

    return (VmStrokePoint){vm_axis_sample(&drag->axis, drag->x),
                           CLAMP(hz, VM_PITCH_MIN_HZ, VM_PITCH_MAX_HZ)};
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
    double ys[VM_N_CANDIDATES];

    vm_pitch_place_candidates(candidates, drag->levels, drag->height, ys);
    for (int i = 0; i < VM_N_CANDIDATES; i++) {
        double distance_px =
            hypot(vm_axis_x(&drag->axis, (double)best.sample) - drag->x, ys[i] - drag->y);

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
    VmPitchPencil *pencil = drag->memory;
    VmStrokePoint point = get_point(drag);

    g_array_append_val(pencil->stroke, point);
    vm_document_draw_pitch(vm_view_get_document(drag->view),
                           (const VmStrokePoint *)pencil->stroke->data, pencil->stroke->len);
}

static void pencil_press(VmDrag *drag)
{
    VmPitchPencil *pencil = drag->memory;

    pencil->stroke = g_array_new(FALSE, FALSE, sizeof(VmStrokePoint));
    vm_document_begin_gesture(vm_view_get_document(drag->view));
    pencil_move(drag);
}

static void pencil_release(VmDrag *drag, gboolean cancelled)
{
    VmPitchPencil *pencil = drag->memory;

    g_clear_pointer(&pencil->stroke, g_array_unref);
    vm_document_end_gesture(vm_view_get_document(drag->view), !cancelled);
}

const VmTool *vm_pitch_pick_tool(const VmDrag *drag)
{
    static const VmTool pencil_tool = {"crosshair", pencil_press, pencil_move,
                                       .release = pencil_release};
    static const VmTool candidate_tool = {"pointer", .press = candidate_press};

    if (vm_drag_draws(drag))
        return &pencil_tool;
    return find_candidate(drag).hz > 0 ? &candidate_tool : &vm_range_tool;
}
