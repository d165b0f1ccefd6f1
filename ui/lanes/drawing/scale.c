#include "ui/lanes/drawing/scale.h"

/* A fitted scale is this many times as wide as its content, and stays until it is the second times
 * as wide as a fitted one. */
#define HEADROOM 1.15
#define SLACK 1.3
#define REST_US 300000
#define GLIDE_US 140000

static double span_of(VmLevels levels)
{
    return levels.high - levels.low;
}

static gboolean contains(VmLevels outer, VmLevels inner)
{
    return inner.low >= outer.low && inner.high <= outer.high;
}

static gboolean are_apart(VmLevels a, VmLevels b)
{
    return a.high < b.low || b.high < a.low;
}

static gboolean are_equal(VmLevels a, VmLevels b)
{
    return a.low == b.low && a.high == b.high;
}

double vm_scale_get_step_px(const VmScale *scale, double height)
{
    return fmax(height - 2 * VM_SCALE_MARGIN_PX, 1) / span_of(scale->shown);
}

double vm_scale_y(const VmScale *scale, double height, double level)
{
    return VM_SCALE_MARGIN_PX + (scale->shown.high - level) * vm_scale_get_step_px(scale, height);
}

double vm_scale_level(const VmScale *scale, double height, double y)
{
    return scale->shown.high - (y - VM_SCALE_MARGIN_PX) / vm_scale_get_step_px(scale, height);
}

/* As near to that as the limits allow. They give way to content that lies beyond them. */
static VmLevels place(const VmSurvey *survey, double low, double span)
{
    double bottom = fmin(survey->limits.low, survey->content.low);
    double top = fmax(survey->limits.high, survey->content.high);

    if (span >= top - bottom)
        return (VmLevels){bottom, top};
    if (low + span >= top)
        return (VmLevels){top - span, top};
    low = fmax(low, bottom);
    return (VmLevels){low, low + span};
}

static VmLevels fit(const VmSurvey *survey)
{
    double span = fmax(HEADROOM * span_of(survey->content), survey->least_span);

    return place(survey, (survey->content.low + survey->content.high - span) / 2, span);
}

static VmLevels widen(const VmSurvey *survey, VmLevels levels)
{
    VmLevels fitted = fit(survey);

    return (VmLevels){survey->content.low < levels.low ? fitted.low : levels.low,
                      survey->content.high > levels.high ? fitted.high : levels.high};
}

static VmLevels settle(const VmSurvey *survey, VmLevels levels)
{
    VmLevels fitted = fit(survey);
    double excess = span_of(levels) / span_of(fitted);

    return contains(levels, survey->content) && excess <= SLACK && excess >= 1 / SLACK ? levels
                                                                                       : fitted;
}

static VmLevels choose_goal(const VmScale *scale, gboolean settles)
{
    const VmSurvey *survey = &scale->survey;
    gboolean is_lost = are_apart(scale->goal, survey->content);
    double span = span_of(scale->goal);

    if (scale->is_zoomed)
        return settles && is_lost ? place(survey, survey->focus - span / 2, span) : scale->goal;
    if (settles || (is_lost && scale->rests_us == 0))
        return settle(survey, scale->goal);
    return widen(survey, scale->goal);
}

static void show(VmScale *scale, VmLevels levels)
{
    scale->shown = scale->goal = levels;
}

static void glide(VmScale *scale, gint64 now_us)
{
    double left = pow(fmax(1 - (double)(now_us - scale->set_out_us) / GLIDE_US, 0), 2);

    scale->shown = (VmLevels){scale->goal.low + left * (scale->origin.low - scale->goal.low),
                              scale->goal.high + left * (scale->origin.high - scale->goal.high)};
}

/* A move to another place altogether, unless it is one of a run. */
static gboolean has_leapt(const VmScale *scale)
{
    VmRange old = scale->range;
    VmRange new = scale->survey.range;

    return scale->rests_us == 0 &&
           (new.start + 1 >= old.start + old.length || old.start + 1 >= new.start + new.length);
}

void vm_scale_follow(VmScale *scale, gint64 now_us, gboolean glides)
{
    const VmSurvey *survey = &scale->survey;
    gboolean is_new = span_of(scale->shown) <= 0;
    gboolean has_moved =
        survey->range.start != scale->range.start || survey->range.length != scale->range.length;
    gboolean is_sudden = is_new || survey->height != scale->height || has_leapt(scale);
    gboolean has_rested = !has_moved && scale->rests_us != 0 && now_us >= scale->rests_us;

    if (has_moved || has_rested)
        scale->rests_us = has_moved ? now_us + REST_US : 0;
    scale->range = survey->range;
    scale->height = survey->height;
    if (is_new || scale->is_held) {
        show(scale, is_new ? fit(survey) : scale->shown);
        return;
    }

    VmLevels goal = choose_goal(scale, is_sudden || has_rested);

    if (is_sudden || !glides) {
        show(scale, goal);
        return;
    }
    if (!are_equal(scale->shown, scale->goal))
        glide(scale, now_us);
    if (!are_equal(goal, scale->goal)) {
        scale->origin = scale->shown;
        scale->goal = goal;
        scale->set_out_us = now_us;
    }
}

gboolean vm_scale_is_at_rest(const VmScale *scale)
{
    return scale->rests_us == 0 && are_equal(scale->shown, scale->goal);
}

gint64 vm_scale_get_wait_us(const VmScale *scale, gint64 now_us)
{
    return are_equal(scale->shown, scale->goal) ? MAX(scale->rests_us - now_us, 0) : 0;
}

void vm_scale_zoom(VmScale *scale, double factor, double pivot)
{
    double old_span = span_of(scale->shown);
    double span = fmax(factor * old_span, scale->survey.finest_span);

    if (old_span <= 0)
        return;

    double share_below = (pivot - scale->shown.low) / old_span;

    show(scale, place(&scale->survey, pivot - share_below * span, span));
    scale->is_zoomed = TRUE;
}

void vm_scale_move_to(VmScale *scale, double low)
{
    if (span_of(scale->shown) <= 0)
        return;
    show(scale, place(&scale->survey, low, span_of(scale->shown)));
    scale->is_zoomed = TRUE;
}

void vm_scale_fit(VmScale *scale)
{
    show(scale, (VmLevels){0, 0});
    scale->is_zoomed = FALSE;
}
