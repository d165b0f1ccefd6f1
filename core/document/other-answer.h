/* The replica as it would be if a doubt were given its other answer. Nothing else is changed by
 * making one. It is shared by reference and never changes, so any thread may read it. */
#pragma once

#include "core/base/aside.h"
#include "core/document/snapshot.h"
#include "core/document/wave.h"
#include "core/review/review.h"

typedef struct {
    VmSpan span;  /* outside it, the replica would stay as it is */
    VmWave *wave; /* its first sample lies at the start of the span */
    /* Both are NULL by the time that it is handed out. */
    VmSnapshot *unrendered;
    VmAside *aside;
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

/* Sets a thread to render the answer of that rank, unless it is kept. */
void vm_other_answers_prepare(VmOtherAnswers *kept, const VmSnapshot *state, const VmReview *review,
                              int rank);
/* The same, and waits for it. Borrowed. */
VmOtherAnswer *vm_other_answers_get(VmOtherAnswers *kept, const VmSnapshot *state,
                                    const VmReview *review, int rank);
/* Drops those that a change of labels or marks reaches, and prepares those still open again. */
void vm_other_answers_follow(VmOtherAnswers *kept, const VmSnapshot *state, const VmReview *review,
                             VmSpan changed);
void vm_other_answers_clear(VmOtherAnswers *kept);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(VmOtherAnswer, vm_other_answer_unref)
