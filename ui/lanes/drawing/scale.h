/* How a lane spreads levels, such as notes, over its height. The scale fits itself to what is in
 * view, and moves as seldom as it can: scrolling and editing only ever widen it, and it closes in
 * again once the view has come to rest. A scale of zeros fits at the first chance. */
#pragma once

#include "ui/state/view.h"

/* Kept clear above and below the levels, so that a handle at either end shows whole. */
#define VM_SCALE_MARGIN_PX 9

typedef struct {
    double low;
    double high;
} VmLevels;

#define VM_NO_LEVELS ((VmLevels){INFINITY, -INFINITY})

/* What a lane has in view. */
typedef struct {
    VmRange range;
    double height;
    VmLevels content;
    double focus;       /* the level that the keys zoom about */
    double least_span;  /* of a scale that fits itself */
    double finest_span; /* of one that is zoomed by hand */
    VmLevels limits;
} VmSurvey;

typedef struct {
    VmLevels shown;
    VmSurvey survey;    /* the latest; its lane sets it */
    gboolean is_zoomed; /* by hand, so that it no longer fits itself */
    gboolean is_held;   /* by a tool, under which it must not move */

    VmRange range; /* these two as last followed */
    double height;
    gint64 rests_us; /* when the view will count as at rest, or 0 once it does */
    VmLevels origin; /* it glides from these to the goal */
    VmLevels goal;
    gint64 set_out_us;
} VmScale;

static inline void vm_levels_include(VmLevels *levels, double level)
{
    *levels = (VmLevels){fmin(levels->low, level), fmax(levels->high, level)};
}

/* The pixels to one level, in a lane of that height. */
double vm_scale_get_step_px(const VmScale *scale, double height);
double vm_scale_y(const VmScale *scale, double height, double level);
double vm_scale_level(const VmScale *scale, double height, double y);

/* Brings what is shown up to date with the survey and the time. */
void vm_scale_follow(VmScale *scale, gint64 now_us, gboolean glides);
/* Whether it would stay as it is, were it followed later with the same survey. */
gboolean vm_scale_is_at_rest(const VmScale *scale);
/* If not, how long it can be left before it is followed again. */
gint64 vm_scale_get_wait_us(const VmScale *scale, gint64 now_us);

/* Shows `factor` times as many levels, keeping `pivot` where it is on the screen. */
void vm_scale_zoom(VmScale *scale, double factor, double pivot);
/* Moves it, so that `low` is the lowest level shown. */
void vm_scale_move_to(VmScale *scale, double low);
/* Fits it closely, and lets it fit itself from now on. */
void vm_scale_fit(VmScale *scale);
