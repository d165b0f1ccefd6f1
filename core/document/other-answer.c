#include "core/document/other-answer.h"

#include "core/document/edit-labels.h"
#include "core/synthesis/render.h"

/* All but its wave. */
static VmOtherAnswer *lay_out(const VmSnapshot *state, const VmDoubt *doubt)
{
    VmSnapshot *next = vm_snapshot_copy(state);
    g_autoptr(VmEdit) edit = vm_edit_follow_suggestion(next->project, doubt);
    VmEffect effect = {0};
    vm_edit_apply(edit, (VmEditable){.state = next}, &effect);
    VmSpan changed = doubt->span;
    if (!vm_span_is_empty(effect.repitched))
        changed = vm_span_join(
            changed, vm_marks_update(&next->marks, next->project->pitch, effect.repitched));

    const VmVoice voice = vm_snapshot_get_voice(next);
    VmOtherAnswer *answer = g_atomic_rc_box_new(VmOtherAnswer);
    *answer = (VmOtherAnswer){.span = vm_render_reach(&voice, &vm_replica_treatment, changed),
                              .unrendered = next};
    return answer;
}

static void render(gpointer data)
{
    VmOtherAnswer *answer = data;
    g_autoptr(VmSnapshot) state = g_steal_pointer(&answer->unrendered);
    const VmVoice voice = vm_snapshot_get_voice(state);
    g_autoptr(VmSound) sound = vm_sound_new(vm_span_length(answer->span), state->sound->rate_hz);
    vm_render_span(&voice, &vm_replica_treatment, answer->span, sound->samples);
    answer->wave = vm_wave_new(sound);
}

static VmOtherAnswer *begin(const VmSnapshot *state, const VmDoubt *doubt)
{
    VmOtherAnswer *answer = lay_out(state, doubt);
    answer->aside = vm_aside_start(render, answer);
    return answer;
}

static VmOtherAnswer *finish(VmOtherAnswer *answer)
{
    g_clear_pointer(&answer->aside, vm_aside_finish);
    if (answer->unrendered)
        render(answer);
    return answer;
}

VmOtherAnswer *vm_other_answer_new(const VmSnapshot *state, const VmDoubt *doubt)
{
    return finish(lay_out(state, doubt));
}

VmOtherAnswer *vm_other_answer_ref(VmOtherAnswer *answer)
{
    return g_atomic_rc_box_acquire(answer);
}

static void clear_answer(gpointer data)
{
    VmOtherAnswer *answer = data;
    g_clear_pointer(&answer->aside, vm_aside_finish);
    g_clear_pointer(&answer->unrendered, vm_snapshot_free);
    g_clear_pointer(&answer->wave, vm_wave_unref);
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

void vm_other_answers_prepare(VmOtherAnswers *kept, const VmSnapshot *state, const VmReview *review,
                              int rank)
{
    if (kept->answers[0] && kept->ranks[0] == rank)
        return;
    if (kept->answers[1] && kept->ranks[1] != rank)
        g_clear_pointer(&kept->answers[1], vm_other_answer_unref);

    VmOtherAnswer *answer =
        kept->answers[1] ? kept->answers[1] : begin(state, vm_review_get_doubt(review, rank));
    *kept = (VmOtherAnswers){{answer, kept->answers[0]}, {rank, kept->ranks[0]}};
}

VmOtherAnswer *vm_other_answers_get(VmOtherAnswers *kept, const VmSnapshot *state,
                                    const VmReview *review, int rank)
{
    vm_other_answers_prepare(kept, state, review, rank);
    return finish(kept->answers[0]);
}

void vm_other_answers_follow(VmOtherAnswers *kept, const VmSnapshot *state, const VmReview *review,
                             VmSpan changed)
{
    if (!kept->answers[0] && !kept->answers[1])
        return;
    const VmVoice voice = vm_snapshot_get_voice(state);
    const VmSpan stale = vm_render_reach(&voice, &vm_replica_treatment, changed);
    for (gsize i = 0; i < G_N_ELEMENTS(kept->answers); i++) {
        if (!kept->answers[i] || vm_span_is_empty(vm_span_intersect(stale, kept->answers[i]->span)))
            continue;
        g_clear_pointer(&kept->answers[i], vm_other_answer_unref);
        if (vm_review_is_open(review, kept->ranks[i]))
            kept->answers[i] = begin(state, vm_review_get_doubt(review, kept->ranks[i]));
    }
}

void vm_other_answers_clear(VmOtherAnswers *kept)
{
    for (gsize i = 0; i < G_N_ELEMENTS(kept->answers); i++)
        g_clear_pointer(&kept->answers[i], vm_other_answer_unref);
}
