/* Logistic regression by Newton's method, with the classifier's log odds as its starting point. */
#include "core/analysis/labels/adapt.h"

#include "core/analysis/frames/decision.h"

#include <gsl/gsl_blas.h>
#include <gsl/gsl_linalg.h>

/* A bias, the log odds, and how those differ 10 and 20 ms before and after; then some features. */
#define N_ODDS_TERMS 6
#define N_TRAITS 7
#define N_WEIGHTS (N_ODDS_TERMS + N_TRAITS)
#define N_STEPS 8
/* The weights' prior: it is worth about 30 frames that could go either way. */
#define STIFFNESS 8.0
/* A correction that the classifier gives less than this chance has a reason that these weights
 * cannot learn, such as a vowel that the composer wants whispered, and counts for little. */
#define OUTLIER_CHANCE 0.05
#define SUREST 8.0F
#define DOUBTFUL 3.0F

/* One question that is put of each frame. */
typedef struct {
    const VmContext *context;
    float *log_odds; /* [n_frames] */
    gint8 *answers;  /* [n_frames]: a person's 1 or 0, or −1 */
    float (*traits)[N_TRAITS];
    double usual[N_TRAITS]; /* their means where the answer is in doubt */
} Question;

static float bounded_at(const Question *question, gint64 i)
{
    const float log_odds = question->log_odds[CLAMP(i, 0, question->context->n_frames - 1)];
    return CLAMP(log_odds, -SUREST, SUREST);
}

static void read_terms(const Question *question, gint64 i, double *terms)
{
    const float own = bounded_at(question, i);
    terms[0] = 1;
    terms[1] = own / 4;
    terms[2] = (bounded_at(question, i - 2) - own) / 2;
    terms[3] = (bounded_at(question, i + 2) - own) / 2;
    terms[4] = (bounded_at(question, i - 4) - own) / 3;
    terms[5] = (bounded_at(question, i + 4) - own) / 3;
    for (int k = 0; k < N_TRAITS; k++)
        terms[N_ODDS_TERMS + k] = question->traits[i][k] - question->usual[k];
}

static void read_traits(const VmContext *context, gint64 i, float *traits)
{
    VmFeatures features;
    vm_features_read(context, (VmSpan){i, i + 1}, &features);
    traits[0] = features.level;
    traits[1] = features.fall;
    traits[2] = features.rise;
    traits[3] = features.strength;
    for (int view = 0; view < VM_N_VIEWS; view++)
        traits[4 + view] = features.correlation[view][VM_WINDOW_SHORT];
}

static void find_usual_traits(Question *question)
{
    gint64 n = 0;
    for (gint64 i = 0; i < question->context->n_frames; i++) {
        if (fabsf(question->log_odds[i]) > DOUBTFUL)
            continue;
        n++;
        for (int k = 0; k < N_TRAITS; k++)
            question->usual[k] += (question->traits[i][k] - question->usual[k]) / (double)n;
    }
}

static float adapted(const Question *question, gint64 i, const double *terms, const double *weights)
{
    double log_odds = question->log_odds[i];
    for (int k = 0; k < N_WEIGHTS; k++)
        log_odds += weights[k] * terms[k];
    return (float)log_odds;
}

static void improve(const Question *question, double *weights)
{
    double curvature[N_WEIGHTS][N_WEIGHTS] = {0};
    double slope[N_WEIGHTS];
    for (int k = 0; k < N_WEIGHTS; k++) {
        curvature[k][k] = STIFFNESS;
        slope[k] = STIFFNESS * weights[k];
    }
    for (gint64 i = 0; i < question->context->n_frames; i++) {
        if (question->answers[i] < 0)
            continue;
        double terms[N_WEIGHTS];
        read_terms(question, i, terms);
        const double p = vm_probability(adapted(question, i, terms, weights));
        const double chance = question->answers[i] ? p : 1 - p;
        const double trust = chance / (chance + OUTLIER_CHANCE);
        for (int k = 0; k < N_WEIGHTS; k++) {
            slope[k] += trust * (p - question->answers[i]) * terms[k];
            for (int m = 0; m <= k; m++)
                curvature[k][m] += trust * p * (1 - p) * terms[k] * terms[m];
        }
    }
    gsl_matrix_view matrix = gsl_matrix_view_array((double *)curvature, N_WEIGHTS, N_WEIGHTS);
    gsl_vector_view step = gsl_vector_view_array(slope, N_WEIGHTS);
    gsl_linalg_cholesky_decomp1(&matrix.matrix);
    gsl_linalg_cholesky_svx(&matrix.matrix, &step.vector);
    /* Where nearly every frame is sure, the curvature says little of how far to go. */
    const double length = MAX(gsl_blas_dnrm2(&step.vector), 1);
    for (int k = 0; k < N_WEIGHTS; k++)
        weights[k] -= slope[k] / length;
}

/* Fills out[n_frames] with the adapted log odds. */
static void learn(Question *question, float *out)
{
    find_usual_traits(question);
    double weights[N_WEIGHTS] = {0};
    for (int step = 0; step < N_STEPS; step++)
        improve(question, weights);
    for (gint64 i = 0; i < question->context->n_frames; i++) {
        double terms[N_WEIGHTS];
        read_terms(question, i, terms);
        out[i] = adapted(question, i, terms, weights);
    }
}

void vm_adapt(const VmContext *context, const VmLabels *corrected, int rate_hz, VmOdds *odds)
{
    const gint64 n = context->n_frames;
    g_autofree float *log_odds = g_new0(float, 4 * n);
    g_autofree gint8 *answers = g_new0(gint8, 2 * n);
    g_autofree gpointer traits = g_new0(float, N_TRAITS *n);
    Question voiced = {context, log_odds, answers, traits, {0}};
    Question sound = {context, log_odds + n, answers + n, traits, {0}};
    for (gint64 i = 0; i < n; i++) {
        read_traits(context, i, voiced.traits[i]);
        const VmStretch *stretch = vm_labels_get_stretches(corrected) +
                                   vm_labels_find(corrected, vm_frame_to_sample(i, rate_hz));
        const gboolean is_known = stretch->state != VM_STATE_AUTOMATIC;
        const gboolean is_voiced = stretch->label == VM_LABEL_VOICED;
        voiced.log_odds[i] = odds[i].voiced;
        voiced.answers[i] = (gint8)(is_known ? is_voiced : -1);
        sound.log_odds[i] = odds[i].sound;
        sound.answers[i] =
            (gint8)(is_known && !is_voiced ? stretch->label == VM_LABEL_UNVOICED : -1);
    }
    float *learned = log_odds + 2 * n;
    learn(&voiced, learned);
    learn(&sound, learned + n);
    for (gint64 i = 0; i < n; i++) {
        odds[i].voiced = learned[i];
        odds[i].sound = learned[n + i];
    }
}
