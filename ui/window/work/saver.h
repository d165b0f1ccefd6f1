/* Saving, and the question before unsaved work is dropped.
 *
 * Signals:
 *   changed ()   saving began or ended
 *   reload ()    the user gives up their work for what another program has saved
 */
#pragma once

#include "ui/window/work/workplace.h"

#define VM_TYPE_SAVER (vm_saver_get_type())
G_DECLARE_FINAL_TYPE(VmSaver, vm_saver, VM, SAVER, GObject)

typedef void (*VmProceedFunc)(gpointer data);

VmSaver *vm_saver_new(const VmWorkplace *place);
gboolean vm_saver_is_busy(VmSaver *self);

void vm_saver_save(VmSaver *self);
void vm_saver_save_as(VmSaver *self);
/* Calls `proceed` once all work is saved or the user has given it up, and otherwise never. */
void vm_saver_secure_work(VmSaver *self, VmProceedFunc proceed, gpointer data);
