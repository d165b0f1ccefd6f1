/* From the steps of MIDI's pitch wheel to a curve. */
#pragma once

#include "core/formats/midi/song.h"

/* The line's bend in semitones during a note, over the seconds since its start. It is constant if
 * the wheel keeps still. */
VmCurve *vm_midi_bend_new(const VmMidiLine *line, const VmMidiNote *note);
