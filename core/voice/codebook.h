/* A small set of a voice's own residual periods. They are found in the recording's samples, without
 * its labels, pitch track or settings, so that no edit can change them and they need no saving. */
#pragma once

#include "core/voice/method.h"

/* Shared by reference, among threads too. It serves one recording, and is empty until it is used.
 */
VmCodebook *vm_codebook_new(void);
VmCodebook *vm_codebook_ref(VmCodebook *codebook);
void vm_codebook_unref(VmCodebook *codebook);

/* How many periods it holds so far. Not while another thread may be filling it. */
int vm_codebook_get_size(const VmCodebook *codebook);

/* A VmShapeFunc: a mix of the entries of the voice's codebook that suit the period best. */
VmShape vm_codebook_fit(const VmVoice *voice, const VmResidualPeriod *wanted, VmFftCache *ffts);
