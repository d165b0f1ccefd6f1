/* What Praat's objects have in common. */
#pragma once

#include "core/formats/export/exporters.h"

/* Begins an object of `class` that has a frame for each of the pitch track's. */
void vm_praat_write_sampled(const VmExport *export, const char *class);
