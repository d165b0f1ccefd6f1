/* What a composer does to some of a score's clips.
 *
 * No edit hides a clip. One that lands a little way over another of its part cuts the earlier one
 * short. Clips that would take more than half of another, or lose that much, go together to a part
 * that has room for them, or to a new one. */
#pragma once

#include "core/composition/score/grid.h"
#include "core/voice/voice.h"

/* Borrowed. A take's is NULL while it is missing. */
typedef struct {
    const VmVoice *own;
    const VmVoice *takes[VM_MAX_TAKES];
} VmClipVoices;

/* Each edit changes `score`, and leaves it sorted. Those that make or remove clips also change
 * `ids`, to what should then be selected. The limits on clips and parts are vm_score_check()'s. */
typedef struct {
    VmScore *score; /* not shared: a vm_score_copy() */
    GArray *ids;    /* of guint, in any order; those of no clip are passed over */
    VmClipVoices voices;
    gboolean has_changed_part; /* set if a clip had to go to another part */
} VmScoreEdit;

/* About one clip. */

const VmVoice *vm_clip_get_voice(const VmClipVoices *voices, const VmClip *clip);
double vm_clip_find_beat_s(const VmClipVoices *voices, const VmClip *clip);
/* Its note, or for a clip at its own pitch the median of that; VM_OWN_PITCH if it has neither. */
double vm_clip_find_note(const VmClipVoices *voices, const VmClip *clip);
/* The second of its recording that it plays at a time of the result. */
double vm_clip_find_origin_s(const VmClipVoices *voices, const VmClip *clip, double time_s);

/* The clips with those ids, as VmClip pointers in the score's order. They are good until a clip is
 * added or the score is sorted. */
GPtrArray *vm_score_pick(const VmScore *score, const GArray *ids);

/* Time. */

/* All move alike, and no further than the ends of a score allow. */
void vm_clips_move(VmScoreEdit *edit, double by_s);
/* Each moves so that its beat is on the nearest line of the grid. Clips that touched still do. */
void vm_clips_snap_beats(VmScoreEdit *edit);
/* Moves each one's start and end. It plays the same stretch, faster or slower. */
void vm_clips_resize(VmScoreEdit *edit, double start_by_s, double end_by_s);
/* Splits those that sound at `time_s`, and selects their second halves. */
void vm_clips_split(VmScoreEdit *edit, double time_s);
/* They play backwards, and the last comes first. */
void vm_clips_reverse(VmScoreEdit *edit);
/* Each holds the middle of its longest vowel, from its beat on. */
void vm_clips_hold(VmScoreEdit *edit);

/* Pitch. A clip at its own pitch starts from the semitone nearest to that. If one would leave the
 * range of notes, none moves. */

void vm_clips_transpose(VmScoreEdit *edit, double semitones);
/* By steps of the score's scale. */
void vm_clips_step(VmScoreEdit *edit, int steps);
void vm_clips_snap_notes(VmScoreEdit *edit);
/* `note` may be VM_OWN_PITCH, which also takes away the bend. */
void vm_clips_set_note(VmScoreEdit *edit, double note);
void vm_clips_remove_bends(VmScoreEdit *edit);

/* Copies. */

/* A copy follows them, and is selected. With `snaps`, it comes a whole number of steps later. */
void vm_clips_repeat(VmScoreEdit *edit, gboolean snaps);
/* A copy sounds with them in another part, and is selected. `interval` is counted as musicians do:
 * 3 is a third above, −8 an octave below, 1 a unison. It is within the score's scale if that has
 * seven notes, and otherwise major or perfect. */
void vm_clips_add_interval(VmScoreEdit *edit, int interval);
/* A score of these clips alone, for pasting. Its first beat is at 0, so it may start before 0. */
VmScore *vm_clips_copy(const VmScoreEdit *edit);
/* Puts the first beat at `beat_s`. Clips of one part go to `part`; those of several keep theirs. */
void vm_clips_paste(VmScoreEdit *edit, const VmScore *copied, double beat_s, int part);
void vm_clips_delete(VmScoreEdit *edit);

/* Fields and parts. */

void vm_clips_change_gain(VmScoreEdit *edit, double by_db);
void vm_clips_set_pan(VmScoreEdit *edit, double pan);
void vm_clips_set_part(VmScoreEdit *edit, int part);
/* Finds room for clips that the caller has added or moved, as every edit here does. */
void vm_clips_settle(VmScoreEdit *edit);

/* Adds a part with a name that is free, and returns its index. */
int vm_score_add_part(VmScore *score);
/* With its clips. */
void vm_score_remove_part(VmScore *score, int part);
