/* Viterbi's algorithm on a grid of log pitch, rather than on the candidates themselves, so that the
 * path can coast through frames where every candidate is wrong. Costs are in nats. */
#include "core/analysis/pitch/path.h"

#include "core/analysis/frames/decision.h"

#include <glib/gi18n.h>
#include <string.h>

#define STEPS_PER_OCTAVE 16
#define N_STEPS 84 /* from VM_PITCH_MIN_HZ to VM_PITCH_MAX_HZ */

#define PIECE_FRAMES 1400
#define OVERLAP_FRAMES 150

/* The cost of moving an octave, within the voice and across a gap in it. */
#define VOICED_MOVE_COST 11.0F
#define GAP_MOVE_COST 2.0F
/* The likelihood of a pitch that is no candidate, beside one that is certain. */
#define COASTING 0.01F
#define LEAST_TRUST 0.2F
/* Frames that are not voiced count for this much. */
#define GAP_WEIGHT 0.15F

/* The voice's range is the spread of its likely pitches over the piece and this much around. */
#define RANGE_REACH_FRAMES 600
#define RANGE_BLUR_OCTAVES 0.3F
#define RANGE_FLOOR 0.02F
#define RANGE_WEIGHT 0.25F

/* With no labels to go by, the voice is where the candidates' odds, helped by this much, say so. */
#define ROUGH_LEAN 1.0F
#define ROUGH_SWITCH_COST 5.0F
#define ROUGH_DOUBT 0.01F

static int step_of(float hz)
{
    const int step = (int)(STEPS_PER_OCTAVE * log2f(hz / (float)VM_PITCH_MIN_HZ) + 0.5F);
    return CLAMP(step, 1, N_STEPS - 2);
}

/* The cost in each voiced frame of lying at each step, for being unusual for this voice. */
static void find_range_costs(const VmPitchPath *path, VmSpan frames, float *costs)
{
    float counts[N_STEPS] = {0};
    for (gint64 i = MAX(frames.start, 0); i < MIN(frames.end, path->n_frames); i++) {
        const VmCandidate best = path->candidates[i][0];
        if (path->voiced[i] && best.hz > 0)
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

static float total_strength(const VmCandidate *candidates)
{
    float total = FLT_MIN;
    for (int i = 0; i < VM_N_CANDIDATES; i++)
        total += candidates[i].strength;
    return total;
}

/* A candidate rewards its own step and the next to either side, so that a wavering pitch is free.
 */
static void observe(const VmCandidate *candidates, gboolean voiced, const float *range_costs,
                    float *costs)
{
    float rewards[N_STEPS] = {0};
    const float total = total_strength(candidates);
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
    const VmPitchPath *path = data;
    const VmSpan own = vm_piece_frames(index, path->n_frames, PIECE_FRAMES);
    const VmSpan frames =
        vm_span_intersect(vm_span_widen(own, OVERLAP_FRAMES), (VmSpan){0, path->n_frames});
    float range_costs[N_STEPS];
    find_range_costs(path, vm_span_widen(own, RANGE_REACH_FRAMES), range_costs);

    g_autofree guint8 *origins = g_new0(guint8, vm_span_length(frames) * N_STEPS);
    float costs[N_STEPS] = {0};
    for (gint64 i = frames.start; i < frames.end; i++) {
        const gboolean within_voice = path->voiced[i] && path->voiced[MAX(i - 1, 0)];
        move(costs, (within_voice ? VOICED_MOVE_COST : GAP_MOVE_COST) / STEPS_PER_OCTAVE,
             origins + (i - frames.start) * N_STEPS);
        observe(path->candidates[i], path->voiced[i], range_costs, costs);
    }

    int step = 0;
    for (int other = 1; other < N_STEPS; other++)
        step = costs[other] < costs[step] ? other : step;
    for (gint64 i = frames.end - 1; i >= own.start; i--) {
        if (i < own.end)
            path->chosen[i] = candidate_near(path->candidates[i], step);
        step = origins[(i - frames.start) * N_STEPS + step];
    }
}

static void guess_voicing(VmPitchPath *path)
{
    g_autofree float *log_odds = g_new0(float, path->n_frames);
    for (gint64 i = 0; i < path->n_frames; i++) {
        const float total = total_strength(path->candidates[i]);
        log_odds[i] = ROUGH_LEAN + logf((ROUGH_DOUBT + total) / (ROUGH_DOUBT + 1 - total));
    }
    vm_decide(log_odds, path->n_frames, ROUGH_SWITCH_COST, path->voiced);
}

VmPitchPath *vm_pitch_path_find(VmCandidate (*candidates)[VM_N_CANDIDATES], gint64 n_frames,
                                const guint8 *voiced, const VmJob *job, GError **error)
{
    g_autoptr(VmPitchPath) path = g_new(VmPitchPath, 1);
    *path = (VmPitchPath){n_frames, candidates, g_new0(guint8, n_frames),
                          g_new0(VmCandidate, n_frames)};
    if (voiced)
        memcpy(path->voiced, voiced, n_frames);
    else
        guess_voicing(path);
    if (!vm_job_run_parallel(job, _("Following the pitch"), vm_count_pieces(n_frames, PIECE_FRAMES),
                             search_piece, path, error))
        return NULL;
    return g_steal_pointer(&path);
}

void vm_pitch_path_free(VmPitchPath *path)
{
    g_free(path->voiced);
    g_free(path->chosen);
    g_free(path);
}
