/* Moves and widens single formants in finished sound, and then gives it back its loudness. Outside
 * V, and where the curves are neutral, no sample changes. */
#pragma once

#include "core/synthesis/route.h"

/* The samples, of the sound and of the route, that `span` of the output depends on. */
VmSpan vm_move_formants_input(int rate_hz, VmSpan span);
/* The output that `span` of either can change. */
VmSpan vm_move_formants_reach(int rate_hz, VmSpan span);
/* The samples of the recording at which it reads something else once `changed` is corrected. */
VmSpan vm_move_formants_origins(const VmVoice *voice, VmSpan changed);

/* Fills out[length of span]. The sound covers vm_move_formants_input() of it. */
void vm_move_formants(VmRoute route, const float *sound, VmSpan span, float *out);
