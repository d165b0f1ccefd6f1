/* Scrolling and zooming a strip, by wheel, touchpad and pinch. */
#pragma once

#include "ui/score/strip/strip.h"

void vm_wheel_attach(VmStrip *strip, const VmStripKind *kind);
