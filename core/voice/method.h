/* How frames are fitted to a voice: its settings, with every 'auto' decided. */
#pragma once

#include "core/dsp/fft.h"
#include "core/filters/model.h"
#include "core/voice/voice.h"

typedef struct VmResidualPeriod VmResidualPeriod;

/* The nearest that a compact excitation comes to a period of the residual. */
typedef VmShape (*VmShapeFunc)(const VmVoice *voice, const VmResidualPeriod *wanted,
                               VmFftCache *ffts);

/* What an excitation asks of the frames. */
typedef struct {
    gboolean inverts;     /* it comes from the inverse filter, which must run through silence too */
    gboolean mixes;       /* it needs each band's share of noise */
    gboolean lacks_level; /* only a second pass can give it the voice's loudness */
    VmShapeFunc fit_shape; /* NULL if every period is the same pulse */
} VmExcitationNeeds;

/* All zero for pulses, one filter a period, on the recording's own marks. */
typedef struct {
    VmExcitationNeeds excitation;
    double window_ms;   /* of fixed frames, or 0 */
    gboolean resamples; /* whether frames will be read between the recording's own */
} VmNeeds;

typedef struct {
    const VmVoice *voice;
    VmFilter filter;
    VmInterpolation joining; /* how one clip's filter moves to the next clip's */
    double window;           /* the samples that each filter is fitted to; 0 for one period */
    VmExcitationNeeds excitation;
    gboolean resamples;
    gboolean fits_envelope; /* whether filters are fitted to the harmonics, or to the samples */
    gboolean corrects;      /* whether the excitation's colour makes up for the filter's errors */
    gboolean matches;       /* whether a second pass matches the level to the recording's */
} VmMethod;

VmMethod vm_method_make(const VmVoice *voice, VmNeeds needs);

/* Whether pulses have the phases of pulse-shape.h, or those of an impulse. */
static inline gboolean vm_method_has_natural_pulse(const VmMethod *method)
{
    return method->fits_envelope || method->excitation.fit_shape;
}
