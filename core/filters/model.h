/* The kinds of filter. A model fits one to each period, and runs an excitation through them. Each
 * is scaled so that white noise keeps its level on the way through. */
#pragma once

#include "core/base/sound.h"
#include "core/filters/blocks.h"
#include "core/filters/frames.h"
#include "core/settings/settings.h"

/* A period is fitted from this much of it before its mark, so as to hold the whole pulse. */
#define VM_PERIOD_LEAD 0.15
/* How long a filter is kept once silence has begun. */
#define VM_RING_OUT_S 0.015

typedef struct VmModel VmModel;

/* The filter in use. */
typedef struct {
    const VmModel *model;
    int order;
    int rate_hz;
    double leak; /* just under 1: it scales the radius of every pole, so that the filter forgets */
    float polarity; /* of the pulses that will excite it */
    VmInterpolation interpolation;
    VmBlocks blocks;
} VmFilter;

/* power[n] at 0, step, 2 step, … cycles a sample, up to a half. */
typedef struct {
    int n;
    double step;
    float *power;
} VmSpectrum;

/* Fills out[length of span] from `in`, which covers vm_blocks_input() of the span. The frames go on
 * for two periods beyond each end of that. Each sample must come out the same, to the bit,
 * whatever span it is asked for in, and may depend on nothing outside vm_blocks_input() of itself.
 */
typedef void (*VmFilterFunc)(const VmFilter *filter, const VmFrames *frames, const float *in,
                             VmSpan span, float *out);

struct VmModel {
    int (*choose_order)(VmPreset preset, int rate_hz, double typical_pitch_hz);
    /* How many numbers hold one filter. */
    int (*count_coefficients)(int order);
    /* Whether its coefficients are reflection coefficients, which interpolation.h can blend. */
    gboolean blends;
    /* Whether its impulse response is the period itself. It then needs clean impulses, and begins
     * a little before each. */
    gboolean keeps_shape;

    /* Sets the frame's filter and level from the samples of its period. */
    void (*fit_period)(const VmFilter *filter, const VmSound *sound, VmFrame *frame);
    /* Fits the shape of a spectrum. */
    void (*fit_spectrum)(const VmFilter *filter, const VmSpectrum *spectrum, float *coefficients);
    /* The widest step at which fit_spectrum sees a spectrum as continuous. */
    double (*finest_detail)(const VmFilter *filter);
    /* Fills the spectrum with the filter's power gain. */
    void (*respond)(const VmFilter *filter, const float *coefficients, VmSpectrum *spectrum);

    /* The filter's phase at a frequency in cycles a sample. NULL where the phase is part of what
     * the model sets out to keep. */
    double (*find_phase)(const VmFilter *filter, const float *coefficients, double frequency);

    /* The first reflection coefficient of the filter that changes nothing. NULL if that is 0. */
    double (*find_flat)(const VmFilter *filter);

    VmFilterFunc synthesise;
    /* The inverse of synthesise. NULL if there is none. */
    VmFilterFunc invert;
};

const VmModel *vm_model_get(VmModelKind kind);

extern const VmModel vm_model_lpc;
extern const VmModel vm_model_warped;
extern const VmModel vm_model_kautz;

/* The samples of a frame's period, without their mean, after n_history of those before it. `n`
 * gets the period's length. */
float *vm_model_read_period(const VmSound *sound, const VmFrame *frame, int n_history, int *n);
