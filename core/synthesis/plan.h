/* A composition laid out in time: where each moment of the recording goes, and the pulses of the
 * result. Shared by reference and never changed. */
#pragma once

#include "core/synthesis/voice.h"

/* Whether the settings ask for a result that differs from the replica. */
gboolean vm_plan_is_needed(const VmSettings *settings);

/* `voice` has no plan. Takes time in proportion to the recording's length. */
VmPlan *vm_plan_new(const VmVoice *voice);
VmPlan *vm_plan_ref(VmPlan *plan);
void vm_plan_unref(VmPlan *plan);

/* Whether pitch or timing changes. If not, the result keeps the replica's period marks. */
gboolean vm_plan_moves(const VmPlan *plan);
gint64 vm_plan_get_n_samples(const VmPlan *plan);

/* Between samples of the recording and of the result, also beyond their ends. */
double vm_plan_to_result(const VmPlan *plan, double origin);
double vm_plan_to_origin(const VmPlan *plan, double position);

/* As vm_marks_list(), for the result of a plan that moves. */
GArray *vm_plan_list_marks(const VmPlan *plan, VmSpan span, int n_extra);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(VmPlan, vm_plan_unref)
