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
/* "1.25 to 2.40 s". */
char *vm_format_stretch(double start_s, double end_s);
/* For a scale: "A♯2  117". */
char *vm_format_pitch(double pitch_hz);
/* "A♯2 −14¢ · 115.6 Hz". */
char *vm_format_reading(double pitch_hz);
/* The refusal of text that was typed for a pitch. */
char *vm_describe_bad_pitch(const char *text);

/* "Voiced", "Unvoiced" or "Silent", translated. */
const char *vm_label_title(VmLabel label);

/* The folder that holds the file at `path`, with "~" for the home folder. */
char *vm_format_folder(const char *path);

/* How boldly a doubt is marked: the likelier, the bolder. */
double vm_doubt_opacity(const VmDoubt *doubt);
