/* A source's own periods, by which a note retunes it. */
#pragma once

#include "core/composition/source.h"

/* Fills out[length of span] with the source at the pitch of `marks`, an array of double that goes
 * on for one mark beyond each end of the span. Each mark takes the source's period of that moment,
 * resampled to its own, so the source keeps its pace whatever the note. What has no pitch is passed
 * over. The source's time is the marks' less `shift`. A source with no pitch is read as it is. */
void vm_source_read_retuned(const VmSource *source, const GArray *marks, gint64 shift, VmSpan span,
                            float *out);
