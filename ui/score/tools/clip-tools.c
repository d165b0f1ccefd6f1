#include "ui/score/tools/tools.h"

#include <glib/gi18n.h>

#define ADDING_MASK (GDK_SHIFT_MASK | GDK_CONTROL_MASK)
/* A hand that means to change the time alone, or the pitch alone, strays this far the other way. */
#define STRAY_PX 4

static void band_press(VmGrip *grip)
{
    if (!(grip->modifiers & ADDING_MASK))
        vm_score_view_select(grip->stage.view, NULL, 0);
    grip->ids = g_array_ref(vm_score_view_get_selection(grip->stage.view));
}

/* Where the press now lies, should the roll have scrolled. */
static double find_press_y(const VmGrip *grip)
{
    return grip->press_note == VM_OWN_PITCH ? grip->press_y
                                            : vm_stage_y(&grip->stage, grip->press_note);
}

static void band_move(VmGrip *grip)
{
    g_autoptr(GArray) ids = g_array_copy(grip->ids);
    double x = round(vm_stage_x(&grip->stage, grip->press_s));
    double y = round(find_press_y(grip));

    grip->band = (VmBlock){fmin(x, round(grip->x)), fmax(x, round(grip->x)),
                           fmin(y, round(grip->y)), fmax(y, round(grip->y))};
    vm_blocks_list(&grip->stage, grip->band, ids);
    vm_score_view_select(grip->stage.view, (const guint *)ids->data, ids->len);
}

/* A loop is not lost by a click that misses a clip in it. */
static void band_click(VmGrip *grip)
{
    VmInterval range = vm_score_view_get_range(grip->stage.view);

    if (grip->modifiers & ADDING_MASK)
        return;
    if (grip->press_s >= range.start && grip->press_s < range.end)
        vm_score_view_set_cursor_s(grip->stage.view, vm_grip_snap_s(grip, grip->press_s));
    else
        vm_time_tool.press(grip);
}

static void clip_press(VmGrip *grip)
{
    VmScoreView *view = grip->stage.view;

    grip->clip = *vm_blocks_find(&grip->stage, grip->x, grip->y);
    if (!vm_score_view_is_selected(view, grip->clip.id)) {
        if (grip->modifiers & ADDING_MASK)
            vm_score_view_toggle(view, grip->clip.id);
        else
            vm_score_view_select(view, &grip->clip.id, 1);
    }
    vm_score_view_set_part(view, grip->clip.part);
    grip->ids = g_array_ref(vm_score_view_get_selection(view));
    grip->heard_note = grip->clip.note;
}

static void clip_click(VmGrip *grip)
{
    VmScoreView *view = grip->stage.view;

    if (!(grip->modifiers & ADDING_MASK)) {
        vm_score_view_select(view, &grip->clip.id, 1);
        vm_transport_audition_clip(grip->transport, grip->clip.id);
    } else if (grip->ids->len == grip->old_selection->len) {
        vm_score_view_toggle(view, grip->clip.id);
    }
}

/* How far the pointer takes something that was at `time_s`. */
static double find_shift_s(const VmGrip *grip, double time_s)
{
    double shift_s = vm_grip_time_s(grip) - grip->press_s;

    if (fabs(shift_s) * grip->stage.px_per_s < STRAY_PX)
        return 0;
    return vm_grip_snap_s(grip, time_s + shift_s) - time_s;
}

/* The note to which the pointer takes the held clip. */
static double find_note(const VmGrip *grip)
{
    double note = vm_stage_note(&grip->stage, grip->y);
    double old = grip->clip.note;

    if (fabs(grip->y - find_press_y(grip)) < STRAY_PX)
        return old;
    if (note == VM_OWN_PITCH || old == VM_OWN_PITCH || grip->press_note == VM_OWN_PITCH)
        return vm_grip_snap_note(grip, note);
    if (grip->modifiers & VM_FREEING_MASK)
        return old + round(100 * (note - grip->press_note)) / 100;
    return fabs(note - old) < 0.5 ? old : vm_grip_snap_note(grip, note);
}

/* Within a scale a tune moves by its steps, so that every note stays in it. */
static int count_steps(const VmGrid *grid, double from, double to)
{
    int steps = 0;

    for (int note = (int)lround(from); note != lround(to);) {
        note += to > note ? 1 : -1;
        steps += vm_grid_has_note(grid, note);
    }
    return to > from ? steps : -steps;
}

static void change_pitch(const VmGrip *grip, VmScoreEdit *edit, double note)
{
    double old = grip->clip.note;

    if (note == old)
        return;
    if (note == VM_OWN_PITCH || old == VM_OWN_PITCH) {
        vm_clips_set_note(edit, note);
        return;
    }

    /* Those at their own pitch stay in their row. */
    g_autoptr(GPtrArray) clips = vm_score_pick(edit->score, edit->ids);
    g_autoptr(GArray) ids = g_array_new(FALSE, FALSE, sizeof(guint));
    VmScoreEdit noted = {edit->score, ids, edit->voices, FALSE};
    int steps = count_steps(&edit->score->grid, old, note);

    for (guint i = 0; i < clips->len; i++) {
        if (((VmClip *)clips->pdata[i])->note != VM_OWN_PITCH)
            g_array_append_val(ids, ((VmClip *)clips->pdata[i])->id);
    }
    if (vm_grip_snaps(grip) && steps != 0)
        vm_clips_step(&noted, steps);
    else
        vm_clips_transpose(&noted, note - old);
}

/* Puts copies in the place of the edit's clips. Returns the id of the copy of `held_id`. */
static guint duplicate(VmScoreEdit *edit, guint held_id)
{
    g_autoptr(GPtrArray) clips = vm_score_pick(edit->score, edit->ids);
    g_autofree VmClip *copies = g_new(VmClip, clips->len);
    guint held_copy = held_id;

    for (guint i = 0; i < clips->len; i++)
        copies[i] = *(VmClip *)clips->pdata[i];
    g_array_set_size(edit->ids, 0);
    for (guint i = 0; i < clips->len; i++) {
        guint id = vm_score_add_clip(edit->score, copies[i]);

        g_array_append_val(edit->ids, id);
        if (copies[i].id == held_id)
            held_copy = id;
    }
    vm_score_sort(edit->score);
    return held_copy;
}

/* A clip that gains or loses its note does so with its lead. */
static double find_move_s(const VmGrip *grip, const VmScoreEdit *edit, double note)
{
    VmClip clip = grip->clip;

    clip.note = note;

    double beat_s = vm_clip_find_beat_s(&edit->voices, &clip);
    double shift_s = find_shift_s(grip, beat_s);

    /* Its consonants must have room ahead of the line. */
    if (clip.at_s + shift_s < 0 && vm_grip_snaps(grip))
        return vm_grid_step_time_s(&edit->score->grid, beat_s - clip.at_s, 1) - beat_s;
    return shift_s;
}

static void clip_move(VmGrip *grip)
{
    g_autoptr(VmScoreDraft) draft =
        vm_score_draft_new_from(grip->stage.view, grip->old_score, grip->ids);
    VmScoreEdit *edit = &draft->edit;
    double note = find_note(grip);
    double shift_s = find_move_s(grip, edit, note);
    gboolean copies =
        (grip->modifiers & VM_COPYING_MASK) && (shift_s != 0 || note != grip->clip.note);
    guint id = copies ? duplicate(edit, grip->clip.id) : grip->clip.id;

    change_pitch(grip, edit, note);
    if (shift_s != 0)
        vm_clips_move(edit, shift_s);
    else if (copies)
        vm_clips_settle(edit);
    if (vm_grip_commit_edit(grip, draft, copies ? _("Copy Clips") : _("Move Clips")))
        vm_grip_sound_note(grip, id, note);
}

static void start_move(VmGrip *grip)
{
    g_autoptr(VmScoreDraft) draft =
        vm_score_draft_new_from(grip->stage.view, grip->old_score, grip->ids);
    double beat_s = vm_clip_find_beat_s(&draft->edit.voices, &grip->clip);
    double shift_s = find_shift_s(grip, beat_s);

    if (vm_grip_snaps(grip) && beat_s + shift_s >= vm_clip_end_s(&grip->clip) - VM_TOUCH_S)
        shift_s = fmax(vm_grid_step_time_s(&grip->old_score->grid, vm_clip_end_s(&grip->clip), -1) -
                           beat_s,
                       0);
    vm_clips_resize(&draft->edit, shift_s, 0);
    vm_grip_commit_edit(grip, draft, _("Resize Clips"));
}

static void end_move(VmGrip *grip)
{
    g_autoptr(VmScoreDraft) draft =
        vm_score_draft_new_from(grip->stage.view, grip->old_score, grip->ids);
    double beat_s = vm_clip_find_beat_s(&draft->edit.voices, &grip->clip);
    double end_s = vm_clip_end_s(&grip->clip);
    double shift_s = find_shift_s(grip, end_s);

    /* It keeps a step of its vowel. */
    if (vm_grip_snaps(grip) && end_s + shift_s <= beat_s + VM_TOUCH_S)
        shift_s =
            fmin(vm_grid_step_time_s(&grip->old_score->grid, beat_s + VM_TOUCH_S, 1) - end_s, 0);
    vm_clips_resize(&draft->edit, 0, shift_s);
    vm_grip_commit_edit(grip, draft, _("Resize Clips"));
}

const VmScoreTool vm_band_tool = {"default", FALSE, band_press, band_move, band_click};
const VmScoreTool vm_move_tool = {"grab", TRUE, clip_press, clip_move, clip_click};
const VmScoreTool vm_start_tool = {"w-resize", TRUE, clip_press, start_move, clip_click};
const VmScoreTool vm_end_tool = {"e-resize", TRUE, clip_press, end_move, clip_click};
