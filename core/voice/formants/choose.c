#include "core/voice/formants/choose.h"

/* A resonance costs more the wider it is, and 1 at this bandwidth plus this share of its frequency.
 */
#define WIDE_HZ 500.0F
#define WIDE_SHARE 0.25F
/* For each unit of log frequency outside a formant's range, from its middle, and from the
 * neighbours. */
#define RANGE_COST 12.0F
#define MIDDLE_COST 1.3F
#define JUMP_COST 6.0F
/* For passing over a sharp resonance below a formant. */
#define SKIP_COST 2.0F
#define UNSEEN_BANDWIDTH_HZ 500

/* Where each formant lies, in units of the voice's spacing, and the cost of finding it nowhere. */
static const struct {
    float low;
    float middle;
    float high;
    float missing_cost;
} FORMANTS[VM_N_FORMANTS] = {
    {0.2F, 0.5F, 1.0F, 4.5F},
    {0.55F, 1.5F, 2.8F, 3.7F},
    {1.4F, 2.5F, 3.3F, 2.9F},
    {2.6F, 3.5F, 4.6F, 2.1F},
};

typedef struct {
    float taking[VM_N_FORMANTS][VM_MAX_RESONANCES];
    float skipping[VM_MAX_RESONANCES];
} Costs;

typedef struct {
    float cost;
    VmFormants formants;
} Choice;

static Costs weigh(const VmResonances *resonances)
{
    Costs costs = {0};
    for (int i = 0; i < resonances->n; i++) {
        const float place = resonances->at[i].hz / resonances->spacing_hz;
        const float width =
            resonances->at[i].bandwidth_hz / (WIDE_HZ + WIDE_SHARE * resonances->at[i].hz);
        costs.skipping[i] = SKIP_COST * MAX(1 - width, 0);
        for (int f = 0; f < VM_N_FORMANTS; f++) {
            const float beyond = MAX(FORMANTS[f].low / place, place / FORMANTS[f].high);
            costs.taking[f][i] = width + MIDDLE_COST * fabsf(logf(place / FORMANTS[f].middle)) +
                                 (beyond > 1 ? RANGE_COST * logf(beyond) : 0);
        }
    }
    return costs;
}

/* The cheapest way to give resonances to formants in order. Working downwards, best[i] is that for
 * the formants from f up and the resonances from i up. */
static VmFormants match(const VmResonances *resonances, const Costs *costs)
{
    Choice best[VM_MAX_RESONANCES + 1] = {0};
    for (int f = VM_N_FORMANTS - 1; f >= 0; f--) {
        Choice above = best[resonances->n];
        best[resonances->n].cost += FORMANTS[f].missing_cost;
        for (int i = resonances->n - 1; i >= 0; i--) {
            Choice taken = above;
            taken.cost += costs->taking[f][i];
            taken.formants.hz[f] = resonances->at[i].hz;
            taken.formants.bandwidth_hz[f] = resonances->at[i].bandwidth_hz;
            Choice skipped = best[i + 1];
            skipped.cost += costs->skipping[i];
            above = best[i];
            best[i].cost += FORMANTS[f].missing_cost;
            if (taken.cost < best[i].cost)
                best[i] = taken;
            if (skipped.cost < best[i].cost)
                best[i] = skipped;
        }
    }
    return best[0].formants;
}

VmFormants vm_formants_choose(const VmResonances *resonances)
{
    const Costs costs = weigh(resonances);
    return match(resonances, &costs);
}

/* Of formant f where it was found, or 0. */
static float find_median_hz(const VmFormants *around, int n, int f)
{
    float sorted[VM_FORMANTS_MAX_NEIGHBOURS];
    int n_found = 0;
    for (int i = 0; i < n; i++) {
        const float hz = around[i].hz[f];
        if (hz == 0)
            continue;
        int place = n_found++;
        for (; place > 0 && sorted[place - 1] > hz; place--)
            sorted[place] = sorted[place - 1];
        sorted[place] = hz;
    }
    return n_found > 0 ? sorted[n_found / 2] : 0;
}

VmFormants vm_formants_choose_among(const VmResonances *resonances, const VmFormants *around, int n)
{
    Costs costs = weigh(resonances);
    float usual_hz[VM_N_FORMANTS];
    for (int f = 0; f < VM_N_FORMANTS; f++) {
        usual_hz[f] = find_median_hz(around, n, f);
        for (int i = 0; usual_hz[f] > 0 && i < resonances->n; i++)
            costs.taking[f][i] += JUMP_COST * fabsf(logf(resonances->at[i].hz / usual_hz[f]));
    }
    VmFormants formants = match(resonances, &costs);
    for (int f = 0; f < VM_N_FORMANTS; f++) {
        if (formants.hz[f] > 0)
            continue;
        formants.hz[f] =
            usual_hz[f] > 0 ? usual_hz[f] : FORMANTS[f].middle * resonances->spacing_hz;
        formants.bandwidth_hz[f] = UNSEEN_BANDWIDTH_HZ;
    }
    return formants;
}

int vm_formants_count_below(double hz, double spacing_hz)
{
    int n = 0;
    while (n < VM_N_FORMANTS && FORMANTS[n].middle * spacing_hz < hz)
        n++;
    return n;
}
