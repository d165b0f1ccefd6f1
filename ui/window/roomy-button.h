/* Buttons that are tight in a narrow window, and take more room in a wide one. */
#pragma once

#include <gtk/gtk.h>

/* Unlike padding, this leaves the window's least width as it is. */
void vm_button_make_roomy(GtkButton *button);
