/* The groups of the sidebar's Score page. Each fills `group`, and keeps it up to date while the
 * Score view is shown. `context` must outlive it. */
#pragma once

#include "ui/commands/score/context.h"

#include <adwaita.h>

void vm_parts_group_fill(AdwPreferencesGroup *group, VmScoreContext *context);
/* The fields of the selected clips. */
void vm_clips_group_fill(AdwPreferencesGroup *group, VmScoreContext *context);
/* The settings of joins and notes. */
void vm_joins_group_fill(AdwPreferencesGroup *group, VmScoreContext *context);
