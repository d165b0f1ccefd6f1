/* A labelled recording: all that the engine needs in order to model it. */
#pragma once

#include "core/analysis/marks/marks.h"
#include "core/settings/settings.h"

#define VM_N_PULSE_PHASES 5

/* What is added to the phases of the natural pulse's first harmonics. Each is from −180 to 180. */
typedef struct {
    int degrees[VM_N_PULSE_PHASES];
} VmPulsePhases;

typedef struct VmCodebook VmCodebook;

/* Everything is borrowed, and must not change while the engine runs. */
typedef struct {
    const VmSound *sound;
    const VmLabels *labels;
    const VmPitchTrack *pitch;
    const VmMarks *marks;
    const VmSettings *settings;
    double typical_pitch_hz;    /* from vm_typical_pitch_hz() */
    VmPulsePhases pulse_phases; /* from vm_find_pulse_phases() */
    VmCodebook *codebook;       /* from vm_codebook_new(); it fills itself when first used */
    double median_pitch_hz;     /* vm_typical_pitch_hz() of the present tracks; 0 if not known */
} VmVoice;

/* The median pitch of what is voiced, to 1 Hz. The filter's order follows the one that was found
 * on opening and saved: were it to follow edits, they would not be local. */
double vm_typical_pitch_hz(const VmLabels *labels, const VmPitchTrack *pitch, int rate_hz);

/* The one that does follow edits. */
double vm_voice_get_median_pitch_hz(const VmVoice *voice);

/* Whether a person has set the label or the pitch here, and the recording's pulses do not bear it
 * out. */
gboolean vm_voice_is_overruled(const VmVoice *voice, gint64 sample);
