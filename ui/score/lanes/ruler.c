/* Bars and beats, or seconds, with the cursor and the range. */
#include "ui/lanes/drawing/hash.h"
#include "ui/score/drawing/ticks.h"
#include "ui/score/lanes/strips.h"
#include "ui/score/tools/tools.h"

#include <glib/gi18n.h>

#define TICK_PX 4
#define NAME_GAP_PX 5
#define MIN_NAMED_BEAT_PX 52
#define RANGE_BAR_PX 4
#define CURSOR_HEAD_PX 5

static void name_tick(VmStage *stage, VmTick tick, gboolean in_seconds)
{
    VmCanvas *canvas = &stage->canvas;
    gboolean is_bar = !in_seconds && tick.rank == VM_TICK_NAMED;
    g_autofree char *name = in_seconds ? vm_ticks_name_second(stage, tick.time_s)
                                       : vm_ticks_name_beat(&stage->score->grid, tick.time_s);
    double width =
        vm_canvas_set_text(canvas, name, is_bar ? PANGO_WEIGHT_BOLD : PANGO_WEIGHT_NORMAL);

    if (tick.x + NAME_GAP_PX + width <= stage->width && tick.x >= 0)
        vm_canvas_show_text(canvas, vm_fade(canvas->palette.ink, VM_ALPHA_CAPTION),
                            tick.x + NAME_GAP_PX, stage->height / 2);
}

static void draw_markers(VmStage *stage)
{
    VmCanvas *canvas = &stage->canvas;
    VmInterval range = vm_score_view_get_range(stage->view);
    double x = vm_stage_pixel(stage, vm_score_view_get_cursor_s(stage->view)) + 0.5;
    double left = vm_stage_pixel(stage, range.start);

    vm_canvas_fill(canvas, canvas->palette.accent, left, 0,
                   fmax(vm_stage_pixel(stage, range.end) - left, 0), RANGE_BAR_PX);
    cairo_move_to(canvas->cr, x - CURSOR_HEAD_PX, 0);
    cairo_line_to(canvas->cr, x + CURSOR_HEAD_PX, 0);
    cairo_line_to(canvas->cr, x, CURSOR_HEAD_PX + 1);
    cairo_fill(canvas->cr);
}

static void draw(VmStage *stage)
{
    VmCanvas *canvas = &stage->canvas;
    gboolean in_seconds = vm_score_view_has_mode(stage->view, VM_SCORE_MODE_SECONDS);
    gboolean names_beats =
        vm_grid_get_beat_s(&stage->score->grid) * stage->px_per_s >= MIN_NAMED_BEAT_PX;
    g_autoptr(GArray) ticks = vm_ticks_list(stage);

    vm_canvas_caption(canvas, stage->height / 2, in_seconds ? _("seconds") : _("bars"));
    for (guint i = 0; i < ticks->len; i++) {
        VmTick tick = g_array_index(ticks, VmTick, i);
        double length = tick.rank == VM_TICK_NAMED ? stage->height - TICK_PX
                                                   : (double)(tick.rank + 1) * TICK_PX;

        vm_canvas_fill(canvas, vm_fade(canvas->palette.ink, VM_ALPHA_TICK), tick.x,
                       stage->height - length, 1, length);
        if (tick.rank == VM_TICK_NAMED || (tick.rank == VM_TICK_BEAT && names_beats))
            name_tick(stage, tick, in_seconds);
    }
    draw_markers(stage);
}

const VmScoreTool *vm_strip_pick_time_tool(const VmGrip *grip)
{
    VmInterval range = vm_score_view_get_range(grip->stage.view);

    if (!vm_interval_is_empty(range) &&
        (vm_grip_reaches(grip, range.start) || vm_grip_reaches(grip, range.end)))
        return &vm_range_end_tool;
    return &vm_time_tool;
}

static char *describe(const VmGrip *grip)
{
    return g_strdup(_("Click to place the cursor. Drag to mark a range to play or loop."));
}

static guint64 hash(const VmStage *stage)
{
    return vm_hash_grid(&stage->score->grid);
}

const VmStripKind vm_ruler_strip = {
    .name = "score-ruler",
    .label = N_("Time ruler of the score"),
    .height = 26,
    .redraw_on = VM_SCORE_TIMES | VM_SCORE_CURSOR | VM_SCORE_MODES,
    .hash = hash,
    .draw = draw,
    .pick_tool = vm_strip_pick_time_tool,
    .describe = describe,
};
