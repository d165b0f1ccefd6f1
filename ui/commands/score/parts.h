/* The commands on parts. Those without an index work on the current one. */
#pragma once

#include "ui/commands/score/context.h"

void vm_parts_step(VmScoreContext *context, int direction);
/* The new part becomes the current one. */
void vm_parts_add(VmScoreContext *context, int unused);
void vm_parts_toggle_mute(VmScoreContext *context, int unused);
void vm_parts_toggle_solo(VmScoreContext *context, int unused);
/* With its clips. */
void vm_parts_remove(VmScoreContext *context, int unused);
/* Moves the selected clips to the part after theirs, which is made if need be. */
void vm_parts_pass_on(VmScoreContext *context, int unused);

void vm_parts_set_muted(VmScoreContext *context, int part, gboolean is_muted);
void vm_parts_set_solo(VmScoreContext *context, int part, gboolean is_solo);
void vm_parts_rename(VmScoreContext *context, int part, const char *name);
/* Moves the selected clips there. */
void vm_parts_receive(VmScoreContext *context, int part);
