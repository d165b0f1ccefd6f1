/* The parameters of a new period, from those of the recording's. */
#pragma once

#include "core/filters/interpolation.h"
#include "core/voice/method.h"

/* The index of the frame that holds `position`, searching from `index`. */
int vm_period_find(const VmFrames *frames, int index, double position);

/* Gives a frame the recording's parameters at `moment`. `home` holds the frame's origin and has its
 * label. Parameters are not mixed across a boundary, where a fricative's filter would make a vowel
 * buzz. */
void vm_period_fill(const VmMethod *method, VmBlend *filters, const VmFrame *home, double moment,
                    VmFrame *frame);
/* Moves a frame's parameters `along` the way to those of another with the same label. */
void vm_period_join(const VmMethod *method, const VmFrame *other, float along, VmFrame *frame);

/* As a filter changes it turns the phase of each harmonic, which bends the pitch. The pitch track
 * has that bend in it already, so the pulse turns the lowest harmonics back. */
void vm_period_steady_pitch(const VmFilter *filter, VmFrame *frame);
