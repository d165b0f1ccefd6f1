/* The grid of a lane whose levels are notes. */
#pragma once

#include "ui/lanes/drawing/canvas.h"

/* Rules and names as many notes as stay apart, and close up the cents between them. */
void vm_note_grid_draw(VmCanvas *canvas);
/* Shades the rows of a keyboard's black keys, if they are tall enough to aim at. */
void vm_note_grid_shade(VmCanvas *canvas);
