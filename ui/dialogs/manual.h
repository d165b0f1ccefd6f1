/* The manual, as web pages on this computer. */
#pragma once

#include <gtk/gtk.h>

/* Opens its contents in the desktop's browser. Failing that, a message says where they are. */
void vm_manual_show(GtkWindow *parent);
