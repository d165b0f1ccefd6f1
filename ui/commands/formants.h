/* Moving and widening one formant, by the pointer or by the keys. Formants count from 0. */
#pragma once

#include "core/document/formant-cache.h"
#include "ui/commands/composing.h"

typedef enum {
    VM_FORMANT_SHIFT, /* changed by semitones */
    VM_FORMANT_WIDTH, /* changed by doublings */
} VmFormantAspect;

/* One formant at one moment, and the stretch that changes with it: the selection if the moment lies
 * in that, else the voiced stretch. */
typedef struct {
    int formant;
    gint64 sample;
    double hz; /* in the recording */
    double bandwidth_hz;
    gboolean is_selection;
    VmSpan span;
} VmFormantGrip;

static inline VmCurveKind vm_formant_curve(int formant, VmFormantAspect aspect)
{
    return (VmCurveKind)((aspect == VM_FORMANT_SHIFT ? VM_CURVE_F1 : VM_CURVE_B1) + formant);
}

/* Where the curves put a gripped formant, within the limits that the result keeps to. */
void vm_formant_find_in_result(const VmSnapshot *state, const VmFormantGrip *grip, double *hz,
                               double *bandwidth_hz);

/* Fails where the recording has no such formant. */
gboolean vm_formant_grip(VmView *view, int formant, gint64 sample, VmFormantGrip *grip);
/* Sets the curve to what `base` has, changed by `amount` in the grip's stretch. A curve that varies
 * there keeps its shape. */
gboolean vm_formant_change(VmView *view, const VmSettings *base, const VmFormantGrip *grip,
                           VmFormantAspect aspect, double amount, GError **error);
/* The samples to play so that a change is heard. */
VmSpan vm_formant_find_audition(VmView *view, const VmFormantGrip *grip);

/* As it now stands, such as "F2 +1.5 semitones · 1200 → 1309 Hz · in the selection". */
char *vm_formant_describe(VmView *view, const VmFormantGrip *grip, VmFormantAspect aspect);
