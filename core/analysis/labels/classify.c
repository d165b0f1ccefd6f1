/* Voiced or not is decided first, as mistaking that costs far more than taking U for S, and as the
 * noise floor can be heard only where the voice pauses. */
#include "core/analysis/labels/classify.h"

#include "core/analysis/frames/decision.h"
#include "core/analysis/labels/gaussian.h"
#include "core/analysis/labels/learned.h"
#include "core/analysis/labels/silence.h"

#include <glib/gi18n.h>
#include <string.h>

#define PIECE_FRAMES 600
#define SILENCE_SWITCH_COST 6.0F

/* The log odds that a full lean adds. */
#define VOICE_LEAN 3.0
#define SILENCE_LEAN 6.0

/* The loss in labelling a frame V at a wrong pitch is this much more than in leaving it U, where a
 * plain mistake of voicing costs 1: noise passes for a rough voice, and a wrong note does not. */
#define WRONG_NOTE_LOSS 0.7F
#define LEAST_LOSS 1e-6F

#define LONGEST_ISLAND_FRAMES 70
/* Against the loud level. */
#define FAINT_DB (-40.0F)
#define FAINT_NEAR_FLOOR_DB (-15.0F)
#define NEAR_FLOOR_DB 12.0F

#define LONGEST_HOLE_FRAMES 30
#define DEEPEST_HOLE_DB (-50.0F)

typedef struct {
    void (*weigh)(const VmContext *context, VmSpan span, VmOdds *odds);
    float switch_cost;
} Classifier;

static const Classifier classifiers[] = {
    [VM_CLASSIFIER_LEARNED] = {vm_learned_weigh, 1.5F},
    [VM_CLASSIFIER_GAUSSIAN] = {vm_gaussian_weigh, 9},
};

typedef struct {
    const VmContext *context;
    const VmAnalysisOptions *options;
    const VmVerdict *verdict;
    float *preferences; /* for V: the log of the ratio of the two labels' expected losses */
} Weighing;

/* A lean is a change of prior, so the posteriors show it too. */
static void weigh_piece(gsize index, gpointer data)
{
    const Weighing *weighing = data;
    const VmSpan frames = vm_piece_frames(index, weighing->context->n_frames, PIECE_FRAMES);
    VmOdds odds[PIECE_FRAMES];
    classifiers[weighing->options->classifier].weigh(weighing->context, frames, odds);
    const float lean = (float)(VOICE_LEAN * weighing->options->lean_voiced);
    const float wrong_note_loss = WRONG_NOTE_LOSS * expf(-lean);
    for (gint64 i = frames.start; i < frames.end; i++) {
        const float voiced = vm_probability(odds[i - frames.start].voiced + lean);
        const float off_pitch = vm_probability(odds[i - frames.start].off_pitch);
        weighing->verdict->posteriors[i][VM_LABEL_VOICED] = voiced;
        weighing->verdict->off_pitch[i] = off_pitch;
        weighing->preferences[i] =
            logf((LEAST_LOSS + voiced * (1 - off_pitch)) /
                 (LEAST_LOSS + 1 - voiced + wrong_note_loss * voiced * off_pitch));
    }
}

static gboolean is_faint(const VmContext *context, gint64 i)
{
    const float floor_db =
        vm_power_db(vm_sum(vm_noise_floor_at(context->floor, i), VM_N_VOICE_BANDS));
    const gboolean is_near_floor = context->level_db[i] < floor_db + NEAR_FLOOR_DB;
    return context->level_db[i] <
           context->loud_db[i] + (is_near_floor ? FAINT_NEAR_FLOOR_DB : FAINT_DB);
}

/* A brief, faint tone in a pause is the room's: its echo, or something humming in it. */
static void drop_faint_islands(const VmContext *context, guint8 *voiced)
{
    for (gint64 start = 0, end = 0; start < context->n_frames; start = end) {
        end = vm_run_end(voiced, start, context->n_frames);
        gboolean is_island = voiced[start] && end - start <= LONGEST_ISLAND_FRAMES;
        for (gint64 i = start; is_island && i < end; i++)
            is_island = is_faint(context, i);
        if (is_island)
            memset(voiced + start, FALSE, end - start);
    }
}

/* A brief hole in a noisy sound is heard as a fault, not as a pause. */
static void fill_holes(const VmContext *context, double lean, guint8 *sounding)
{
    for (gint64 start = 0, end = 0; start < context->n_frames; start = end) {
        end = vm_run_end(sounding, start, context->n_frames);
        const gint64 middle = (start + end) / 2;
        if (start > 0 && end < context->n_frames &&
            (double)(end - start) <= LONGEST_HOLE_FRAMES * (1 - lean) &&
            context->level_db[middle] > context->loud_db[middle] + DEEPEST_HOLE_DB)
            memset(sounding + start, TRUE, end - start);
    }
}

static void decide_silence(const VmContext *context, double lean, const VmVerdict *verdict)
{
    const gint64 n = context->n_frames;
    g_assert(n > 0);
    g_autofree float *log_odds = g_new0(float, n);
    g_autofree guint8 *sounding = g_new0(guint8, n);
    vm_silence_weigh(context, verdict->voiced, log_odds);
    for (gint64 i = 0; i < n; i++)
        log_odds[i] -= (float)(SILENCE_LEAN * lean);
    vm_decide(log_odds, n, SILENCE_SWITCH_COST, sounding);
    fill_holes(context, lean, sounding);

    for (gint64 i = 0; i < n; i++) {
        float *posteriors = verdict->posteriors[i];
        const float sound = vm_probability(log_odds[i]);
        posteriors[VM_LABEL_UNVOICED] = (1 - posteriors[VM_LABEL_VOICED]) * sound;
        posteriors[VM_LABEL_SILENT] = (1 - posteriors[VM_LABEL_VOICED]) * (1 - sound);
        const VmLabel otherwise = sounding[i] ? VM_LABEL_UNVOICED : VM_LABEL_SILENT;
        verdict->labels[i] = verdict->voiced[i] ? VM_LABEL_VOICED : otherwise;
    }
}

gboolean vm_classify(const VmContext *context, const VmAnalysisOptions *options,
                     const VmVerdict *verdict, const VmJob *job, GError **error)
{
    const gint64 n = context->n_frames;
    g_autofree float *preferences = g_new0(float, n);
    Weighing weighing = {context, options, verdict, preferences};
    if (!vm_job_run_parallel(job, _("Labelling"), vm_count_pieces(n, PIECE_FRAMES), weigh_piece,
                             &weighing, error))
        return FALSE;
    vm_decide(preferences, n, classifiers[options->classifier].switch_cost, verdict->voiced);
    drop_faint_islands(context, verdict->voiced);
    decide_silence(context, options->lean_silent, verdict);
    return TRUE;
}
