/* The replica as it would be if a doubt were given its other answer. Nothing else is changed by
 * making one. It is shared by reference and never changes, so any thread may read it. */
#pragma once

#include "core/document/snapshot.h"
#include "core/document/wave.h"
#include "core/review/doubts.h"

typedef struct {
    VmSpan span;  /* outside it, the replica would stay as it is */
    VmWave *wave; /* its first sample lies at the start of the span */
} VmOtherAnswer;

VmOtherAnswer *vm_other_answer_new(const VmSnapshot *state, const VmDoubt *doubt);
VmOtherAnswer *vm_other_answer_ref(VmOtherAnswer *answer);
void vm_other_answer_unref(VmOtherAnswer *answer);

/* Turns samples[length of span], which are that span of the replica, into those of the answer. */
void vm_other_answer_apply(const VmOtherAnswer *answer, VmSpan span, float *samples);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(VmOtherAnswer, vm_other_answer_unref)
