/* Where things lie in a strip of the Score view, and what it draws with. As in the correcting
 * view, x counts from the left of the plot, and the gutter lies left of that. */
#pragma once

#include "ui/lanes/drawing/canvas.h"
#include "ui/state/score-view.h"

/* The roll's row for clips that have no note. */
#define VM_OWN_ROW_PX 40

typedef struct {
    VmCanvas canvas; /* its axis is in samples of the score, or of the material */
    GtkWidget *widget;
    VmScoreView *view;
    const VmScore *score;
    double width;
    double height;
    double px_per_s;
    double origin_px; /* whole, so that scrolling moves a drawing and does not change it */
    VmInterval notes;
} VmStage;

/* One that lacks the means to draw. `times` is what the widget shows. */
VmStage vm_stage_measure(GtkWidget *widget, VmScoreView *view, VmInterval times);
/* Sets as much of one line of `text` as fits in `room`, and returns its width. Blocks are too
 * short to spend room on an ellipsis. */
double vm_stage_fit_text(VmStage *stage, const char *text, double room);

static inline double vm_stage_x(const VmStage *stage, double time_s)
{
    return time_s * stage->px_per_s - stage->origin_px;
}

/* The same on a whole pixel, and never so far out of sight that it overflows in drawing. */
static inline double vm_stage_pixel(const VmStage *stage, double time_s)
{
    const double reach_px = 4096;

    return floor(fmin(fmax(vm_stage_x(stage, time_s), -reach_px), stage->width + reach_px) + 0.5);
}

static inline double vm_stage_time_s(const VmStage *stage, double x)
{
    return (x + stage->origin_px) / stage->px_per_s;
}

/* The rest are for the roll. */

static inline double vm_stage_own_top(const VmStage *stage)
{
    return stage->height - VM_OWN_ROW_PX;
}

static inline double vm_stage_row_px(const VmStage *stage)
{
    return fmax(vm_stage_own_top(stage), 1) / vm_interval_length(stage->notes);
}

static inline double vm_stage_y(const VmStage *stage, double note)
{
    return (stage->notes.end - note) * vm_stage_row_px(stage);
}

/* With its fraction; VM_OWN_PITCH in that row. */
static inline double vm_stage_note(const VmStage *stage, double y)
{
    return y >= vm_stage_own_top(stage) ? VM_OWN_PITCH
                                        : stage->notes.end - y / vm_stage_row_px(stage);
}

guint64 vm_hash_grid(const VmGrid *grid);
