/* A pitch track may be far from the recording's own pitch, which must not come through in its
 * place. Periods that are measured at too high a pitch would carry it in how each differs from the
 * next, and at too low a pitch, in how each harmonic does. So the recording is asked at what period
 * it repeats. Where that is not the track's, it is measured at its own, and sounds as if it had
 * been transposed to the track's. In creak, which keeps to no period, the track is believed. */
#pragma once

#include "core/base/sound.h"

/* Remembers how a sound repeats near the place last asked about. It borrows the sound. */
typedef struct VmRepeats VmRepeats;

VmRepeats *vm_repeats_new(const VmSound *sound);

/* The recording's period at `position` if `period` is foreign to it, and otherwise 0. All are in
 * samples. The answer does not depend on what was asked before. */
double vm_find_other_period(VmRepeats *repeats, double position, double period);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(VmRepeats, g_free)
