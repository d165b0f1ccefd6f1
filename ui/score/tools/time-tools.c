#include "ui/score/tools/tools.h"

static void time_press(VmGrip *grip)
{
    VmScoreView *view = grip->stage.view;

    grip->held_s = vm_grip_snap_s(grip, grip->press_s);
    vm_score_view_set_range(view, (VmInterval){0, 0});
    vm_score_view_set_cursor_s(view, grip->held_s);
}

static void range_end_press(VmGrip *grip)
{
    VmInterval range = vm_score_view_get_range(grip->stage.view);

    grip->held_s = 2 * grip->press_s < range.start + range.end ? range.end : range.start;
}

static void range_move(VmGrip *grip)
{
    double time_s = vm_grip_snap_s(grip, vm_grip_time_s(grip));
    VmInterval range = {fmin(time_s, grip->held_s), fmax(time_s, grip->held_s)};

    vm_score_view_set_range(grip->stage.view, range);
    vm_score_view_set_cursor_s(grip->stage.view, range.start);
}

const VmScoreTool vm_time_tool = {"text", FALSE, time_press, range_move, NULL};
const VmScoreTool vm_range_end_tool = {"col-resize", FALSE, range_end_press, range_move,
                                       time_press};
