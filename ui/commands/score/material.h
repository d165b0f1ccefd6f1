/* The commands on the recording's syllables, and those that make clips of the recording. */
#pragma once

#include "ui/commands/score/context.h"

/* The syllables, borrowed; or NULL, and the window says so, if there are none. */
GArray *vm_material_require_syllables(VmScoreContext *context);
/* Selects the syllable with that index, counted round and round, and scrolls to it. */
void vm_material_choose(VmScoreContext *context, int index);
/* Selects the syllable that a clip plays, if there is one. */
void vm_material_choose_of_clip(VmScoreContext *context, const VmClip *clip);
/* The stretch of the recording that the selected syllables cover; empty if there are none. */
VmInterval vm_material_find_selected(VmScoreContext *context);

void vm_material_step(VmScoreContext *context, int direction);
void vm_material_extend(VmScoreContext *context, int direction);
/* The selected syllables become one clip at the cursor, as they were spoken. The cursor and the
 * selection then go on, ready for the next. */
void vm_material_place(VmScoreContext *context, int unused);
/* The whole recording becomes clips at its own pitches and times. */
void vm_material_transcribe(VmScoreContext *context, int unused);

void vm_material_move_start(VmScoreContext *context, int direction);
void vm_material_move_end(VmScoreContext *context, int direction);
/* Ahead of its last vowel, if it has several; else in the middle. */
void vm_material_split(VmScoreContext *context, int unused);
/* Those selected, or the one with the next. */
void vm_material_merge(VmScoreContext *context, int unused);
/* Drops the composer's syllables for those that are found. */
void vm_material_find_again(VmScoreContext *context, int unused);
