#include "core/analysis/frames/decision.h"

#define UNDECIDED 2
#define LEAST_MARGIN 0.02F

/* Viterbi's algorithm. With two states, only the difference between their scores matters; once it
 * exceeds the cost of a change, both survivors pass through the better state. */
void vm_decide(const float *log_odds, gint64 n, float switch_cost, guint8 *chosen)
{
    float lead = 0;
    for (gint64 i = 0; i < n; i++) {
        lead = CLAMP(lead, -switch_cost, switch_cost) + log_odds[i];
        chosen[i] = fabsf(lead) >= switch_cost || i == n - 1 ? lead > 0 : UNDECIDED;
    }
    for (gint64 i = n - 2; i >= 0; i--)
        if (chosen[i] == UNDECIDED)
            chosen[i] = chosen[i + 1];
}

void vm_settle(float *log_odds, gint64 n, float switch_cost)
{
    g_autofree guint8 *chosen = g_new0(guint8, n);
    g_autofree float *from_before = g_new0(float, n);
    vm_decide(log_odds, n, switch_cost, chosen);
    for (gint64 i = 1; i < n; i++)
        from_before[i] = CLAMP(from_before[i - 1] + log_odds[i - 1], -switch_cost, switch_cost);
    float from_after = 0;
    for (gint64 i = n - 1; i >= 0; i--) {
        const float own = log_odds[i];
        const float margin = fabsf(from_before[i] + own + from_after);
        const float size = (own > 0) == chosen[i] ? fabsf(own) : MIN(margin, fabsf(own));
        log_odds[i] = MAX(size, LEAST_MARGIN) * (chosen[i] ? 1.0F : -1.0F);
        from_after = CLAMP(from_after + own, -switch_cost, switch_cost);
    }
}
