#include "core/document/reanalysis.h"

#include "core/document/edit-labels.h"

/* Where each stage ends, as a share of the whole. */
#define SPEECH_UNTIL 0.15
#define ANALYSIS_UNTIL 0.6

VmReview *vm_review_new_for(const VmSnapshot *snapshot, const VmJob *job, GError **error)
{
    const VmVoice voice = vm_snapshot_get_voice(snapshot);
    GArray *doubts = vm_doubts_find(&voice, snapshot->analysis, job, error);
    return doubts ? vm_review_new(doubts) : NULL;
}

static VmAnalysis *analyse(const VmSnapshot *snapshot, const VmJob *job, GError **error)
{
    VmJob stage = vm_job_part(job, 0, SPEECH_UNTIL);
    g_autoptr(VmSpeech) speech = vm_speech_new(snapshot->sound, &stage, error);
    if (!speech)
        return NULL;
    stage = vm_job_part(job, SPEECH_UNTIL, ANALYSIS_UNTIL);
    return vm_analyse(snapshot->sound, speech, &snapshot->project->settings->analysis,
                      snapshot->project->labels, &stage, error);
}

VmReanalysis *vm_reanalyse(const VmSnapshot *snapshot, const char *const *pairs, const VmJob *job,
                           GError **error)
{
    /* The doubts concern the state as it will be, so the edit is rehearsed on a copy. */
    g_autoptr(VmSnapshot) next = vm_snapshot_copy(snapshot);
    if (!vm_settings_set_all(next->project->settings, pairs, error))
        return NULL;
    g_autoptr(VmReanalysis) result = g_new0(VmReanalysis, 1);
    result->options = next->project->settings->analysis;
    result->analysis = analyse(next, job, error);
    if (!result->analysis)
        return NULL;

    vm_analysis_unref(next->analysis);
    next->analysis = vm_analysis_ref(result->analysis);
    g_autoptr(VmEdit) edit = vm_edit_adopt_analysis(next->project, next->analysis);
    VmEffect effect = {0};
    vm_edit_apply(edit, (VmEditable){.state = next}, &effect);
    if (!vm_span_is_empty(effect.repitched))
        vm_marks_update(&next->marks, next->project->pitch, effect.repitched);

    const VmJob reviewing = vm_job_part(job, ANALYSIS_UNTIL, 1);
    result->review = vm_review_new_for(next, &reviewing, error);
    return result->review ? g_steal_pointer(&result) : NULL;
}

void vm_reanalysis_free(VmReanalysis *reanalysis)
{
    g_clear_pointer(&reanalysis->analysis, vm_analysis_unref);
    g_clear_pointer(&reanalysis->review, vm_review_free);
    g_free(reanalysis);
}
