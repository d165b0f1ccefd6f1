#include "core/review/suspicion.h"

#include "core/analysis/frames/decision.h"
#include "core/analysis/frames/network.h"

#include <glib/gi18n.h>

#define PIECE_FRAMES 1200
#define UNIT_DB 20.0F
#define UNIT_LOG_ODDS 4.0F
#define LEAST_CHANCE 1e-4F
/* Doubts are chosen where the network is most suspicious, and so where it most overstates. */
#define CHOICE_LOG_ODDS 0.25F
#define SMALL_STEP_OCTAVES 0.1F

static const VmNetwork *trained_network(void)
{
#include "data/classifier/model/doubts.inc"
    return &network;
}

static float log_odds(float one, float other)
{
    return logf((one + LEAST_CHANCE) / (other + LEAST_CHANCE)) / UNIT_LOG_ODDS;
}

static void read_pitch(const VmReading *reading, gint64 i, VmClues *out)
{
    const float hz = reading->pitch->hz[i];
    const VmCandidate *candidates = reading->analysis->candidates[i];
    for (int k = 0; k < VM_N_CANDIDATES && candidates[k].hz > 0; k++) {
        float *rival = candidates[k].hz > hz ? &out->higher : &out->lower;
        float *strength = vm_is_same_pitch(candidates[k].hz / hz) ? &out->strength : rival;
        *strength = MAX(*strength, sqrtf(candidates[k].strength));
    }
    const float step = log2f(hz / reading->pitch->hz[MAX(i - 1, 0)]);
    out->step = step / (fabsf(step) + SMALL_STEP_OCTAVES);
    out->octave = log2f(hz / 200);
}

void vm_clues_read(const VmReading *reading, VmSpan frames, VmClues *out)
{
    const VmAnalysis *analysis = reading->analysis;
    for (gint64 frame = frames.start; frame < frames.end; frame++, out++) {
        const gint64 i = CLAMP(frame, 0, reading->pitch->n_frames - 1);
        const VmLabel label = vm_reading_label(reading, i);
        const float *p = analysis->posteriors[i];
        const float voiced = p[VM_LABEL_VOICED];
        const VmStanding standing = analysis->standings[i];
        *out = (VmClues){
            .is_voiced = label == VM_LABEL_VOICED ? 1 : 0,
            .is_silent = label == VM_LABEL_SILENT ? 1 : 0,
            .voiced = voiced,
            .voiced_log_odds = log_odds(voiced, 1 - voiced),
            .against_voicing = sqrtf(label == VM_LABEL_VOICED ? 1 - voiced : voiced),
            .against_silence = label == VM_LABEL_SILENT ? p[VM_LABEL_UNVOICED] : 0,
            .sound_log_odds = log_odds(p[VM_LABEL_UNVOICED], p[VM_LABEL_SILENT]),
            .off_pitch = sqrtf(analysis->off_pitch[i]),
            .off_pitch_log_odds = log_odds(analysis->off_pitch[i], 1 - analysis->off_pitch[i]),
            .level = CLAMP(standing.level_db / UNIT_DB, -3, 1),
            .clearance = CLAMP(standing.clear_db / UNIT_DB, -1, 2),
            .held_share = standing.held_share,
        };
        read_pitch(reading, i, out);
    }
}

typedef struct {
    const VmReading *reading;
    VmSuspicion *suspicions;
} Work;

static void judge_piece(gsize index, gpointer data)
{
    const Work *work = data;
    const gint64 start = (gint64)index * PIECE_FRAMES;
    const VmSpan frames = {start, MIN(start + PIECE_FRAMES, work->reading->pitch->n_frames)};
    const VmSpan seen = vm_span_widen(frames, vm_network_reach(trained_network()));
    g_autofree VmClues *clues = g_new(VmClues, vm_span_length(seen));
    vm_clues_read(work->reading, seen, clues);
    vm_network_run(trained_network(), (const float *)clues, (int)vm_span_length(frames),
                   (float *)(work->suspicions + start));
    for (gint64 i = frames.start; i < frames.end; i++) {
        VmSuspicion *suspicion = &work->suspicions[i];
        suspicion->window = vm_probability(suspicion->window - CHOICE_LOG_ODDS);
        for (int kind = 0; kind < VM_N_MISTAKES; kind++)
            suspicion->of[kind] = fminf(vm_probability(suspicion->of[kind]), suspicion->window);
    }
}

VmSuspicion *vm_suspicions_new(const VmReading *reading, const VmJob *job, GError **error)
{
    const gint64 n = reading->pitch->n_frames;
    g_autofree VmSuspicion *suspicions = g_new(VmSuspicion, n);
    Work work = {reading, suspicions};
    if (!vm_job_run_parallel(job, _("Looking for doubts"), (n + PIECE_FRAMES - 1) / PIECE_FRAMES,
                             judge_piece, &work, error))
        return NULL;
    return g_steal_pointer(&suspicions);
}
