/* What lies under the roll's clips, and beside them. */
#pragma once

#include "ui/score/drawing/stage.h"

/* The rows of the notes, those outside the scale darker, and the lines of the grid. */
void vm_rows_draw(VmStage *stage);
/* The keyboard in the gutter. */
void vm_rows_draw_keys(VmStage *stage);
