/* A doubt put as a question with two answers, in a few translated words. */
#pragma once

#include "core/review/doubts.h"

/* The texts are static. */
typedef struct {
    const char *text;    /* "Does the voice go on here?" */
    const char *keep;    /* the answer that stands: "Keep unvoiced" */
    const char *other;   /* "Make voiced" */
    const char *caption; /* for a picture of the other answer: "if voiced" */
} VmQuestion;

/* The answer that stands is read from `labels`, at the doubt's middle. */
VmQuestion vm_question_for(const VmDoubt *doubt, const VmLabels *labels);

/* A likelihood in small whole numbers, such as "1 chance in 3" or "3 chances in 4". */
char *vm_describe_chance(double likelihood);
