/* The score: clips of the voice, placed in the result's time. Shared by reference, and not changed
 * once it is shared: an edit changes a copy. */
#pragma once

#include "core/settings/curve.h"
#include "core/settings/note.h"

#define VM_MAX_CLIPS 50000
#define VM_MAX_PARTS 64
#define VM_MAX_TAKES 32
#define VM_MAX_SCORE_S 7200.0
#define VM_MIN_CLIP_S 0.001
#define VM_MIN_NOTE 16.0  /* E0, 20.6 Hz */
#define VM_MAX_NOTE 108.0 /* C8 */
#define VM_MAX_BEND 48.0
#define VM_MIN_CLIP_GAIN_DB (-120.0)
#define VM_MAX_CLIP_GAIN_DB 60.0
/* Clips of a part that are no further apart than this are joined. */
#define VM_TOUCH_S 0.0015

/* In place of a note. */
#define VM_OWN_PITCH 0.0
/* In place of the index of a take. */
#define VM_THIS_PROJECT (-1)

typedef struct {
    double at_s; /* in the result */
    double duration_s;
    double from_s; /* in the recording. Reversed, it plays backwards; equal, it holds */
    double to_s;
    double note;
    VmCurve *bend; /* semitones, over the seconds since `at_s`; owned by the score, or NULL */
    double gain_db;
    double pan; /* −1 (left) to 1 */
    int part;   /* an index */
    int take;   /* an index, or VM_THIS_PROJECT */
    guint id;   /* from 1; the same through edits and undo, but not saved */
} VmClip;

/* One voice. Where its clips overlap, the later one cuts the earlier one short. */
typedef struct {
    char *name;
    gboolean is_muted;
    gboolean is_solo;
} VmPart;

/* Another project that clips draw on. */
typedef struct {
    char *path;     /* absolute here, relative in files */
    char *checksum; /* its project's `checksum` when it was taken up; NULL if not known yet */
} VmScoreTake;

/* What the editor draws and snaps to. It does not change the sound. */
typedef struct {
    double tempo_bpm;
    int beats_per_bar;
    int steps_per_beat;
    int scale_root; /* 0 (C) to 11 */
    guint scale;    /* bit n is set if the note n semitones above the root belongs */
} VmGrid;

#define VM_DEFAULT_GRID ((VmGrid){120, 4, 2, 0, 0xFFF})

/* In the recording's time. */
typedef struct {
    double start_s;
    double end_s;
} VmSyllable;

typedef struct {
    GArray *clips;     /* of VmClip; after vm_score_sort(), by time and then by part */
    GArray *parts;     /* of VmPart, with different names */
    GArray *takes;     /* of VmScoreTake */
    GArray *syllables; /* of VmSyllable, in order and apart; NULL until the composer sets any */
    VmGrid grid;
    guint last_id;
} VmScore;

VmScore *vm_score_new(void);
/* One that is not shared, and so may be changed. */
VmScore *vm_score_copy(const VmScore *score);
VmScore *vm_score_ref(VmScore *score);
void vm_score_unref(VmScore *score);

/* Appends the clip, with a new id and a reference of its own to the bend. Returns the id. */
guint vm_score_add_clip(VmScore *score, VmClip clip);
/* These two return the index of the one with that name or path, which they add if need be. */
int vm_score_ensure_part(VmScore *score, const char *name);
int vm_score_ensure_take(VmScore *score, const char *path);
/* Call it after adding or moving clips, before the score is shared. */
void vm_score_sort(VmScore *score);

static inline VmClip *vm_score_get_clip(const VmScore *score, guint index)
{
    return &g_array_index(score->clips, VmClip, index);
}

static inline VmPart *vm_score_get_part(const VmScore *score, int index)
{
    return &g_array_index(score->parts, VmPart, index);
}

static inline VmScoreTake *vm_score_get_take(const VmScore *score, int index)
{
    return &g_array_index(score->takes, VmScoreTake, index);
}

static inline double vm_clip_end_s(const VmClip *clip)
{
    return clip->at_s + clip->duration_s;
}

static inline gboolean vm_score_has_clips(const VmScore *score)
{
    return score->clips->len > 0;
}

/* −1 if no part has that name. */
int vm_score_find_part(const VmScore *score, const char *name);
/* Whether mute and solo let it be heard. */
gboolean vm_score_part_is_heard(const VmScore *score, int part);
/* Where the last clip ends. */
double vm_score_find_end_s(const VmScore *score);
/* Whether any clip is panned. */
gboolean vm_score_is_stereo(const VmScore *score);

/* Whether they agree in all but their ids. */
gboolean vm_clip_equal(const VmClip *a, const VmClip *b);
gboolean vm_score_equal(const VmScore *a, const VmScore *b);

/* These fail with VM_ERROR_INPUT, naming the limit. What a clip takes from beyond the end of its
 * recording is no error, but silence. */
gboolean vm_clip_check(const VmClip *clip, GError **error);
gboolean vm_score_check(const VmScore *score, GError **error);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(VmScore, vm_score_unref)
