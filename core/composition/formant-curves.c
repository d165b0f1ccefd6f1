#include "core/composition/formant-curves.h"

/* Any nearer to an end of the band, a resonance merges with its own mirror image. */
#define MIN_HZ 100.0
#define MAX_SHARE 0.47 /* of the sample rate */
/* Any narrower, it whistles on after the voice. */
#define MIN_BANDWIDTH_HZ 20.0
#define MAX_BANDWIDTH_HZ 2000.0

static gboolean changes(const VmCurve *curve, double neutral)
{
    return curve && !vm_curve_is(curve, neutral);
}

gboolean vm_formant_curves_act_on(VmCurve *const *curves, int formant)
{
    return changes(curves[VM_CURVE_F1 + formant], 0) || changes(curves[VM_CURVE_B1 + formant], 1);
}

gboolean vm_formant_curves_act(VmCurve *const *curves)
{
    for (int i = 0; i < VM_N_FORMANTS; i++)
        if (vm_formant_curves_act_on(curves, i))
            return TRUE;
    return FALSE;
}

VmFormants vm_formant_curves_shift(VmCurve *const *curves, double time_s, const VmFormants *found)
{
    const float ratio = (float)exp2(vm_curves_at(curves, VM_CURVE_FORMANT, time_s) / 12);
    VmFormants shifted = *found;
    for (int i = 0; i < VM_N_FORMANTS; i++) {
        shifted.hz[i] *= ratio;
        shifted.bandwidth_hz[i] *= ratio;
    }
    return shifted;
}

/* A value that is already beyond a limit goes no further. */
static float scale_within(double value, double factor, double min, double max)
{
    return (float)CLAMP(value * factor, MIN(min, value), MAX(max, value));
}

VmFormants vm_formant_curves_apply(VmCurve *const *curves, double time_s, int rate_hz,
                                   const VmFormants *found)
{
    VmFormants moved = vm_formant_curves_shift(curves, time_s, found);
    for (int i = 0; i < VM_N_FORMANTS; i++) {
        const double semitones = vm_curves_at(curves, VM_CURVE_F1 + i, time_s);
        moved.hz[i] = scale_within(moved.hz[i], exp2(semitones / 12), MIN_HZ, MAX_SHARE * rate_hz);
        moved.bandwidth_hz[i] =
            scale_within(moved.bandwidth_hz[i], vm_curves_at(curves, VM_CURVE_B1 + i, time_s),
                         MIN_BANDWIDTH_HZ, MAX_BANDWIDTH_HZ);
    }
    return moved;
}
