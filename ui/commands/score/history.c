#include "ui/commands/score/history.h"

#include "core/composition/score/syllables.h"
#include "ui/commands/editing.h"
#include "ui/commands/score/material.h"

/* The clips of `score` that `other` lacks, or has otherwise. */
static GPtrArray *find_changed(const VmScore *score, const VmScore *other)
{
    g_autoptr(GHashTable) twins = g_hash_table_new(g_int_hash, g_int_equal);
    GPtrArray *changed = g_ptr_array_new();

    for (guint i = 0; i < other->clips->len; i++)
        g_hash_table_insert(twins, &vm_score_get_clip(other, i)->id, vm_score_get_clip(other, i));
    for (guint i = 0; i < score->clips->len; i++) {
        VmClip *clip = vm_score_get_clip(score, i);
        const VmClip *twin = g_hash_table_lookup(twins, &clip->id);

        if (twin == NULL || !vm_clip_equal(clip, twin))
            g_ptr_array_add(changed, clip);
    }
    return changed;
}

/* So that typing goes on from the note that was taken back, or after the one that came back. */
static void follow_entry(VmScoreContext *context, const VmScore *before, const VmScore *after)
{
    gboolean was_removed = before->clips->len > after->clips->len;
    g_autoptr(GPtrArray) clips =
        was_removed ? find_changed(before, after) : find_changed(after, before);

    if (before->clips->len == after->clips->len || clips->len == 0)
        return;

    const VmClip *clip = clips->pdata[clips->len - 1];

    vm_score_view_set_cursor_s(context->view, was_removed ? vm_score_find_beat_s(context, clip)
                                                          : vm_clip_end_s(clip));
    vm_material_choose_of_clip(context, clip);
    if (!was_removed)
        vm_material_choose(context, (int)vm_score_view_get_syllable(context->view) + 1);
}

static void show_clips(VmScoreContext *context, const VmScore *before, const VmScore *after)
{
    g_autoptr(GPtrArray) come = find_changed(after, before);
    g_autoptr(GPtrArray) gone = find_changed(before, after);
    g_autoptr(GArray) ids = g_array_new(FALSE, FALSE, sizeof(guint));

    for (guint i = 0; i < come->len; i++)
        g_array_append_val(ids, ((VmClip *)come->pdata[i])->id);
    if (come->len > 0) {
        vm_score_view_select(context->view, (const guint *)ids->data, ids->len);
        vm_score_reveal_selected(context);
    } else if (gone->len > 0) {
        vm_score_sight_reveal_time(context->view, ((VmClip *)gone->pdata[0])->at_s);
    }
    if (vm_score_view_has_mode(context->view, VM_SCORE_MODE_ENTRY))
        follow_entry(context, before, after);
}

static void show_syllables(VmScoreContext *context, const GArray *before)
{
    GArray *after = vm_score_view_get_syllables(context->view);

    for (guint i = 0; i < MIN(before->len, after->len); i++) {
        if (vm_syllables_get(before, i)->start_s != vm_syllables_get(after, i)->start_s ||
            vm_syllables_get(before, i)->end_s != vm_syllables_get(after, i)->end_s) {
            vm_material_choose(context, (int)i);
            return;
        }
    }
}

void vm_history_step(VmScoreContext *context, int direction)
{
    VmView *view = vm_score_view_get_view(context->view);
    g_autoptr(VmScore) before = vm_score_ref(vm_score_view_get_score(context->view));
    gboolean is_in_recording = direction < 0 ? vm_editing_undo(view) : vm_editing_redo(view);
    const VmScore *after = vm_score_view_get_score(context->view);

    if (after == before) {
        if (is_in_recording)
            vm_score_view_set_shown(context->view, FALSE);
        return;
    }
    vm_score_view_set_shown(context->view, TRUE);
    show_clips(context, before, after);
    if (before->syllables != NULL)
        show_syllables(context, before->syllables);
}
