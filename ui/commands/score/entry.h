/* Typing a tune onto the syllables: each note takes the selected syllable at the cursor, is heard,
 * and moves both on. Lengths are in beats. */
#pragma once

#include "ui/commands/score/context.h"

typedef struct {
    double note;
    double gain_db;
} VmStruckNote;

/* Readies the cursor. FALSE, and the window says why, if there is nothing to sing. */
gboolean vm_entry_begin(VmScoreContext *context);
/* Several make a chord, whose first note stays in the current part. If that is taken, the part
 * that it goes to becomes the current one. */
void vm_entry_add_notes(VmScoreContext *context, const VmStruckNote *notes, guint n_notes,
                        double length);
/* Adds a note to the selected one, in another part. With none selected, it is a note like any. */
void vm_entry_add_to_chord(VmScoreContext *context, VmStruckNote note, double length);
void vm_entry_rest(VmScoreContext *context, double length);
/* Lengthens the notes that end at the cursor. */
void vm_entry_tie(VmScoreContext *context, double length);
/* Takes back the note or the chord before the cursor, or as much of a rest. */
void vm_entry_take_back(VmScoreContext *context, double length);
