/* The period marks of a result whose pitch or timing moves. Its cycles are counted from the start,
 * which takes time in proportion to the recording. */
#pragma once

#include "core/composition/treatment.h"

/* What vm_new_marks_list() needs, for a treatment from vm_treatment_new(). NULL if another
 * thread sets `*gives_up` meanwhile; that may be NULL. */
GArray *vm_new_marks_count_cycles(const VmTreatment *treatment, const VmVoice *voice,
                                  const int *gives_up);

/* As vm_marks_list(). */
GArray *vm_new_marks_list(const GArray *cycles, VmSpan span, int n_extra);
