/* Sample rate conversion of whole sounds, through libsoxr. */
#pragma once

#include "core/base/job.h"
#include "core/base/sound.h"

/* A new sound at `rate_hz`, aligned in time with the old one. The caller may change it. */
VmSound *vm_resample(const VmSound *sound, int rate_hz, const VmJob *job, GError **error);
