/* A value over the recording's time: a constant, or straight lines between breakpoints, held before
 * the first and after the last. Shared by reference and never changed. */
#pragma once

#include <glib.h>

#define VM_MAX_BREAKPOINTS 100000
/* How a value that is not a number is written. Only a melody has any: see melody.h. */
#define VM_KEEP_WORD "keep"

typedef struct {
    double time_s;
    double value;
} VmBreakpoint;

typedef struct {
    gboolean is_constant;  /* written as a number, and so without a breakpoint to show */
    gsize n_points;        /* at least 1 */
    VmBreakpoint points[]; /* in rising order of time */
} VmCurve;

VmCurve *vm_curve_new_constant(double value);
VmCurve *vm_curve_new(const VmBreakpoint *points, gsize n_points);
VmCurve *vm_curve_ref(VmCurve *curve);
void vm_curve_unref(VmCurve *curve);

/* Reads "7" or "0=0,1.5=7,3=7". The error says what is wrong with the text, not whose it is. */
VmCurve *vm_curve_parse(const char *text, GError **error);
/* Reads breakpoints alone, each one's value with `parse_value`, which is given it without spaces
 * around it. */
VmCurve *vm_curve_parse_points(const char *text, gboolean (*parse_value)(const char *, double *),
                               GError **error);
char *vm_curve_to_string(const VmCurve *curve);

double vm_curve_at(const VmCurve *curve, double time_s);
/* How many breakpoints lie before `time_s`. `curve` may be NULL. */
gsize vm_curve_count_before(const VmCurve *curve, double time_s);
/* Whether any value is "keep". It takes no time. */
gboolean vm_curve_is_partial(const VmCurve *curve);
/* Whether it has this value at all times. */
gboolean vm_curve_is(const VmCurve *curve, double value);

/* Reads a text that is one finite number, the same in every locale. */
gboolean vm_number_parse(const char *text, double *value);
/* The shortest text that reads back as exactly this number, the same in every locale. */
char *vm_number_to_string(double value);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(VmCurve, vm_curve_unref)
