/* What the parts of the Score view share: the selection, the cursor, and what is in sight. Times
 * are seconds of the score, but for those of the material, which are seconds of the recording.
 * Whatever concerns the score needs a document.
 *
 * Signals:
 *   changed (guint changes)   a mask of VmScoreChange
 */
#pragma once

#include "core/composition/score/edits.h"
#include "ui/state/view.h"

typedef enum {
    VM_SCORE_SHOWN = 1 << 0,     /* the window went to the other view */
    VM_SCORE_EDITED = 1 << 1,    /* the score is another, or what its clips draw on has changed */
    VM_SCORE_SELECTION = 1 << 2, /* of clips */
    VM_SCORE_CURSOR = 1 << 3,    /* or the range */
    VM_SCORE_PLAYHEAD = 1 << 4,
    VM_SCORE_PART = 1 << 5,
    VM_SCORE_SYLLABLES = 1 << 6, /* where they lie, or which are selected */
    VM_SCORE_TIMES = 1 << 7,     /* the three that are in sight */
    VM_SCORE_NOTES = 1 << 8,
    VM_SCORE_MATERIAL = 1 << 9,
    VM_SCORE_MODES = 1 << 10,
    VM_SCORE_VOICES = 1 << 11, /* with VM_SCORE_EDITED: it is what the clips draw on that changed */
    VM_SCORE_REPLACED = (1 << 13) - 1, /* all of them and one more: the document is another one */
} VmScoreChange;

typedef enum {
    VM_SCORE_MODE_SNAP = 1 << 0,    /* to the grid and the scale; on at first */
    VM_SCORE_MODE_ENTRY = 1 << 1,   /* keys type a tune; it ends when the view is left */
    VM_SCORE_MODE_SECONDS = 1 << 2, /* the ruler counts them, in place of bars */
} VmScoreMode;

/* Of seconds, or of notes. Empty unless `end` is the greater. */
typedef struct {
    double start;
    double end;
} VmInterval;

#define VM_TYPE_SCORE_VIEW (vm_score_view_get_type())
G_DECLARE_FINAL_TYPE(VmScoreView, vm_score_view, VM, SCORE_VIEW, GObject)

/* Each view has one, which it owns. */
VmScoreView *vm_score_view_of(VmView *view);
VmView *vm_score_view_get_view(VmScoreView *self);
/* Borrowed until the next change. */
VmScore *vm_score_view_get_score(VmScoreView *self);
/* Likewise. `own` is where this project's voice is kept meanwhile. */
VmClipVoices vm_score_view_find_voices(VmScoreView *self, VmVoice *own);

/* Whether the window shows the score, in place of the correcting view. */
gboolean vm_score_view_is_shown(VmScoreView *self);
void vm_score_view_set_shown(VmScoreView *self, gboolean shown);

gboolean vm_score_view_has_mode(VmScoreView *self, VmScoreMode mode);
void vm_score_view_set_mode(VmScoreView *self, VmScoreMode mode, gboolean on);

/* The ids of the selected clips, as guint, in rising order. Those that leave the score leave it
 * too. It never changes, so a reference keeps it as it was. */
GArray *vm_score_view_get_selection(VmScoreView *self);
gboolean vm_score_view_is_selected(VmScoreView *self, guint id);
/* Selects just these, in any order. Put them in the score first. */
void vm_score_view_select(VmScoreView *self, const guint *ids, guint n_ids);
void vm_score_view_toggle(VmScoreView *self, guint id);
/* The index in the score of the earliest selected clip, or −1. */
int vm_score_view_find_selected(VmScoreView *self);

double vm_score_view_get_cursor_s(VmScoreView *self);
void vm_score_view_set_cursor_s(VmScoreView *self, double time_s);
/* The stretch that is played, looped and exported. */
VmInterval vm_score_view_get_range(VmScoreView *self);
void vm_score_view_set_range(VmScoreView *self, VmInterval range);
/* Negative while the score is not playing. */
double vm_score_view_get_playhead_s(VmScoreView *self);
void vm_score_view_set_playhead_s(VmScoreView *self, double time_s);

/* The index of the part that new clips go to. It is 0 in a score that has no parts yet. */
int vm_score_view_get_part(VmScoreView *self);
void vm_score_view_set_part(VmScoreView *self, int part);

/* The composer's syllables, else those found, as VmSyllable; borrowed until the next change. They
 * are found on a thread, which the first of these waits for. The second does not: until
 * VM_SCORE_SYLLABLES it gives those from before the last correction, or NULL. */
GArray *vm_score_view_get_syllables(VmScoreView *self);
GArray *vm_score_view_peek_syllables(VmScoreView *self);
/* The index of the first selected syllable, which the next new clip takes. After an edit it may lie
 * beyond the last. */
guint vm_score_view_get_syllable(VmScoreView *self);
/* How many are selected: at least one. */
guint vm_score_view_count_syllables(VmScoreView *self);
void vm_score_view_select_syllables(VmScoreView *self, guint first, guint count);

/* What is in sight. Each setter keeps to the limits of zoom. */
VmInterval vm_score_view_get_times(VmScoreView *self);
void vm_score_view_set_times(VmScoreView *self, VmInterval times);
/* From the bottom of the roll to its top. A note's row reaches half a semitone each way. */
VmInterval vm_score_view_get_notes(VmScoreView *self);
void vm_score_view_set_notes(VmScoreView *self, VmInterval notes);
VmInterval vm_score_view_get_material(VmScoreView *self);
void vm_score_view_set_material(VmScoreView *self, VmInterval material);

static inline double vm_interval_length(VmInterval interval)
{
    return interval.end - interval.start;
}

static inline gboolean vm_interval_is_empty(VmInterval interval)
{
    return interval.end <= interval.start;
}
