/* What the pointer does in a strip of the Score view, from press to release. */
#pragma once

#include "ui/score/drawing/blocks.h"
#include "ui/state/score-draft.h"
#include "ui/state/transport.h"

/* Held in a drag, the first frees it from the grid and the scale, and the second makes copies. */
#define VM_FREEING_MASK GDK_SHIFT_MASK
#define VM_COPYING_MASK GDK_CONTROL_MASK

typedef struct {
    VmStage stage;
    VmTransport *transport;
    GtkWidget *roll; /* for a strip below it */
    double x;        /* the pointer, within the plot */
    double y;
    GdkModifierType modifiers;
    gboolean has_moved;

    /* As they were at the press. */
    double press_s;
    double press_y;
    double press_note;
    VmScore *old_score;
    GArray *old_selection;

    /* The tool's own. */
    VmClip clip;
    GArray *ids;
    GArray *syllables;
    guint syllable;
    double held_s;
    double heard_note;
    VmBlock band;    /* shown while it is not empty */
    GError *refusal; /* why its last move could not be made, to be told on release */
} VmGrip;

typedef struct {
    const char *cursor_name;
    gboolean edits; /* its moves are one gesture of the document */
    void (*press)(VmGrip *grip);
    void (*move)(VmGrip *grip);
    void (*click)(VmGrip *grip); /* after a release with no move; may be NULL */
} VmScoreTool;

static inline double vm_grip_time_s(const VmGrip *grip)
{
    return vm_stage_time_s(&grip->stage, grip->x);
}

gboolean vm_grip_snaps(const VmGrip *grip);
/* The nearest line of the grid, if it snaps; never before 0. */
double vm_grip_snap_s(const VmGrip *grip, double time_s);
/* The nearest note of the scale if it snaps, else the nearest semitone. VM_OWN_PITCH stays. */
double vm_grip_snap_note(const VmGrip *grip, double note);
/* Whether the pointer is near enough to that time to take hold of what is there. */
gboolean vm_grip_reaches(const VmGrip *grip, double time_s);
/* Makes `score` the document's, or keeps the refusal. */
gboolean vm_grip_commit(VmGrip *grip, VmScore *score, const char *name);
/* Lets a clip be heard each time that the drag brings it to another note. */
void vm_grip_sound_note(VmGrip *grip, guint id, double note);

/* As vm_grip_commit(), and selects its clips. */
gboolean vm_grip_commit_edit(VmGrip *grip, VmScoreDraft *draft, const char *name);
