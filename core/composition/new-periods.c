#include "core/composition/new-periods.h"

#include "core/composition/level.h"
#include "core/composition/period-blend.h"
#include "core/composition/timbre.h"
#include "core/voice/estimate.h"

VmFrames *vm_new_periods(const VmMethod *method, const VmTreatment *treatment, VmSpan span,
                         int n_extra)
{
    g_autoptr(GArray) list = vm_treatment_list_marks(treatment, method->voice, span, n_extra + 1);
    const double *marks = &g_array_index(list, double, 0);
    const VmSpan origins = {(gint64)floor(vm_treatment_to_origin(treatment, marks[0])),
                            (gint64)ceil(vm_treatment_to_origin(treatment, marks[list->len - 1]))};
    g_autoptr(VmFrames) recorded = vm_estimate(method, origins, 2, FALSE);

    g_autoptr(GArray) slots = g_array_new(FALSE, FALSE, sizeof(VmSlot));
    g_autoptr(GArray) homes = g_array_new(FALSE, FALSE, sizeof(int));
    int home = 0;
    for (guint i = 0; i + 1 < list->len; i++) {
        const double origin = vm_treatment_to_origin(treatment, (marks[i] + marks[i + 1]) / 2);
        home = vm_period_find(recorded, home, origin);
        const VmSlot period = {marks[i], marks[i + 1] - marks[i], recorded->at[home].label};
        vm_append_parts(slots, method, period);
        while (homes->len < slots->len)
            g_array_append_val(homes, home);
    }

    VmFrames *frames = vm_frames_new(slots, recorded->n_coefficients);
    g_autoptr(VmBlend) filters = vm_blend_new(method->filter.interpolation, method->filter.order);
    for (int i = 0; i < frames->n; i++) {
        VmFrame *frame = &frames->at[i];
        frame->origin = vm_treatment_to_origin(treatment, vm_frame_middle(frame));
        vm_period_fill(method, filters, &recorded->at[g_array_index(homes, int, i)],
                       vm_treatment_to_origin(treatment, vm_frame_centre(frame)), frame);
    }
    vm_timbre_apply(method, treatment, frames);
    vm_level_make_up(method, frames);
    for (int i = 0; i < frames->n; i++)
        vm_period_steady_pitch(&method->filter, &frames->at[i]);
    return frames;
}
