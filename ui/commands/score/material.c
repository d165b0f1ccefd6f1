#include "ui/commands/score/material.h"

#include "core/composition/score/syllables.h"
#include "core/composition/score/transcribe.h"
#include "core/composition/score/vowels.h"
#include "ui/commands/score/playing.h"
#include "ui/commands/score/selecting.h"

#include <glib/gi18n.h>

#define EDGE_STEP_S 0.01

typedef struct {
    guint first;
    guint last;
} Chosen;

GArray *vm_material_require_syllables(VmScoreContext *context)
{
    GArray *syllables = vm_score_view_get_syllables(context->view);

    if (syllables->len > 0)
        return syllables;
    vm_score_tell(context,
                  _("This recording has no syllable: nothing in it is labelled as voiced"));
    return NULL;
}

static Chosen get_chosen(VmScoreContext *context, const GArray *syllables)
{
    guint first = MIN(vm_score_view_get_syllable(context->view), syllables->len - 1);
    guint last = first + vm_score_view_count_syllables(context->view) - 1;

    return (Chosen){first, MIN(last, syllables->len - 1)};
}

VmInterval vm_material_find_selected(VmScoreContext *context)
{
    GArray *syllables = vm_score_view_get_syllables(context->view);

    if (syllables->len == 0)
        return (VmInterval){0, 0};

    Chosen chosen = get_chosen(context, syllables);

    return (VmInterval){vm_syllables_get(syllables, chosen.first)->start_s,
                        vm_syllables_get(syllables, chosen.last)->end_s};
}

void vm_material_choose(VmScoreContext *context, int index)
{
    int count = (int)vm_score_view_get_syllables(context->view)->len;

    if (count == 0)
        return;
    vm_score_view_select_syllables(context->view, (guint)((index % count + count) % count), 1);
    vm_score_sight_reveal_material(context->view, vm_material_find_selected(context));
}

void vm_material_choose_of_clip(VmScoreContext *context, const VmClip *clip)
{
    int index = vm_syllables_find_at(vm_score_view_get_syllables(context->view),
                                     (clip->from_s + clip->to_s) / 2);

    if (clip->take == VM_THIS_PROJECT && index >= 0)
        vm_material_choose(context, index);
}

void vm_material_step(VmScoreContext *context, int direction)
{
    GArray *syllables = vm_material_require_syllables(context);

    if (syllables == NULL)
        return;

    Chosen chosen = get_chosen(context, syllables);

    vm_material_choose(context, (int)(direction < 0 ? chosen.first : chosen.last) + direction);
    vm_score_audition_material(context, vm_material_find_selected(context));
}

void vm_material_extend(VmScoreContext *context, int direction)
{
    GArray *syllables = vm_material_require_syllables(context);

    if (syllables == NULL)
        return;

    Chosen chosen = get_chosen(context, syllables);

    if (direction > 0)
        chosen.last = MIN(chosen.last + 1, syllables->len - 1);
    else if (chosen.last > chosen.first)
        chosen.last--;
    else if (chosen.first > 0)
        chosen.first--;
    vm_score_view_select_syllables(context->view, chosen.first, chosen.last - chosen.first + 1);
    vm_score_sight_reveal_material(context->view, vm_material_find_selected(context));
}

void vm_material_place(VmScoreContext *context, int unused)
{
    GArray *syllables = vm_material_require_syllables(context);

    if (syllables == NULL)
        return;

    g_autoptr(VmScoreDraft) draft = vm_score_draft_new(context);
    VmInterval stretch = vm_material_find_selected(context);
    int next = (int)get_chosen(context, syllables).last + 1;
    VmClip clip = {.at_s = vm_score_view_get_cursor_s(context->view),
                   .duration_s = vm_interval_length(stretch),
                   .from_s = stretch.start,
                   .to_s = stretch.end,
                   .part = vm_score_draft_ensure_part(draft, context),
                   .take = VM_THIS_PROJECT};
    guint id = vm_score_add_clip(draft->edit.score, clip);

    g_array_set_size(draft->edit.ids, 0);
    g_array_append_val(draft->edit.ids, id);
    vm_clips_settle(&draft->edit);
    if (!vm_score_commit(context, draft, _("Place Syllables")))
        return;
    vm_score_go_past_selected(context);
    vm_material_choose(context, next);
    vm_score_audition(context);
}

void vm_material_transcribe(VmScoreContext *context, int unused)
{
    g_autoptr(VmScoreDraft) draft = vm_score_draft_new(context);
    VmScoreEdit *edit = &draft->edit;
    int part = vm_score_draft_ensure_part(draft, context);
    guint last_old_id = edit->score->last_id;

    if (vm_transcribe(edit->score, &draft->own, vm_sound_span(draft->own.sound), part) == 0) {
        vm_score_tell(context, _("Nothing in this recording is labelled as voiced"));
        return;
    }
    g_array_set_size(edit->ids, 0);
    for (guint id = last_old_id + 1; id <= edit->score->last_id; id++)
        g_array_append_val(edit->ids, id);
    vm_clips_settle(edit);
    if (vm_score_commit(context, draft, _("Turn the Recording into Clips")))
        vm_score_sight_fit(context->view);
}

/* A draft whose syllables are the composer's; NULL if there are none. */
static VmScoreDraft *begin_syllables(VmScoreContext *context, Chosen *chosen)
{
    GArray *syllables = vm_material_require_syllables(context);

    if (syllables == NULL)
        return NULL;

    VmScoreDraft *draft = vm_score_draft_new(context);

    *chosen = get_chosen(context, syllables);
    if (draft->edit.score->syllables == NULL)
        draft->edit.score->syllables = g_array_copy(syllables);
    return draft;
}

static void move_edge(VmScoreContext *context, gboolean is_end, int direction)
{
    Chosen chosen;
    g_autoptr(VmScoreDraft) draft = begin_syllables(context, &chosen);

    if (draft == NULL)
        return;

    VmInterval stretch = vm_material_find_selected(context);
    double limit_s = (double)draft->own.sound->n_samples / draft->own.sound->rate_hz;
    double time_s = (is_end ? stretch.end : stretch.start) + direction * EDGE_STEP_S;

    if (is_end)
        vm_syllables_move_end(draft->edit.score->syllables, chosen.last, fmin(time_s, limit_s));
    else
        vm_syllables_move_start(draft->edit.score->syllables, chosen.first, fmax(time_s, 0));
    if (vm_score_commit(context, draft, _("Move Syllable Edge")))
        vm_score_audition_material(context, vm_material_find_selected(context));
    vm_score_sight_reveal_material(context->view, vm_material_find_selected(context));
}

void vm_material_move_start(VmScoreContext *context, int direction)
{
    move_edge(context, FALSE, direction);
}

void vm_material_move_end(VmScoreContext *context, int direction)
{
    move_edge(context, TRUE, direction);
}

static double find_split_s(const VmVoice *voice, VmSyllable syllable)
{
    int rate_hz = voice->sound->rate_hz;
    g_autoptr(GArray) vowels = vm_vowels_find(voice, vm_syllable_to_span(syllable, rate_hz));

    if (vowels->len < 2)
        return (syllable.start_s + syllable.end_s) / 2;
    return (double)g_array_index(vowels, VmVowel, vowels->len - 2).span.end / rate_hz;
}

void vm_material_split(VmScoreContext *context, int unused)
{
    Chosen chosen;
    g_autoptr(VmScoreDraft) draft = begin_syllables(context, &chosen);
    GArray *syllables = draft != NULL ? draft->edit.score->syllables : NULL;

    if (syllables != NULL &&
        vm_syllables_split(syllables,
                           find_split_s(&draft->own, *vm_syllables_get(syllables, chosen.first))) &&
        vm_score_commit(context, draft, _("Split Syllable")))
        vm_material_choose(context, (int)chosen.first);
}

void vm_material_merge(VmScoreContext *context, int unused)
{
    Chosen chosen;
    g_autoptr(VmScoreDraft) draft = begin_syllables(context, &chosen);
    GArray *syllables = draft != NULL ? draft->edit.score->syllables : NULL;

    if (syllables != NULL && chosen.first + 1 < syllables->len &&
        vm_syllables_merge(syllables, chosen.first, MAX(chosen.last, chosen.first + 1)) &&
        vm_score_commit(context, draft, _("Merge Syllables")))
        vm_material_choose(context, (int)chosen.first);
}

void vm_material_find_again(VmScoreContext *context, int unused)
{
    g_autoptr(VmScoreDraft) draft = vm_score_draft_new(context);

    g_clear_pointer(&draft->edit.score->syllables, g_array_unref);
    vm_score_commit(context, draft, _("Find Syllables Again"));
}
