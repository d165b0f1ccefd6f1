/* What is measured in each 5 ms frame, before anything is decided. */
#pragma once

#include "core/analysis/frames/speech.h"
#include "core/analysis/frames/two-pole.h"
#include "core/analysis/tracks/candidate.h"
#include "core/analysis/tracks/pitch-track.h"
#include "core/dsp/kernels.h"

#define VM_HOP (VM_SPEECH_RATE_HZ / VM_FRAMES_PER_S)

/* Voicing and pitch are judged below this, where recordings of every sample rate agree. */
#define VM_VOICE_BAND_HZ 3600
#define VM_N_VOICE_BANDS 6
/* The bands above it count only toward telling sound from silence. */
#define VM_N_BANDS 8

/* Three views of the sound, in each of which a voice repeats. */
typedef enum {
    VM_VIEW_LOW,      /* the first harmonics, which outlast the rest */
    VM_VIEW_WIDE,     /* the formants, which outlast hum and rumble */
    VM_VIEW_ENVELOPE, /* the formants' loudness, which pulses even in creak */
} VmView;
#define VM_N_VIEWS 3

typedef enum {
    VM_WINDOW_SHORT,
    VM_WINDOW_LONG,
} VmWindow;
#define VM_N_WINDOWS 2

typedef struct {
    float band_power[VM_N_BANDS]; /* with the recording's peak sample taken as 1 */
    float crossings;              /* zero crossings a sample */
    float autocorrelation;        /* at one sample, normalised */
    float predictor;              /* the first predictor coefficient */
    float prediction_error_db;    /* normalised */
    VmTwoPole two_pole;           /* of the voice band */
} VmShape;

/* How well the sound repeats at its most obvious period. */
typedef struct {
    float hz;
    float correlation[VM_N_VIEWS][VM_N_WINDOWS];
    float contrast; /* of the harmonics against the spectrum between them */
    float dip;      /* the lowest correlation at any shorter lag */
} VmPeriodicity;

/* Of each candidate's cues, a few are kept in little room for the classifier. */
#define VM_N_TRAITS 16
#define VM_TRAIT_UNIT 100.0F

typedef struct {
    VmShape shape;
    VmPeriodicity periodicity;
    float hop_power[2]; /* of the low and the wide view, in these 5 ms alone */
    gint8 traits[VM_N_CANDIDATES][VM_N_TRAITS]; /* strongest candidate first */
} VmFrame;

/* Under this power, 100 dB below the peak, a frame is digital silence. */
#define VM_NO_POWER 1e-10F

/* The greatest of `least` and a multiple of four values, found in lanes that do not wait for each
 * other. */
static inline float vm_greatest(const float *values, int n, float least)
{
    float lanes[4] = {least, least, least, least};
    g_assert(n % 4 == 0);
    for (int i = 0; i < n; i += 4)
        for (int k = 0; k < 4; k++)
            lanes[k] = MAX(lanes[k], values[i + k]);
    return MAX(MAX(lanes[0], lanes[1]), MAX(lanes[2], lanes[3]));
}

static inline float vm_power_db(float power)
{
    return (float)(10 / G_LN10) * logf(power);
}

/* Work is divided into pieces of `size` frames. */
static inline gsize vm_count_pieces(gint64 n_frames, gint64 size)
{
    return (n_frames + size - 1) / size;
}

static inline VmSpan vm_piece_frames(gsize index, gint64 n_frames, gint64 size)
{
    return (VmSpan){(gint64)index * size, MIN(((gint64)index + 1) * size, n_frames)};
}

/* The end of the run of equal flags that begins at `start`. */
static inline gint64 vm_run_end(const guint8 *flags, gint64 start, gint64 n)
{
    gint64 end = start + 1;
    while (end < n && flags[end] == flags[start])
        end++;
    return end;
}
