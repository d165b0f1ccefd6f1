/* Shows the first rows of a table as they were understood, and lets the user say otherwise.
 *
 * Signals:
 *   changed   the columns or a unit; the dialog waits to be shown the new reading
 *   chosen    the reading on show is to be imported; the dialog then closes
 */
#pragma once

#include "core/formats/import/import.h"

#include <adwaita.h>

#define VM_TYPE_IMPORT_DIALOG (vm_import_dialog_get_type())
G_DECLARE_FINAL_TYPE(VmImportDialog, vm_import_dialog, VM, IMPORT_DIALOG, AdwWindow)

VmImportDialog *vm_import_dialog_new(GtkWindow *parent, const char *path);
/* Either `import` or `error` is NULL. */
void vm_import_dialog_show_reading(VmImportDialog *self, const VmPreview *preview,
                                   const VmImport *import, const GPtrArray *notices,
                                   const GError *error);
/* Each as VmImportRequest takes it: NULL until the user has chosen. */
char *vm_import_dialog_dup_columns(VmImportDialog *self);
char *vm_import_dialog_dup_unit(VmImportDialog *self);
