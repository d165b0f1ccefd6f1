#include "core/analysis/frames/decision.h"

#define UNDECIDED 2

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
