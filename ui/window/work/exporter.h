/* Exporting: a dialog to choose the format, then the file, then the work.
 *
 * Signals:
 *   done ()   the last export under way has ended
 */
#pragma once

#include "ui/window/work/workplace.h"

#define VM_TYPE_EXPORTER (vm_exporter_get_type())
G_DECLARE_FINAL_TYPE(VmExporter, vm_exporter, VM, EXPORTER, GObject)

VmExporter *vm_exporter_new(const VmWorkplace *place);
gboolean vm_exporter_is_busy(VmExporter *self);

void vm_exporter_ask(VmExporter *self);
