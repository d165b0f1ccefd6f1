/* The places where the labels or the pitch are likeliest to be wrong. */
#pragma once

#include "core/analysis/analysis.h"
#include "core/voice/voice.h"

typedef struct {
    VmSpan span;        /* samples; a window centred on its middle shows the trouble */
    float likelihood;   /* that the window holds a mistake, from 0 to 1 */
    const char *reason; /* plain words; static and untranslated */
    /* The other answer, for all of the span. */
    VmLabel label;
    float pitch_ratio;    /* 1 leaves the pitch alone */
    gboolean is_likelier; /* whether that is likelier than the answer that stands */
    gboolean is_minor;    /* not worth the time, unless the composer asks for more */
} VmDoubt;

/* An array of VmDoubt, most worth a look first and the minor ones last, whatever has been checked:
 * the document leaves those out. Fails only by being cancelled. */
GArray *vm_doubts_find(const VmVoice *voice, const VmAnalysis *analysis, const VmJob *job,
                       GError **error);

/* The other answer in a few translated words, such as "Label voiced". */
const char *vm_doubt_describe_fix(const VmDoubt *doubt);
