/* Finds a recording's labels and pitch. */
#pragma once

#include "core/analysis/findings.h"
#include "core/analysis/frames/speech.h"
#include "core/analysis/tracks/options.h"

/* `speech` is vm_speech_new() of `recording`. If the options say so, it learns from what is checked
 * or edited in `corrected`, which may be NULL. Fails only by being cancelled. */
VmAnalysis *vm_analyse(const VmSound *recording, const VmSpeech *speech,
                       const VmAnalysisOptions *options, const VmLabels *corrected,
                       const VmJob *job, GError **error);
