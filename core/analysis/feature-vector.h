/* What the classifiers see of a frame: its measures, set against the recording around it. */
#pragma once

#include "core/analysis/noise-floor.h"

/* All are floats of about unit size, and none depends on level, polarity or sample rate. */
typedef struct {
    /* The Gaussian classifier takes the first VM_N_CLASSIC_FEATURES. */
    float level; /* against the voice's loud level */
    float crossings;
    float autocorrelation;
    float predictor;
    float prediction_error;
    float above_floor;
    float pole_frequency;
    float pole_range;
    float contrast;
    float correlation[VM_N_VIEWS][VM_N_WINDOWS];

    float pole_slope;
    float pole_error;
    float pole_split;
    float dip;
    float octave;
    float pitch_steps[2]; /* from the frame before and to the one after */
    float mains;          /* 1 where the pitch is that of hum */
    float fall;           /* the level against what was just heard, */
    float rise;           /* and against what is about to be */
    float is_empty;
    float hop_levels[2];
    float band_levels[VM_N_VOICE_BANDS];
    float bands_above_floor[VM_N_VOICE_BANDS];
} VmFeatures;
#define VM_N_CLASSIC_FEATURES 15
#define VM_N_FEATURES 40
G_STATIC_ASSERT(sizeof(VmFeatures) == VM_N_FEATURES * sizeof(float));

/* The frames, and what has to be known of the whole recording to make features of them. */
typedef struct {
    const VmFrame *frames;
    gint64 n_frames;
    VmNoiseFloor *floor;
    float *level_db;  /* [n_frames], of the voice band */
    float *loud_db;   /* the level of the louder syllables around */
    float *past_db;   /* a peak meter's reading, */
    float *future_db; /* and the same with time running backward */
} VmContext;

/* `frames` must outlive the context. */
VmContext *vm_context_new(const VmFrame *frames, gint64 n_frames);
void vm_context_free(VmContext *context);

/* Fills out[length of span]. A frame outside the recording counts as the nearest one inside. */
void vm_features_read(const VmContext *context, VmSpan span, VmFeatures *out);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(VmContext, vm_context_free)
