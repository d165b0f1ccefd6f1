/* Five minutes of a recording's syllables: 2,000 clips, in 8 parts that all sound throughout. */
#pragma once

#include "core/document/snapshot.h"

VmScore *long_score_new(const VmSnapshot *state);
