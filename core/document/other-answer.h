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

/* The two that were last asked for, the later first: the doubt at hand, and the next. One of zeros
 * has none. */
typedef struct {
    VmOtherAnswer *answers[2];
    int ranks[2];
} VmOtherAnswers;

/* Borrowed; it is made unless one is kept for that rank. */
VmOtherAnswer *vm_other_answers_get(VmOtherAnswers *kept, const VmSnapshot *state,
                                    const VmDoubt *doubt, int rank);
/* Drops those that hold any of these samples. */
void vm_other_answers_drop(VmOtherAnswers *kept, VmSpan stale);
void vm_other_answers_clear(VmOtherAnswers *kept);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(VmOtherAnswer, vm_other_answer_unref)
