/* What a stretch of a recording says, by its text tiers. */
#pragma once

#include "ui/state/score-view.h"

/* The one of syllables, else of words, else any of intervals; or NULL. */
const VmTier *vm_words_choose_tier(const GPtrArray *tiers);
/* One line, or NULL if no tier has words there. A hyphen stands where a word goes on outside the
 * stretch. */
char *vm_words_between(const GPtrArray *tiers, double from_s, double to_s);
char *vm_words_of_clip(VmView *view, const VmClip *clip);
