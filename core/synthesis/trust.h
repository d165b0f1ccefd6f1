/* Where the recording may stand in for what the filter gives: wherever that would not go against a
 * label, the pitch or a curve. */
#pragma once

#include "core/synthesis/engine.h"

/* For its partials in the lower band: from 0 to 1, at a sample of the result that lies in `frame`.
 */
float vm_trust_partials(const VmEngine *engine, const VmFrame *frame, gint64 position);

/* Whether its very samples may stand in for a frame of noise. */
gboolean vm_trust_samples(const VmEngine *engine, const VmFrame *frame);
