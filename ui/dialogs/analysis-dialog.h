/* Asks for the settings with which to analyse again.
 *
 * Signals:
 *   chosen (GStrv pairs)   the settings, as for vm_settings_set_all(); the dialog then closes
 */
#pragma once

#include "core/formats/project/project.h"

#include <adwaita.h>

#define VM_TYPE_ANALYSIS_DIALOG (vm_analysis_dialog_get_type())
G_DECLARE_FINAL_TYPE(VmAnalysisDialog, vm_analysis_dialog, VM, ANALYSIS_DIALOG, AdwWindow)

GtkWindow *vm_analysis_dialog_new(GtkWindow *parent, const VmProject *project);
