#include "ui/commands/score/clips.h"

#include "ui/commands/score/playing.h"

#include <glib/gi18n.h>

#define PAN_STEP 0.25

static gboolean commit(VmScoreContext *context, VmScoreDraft *draft, const char *name)
{
    if (!vm_score_commit(context, draft, name))
        return FALSE;
    vm_score_reveal_selected(context);
    return TRUE;
}

static void commit_and_hear(VmScoreContext *context, VmScoreDraft *draft, const char *name)
{
    if (commit(context, draft, name))
        vm_score_audition(context);
}

/* How far `time_s` is from the next line of the grid. */
static double find_step_s(VmScoreContext *context, double time_s, int direction)
{
    const VmGrid *grid = &vm_score_view_get_score(context->view)->grid;

    return vm_score_snaps(context) ? vm_grid_step_time_s(grid, time_s, direction) - time_s
                                   : direction * VM_FREE_STEP_S;
}

static const VmClip *get_first(VmScoreContext *context)
{
    return vm_score_get_clip(vm_score_view_get_score(context->view),
                             (guint)vm_score_view_find_selected(context->view));
}

void vm_score_move(VmScoreContext *context, int direction)
{
    g_autoptr(VmScoreDraft) draft = vm_score_draft_new(context);
    double beat_s = vm_score_find_beat_s(context, get_first(context));

    vm_clips_move(&draft->edit, find_step_s(context, beat_s, direction));
    commit(context, draft, _("Move Clips"));
}

void vm_score_move_start(VmScoreContext *context, int direction)
{
    g_autoptr(VmScoreDraft) draft = vm_score_draft_new(context);
    double beat_s = vm_score_find_beat_s(context, get_first(context));

    vm_clips_resize(&draft->edit, find_step_s(context, beat_s, direction), 0);
    commit(context, draft, _("Resize Clips"));
}

/* A whole step, as the end of a note in a tune lies ahead of its line by the next consonants. */
void vm_score_move_end(VmScoreContext *context, int direction)
{
    g_autoptr(VmScoreDraft) draft = vm_score_draft_new(context);
    g_autoptr(GPtrArray) clips = vm_score_pick_selected(context);
    double step_s = find_step_s(context, 0, 1);

    for (guint i = 0; i < clips->len && direction < 0; i++) {
        const VmClip *clip = clips->pdata[i];
        double sung_s = vm_clip_end_s(clip) - vm_clip_find_beat_s(&draft->edit.voices, clip);

        if (sung_s < step_s + VM_FREE_STEP_S)
            step_s = sung_s / 2;
    }
    vm_clips_resize(&draft->edit, 0, direction * step_s);
    commit(context, draft, _("Resize Clips"));
}

void vm_score_snap_beats(VmScoreContext *context, int unused)
{
    g_autoptr(VmScoreDraft) draft = vm_score_draft_new(context);

    vm_clips_snap_beats(&draft->edit);
    commit(context, draft, _("Snap Beats to the Grid"));
}

void vm_score_step_pitch(VmScoreContext *context, int direction)
{
    g_autoptr(VmScoreDraft) draft = vm_score_draft_new(context);

    if (vm_score_snaps(context))
        vm_clips_step(&draft->edit, direction);
    else
        vm_clips_transpose(&draft->edit, direction);
    commit_and_hear(context, draft, _("Change Notes"));
}

void vm_score_transpose(VmScoreContext *context, int cents)
{
    g_autoptr(VmScoreDraft) draft = vm_score_draft_new(context);

    vm_clips_transpose(&draft->edit, cents / 100.0);
    commit_and_hear(context, draft, _("Change Notes"));
}

void vm_score_snap_notes(VmScoreContext *context, int unused)
{
    g_autoptr(VmScoreDraft) draft = vm_score_draft_new(context);

    vm_clips_snap_notes(&draft->edit);
    commit_and_hear(context, draft, _("Snap Notes to the Scale"));
}

void vm_score_toggle_own_pitch(VmScoreContext *context, int unused)
{
    g_autoptr(VmScoreDraft) draft = vm_score_draft_new(context);
    g_autoptr(GPtrArray) clips = vm_score_pick_selected(context);
    gboolean has_note = FALSE;

    for (guint i = 0; i < clips->len; i++)
        has_note |= ((VmClip *)clips->pdata[i])->note != VM_OWN_PITCH;
    if (has_note)
        vm_clips_set_note(&draft->edit, VM_OWN_PITCH);
    else
        vm_clips_snap_notes(&draft->edit);
    commit_and_hear(context, draft, has_note ? _("Use Own Pitch") : _("Change Notes"));
}

void vm_score_flatten(VmScoreContext *context, int unused)
{
    g_autoptr(VmScoreDraft) draft = vm_score_draft_new(context);

    vm_clips_remove_bends(&draft->edit);
    commit_and_hear(context, draft, _("Remove Bends"));
}

void vm_score_add_interval(VmScoreContext *context, int interval)
{
    g_autoptr(VmScoreDraft) draft = vm_score_draft_new(context);
    g_autoptr(GArray) roots = g_array_copy(draft->edit.ids);

    vm_clips_add_interval(&draft->edit, interval);
    draft->edit.has_changed_part = FALSE; /* which is the whole point, and no news */
    if (commit(context, draft, _("Add an Interval")))
        vm_score_audition_chord(context);
    vm_score_view_select(context->view, (const guint *)roots->data, roots->len);
}

void vm_score_split(VmScoreContext *context, int unused)
{
    g_autoptr(VmScoreDraft) draft = vm_score_draft_new(context);
    VmScoreEdit *edit = &draft->edit;
    guint n_clips = edit->score->clips->len;
    double cursor_s = vm_score_view_get_cursor_s(context->view);

    vm_clips_split(edit, cursor_s);
    if (edit->score->clips->len == n_clips) {
        for (guint i = 0; i < n_clips; i++)
            g_array_append_val(edit->ids, vm_score_get_clip(edit->score, i)->id);
        vm_clips_split(edit, cursor_s);
    }
    if (edit->score->clips->len == n_clips)
        vm_score_tell(context, _("To split a clip, put the cursor inside it"));
    commit(context, draft, _("Split Clips"));
}

void vm_score_repeat(VmScoreContext *context, int unused)
{
    g_autoptr(VmScoreDraft) draft = vm_score_draft_new(context);

    vm_clips_repeat(&draft->edit, vm_score_snaps(context));
    commit(context, draft, _("Repeat Clips"));
}

void vm_score_reverse(VmScoreContext *context, int unused)
{
    g_autoptr(VmScoreDraft) draft = vm_score_draft_new(context);

    vm_clips_reverse(&draft->edit);
    commit_and_hear(context, draft, _("Reverse Clips"));
}

void vm_score_hold(VmScoreContext *context, int unused)
{
    g_autoptr(VmScoreDraft) draft = vm_score_draft_new(context);

    vm_clips_hold(&draft->edit);
    commit_and_hear(context, draft, _("Hold Vowels"));
}

void vm_score_delete(VmScoreContext *context, int unused)
{
    g_autoptr(VmScoreDraft) draft = vm_score_draft_new(context);

    vm_clips_delete(&draft->edit);
    commit(context, draft, _("Delete Clips"));
}

void vm_score_change_gain(VmScoreContext *context, int by_db)
{
    g_autoptr(VmScoreDraft) draft = vm_score_draft_new(context);

    vm_clips_change_gain(&draft->edit, by_db);
    commit_and_hear(context, draft, _("Change Gain"));
}

void vm_score_change_pan(VmScoreContext *context, int direction)
{
    g_autoptr(VmScoreDraft) draft = vm_score_draft_new(context);

    vm_clips_set_pan(&draft->edit, get_first(context)->pan + direction * PAN_STEP);
    commit_and_hear(context, draft, _("Change Pan"));
}
