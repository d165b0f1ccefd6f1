/* The frequencies that the spectrograms and the spectrum show, from 0 Hz up. */
#pragma once

#include "core/document/snapshot.h"

#include <math.h>

static inline double vm_band_get_top_hz(const VmSnapshot *state)
{
    const double most_hz = 8000;

    return fmin(most_hz, state->sound->rate_hz / 2.0);
}
