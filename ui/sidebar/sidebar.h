/* The sidebar: its pages, and the buttons that switch between them. */
#pragma once

#include "ui/commands/score/context.h"

#include <adwaita.h>

#define VM_TYPE_SIDEBAR (vm_sidebar_get_type())
G_DECLARE_FINAL_TYPE(VmSidebar, vm_sidebar, VM, SIDEBAR, AdwBin)

/* Call it once. Keys that are typed into a number, but are commands, are passed to the lanes. */
void vm_sidebar_follow(VmSidebar *self, VmScoreContext *score, GSettings *settings);
