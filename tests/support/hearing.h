/* Runs the analysis on test sounds, and reads off what it found. */
#pragma once

#include "core/analysis/analysis.h"
#include "tests/support/signals.h"

VmAnalysis *test_analyse(const VmSound *sound, VmAnalysisOptions options);

/* The share of the span's samples that have the label. */
double test_label_share(const VmAnalysis *analysis, VmSpan span, VmLabel label);

/* The times between which a part of a test sound lies, and what it is. */
typedef struct {
    double start_s;
    double end_s;
    VmLabel label;
} TestPart;

/* Asserts that all of the part has its label, but for 30 ms at either end. */
void test_assert_part(const VmAnalysis *analysis, const VmSound *sound, TestPart part);
/* The same for each part of a test_phrase_new() that starts at `start_s`. */
void test_assert_phrase(const VmAnalysis *analysis, const VmSound *sound, double start_s);
