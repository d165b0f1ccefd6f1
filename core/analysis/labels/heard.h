/* What would be missed if it were silent, whatever the classifier makes of it. */
#pragma once

#include "core/analysis/labels/context.h"

/* The least log odds that a frame has of being U rather than S. */
float vm_plainly_heard(const VmContext *context, gint64 frame);
