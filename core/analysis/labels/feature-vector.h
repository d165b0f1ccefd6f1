/* What the classifiers see of a frame: its measures, set against the recording around it. */
#pragma once

#include "core/analysis/labels/context.h"

/* All are floats of about unit size, and none depends on level or polarity. */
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
    float band_levels[VM_N_BANDS];
    float bands_above_floor[VM_N_BANDS];
    float bands_above_quietest[VM_N_BANDS];

    /* The rest are of the pitch path. */
    float strength;
    float log_strength;
    float rival_strength;
    float is_on_candidate;
    float slope;
    float above_recent;
    float above_usual;
    float path_mains;
    float usual_octave;
    float voiced_share;
    float held_share;
    float break_rate;
    float traits[VM_N_TRAITS];
} VmFeatures;
#define VM_N_CLASSIC_FEATURES 15
#define VM_N_FEATURES 80
G_STATIC_ASSERT(sizeof(VmFeatures) == VM_N_FEATURES * sizeof(float));

/* What a classifier makes of a frame, as log odds. */
typedef struct {
    float voiced;    /* against U and S together */
    float off_pitch; /* that, if it is voiced, the path has its pitch wrong */
    float sound;     /* that, if it is not voiced, it is U rather than S */
} VmOdds;

/* Fills out[length of span]. A frame at or beyond an end counts as the nearest whole one. */
void vm_features_read(const VmContext *context, VmSpan span, VmFeatures *out);
