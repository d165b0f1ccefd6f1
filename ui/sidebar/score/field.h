/* A small text field that shows a value, and hands on what is typed over it. Enter, or leaving it,
 * applies the text; Escape takes it back. Both keys give the focus back to the score. */
#pragma once

#include <adwaita.h>

/* The field shows its old value again, unless this leads to vm_field_show(). */
typedef void (*VmFieldFunc)(GtkWidget *field, const char *text, gpointer data);

/* `name` is the widget's; `label` is for those who cannot see it. */
GtkWidget *vm_field_new(const char *name, const char *label, VmFieldFunc apply, gpointer data);
/* NULL stands for several values that differ. */
void vm_field_show(GtkWidget *field, const char *text);
/* Adds a row to `group` that ends with `widget`. */
AdwActionRow *vm_field_add_row(AdwPreferencesGroup *group, const char *title, GtkWidget *widget);
