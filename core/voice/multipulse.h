/* A few pulses a period, placed by analysis and synthesis (Atal and Remde 1982). */
#pragma once

#include "core/voice/method.h"

/* A VmShapeFunc. */
VmShape vm_multipulse_fit(const VmVoice *voice, const VmResidualPeriod *wanted, VmFftCache *ffts);
