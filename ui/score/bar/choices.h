/* The grids and scales that are offered, by name. */
#pragma once

#include "core/composition/score/score.h"

#include <gio/gio.h>

/* Each fills a menu with items of the action grid.steps, grid.scale or grid.root. */
void vm_choices_list_steps(GMenu *menu);
void vm_choices_list_scales(GMenu *menu);
void vm_choices_list_roots(GMenu *menu);

/* These also name what a file has set and no menu offers. A beat counts as a quarter note. */
char *vm_choices_name_steps(const VmGrid *grid);
char *vm_choices_name_scale(const VmGrid *grid);
