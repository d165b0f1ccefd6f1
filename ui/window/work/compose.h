/* Starting points and the source for cross synthesis, which is read in the background. */
#pragma once

#include "ui/window/work/workplace.h"

/* From now on, a change to the composition makes the result what is heard next. */
void vm_compose_cue_changes(VmWorkplace *place);
/* Turns the starting point of that index on and plays it, or turns it off. */
void vm_compose_start_from(VmWorkplace *place, int index);
/* `name` is as the setting takes it. */
void vm_compose_set_source(VmWorkplace *place, const char *name);
void vm_compose_ask_source(VmWorkplace *place);
