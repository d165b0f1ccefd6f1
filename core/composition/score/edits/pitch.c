#include "core/composition/score/edits/shared.h"

typedef double (*Retune)(const VmGrid *grid, double note, double amount);

static void retune(VmScoreEdit *edit, Retune function, double amount, gboolean rounds_own)
{
    g_autoptr(GPtrArray) clips = vm_score_pick(edit->score, edit->ids);
    g_autofree double *notes = g_new0(double, clips->len);
    for (guint i = 0; i < clips->len; i++) {
        const VmClip *clip = clips->pdata[i];
        const double note = vm_clip_find_note(&edit->voices, clip);
        if (note == VM_OWN_PITCH)
            continue;
        const gboolean rounds = rounds_own && clip->note == VM_OWN_PITCH;
        notes[i] = function(&edit->score->grid, rounds ? round(note) : note, amount);
        if (notes[i] < VM_MIN_NOTE || notes[i] > VM_MAX_NOTE)
            return;
    }
    for (guint i = 0; i < clips->len; i++)
        ((VmClip *)clips->pdata[i])->note = notes[i];
}

/* To a hundredth of a cent, so that ten steps of ten cents make a semitone. */
static double add_semitones(const VmGrid *grid G_GNUC_UNUSED, double note, double semitones)
{
    return round((note + semitones) * 1e4) / 1e4;
}

static double add_steps(const VmGrid *grid, double note, double steps)
{
    return vm_grid_step_note(grid, note, (int)steps);
}

static double snap(const VmGrid *grid, double note, double amount G_GNUC_UNUSED)
{
    return vm_grid_snap_note(grid, note);
}

void vm_clips_transpose(VmScoreEdit *edit, double semitones)
{
    if (semitones != 0)
        retune(edit, add_semitones, semitones, TRUE);
}

void vm_clips_step(VmScoreEdit *edit, int steps)
{
    if (steps != 0)
        retune(edit, add_steps, steps, TRUE);
}

void vm_clips_snap_notes(VmScoreEdit *edit)
{
    retune(edit, snap, 0, FALSE);
}

void vm_clips_set_note(VmScoreEdit *edit, double note)
{
    g_autoptr(GPtrArray) clips = vm_score_pick(edit->score, edit->ids);
    for (guint i = 0; i < clips->len; i++)
        ((VmClip *)clips->pdata[i])->note = note;
    if (note == VM_OWN_PITCH)
        vm_clips_remove_bends(edit);
}

void vm_clips_remove_bends(VmScoreEdit *edit)
{
    g_autoptr(GPtrArray) clips = vm_score_pick(edit->score, edit->ids);
    for (guint i = 0; i < clips->len; i++)
        vm_clip_take_bend(clips->pdata[i], NULL);
}
