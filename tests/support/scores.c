#include "tests/support/scores.h"

#include "core/synthesis/score/mix.h"

VmClip test_clip_make(double at_s, double duration_s, double note)
{
    return (VmClip){.at_s = at_s,
                    .duration_s = duration_s,
                    .from_s = TEST_PHRASE_VOWEL_1_S + 0.05,
                    .to_s = TEST_PHRASE_HISS_S - 0.05,
                    .note = note,
                    .take = VM_THIS_PROJECT};
}

void test_document_add_clip(VmDocument *document, VmClip clip, const char *part, const char *take)
{
    g_autoptr(VmScore) score = vm_score_copy(vm_document_get_state(document)->project->score);
    clip.part = vm_score_ensure_part(score, part);
    clip.take = take ? vm_score_ensure_take(score, take) : VM_THIS_PROJECT;
    vm_score_add_clip(score, clip);
    g_assert_true(vm_document_set_score(document, score, "Add Clip", NULL));
}

VmSound *test_document_render_score(VmDocument *document)
{
    const VmSnapshot *state = vm_document_get_state(document);
    const gint64 n_samples = vm_arrangement_count_samples(state->arrangement);
    VmSound *sound = vm_sound_new(n_samples * vm_arrangement_count_channels(state->arrangement),
                                  state->sound->rate_hz);
    vm_mix_render_span(state->arrangement, VM_HEARD_PARTS, (VmSpan){0, n_samples}, sound->samples);
    return sound;
}
