/* Times, pitches, labels, doubts and folders, as people read them. */
#pragma once

#include "core/review/doubts.h"
#include "core/settings/note.h"

/* "1.250", or from a minute on "2:01.250". */
char *vm_format_time(double time_s, int n_decimals);
/* "150 ms", "2.4 s" or "12 min", to three figures. */
char *vm_format_duration(double duration_s);
/* The nearest note and the cents from it, if any: "A♯2" or "A♯2 −14¢". */
char *vm_format_note(double pitch_hz);
/* Reads a note such as "A3", "f#4", "B♭2" or "Bb2-14c". Returns 0 for any other text. */
double vm_parse_note_hz(const char *text);
/* For a scale: "A♯2  117". */
char *vm_format_pitch(double pitch_hz);
/* "A♯2 −14¢ · 115.6 Hz". */
char *vm_format_reading(double pitch_hz);

/* "Voiced", "Unvoiced" or "Silent", translated. */
const char *vm_label_title(VmLabel label);

/* The folder that holds the file at `path`, with "~" for the home folder. */
char *vm_format_folder(const char *path);

/* How boldly a doubt is marked: the likelier, the bolder. */
double vm_doubt_opacity(const VmDoubt *doubt);
