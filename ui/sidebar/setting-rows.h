/* Rows that show one of the document's settings, and change it. */
#pragma once

#include "ui/state/view.h"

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
GtkWidget *vm_frames_order_row_new(VmView *view);
/* The frames: one period, or a fixed length. */
GtkWidget *vm_frames_row_new(VmView *view);
/* A curve: its constant or its count of breakpoints, and a button that shows its lane. */
GtkWidget *vm_curve_row_new(VmView *view, VmCurveKind kind);

/* For the rows themselves. */

const VmSettings *vm_row_get_settings(VmView *view);
/* Sets one setting. If that is refused, the window says why. */
void vm_row_set(GtkWidget *row, VmView *view, const char *name, const char *value);
/* The reason within an error from vm_settings_allow(), as plain text. */
char *vm_row_describe_refusal(const GError *error);
/* Greys the row out if `trial` would be refused. Its tooltip says why, or else what it is for. */
void vm_row_allow(GtkWidget *row, const VmSettings *settings, const VmSettingInfo *info,
                  const char *trial);
/* Names a spin button, and makes the wheel scroll the page past it instead of turning it. */
void vm_row_tame_spin(GtkSpinButton *spin, const char *name);
/* For a spin button's "input": the number that was typed. `word`, which may be NULL, or the
 * setting's own word for its default, resets it. Other text leaves it as it is, and the user is
 * told. */
double vm_row_read_spin(GtkSpinButton *spin, VmView *view, const VmSettingInfo *info,
                        const char *word);
