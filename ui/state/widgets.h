/* Small things that several widgets need. */
#pragma once

#include <gtk/gtk.h>

/* Sets the label to `text`, which it frees. Unlike gtk_label_set_text(), it does not lay the window
 * out again if that is the text already. */
void vm_show_text(GtkLabel *label, char *text);
/* The same for a text that changes with most keys. It keeps its size, so nothing is laid out. */
void vm_inscribe(GtkInscription *inscription, char *text);
/* Unlike gtk_widget_set_tooltip_text(), it does not ask the display where the pointer is if that is
 * the text already. */
void vm_show_tooltip(GtkWidget *widget, const char *text);

void vm_clear_list(GtkListBox *list);

/* Gives keys, separated by spaces, to an action, which may have a target. Menus show the first. */
void vm_add_keys(GtkShortcutController *controller, const char *key_names, const char *action);
