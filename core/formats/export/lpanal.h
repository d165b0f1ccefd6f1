/* What Csound's two kinds of file have in common. */
#pragma once

#include "core/formats/export/frames.h"

/* Of a frame, before its filter. */
#define VM_LPANAL_N_LEADING 4

/* Fails if the recording is longer than Csound can read. */
gboolean vm_csound_make_grid(const VmExport *export, VmFrameGrid *grid, GError **error);
void vm_csound_write_header(const VmExport *export, VmFrameGrid grid, int magic, int n_poles,
                            int values_per_pole);
/* The levels, the error and the pitch. */
void vm_csound_write_leading(VmOutput *out, const VmFilterFrame *frame);
