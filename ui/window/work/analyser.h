/* Analysing again, in the background, while editing goes on.
 *
 * Signals:
 *   changed ()   analysing began or ended
 */
#pragma once

#include "ui/window/work/workplace.h"

#define VM_TYPE_ANALYSER (vm_analyser_get_type())
G_DECLARE_FINAL_TYPE(VmAnalyser, vm_analyser, VM, ANALYSER, GObject)

VmAnalyser *vm_analyser_new(const VmWorkplace *place);
gboolean vm_analyser_is_busy(VmAnalyser *self);

void vm_analyser_ask(VmAnalyser *self);
