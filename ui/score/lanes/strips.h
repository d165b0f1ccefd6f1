/* The strips of the Score view, from the top down. */
#pragma once

#include "ui/score/strip/kind.h"

extern const VmStripKind vm_ruler_strip;
extern const VmStripKind vm_roll_strip;
extern const VmStripKind vm_result_strip;
extern const VmStripKind vm_material_strip;

/* At the top of the material: its times, and the stretch that the selected clip plays. */
#define VM_STRETCH_ROW_PX 18

/* For all that are in the score's time and show no clips. */
const VmScoreTool *vm_strip_pick_time_tool(const VmGrip *grip);
