#include "core/analysis/findings.h"

VmAnalysis *vm_analysis_new(gint64 n_frames)
{
    VmAnalysis *analysis = g_atomic_rc_box_new0(VmAnalysis);
    analysis->posteriors = g_malloc0_n(n_frames, sizeof *analysis->posteriors);
    analysis->candidates = g_malloc0_n(n_frames, sizeof *analysis->candidates);
    analysis->two_poles = g_new0(VmTwoPole, n_frames);
    analysis->off_pitch = g_new0(float, n_frames);
    analysis->standings = g_new0(VmStanding, n_frames);
    return analysis;
}

VmAnalysis *vm_analysis_ref(VmAnalysis *analysis)
{
    return g_atomic_rc_box_acquire(analysis);
}

static void clear_analysis(gpointer data)
{
    VmAnalysis *analysis = data;
    g_clear_pointer(&analysis->labels, vm_labels_unref);
    g_clear_pointer(&analysis->pitch, vm_pitch_track_unref);
    g_free(analysis->posteriors);
    g_free(analysis->candidates);
    g_free(analysis->two_poles);
    g_free(analysis->off_pitch);
    g_free(analysis->standings);
}

void vm_analysis_unref(VmAnalysis *analysis)
{
    g_atomic_rc_box_release_full(analysis, clear_analysis);
}
