/* A source for the player whose level can be changed while it plays, and what to look for in it. */
#pragma once

#include "core/playback/player.h"
#include "tests/support/signals.h"

#include <stdatomic.h>

typedef struct {
    int rate_hz;
    double hz;
    _Atomic float amplitude; /* negative turns it upside down */
    atomic_int n_users;
} Tone;

/* A cosine, so that its very first sample is loud. */
VmPlayerSource tone_source(Tone *tone);

/* From the first to the last sample over a thousandth of full scale. */
VmSpan find_sounding(const VmSound *sound);
/* The greatest step between neighbouring samples, and that of a pure tone. */
double find_steepest_step(const VmSound *sound);
double tone_get_steepest_step(const Tone *tone, int rate_hz);
