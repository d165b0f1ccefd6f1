#include "core/document/other-answer.h"

#include "core/document/edit-labels.h"
#include "core/synthesis/render.h"

VmOtherAnswer *vm_other_answer_new(const VmSnapshot *state, const VmDoubt *doubt)
{
    g_autoptr(VmSnapshot) next = vm_snapshot_copy(state);
    g_autoptr(VmEdit) edit = vm_edit_follow_suggestion(next->project, doubt);
    VmEffect effect = {0};
    vm_edit_apply(edit, (VmEditable){.state = next}, &effect);
    VmSpan changed = doubt->span;
    if (!vm_span_is_empty(effect.repitched))
        changed = vm_span_join(
            changed, vm_marks_update(&next->marks, next->project->pitch, effect.repitched));

    const VmVoice voice = vm_snapshot_get_voice(next);
    const VmSpan span = vm_render_reach(&voice, &vm_replica_treatment, changed);
    g_autoptr(VmSound) sound = vm_sound_new(vm_span_length(span), state->sound->rate_hz);
    vm_render_span(&voice, &vm_replica_treatment, span, sound->samples);

    VmOtherAnswer *answer = g_atomic_rc_box_new(VmOtherAnswer);
    *answer = (VmOtherAnswer){span, vm_wave_new(sound)};
    return answer;
}

VmOtherAnswer *vm_other_answer_ref(VmOtherAnswer *answer)
{
    return g_atomic_rc_box_acquire(answer);
}

static void clear_answer(gpointer answer)
{
    vm_wave_unref(((VmOtherAnswer *)answer)->wave);
}

void vm_other_answer_unref(VmOtherAnswer *answer)
{
    g_atomic_rc_box_release_full(answer, clear_answer);
}

void vm_other_answer_apply(const VmOtherAnswer *answer, VmSpan span, float *samples)
{
    const VmSpan shared = vm_span_intersect(span, answer->span);
    if (!vm_span_is_empty(shared))
        vm_wave_read(answer->wave,
                     (VmSpan){shared.start - answer->span.start, shared.end - answer->span.start},
                     samples + (shared.start - span.start));
}

VmOtherAnswer *vm_other_answers_get(VmOtherAnswers *kept, const VmSnapshot *state,
                                    const VmDoubt *doubt, int rank)
{
    if (kept->answers[0] && kept->ranks[0] == rank)
        return kept->answers[0];
    if (kept->answers[1] && kept->ranks[1] != rank)
        g_clear_pointer(&kept->answers[1], vm_other_answer_unref);

    VmOtherAnswer *answer = kept->answers[1] ? kept->answers[1] : vm_other_answer_new(state, doubt);
    *kept = (VmOtherAnswers){{answer, kept->answers[0]}, {rank, kept->ranks[0]}};
    return answer;
}

void vm_other_answers_drop(VmOtherAnswers *kept, VmSpan stale)
{
    for (gsize i = 0; i < G_N_ELEMENTS(kept->answers); i++) {
        if (kept->answers[i] && !vm_span_is_empty(vm_span_intersect(stale, kept->answers[i]->span)))
            g_clear_pointer(&kept->answers[i], vm_other_answer_unref);
    }
}

void vm_other_answers_clear(VmOtherAnswers *kept)
{
    for (gsize i = 0; i < G_N_ELEMENTS(kept->answers); i++)
        g_clear_pointer(&kept->answers[i], vm_other_answer_unref);
}
