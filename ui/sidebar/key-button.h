/* A button that shows the key which does the same.
 *
 * Properties, to be written only:
 *   text, key   strings
 */
#pragma once

#include <gtk/gtk.h>

#define VM_TYPE_KEY_BUTTON (vm_key_button_get_type())
G_DECLARE_FINAL_TYPE(VmKeyButton, vm_key_button, VM, KEY_BUTTON, GtkButton)

void vm_key_button_set_text(VmKeyButton *self, const char *text);
