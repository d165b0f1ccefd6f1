/* A pitch that a person has set may be far from the recording's own, which must not come through in
 * its place. Under one that is too high it would do so in how each period differs from the next,
 * and under one that is an octave too low, in how each harmonic does. */
#pragma once

#include "core/voice/aperiodicity.h"

/* Whether the odd harmonics are all but missing. */
gboolean vm_pitch_seems_halved(const VmHarmonics *harmonics);
/* Whether the period fails to repeat in its neighbours. */
gboolean vm_pitch_seems_foreign(VmNeighbours period);

/* The period's amplitudes, with their powers averaged with those of the periods on either side, and
 * if `across`, with those of the harmonics on either side. Free the result with g_free(). */
VmHarmonics *vm_blur_harmonics(VmNeighbours period, gboolean across);
