/* How each curve of a composition is named, measured and drawn. */
#pragma once

#include "ui/state/view.h"

/* What height stands for in a curve's lane: its *level*. */
typedef enum {
    VM_LEVEL_VALUE,
    VM_LEVEL_SEMITONES, /* the value, snapped to whole numbers */
    VM_LEVEL_NOTE,      /* of a value in Hz; snapped likewise */
    VM_LEVEL_OCTAVES,   /* of a factor */
    VM_LEVEL_DELAY,     /* seconds by which the value lies after the breakpoint's time */
} VmLevelKind;

/* Its texts are untranslated. */
typedef struct {
    const char *title;
    const char *value_title; /* with the unit */
    VmLevelKind level;
    double low; /* the levels that the lane shows while the curve is flat */
    double high;
    double step;
    int n_decimals;
} VmCurveStyle;

const VmCurveStyle *vm_curve_style(VmCurveKind kind);
/* The message, with each curve's title in place of its flag. */
char *vm_curves_name_controls(const char *message);
double vm_curve_level(VmCurveKind kind, VmBreakpoint point);
/* The breakpoint at that time and level, rounded and within the curve's limits. */
VmBreakpoint vm_curve_point(VmCurveKind kind, double time_s, double level, gboolean snap);
/* A level as the value that it stands for, in few letters. */
char *vm_curve_describe_level(VmCurveKind kind, double level);

/* The value in force, also where the curve is at a default that names no number. */
double vm_curve_value_in_force(const VmSnapshot *state, VmCurveKind kind, double time_s);
/* A breakpoint where it is drawn: one that leaves the voice spoken lies on the voice's pitch. */
VmBreakpoint vm_curve_locate(const VmSnapshot *state, VmBreakpoint point);
/* The curve, if it has breakpoints; else NULL. */
const VmCurve *vm_curve_get_drawn(const VmSnapshot *state, VmCurveKind kind);
