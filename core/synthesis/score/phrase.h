/* One phrase of a part, as one voice would sing it: before gain and pan. */
#pragma once

#include "core/composition/score/arrangement.h"

/* Fills out[length of span], which is in the part's time and within the phrase of `placement`. */
void vm_phrase_render(const VmArrangement *arrangement, const VmPlacement *placement, VmSpan span,
                      float *out);

/* How far to either side a change to a clip's frames or marks can be felt, in samples. */
gint64 vm_phrase_find_margin(const VmPlacement *placement);
/* The samples of the recording whose frames or partials can depend on those in `changed`. */
VmSpan vm_phrase_find_origins(const VmPlacement *placement, gboolean moves_formants,
                              VmSpan changed);
