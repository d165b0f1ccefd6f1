/* The recording as analysis hears it: at one rate, without DC offset or rumble. */
#pragma once

#include "core/base/job.h"
#include "core/base/sound.h"

#define VM_SPEECH_RATE_HZ 16000

VmSound *vm_speech_new(const VmSound *recording, const VmJob *job, GError **error);
