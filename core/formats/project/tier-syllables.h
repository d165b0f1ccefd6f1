/* Syllables from a project's text. */
#pragma once

#include "core/formats/project/project.h"

/* An array of at least one VmSyllable: one for each text of the tier of that name that is not blank
 * and has some voice in it. Fails with VM_ERROR_INPUT. */
GArray *vm_tier_find_syllables(const GPtrArray *tiers, const char *name, const VmVoice *voice,
                               GError **error);
