/* A composition laid out in time: where each moment of the recording goes, and the pulses of the
 * result. Shared by reference and never changed. */
#pragma once

#include "core/synthesis/source.h"
#include "core/synthesis/voice.h"

/* Whether the settings ask for a result that differs from the replica. */
gboolean vm_plan_is_needed(const VmSettings *settings);

/* Fails with VM_ERROR_USAGE if the result could be longer than a sound may be. */
gboolean vm_plan_check_length(const VmSettings *settings, const VmSound *sound, GError **error);

/* `voice` has no plan. Without a `source`, the voice keeps its own excitation. Takes time in
 * proportion to the recording's length. */
VmPlan *vm_plan_new(const VmVoice *voice, VmSource *source);
VmPlan *vm_plan_ref(VmPlan *plan);
void vm_plan_unref(VmPlan *plan);

/* Whether pitch or timing changes. If not, the result keeps the replica's period marks. */
gboolean vm_plan_moves(const VmPlan *plan);
/* Whether a plan that moves is still that of `voice`, of which only labels have changed. */
gboolean vm_plan_outlasts_relabelling(const VmPlan *plan, const VmVoice *voice);
gint64 vm_plan_get_n_samples(const VmPlan *plan);

/* NULL if there is none, or no plan. */
const VmSource *vm_plan_get_source(const VmPlan *plan);
/* The result's pitch at a sample of the recording, for a plan that moves. */
double vm_plan_get_pitch_hz(const VmPlan *plan, double origin, int rate_hz);

/* Between samples of the recording and of the result, also beyond their ends or with no plan. */
double vm_plan_to_result(const VmPlan *plan, double origin);
double vm_plan_to_origin(const VmPlan *plan, double position);

/* As vm_marks_list(), for the result of a plan that moves. */
GArray *vm_plan_list_marks(const VmPlan *plan, VmSpan span, int n_extra);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(VmPlan, vm_plan_unref)
