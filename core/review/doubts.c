#include "core/review/doubts.h"

#include "core/review/doubts-replica.h"
#include "core/review/doubts-scan.h"

#include <glib/gi18n.h>

#define LEAST_LIKELIHOOD 0.05F
#define MAJOR_LIKELIHOOD 0.25F
/* Doubts whose middles are this close show in one window, so the likelier stands for both. */
#define CROWDED_S 0.075
#define PIECE_DOUBTS 8

typedef struct {
    const VmVoice *voice;
    GArray *doubts;
} Comparison;

static void compare_piece(gsize index, gpointer data)
{
    const Comparison *comparison = data;
    const gsize end = MIN((index + 1) * PIECE_DOUBTS, comparison->doubts->len);
    for (gsize i = index * PIECE_DOUBTS; i < end; i++)
        vm_doubt_compare_replica(comparison->voice, &g_array_index(comparison->doubts, VmDoubt, i));
}

static gint64 middle_of(const VmDoubt *doubt)
{
    return (doubt->span.start + doubt->span.end) / 2;
}

static int earliest_first(gconstpointer a, gconstpointer b)
{
    return (middle_of(a) > middle_of(b)) - (middle_of(a) < middle_of(b));
}

static int likeliest_first(gconstpointer a, gconstpointer b)
{
    const float first = ((const VmDoubt *)a)->likelihood;
    const float second = ((const VmDoubt *)b)->likelihood;
    return (first < second) - (first > second);
}

/* Keeps one doubt for each place, if it is likely enough. */
static GArray *thin(GArray *suspects, int rate_hz)
{
    g_array_sort(suspects, earliest_first);
    const VmDoubt *all = (const VmDoubt *)suspects->data;
    GArray *doubts = g_array_new(FALSE, FALSE, sizeof(VmDoubt));
    for (guint i = 0; i < suspects->len;) {
        VmDoubt best = all[i++];
        float unlikelihood = 1;
        for (; i < suspects->len &&
               (double)(middle_of(&all[i]) - middle_of(&best)) < CROWDED_S * rate_hz;
             i++) {
            unlikelihood *= 1 - MIN(all[i].likelihood, best.likelihood);
            best = all[i].likelihood > best.likelihood ? all[i] : best;
        }
        best.likelihood = 1 - (1 - best.likelihood) * unlikelihood;
        best.is_minor = best.likelihood < MAJOR_LIKELIHOOD;
        if (best.likelihood >= LEAST_LIKELIHOOD)
            g_array_append_val(doubts, best);
    }
    return doubts;
}

GArray *vm_doubts_find(const VmVoice *voice, const VmAnalysis *analysis, const VmJob *job,
                       GError **error)
{
    g_autoptr(GArray) suspects = g_array_new(FALSE, FALSE, sizeof(VmDoubt));
    vm_doubts_scan_mismatches(voice, analysis, suspects);
    Comparison comparison = {voice, suspects};
    if (!vm_job_run_parallel(job, _("Looking for doubts"),
                             (suspects->len + PIECE_DOUBTS - 1) / PIECE_DOUBTS, compare_piece,
                             &comparison, error))
        return NULL;
    vm_doubts_scan_labels(voice, analysis, suspects);
    vm_doubts_scan_pitch(voice, analysis, suspects);

    GArray *doubts = thin(suspects, voice->sound->rate_hz);
    g_array_sort(doubts, likeliest_first);
    return doubts;
}

const char *vm_doubt_describe_fix(const VmDoubt *doubt)
{
    static const char *const labelling[VM_N_LABELS] = {
        [VM_LABEL_VOICED] = N_("Label voiced"),
        [VM_LABEL_UNVOICED] = N_("Label unvoiced"),
        [VM_LABEL_SILENT] = N_("Label silent"),
    };
    if (doubt->pitch_ratio == 1)
        return _(labelling[doubt->label]);
    if (doubt->pitch_ratio > 1)
        return doubt->pitch_ratio == 2 ? _("Raise an octave") : _("Raise the pitch");
    return doubt->pitch_ratio == 0.5F ? _("Lower an octave") : _("Lower the pitch");
}
