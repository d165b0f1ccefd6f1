/* Asks for a file, beginning in the folder of the document on show. For an output, if that
 * folder cannot be written, it begins in one that can. */
#pragma once

#include "ui/state/view.h"

#include <gtk/gtk.h>

typedef void (*VmPathFunc)(gpointer data, const char *path);

#define VM_TYPE_CHOOSER (vm_chooser_get_type())
G_DECLARE_FINAL_TYPE(VmChooser, vm_chooser, VM, CHOOSER, GObject)

/* Both must outlive it. */
VmChooser *vm_chooser_new(GtkWindow *parent, VmView *view);

/* Each calls `chosen`, unless the user cancels or the chooser has gone. */
void vm_chooser_ask_input(VmChooser *self, const char *title, GtkFileFilter *filter,
                          VmPathFunc chosen, gpointer data);
/* Suggests the document's name with `ending` in place of its own, whose suffix it also gives to a
 * name that has none. `companion`, a static string or NULL, ends the name of a second file. */
void vm_chooser_ask_output(VmChooser *self, const char *title, const char *ending,
                           const char *companion, VmPathFunc chosen, gpointer data);

GtkFileFilter *vm_sound_filter_new(const char *name);
