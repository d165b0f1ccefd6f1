/* The tools of the Score view. */
#pragma once

#include "ui/score/tools/grip.h"

/* A click places the cursor, and a drag marks the range or moves one of its ends. */
extern const VmScoreTool vm_time_tool;
extern const VmScoreTool vm_range_end_tool;

/* A drag selects the clips that it touches. A click selects none, and places the cursor. */
extern const VmScoreTool vm_band_tool;
/* These work on the clip under the pointer, and on those selected with it. */
extern const VmScoreTool vm_move_tool;
extern const VmScoreTool vm_start_tool;
extern const VmScoreTool vm_end_tool;

/* A click selects a syllable, and a drag carries the selected ones into the roll. */
extern const VmScoreTool vm_syllable_tool;
/* These drag the edge of a syllable, and the `from` or `to` of the one selected clip. */
extern const VmScoreTool vm_syllable_edge_tool;
extern const VmScoreTool vm_stretch_tool;

/* Makes a clip of the selected syllables at the pointer, which is in the roll. */
void vm_place_at_pointer(VmGrip *grip);

/* The edge of a syllable that is within reach: twice its index, and one more for its end; or −1. */
int vm_find_syllable_edge(const VmGrip *grip);
/* Merges the syllables that meet at the pointer, or splits the one that is under it. */
void vm_split_or_merge_at_pointer(VmGrip *grip);
/* The one selected clip, if it draws on this recording; else NULL. */
const VmClip *vm_find_shown_clip(VmScoreView *view);
