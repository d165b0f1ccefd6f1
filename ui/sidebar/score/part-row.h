/* A part's colour and name, and its buttons for mute and solo. */
#pragma once

#include "ui/commands/score/context.h"

#define VM_TYPE_PART_ROW (vm_part_row_get_type())
G_DECLARE_FINAL_TYPE(VmPartRow, vm_part_row, VM, PART_ROW, GtkListBoxRow)

/* It stands for whichever part has that index. */
VmPartRow *vm_part_row_new(VmScoreContext *context, int part);
void vm_part_row_update(VmPartRow *self);
void vm_part_row_begin_renaming(VmPartRow *self);
