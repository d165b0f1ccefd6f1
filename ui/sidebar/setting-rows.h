/* Rows that show one of the document's settings, and change it. */
#pragma once

#include "ui/view.h"

#include <adwaita.h>

/* Its texts are untranslated. */
typedef struct {
    const char *value;
    const char *title;
    const char *description;
} VmChoice;

/* A page that scrolls through groups of rows. `title` may be NULL. */
GtkWidget *vm_setting_page_new(void);
AdwPreferencesGroup *vm_setting_page_add_group(GtkWidget *page, const char *title);

/* A menu of `choices`, which ends with one whose value is NULL. Any that makes no sense with the
 * other settings is greyed out, with the reason. */
GtkWidget *vm_choice_row_new(VmView *view, const char *title, const char *name,
                             const VmChoice *choices);
/* The filter's order: the one in use, and whether it is automatic. */
GtkWidget *vm_order_row_new(VmView *view);

/* For the rows themselves. */

const VmSettings *vm_row_get_settings(VmView *view);
/* Sets one setting. If that is refused, the window says why. */
void vm_row_set(GtkWidget *row, VmView *view, const char *name, const char *value);
