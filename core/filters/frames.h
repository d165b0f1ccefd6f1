/* The parameters of a run of periods: all that synthesis knows of the recording. */
#pragma once

#include "core/analysis/tracks/labels.h"
#include "core/filters/bands.h"

#include <complex.h>

#define VM_N_STEADIED 5
#define VM_N_SHAPED 40

/* How far each harmonic of a period is turned from the pulse's. All zero for the pulse itself. */
typedef struct {
    int n;
    float complex turns[VM_N_SHAPED]; /* from the first harmonic, each of size 1 */
} VmShape;

/* The excitation's spectrum: what the filter alone would leave wrong, and how much of it is noise.
 * Each band is an amplitude, where a white excitation of unit power has 1. */
typedef struct {
    float spacing; /* of the harmonics that the bands count in, in cycles a sample */
    float tone[VM_N_BANDS];
    float noise[VM_N_BANDS];
    float phases[VM_N_STEADIED]; /* of the first harmonics, in radians */
} VmColour;

typedef struct {
    double start; /* samples */
    double length;
    double origin; /* where its middle lies in the recording */
    VmLabel label;
    float level;   /* the RMS that the filter is to give: the residual's, over the residual ratio */
    float *filter; /* [n_coefficients], as the model has them */
    VmColour colour;
    VmShape shape;
    double other_period; /* the recording's, where the pitch track is far from it; otherwise 0 */
} VmFrame;

typedef struct {
    int n;
    int n_coefficients;
    VmFrame *at;
    float *filters; /* the storage behind each frame's filter */
} VmFrames;

/* A frame's place and label. */
typedef struct {
    double start;
    double length;
    VmLabel label;
} VmSlot;

/* Frames without parameters, one for each of `slots`, an array of VmSlot. */
VmFrames *vm_frames_new(const GArray *slots, int n_coefficients);
void vm_frames_free(VmFrames *frames);

static inline double vm_frame_end(const VmFrame *frame)
{
    return frame->start + frame->length;
}

static inline double vm_frame_middle(const VmFrame *frame)
{
    return frame->start + frame->length / 2;
}

/* The moment that a frame's parameters describe: soon after the pulse, or in the midst of noise. */
double vm_frame_centre(const VmFrame *frame);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(VmFrames, vm_frames_free)
