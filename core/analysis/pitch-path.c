/* Viterbi's algorithm on a grid of log pitch, rather than on the candidates themselves, so that the
 * path can coast through frames where every candidate is wrong. Costs are in nats. */
#include "core/analysis/pitch-path.h"

#include "core/analysis/pitch-gaps.h"

#include <glib/gi18n.h>

#define STEPS_PER_OCTAVE 16
#define N_STEPS 84 /* from VM_PITCH_MIN_HZ to VM_PITCH_MAX_HZ */

#define PIECE_FRAMES 1400
#define OVERLAP_FRAMES 150

/* The cost of moving an octave, within the voice and across a gap in it. */
#define VOICED_MOVE_COST 12.0F
#define GAP_MOVE_COST 2.0F
/* The likelihood of a pitch that is no candidate, beside one that is certain. */
#define COASTING 0.02F
#define LEAST_TRUST 0.2F
/* Frames that are not voiced count for this much. */
#define GAP_WEIGHT 0.15F

/* The voice's range is the spread of its likely pitches over the piece and this much around. */
#define RANGE_REACH_FRAMES 600
#define RANGE_BLUR_OCTAVES 0.3F
#define RANGE_FLOOR 0.02F
#define RANGE_WEIGHT 0.3F

typedef struct {
    const VmPathEvidence *evidence;
    VmCandidate *chosen; /* [n_frames] */
} Search;

static int step_of(float hz)
{
    const int step = (int)(STEPS_PER_OCTAVE * log2f(hz / (float)VM_PITCH_MIN_HZ) + 0.5F);
    return CLAMP(step, 1, N_STEPS - 2);
}

/* The cost in each voiced frame of lying at each step, for being unusual for this voice. */
static void find_range_costs(const VmPathEvidence *evidence, VmSpan frames, float *costs)
{
    float counts[N_STEPS] = {0};
    for (gint64 i = MAX(frames.start, 0); i < MIN(frames.end, evidence->n_frames); i++) {
        const VmCandidate best = evidence->candidates[i][0];
        if (evidence->voiced[i] && best.hz > 0)
            counts[step_of(best.hz)] += best.strength * best.strength;
    }
    float blur[N_STEPS];
    for (int step = 0; step < N_STEPS; step++) {
        const float distance = (float)step / (RANGE_BLUR_OCTAVES * STEPS_PER_OCTAVE);
        blur[step] = expf(-MIN(distance * distance / 2, 20));
    }
    float density[N_STEPS] = {0};
    for (int step = 0; step < N_STEPS; step++)
        for (int other = 0; other < N_STEPS; other++)
            density[step] += counts[other] * blur[ABS(step - other)];
    const float commonest = vm_greatest(density, N_STEPS, 1);
    for (int step = 0; step < N_STEPS; step++)
        costs[step] = -RANGE_WEIGHT * logf(density[step] / commonest + RANGE_FLOOR);
}

/* Lets every step be reached from the one where that is cheapest, which it notes in `origins`. */
static void move(float *costs, float cost_per_step, guint8 *origins)
{
    for (int step = 0; step < N_STEPS; step++)
        origins[step] = step;
    for (int direction = 1; direction >= -1; direction -= 2) {
        int step = direction > 0 ? 0 : N_STEPS - 1;
        float cost = costs[step];
        guint8 origin = origins[step];
        for (int n = 1; n < N_STEPS; n++) {
            step += direction;
            cost += cost_per_step;
            origins[step] = origin = cost < costs[step] ? origin : origins[step];
            costs[step] = cost = MIN(cost, costs[step]);
        }
    }
}

/* A candidate rewards its own step and the next to either side, so that a wavering pitch is free.
 */
static void observe(const VmCandidate *candidates, gboolean voiced, const float *range_costs,
                    float *costs)
{
    float rewards[N_STEPS] = {0};
    float total = FLT_MIN;
    for (int i = 0; i < VM_N_CANDIDATES; i++)
        total += candidates[i].strength;
    /* In a voiced frame some candidate is probably right, however weak they all are. */
    const float scale = voiced ? MIN(total + LEAST_TRUST, 1) / total : 1;
    for (int i = 0; i < VM_N_CANDIDATES && candidates[i].hz > 0; i++) {
        const int step = step_of(candidates[i].hz);
        const float reward = logf(1 + scale * candidates[i].strength / COASTING);
        for (int k = step - 1; k <= step + 1; k++)
            rewards[k] = MAX(rewards[k], k == step ? reward : 0.9F * reward);
    }
    const float weight = voiced ? 1 : GAP_WEIGHT;
    const float range_weight = voiced ? 1 : 0;
    for (int step = 0; step < N_STEPS; step++)
        costs[step] += range_weight * range_costs[step] - weight * rewards[step];
}

static VmCandidate candidate_near(const VmCandidate *candidates, int step)
{
    for (int i = 0; i < VM_N_CANDIDATES && candidates[i].hz > 0; i++)
        if (ABS(step_of(candidates[i].hz) - step) <= 2)
            return candidates[i];
    return (VmCandidate){0};
}

static void search_piece(gsize index, gpointer data)
{
    const Search *search = data;
    const VmPathEvidence *evidence = search->evidence;
    const VmSpan own = vm_piece_frames(index, evidence->n_frames, PIECE_FRAMES);
    const VmSpan frames =
        vm_span_intersect(vm_span_widen(own, OVERLAP_FRAMES), (VmSpan){0, evidence->n_frames});
    float range_costs[N_STEPS];
    find_range_costs(evidence, vm_span_widen(own, RANGE_REACH_FRAMES), range_costs);

    g_autofree guint8 *origins = g_new0(guint8, vm_span_length(frames) * N_STEPS);
    float costs[N_STEPS] = {0};
    for (gint64 i = frames.start; i < frames.end; i++) {
        const gboolean within_voice = evidence->voiced[i] && evidence->voiced[MAX(i - 1, 0)];
        move(costs, (within_voice ? VOICED_MOVE_COST : GAP_MOVE_COST) / STEPS_PER_OCTAVE,
             origins + (i - frames.start) * N_STEPS);
        observe(evidence->candidates[i], evidence->voiced[i], range_costs, costs);
    }

    int step = 0;
    for (int other = 1; other < N_STEPS; other++)
        step = costs[other] < costs[step] ? other : step;
    for (gint64 i = frames.end - 1; i >= own.start; i--) {
        if (i < own.end)
            search->chosen[i] = candidate_near(evidence->candidates[i], step);
        step = origins[(i - frames.start) * N_STEPS + step];
    }
}

VmPitchTrack *vm_pitch_path_find(const VmPathEvidence *evidence, const VmJob *job, GError **error)
{
    g_autofree VmCandidate *chosen = g_new0(VmCandidate, evidence->n_frames);
    Search search = {evidence, chosen};
    if (!vm_job_run_parallel(job, _("Following the pitch"),
                             vm_count_pieces(evidence->n_frames, PIECE_FRAMES), search_piece,
                             &search, error))
        return NULL;

    vm_pitch_fill_gaps(chosen, evidence->voiced, evidence->n_frames);
    VmPitchTrack *track = vm_pitch_track_new(evidence->n_frames);
    for (gint64 i = 0; i < evidence->n_frames; i++)
        vm_pitch_track_set(&track, i, CLAMP(chosen[i].hz, evidence->low_hz, evidence->high_hz),
                           VM_STATE_AUTOMATIC);
    return track;
}
