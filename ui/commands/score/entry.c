#include "ui/commands/score/entry.h"

#include "core/composition/score/tune.h"
#include "ui/commands/score/material.h"
#include "ui/commands/score/playing.h"
#include "ui/commands/score/selecting.h"

#include <glib/gi18n.h>

static double get_cursor_s(VmScoreContext *context)
{
    return vm_score_view_get_cursor_s(context->view);
}

static double to_seconds(VmScoreContext *context, double length)
{
    return length * vm_grid_get_beat_s(&vm_score_view_get_score(context->view)->grid);
}

gboolean vm_entry_begin(VmScoreContext *context)
{
    const VmScore *score = vm_score_view_get_score(context->view);

    if (vm_material_require_syllables(context) == NULL)
        return FALSE;
    if (vm_score_snaps(context))
        vm_score_go_to(context, vm_grid_snap_time_s(&score->grid, get_cursor_s(context)));
    /* A vowel on the very first beat would leave no time for its consonants. */
    if (get_cursor_s(context) == 0 && !vm_score_has_clips(score))
        vm_score_go_bar(context, 1);
    return TRUE;
}

static gboolean is_free(const VmScoreEdit *edit, int part, const VmTuneNote *note)
{
    double middle_s = note->beat_s + note->duration_s / 2;

    for (guint i = 0; i < edit->score->clips->len; i++) {
        const VmClip *clip = vm_score_get_clip(edit->score, i);

        if (clip->part == part && clip->at_s < middle_s &&
            vm_clip_end_s(clip) > note->beat_s + VM_TOUCH_S)
            return FALSE;
    }
    return TRUE;
}

/* Typing never replaces a note: where the part is taken, another sings. */
static int find_part(VmScoreEdit *edit, const VmTuneNote *note)
{
    VmScore *score = edit->score;

    if (is_free(edit, note->part, note))
        return note->part;
    for (int part = 0; part < (int)score->parts->len; part++) {
        if (vm_score_part_is_heard(score, part) && is_free(edit, part, note))
            return part;
    }

    int added = vm_score_add_part(score);

    vm_score_get_part(score, added)->is_solo = vm_score_get_part(score, note->part)->is_solo;
    return added;
}

/* Returns the part that it went to. */
static int add_note(VmScoreDraft *draft, VmSyllable syllable, VmTuneNote note, VmStruckNote struck)
{
    note.note = struck.note;
    note.gain_db = struck.gain_db;
    note.part = find_part(&draft->edit, &note);

    guint id = vm_tune_add_note(draft->edit.score, &draft->own, syllable, &note);

    g_array_append_val(draft->edit.ids, id);
    return note.part;
}

void vm_entry_add_notes(VmScoreContext *context, const VmStruckNote *notes, guint n_notes,
                        double length)
{
    if (vm_material_require_syllables(context) == NULL)
        return;

    g_autoptr(VmScoreDraft) draft = vm_score_draft_new(context);
    VmInterval stretch = vm_material_find_selected(context);
    guint next =
        vm_score_view_get_syllable(context->view) + vm_score_view_count_syllables(context->view);
    VmTuneNote note = {.beat_s = get_cursor_s(context),
                       .duration_s = to_seconds(context, length),
                       .part = vm_score_draft_ensure_part(draft, context)};

    g_array_set_size(draft->edit.ids, 0);
    note.part = add_note(draft, (VmSyllable){stretch.start, stretch.end}, note, notes[0]);
    for (guint i = 1; i < n_notes; i++)
        add_note(draft, (VmSyllable){stretch.start, stretch.end}, note, notes[i]);
    if (!vm_score_commit(context, draft, n_notes > 1 ? _("Enter Chord") : _("Enter Note")))
        return;
    vm_score_view_set_part(context->view, note.part);
    vm_score_reveal_selected(context);
    vm_score_go_to(context, note.beat_s + note.duration_s);
    vm_material_choose(context, (int)next);
    vm_score_audition(context);
}

void vm_entry_add_to_chord(VmScoreContext *context, VmStruckNote note, double length)
{
    g_autoptr(GPtrArray) clips = vm_score_pick_selected(context);
    const VmClip *root = clips->len > 0 ? clips->pdata[clips->len - 1] : NULL;

    if (root == NULL || root->take != VM_THIS_PROJECT) {
        vm_entry_add_notes(context, &note, 1, length);
        return;
    }

    g_autoptr(VmScoreDraft) draft = vm_score_draft_new(context);
    double beat_s = vm_score_find_beat_s(context, root);

    add_note(draft, (VmSyllable){fmin(root->from_s, root->to_s), fmax(root->from_s, root->to_s)},
             (VmTuneNote){beat_s, vm_clip_end_s(root) - beat_s, .part = root->part}, note);
    if (!vm_score_commit(context, draft, _("Enter Chord")))
        return;
    vm_score_sight_reveal_note(context->view, note.note);
    vm_score_audition(context);
}

void vm_entry_rest(VmScoreContext *context, double length)
{
    vm_score_view_select(context->view, NULL, 0);
    vm_score_go_to(context, get_cursor_s(context) + to_seconds(context, length));
}

/* The last clip of `part` that starts before `time_s`, and does not have its beat there. */
static VmClip *find_before(const VmScoreEdit *edit, int part, double time_s)
{
    for (guint i = edit->score->clips->len; i-- > 0;) {
        VmClip *clip = vm_score_get_clip(edit->score, i);

        if (clip->part == part && clip->at_s < time_s &&
            vm_clip_find_beat_s(&edit->voices, clip) < time_s - VM_TOUCH_S)
            return clip;
    }
    return NULL;
}

static gboolean is_in_chord(const VmScoreEdit *edit, guint id, const VmClip *note)
{
    for (guint i = 0; i < edit->score->clips->len; i++) {
        const VmClip *clip = vm_score_get_clip(edit->score, i);

        if (clip->id == id)
            return fabs(vm_clip_end_s(clip) - vm_clip_end_s(note)) < VM_TOUCH_S &&
                   fabs(vm_clip_find_beat_s(&edit->voices, clip) -
                        vm_clip_find_beat_s(&edit->voices, note)) < VM_TOUCH_S;
    }
    return FALSE;
}

/* Sets the ids to the notes that were entered with `note`. Theirs follow each other, unlike those
 * of another tune that only happens to be in step with it. */
static void choose_chord(VmScoreEdit *edit, const VmClip *note)
{
    guint id = note->id;

    while (is_in_chord(edit, id - 1, note))
        id--;
    g_array_set_size(edit->ids, 0);
    for (; is_in_chord(edit, id, note); id++)
        g_array_append_val(edit->ids, id);
}

static void end_at(const VmScoreEdit *edit, VmClip *clip, double end_s)
{
    const VmVoice *voice = vm_clip_get_voice(&edit->voices, clip);

    if (voice != NULL)
        vm_tune_place_clip(voice, clip, vm_clip_find_beat_s(&edit->voices, clip), end_s);
    else
        clip->duration_s = end_s - clip->at_s;
}

void vm_entry_tie(VmScoreContext *context, double length)
{
    g_autoptr(VmScoreDraft) draft = vm_score_draft_new(context);
    VmScoreEdit *edit = &draft->edit;
    double end_s = get_cursor_s(context) + to_seconds(context, length);
    VmClip *note = find_before(edit, vm_score_view_get_part(context->view), get_cursor_s(context));

    if (note == NULL || vm_clip_end_s(note) < get_cursor_s(context) - VM_TOUCH_S) {
        vm_score_tell(context, _("No note ends at the cursor"));
        return;
    }
    choose_chord(edit, note);

    g_autoptr(GPtrArray) chord = vm_score_pick(edit->score, edit->ids);

    for (guint i = 0; i < chord->len; i++)
        end_at(edit, chord->pdata[i], end_s);
    vm_clips_settle(edit);
    if (vm_score_commit(context, draft, _("Tie Note")))
        vm_score_go_to(context, end_s);
}

/* The notes before the chord get back the time that its consonants took from them. */
static void remove_chord(VmScoreEdit *edit, double beat_s)
{
    g_autoptr(GPtrArray) chord = vm_score_pick(edit->score, edit->ids);

    for (guint i = 0; i < chord->len; i++) {
        const VmClip *clip = chord->pdata[i];
        VmClip *before = find_before(edit, clip->part, beat_s);

        if (before != NULL && fabs(vm_clip_end_s(before) - clip->at_s) < VM_TOUCH_S)
            end_at(edit, before, beat_s);
    }
    vm_clips_delete(edit);
}

void vm_entry_take_back(VmScoreContext *context, double length)
{
    g_autoptr(VmScoreDraft) draft = vm_score_draft_new(context);
    VmScoreEdit *edit = &draft->edit;
    double cursor_s = get_cursor_s(context);
    VmClip *note = find_before(edit, vm_score_view_get_part(context->view), cursor_s);
    double end_s = note != NULL ? vm_clip_end_s(note) : 0;

    if (note == NULL || end_s < cursor_s - VM_TOUCH_S) {
        vm_score_go_to(context, fmax(cursor_s - to_seconds(context, length), end_s));
        return;
    }

    double beat_s = vm_clip_find_beat_s(&edit->voices, note);

    vm_material_choose_of_clip(context, note);
    choose_chord(edit, note);
    remove_chord(edit, beat_s);
    /* As it was when it had just been typed. */
    note = find_before(edit, vm_score_view_get_part(context->view), beat_s);
    if (note != NULL && vm_clip_end_s(note) > beat_s - VM_TOUCH_S)
        choose_chord(edit, note);
    if (vm_score_commit(context, draft, _("Take Back Note")))
        vm_score_go_to(context, beat_s);
}
