/* Tells sound from silence, by how far it stands above the recording's noise floor. */
#pragma once

#include "core/analysis/labels/context.h"

/* Fills log_odds[n_frames] with the odds that a frame, if it is not voiced, holds sound. */
void vm_silence_weigh(const VmContext *context, const guint8 *voiced, float *log_odds);
