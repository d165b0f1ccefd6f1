/* Voiced or not is decided first, as mistaking that costs far more than taking U for S. */
#include "core/analysis/labels/classify.h"

#include "core/analysis/frames/decision.h"
#include "core/analysis/labels/gaussian.h"
#include "core/analysis/labels/heard.h"
#include "core/analysis/labels/learned.h"

#include <glib/gi18n.h>

#define PIECE_FRAMES 600
#define SILENCE_SWITCH_COST 4.0F

/* The log odds that a full lean adds. */
#define VOICE_LEAN 3.0
#define SILENCE_LEAN 6.0

#define SUREST 12.0F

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
    const Classifier *classifier;
    VmOdds *odds;
} Weighing;

static void weigh_piece(gsize index, gpointer data)
{
    const Weighing *weighing = data;
    const VmSpan frames = vm_piece_frames(index, weighing->context->n_frames, PIECE_FRAMES);
    weighing->classifier->weigh(weighing->context, frames, weighing->odds + frames.start);
}

VmOdds *vm_classify_weigh(const VmContext *context, VmClassifier classifier, const VmJob *job,
                          GError **error)
{
    g_autofree VmOdds *odds = g_new(VmOdds, context->n_frames);
    Weighing weighing = {context, &classifiers[classifier], odds};
    if (!vm_job_run_parallel(job, _("Labelling"), vm_count_pieces(context->n_frames, PIECE_FRAMES),
                             weigh_piece, &weighing, error))
        return NULL;
    return g_steal_pointer(&odds);
}

static gboolean is_empty(const VmContext *context, gint64 i)
{
    return vm_sum(context->frames[i].shape.band_power, VM_N_BANDS) < VM_NO_POWER;
}

/* A lean is a change of prior, so the posteriors show it too. */
void vm_classify_decide(const VmContext *context, const VmOdds *odds,
                        const VmAnalysisOptions *options, guint8 *labels,
                        float (*posteriors)[VM_N_LABELS])
{
    const gint64 n = context->n_frames;
    g_autofree float *voiced = g_new0(float, n);
    g_autofree float *sound = g_new0(float, n);
    for (gint64 i = 0; i < n; i++)
        voiced[i] = is_empty(context, i)
                        ? -SUREST
                        : odds[i].voiced + (float)(VOICE_LEAN * options->lean_voiced);
    vm_settle(voiced, n, classifiers[options->classifier].switch_cost);
    for (gint64 i = 0; i < n; i++)
        sound[i] =
            (is_empty(context, i) ? -SUREST : fmaxf(odds[i].sound, vm_plainly_heard(context, i))) -
            (float)(SILENCE_LEAN * options->lean_silent);
    vm_settle(sound, n, SILENCE_SWITCH_COST);

    for (gint64 i = 0; i < n; i++) {
        float *p = posteriors[i];
        p[VM_LABEL_VOICED] = vm_probability(voiced[i]);
        p[VM_LABEL_UNVOICED] = vm_probability(-voiced[i]) * vm_probability(sound[i]);
        p[VM_LABEL_SILENT] = vm_probability(-voiced[i]) * vm_probability(-sound[i]);
        const VmLabel otherwise = sound[i] > 0 ? VM_LABEL_UNVOICED : VM_LABEL_SILENT;
        labels[i] = voiced[i] > 0 ? VM_LABEL_VOICED : otherwise;
    }
}
