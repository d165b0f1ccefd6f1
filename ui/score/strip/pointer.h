/* The pointer in a strip: hovering, clicking, and dragging with the strip's tools. */
#pragma once

#include "ui/score/strip/strip.h"

/* To be freed with g_free(), once the strip has gone. */
typedef struct VmPointer VmPointer;

VmPointer *vm_pointer_attach(VmStrip *strip, const VmStripKind *kind, VmScoreView *view,
                             VmTransport *transport, GtkWidget *roll);
/* The rubber band that is being drawn; empty if none is. */
VmBlock vm_pointer_get_band(const VmPointer *pointer);
