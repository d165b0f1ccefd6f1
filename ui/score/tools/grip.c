#include "ui/score/tools/grip.h"

#include "ui/lanes/lane/tool.h"

/* A free drag would otherwise start the clip again at every pixel. */
#define HEARD_SEMITONES 0.25

gboolean vm_grip_snaps(const VmGrip *grip)
{
    return vm_score_view_has_mode(grip->stage.view, VM_SCORE_MODE_SNAP) &&
           !(grip->modifiers & VM_FREEING_MASK);
}

static const VmGrid *get_grid(const VmGrip *grip)
{
    return &vm_score_view_get_score(grip->stage.view)->grid;
}

double vm_grip_snap_s(const VmGrip *grip, double time_s)
{
    return fmax(vm_grip_snaps(grip) ? vm_grid_snap_time_s(get_grid(grip), time_s) : time_s, 0);
}

double vm_grip_snap_note(const VmGrip *grip, double note)
{
    if (note == VM_OWN_PITCH)
        return note;
    note = vm_grip_snaps(grip) ? vm_grid_snap_note(get_grid(grip), note) : round(note);
    return CLAMP(note, VM_MIN_NOTE, VM_MAX_NOTE);
}

gboolean vm_grip_reaches(const VmGrip *grip, double time_s)
{
    return fabs(vm_stage_x(&grip->stage, time_s) - grip->x) <= VM_GRAB_PX;
}

gboolean vm_grip_commit(VmGrip *grip, VmScore *score, const char *name)
{
    g_clear_error(&grip->refusal);
    return vm_document_set_score(vm_view_get_document(grip->stage.canvas.view), score, name,
                                 &grip->refusal);
}

void vm_grip_sound_note(VmGrip *grip, guint id, double note)
{
    if (fabs(note - grip->heard_note) < HEARD_SEMITONES)
        return;
    grip->heard_note = note;
    vm_transport_audition_clip(grip->transport, id);
}

gboolean vm_grip_commit_edit(VmGrip *grip, VmScoreDraft *draft, const char *name)
{
    if (!vm_grip_commit(grip, draft->edit.score, name))
        return FALSE;
    vm_score_view_select(grip->stage.view, (const guint *)draft->edit.ids->data,
                         draft->edit.ids->len);
    return TRUE;
}
