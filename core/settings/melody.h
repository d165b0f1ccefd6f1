/* Pitches as people write them, and the curve that is made of them. A melody's breakpoint is a
 * pitch in Hz, or VM_KEEP: from there to the breakpoints on either side, the voice keeps its own
 * pitch. vm_curve_at() gives VM_KEEP in such a stretch. */
#pragma once

#include "core/settings/curve.h"

#include <math.h>

#define VM_KEEP ((double)NAN)
/* How long the voice takes to reach a sung stretch, and to leave it, if there is that much room. */
#define VM_MELODY_GLIDE_S 0.05

static inline gboolean vm_is_keep(double value)
{
    return isnan(value);
}

/* Reads all of "220" or "A3". A note is rounded to a hundredth of a hertz. */
gboolean vm_pitch_parse(const char *text, double *pitch_hz);
/* As vm_curve_parse(), where a value may also be a note, or in a breakpoint "keep". */
VmCurve *vm_melody_parse(const char *text, GError **error);

/* The pitch in force, where the voice would by itself have `own_hz`. */
double vm_melody_at(const VmCurve *melody, double time_s, double own_hz);
