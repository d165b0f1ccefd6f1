/* What a user can ask of the analysis. */
#pragma once

#include <glib.h>

typedef enum {
    VM_CLASSIFIER_LEARNED,
    VM_CLASSIFIER_GAUSSIAN,
} VmClassifier;

typedef struct {
    double pitch_low_hz; /* both 0: find the voice's range */
    double pitch_high_hz;
    VmClassifier classifier;
    double lean_voiced; /* from −1 to 1: how far a toss-up goes to V, */
    double lean_silent; /* and one between U and S to S */
    gboolean learns;    /* from what a person has checked or edited */
} VmAnalysisOptions;
