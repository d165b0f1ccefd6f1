/* The other answer to the doubt at hand, drawn over the doubted stretch in that answer's colour. */
#pragma once

#include "ui/lanes/drawing/canvas.h"

/* `full_scale` is as for vm_trace_draw(). With no doubt at hand it draws nothing. */
void vm_ghost_draw(VmCanvas *canvas, double full_scale);
