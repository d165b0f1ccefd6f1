/* The editor's window, which shows one document at a time. */
#pragma once

#include "ui/window/targets.h"

#define VM_TYPE_WINDOW (vm_window_get_type())
G_DECLARE_FINAL_TYPE(VmWindow, vm_window, VM, WINDOW, AdwApplicationWindow)

VmWindow *vm_window_new(GtkApplication *application, GSettings *settings);
/* Opens a project or a sound file in the background, after asking about any unsaved work. */
void vm_window_open(VmWindow *self, GFile *file);
/* Offers back any unsaved work that an editor left behind, that of `file` first. It may be NULL. */
void vm_window_offer_drafts(VmWindow *self, GFile *file);
/* Its parts, for what drives the window from outside. */
const VmTargets *vm_window_get_targets(VmWindow *self);
