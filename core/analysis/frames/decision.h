/* The Bayes decision between two classes, smoothed over time. */
#pragma once

#include <glib.h>
#include <math.h>

/* Sets chosen[n] to the likeliest sequence of 1 and 0, given each frame's log odds for 1 and that
 * every change costs `switch_cost`, in the same unit. With no cost, it is each frame's own choice.
 */
void vm_decide(const float *log_odds, gint64 n, float switch_cost, guint8 *chosen);

/* Makes log_odds[n] agree with that decision. A frame that its neighbours outvote changes its sign,
 * and is no surer than the margin by which they did. */
void vm_settle(float *log_odds, gint64 n, float switch_cost);

static inline float vm_probability(float log_odds)
{
    return 1 / (1 + expf(-log_odds));
}
