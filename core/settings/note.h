/* Notes, numbered as in MIDI and with fractions: 69 is A4, at 440 Hz. */
#pragma once

#include <glib.h>

double vm_hz_to_note(double pitch_hz);
double vm_note_to_hz(double note);

/* Reads a name such as "A3", "f#4", "B♭2" or "Bb2-14c". Returns FALSE for any other text. */
gboolean vm_note_parse_name(const char *text, double *note);
/* The name in ASCII, to a hundredth of a cent: "A3", "A#2-14c". `note` is at least 12. */
char *vm_note_to_name(double note);
