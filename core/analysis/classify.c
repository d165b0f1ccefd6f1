/* Voiced or not is decided first, as mistaking that costs far more than taking U for S, and as the
 * noise floor can be heard only where the voice pauses. */
#include "core/analysis/classify.h"

#include "core/analysis/decision.h"
#include "core/analysis/gaussian.h"
#include "core/analysis/learned.h"
#include "core/analysis/silence.h"

#include <glib/gi18n.h>

#define PIECE_FRAMES 600
#define SILENCE_SWITCH_COST 6.0F

/* The log odds that a full lean adds. */
#define VOICE_LEAN 3.0
#define SILENCE_LEAN 6.0

typedef struct {
    void (*weigh)(const VmContext *context, VmSpan span, float *log_odds);
    float switch_cost;
} Classifier;

static const Classifier classifiers[] = {
    [VM_CLASSIFIER_LEARNED] = {vm_learned_weigh, 2},
    [VM_CLASSIFIER_GAUSSIAN] = {vm_gaussian_weigh, 9},
};

typedef struct {
    const Classifier *classifier;
    const VmContext *context;
    float *log_odds;
} Weighing;

static void weigh_piece(gsize index, gpointer data)
{
    const Weighing *weighing = data;
    const VmSpan frames = vm_piece_frames(index, weighing->context->n_frames, PIECE_FRAMES);
    weighing->classifier->weigh(weighing->context, frames, weighing->log_odds + frames.start);
}

/* A lean is a change of prior, so the posteriors show it too. */
static void lean(float *log_odds, gint64 n, double amount)
{
    for (gint64 i = 0; i < n; i++)
        log_odds[i] += (float)amount;
}

gboolean vm_classify(const VmContext *context, const VmAnalysisOptions *options,
                     const VmVerdict *verdict, const VmJob *job, GError **error)
{
    const gint64 n = context->n_frames;
    g_autofree float *voice_odds = g_new0(float, n);
    Weighing weighing = {&classifiers[options->classifier], context, voice_odds};
    if (!vm_job_run_parallel(job, _("Labelling"), vm_count_pieces(n, PIECE_FRAMES), weigh_piece,
                             &weighing, error))
        return FALSE;
    lean(voice_odds, n, VOICE_LEAN * options->lean_voiced);
    vm_decide(voice_odds, n, weighing.classifier->switch_cost, verdict->voiced);

    g_autofree float *sound_odds = g_new0(float, n);
    g_autofree guint8 *sounding = g_new0(guint8, n);
    vm_silence_weigh(context, verdict->voiced, sound_odds);
    lean(sound_odds, n, -SILENCE_LEAN * options->lean_silent);
    vm_decide(sound_odds, n, SILENCE_SWITCH_COST, sounding);

    for (gint64 i = 0; i < n; i++) {
        const float voiced = vm_probability(voice_odds[i]);
        const float sound = vm_probability(sound_odds[i]);
        verdict->posteriors[i][VM_LABEL_VOICED] = voiced;
        verdict->posteriors[i][VM_LABEL_UNVOICED] = (1 - voiced) * sound;
        verdict->posteriors[i][VM_LABEL_SILENT] = (1 - voiced) * (1 - sound);
        verdict->labels[i] = verdict->voiced[i] ? VM_LABEL_VOICED
                             : sounding[i]      ? VM_LABEL_UNVOICED
                                                : VM_LABEL_SILENT;
    }
    return TRUE;
}
