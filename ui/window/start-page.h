/* What an empty window shows: a way to open a file, and the recent ones. */
#pragma once

#include <adwaita.h>

#define VM_TYPE_START_PAGE (vm_start_page_get_type())
G_DECLARE_FINAL_TYPE(VmStartPage, vm_start_page, VM, START_PAGE, AdwBin)

/* Lists the recent files, on the page and in `menu`, and keeps both up to date. Call it once. */
void vm_start_page_follow(VmStartPage *self, GSettings *settings, GMenu *menu);
