/* How far each frame speaks for a mistake. A small network judges that from the tracks as they
 * stand and from the analysis. It learned from the mistakes that the classifier made on voices that
 * it had never heard. */
#pragma once

#include "core/analysis/findings.h"
#include "core/base/job.h"

/* A mistake is a run of wrong frames that lasts about 30 ms or more. */
typedef enum {
    VM_MISTAKE_VOICING,
    VM_MISTAKE_TOO_LOW,
    VM_MISTAKE_TOO_HIGH,
    VM_MISTAKE_LOST_SOUND, /* S where there is something to hear */
    VM_N_MISTAKES,
} VmMistake;

/* Chances, from 0 to 1. */
typedef struct {
    float window;            /* that the 150 ms around the frame hold a mistake */
    float of[VM_N_MISTAKES]; /* that the frame lies in one of each kind */
} VmSuspicion;

/* What is under review. All is borrowed. */
typedef struct {
    const VmLabels *labels;
    const VmPitchTrack *pitch;
    const VmAnalysis *analysis;
    int rate_hz;
} VmReading;

static inline VmLabel vm_reading_label(const VmReading *reading, gint64 frame)
{
    return vm_labels_at(reading->labels, vm_frame_to_sample(frame, reading->rate_hz));
}

/* Whether two pitches in this ratio count as one. */
static inline gboolean vm_is_same_pitch(float ratio)
{
    return ratio < 1.15F && ratio * 1.15F > 1;
}

/* What the network sees of a frame. All are floats of about unit size. */
typedef struct {
    float is_voiced;
    float is_silent;
    float voiced;          /* the classifier's posterior, */
    float voiced_log_odds; /* and the same where that hardly moves */
    float against_voicing; /* the chance that it gives the other label */
    float against_silence;
    float sound_log_odds;
    float off_pitch;
    float off_pitch_log_odds;
    float level;
    float clearance;
    float held_share;
    float strength; /* of the candidate on the track, */
    float higher;   /* of the strongest above it, */
    float lower;    /* and below */
    float step;     /* of the pitch, from the frame before */
    float octave;
} VmClues;
#define VM_N_CLUES 17
G_STATIC_ASSERT(sizeof(VmClues) == VM_N_CLUES * sizeof(float));

/* Fills out[length of frames]. A frame beyond an end counts as the nearest one. */
void vm_clues_read(const VmReading *reading, VmSpan frames, VmClues *out);

/* Returns a new array with a row for each frame. Fails only by being cancelled. */
VmSuspicion *vm_suspicions_new(const VmReading *reading, const VmJob *job, GError **error);
