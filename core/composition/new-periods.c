#include "core/composition/new-periods.h"

#include "core/composition/level.h"
#include "core/composition/timbre.h"
#include "core/filters/interpolation.h"
#include "core/voice/estimate.h"
#include "core/voice/period-shape.h"

#include <string.h>

static inline float mix(float from, float to, float along)
{
    return from + along * (to - from);
}

/* A shape was fitted behind the filter at the recording's pitch. Its lowest harmonics take that
 * filter's phases along, and steady_pitch() takes away those that they meet at the new pitch. */
static void carry_shape(const VmFilter *filter, const VmFrame *from, const VmFrame *to, float along,
                        VmFrame *frame)
{
    frame->shape = vm_shape_blend(&from->shape, &to->shape, along);
    for (int i = 0; i < VM_N_STEADIED; i++)
        frame->colour.phases[i] =
            from->colour.phases[i] + (float)filter->model->find_phase(
                                         filter, frame->filter, (i + 1.0) * frame->colour.spacing);
}

static void blend(const VmMethod *method, VmBlend *filters, const VmFrame *from, const VmFrame *to,
                  float along, VmFrame *frame)
{
    const VmFilter *filter = &method->filter;
    if (filter->model->blends) {
        vm_blend_set_ends(filters, from->filter, to->filter);
        vm_blend_get(filters, along, frame->filter);
    } else {
        along = roundf(along);
        memcpy(frame->filter, (along > 0 ? to : from)->filter,
               filter->model->count_coefficients(filter->order) * sizeof *frame->filter);
    }
    frame->other_period = from->other_period;
    frame->level = mix(from->level, to->level, along);
    frame->colour.spacing = mix(from->colour.spacing, to->colour.spacing, along);
    for (int band = 0; band < VM_N_BANDS; band++) {
        frame->colour.tone[band] = mix(from->colour.tone[band], to->colour.tone[band], along);
        frame->colour.noise[band] = mix(from->colour.noise[band], to->colour.noise[band], along);
    }
    if (method->excitation.fit_shape && frame->label == VM_LABEL_VOICED)
        carry_shape(filter, from, to, along, frame);
}

/* The index of the frame that holds `position`, searching on from `index`. */
static int find_frame(const VmFrames *frames, int index, double position)
{
    while (frames->at[index + 1].start <= position)
        index++;
    return index;
}

/* `home` holds the frame's origin and has its label. Parameters are not mixed across a boundary,
 * where a fricative's filter would make a vowel buzz. */
static void fill_frame(const VmMethod *method, VmBlend *filters, const VmFrame *home, double moment,
                       VmFrame *frame)
{
    const VmFrame *from = home;
    while (vm_frame_centre(from) > moment && from[-1].label == home->label)
        from--;
    while (vm_frame_centre(from + 1) <= moment && from[1].label == home->label)
        from++;
    const VmFrame *to = from[1].label == home->label ? from + 1 : from;
    const double gap = vm_frame_centre(from + 1) - vm_frame_centre(from);
    blend(method, filters, from, to, (float)CLAMP((moment - vm_frame_centre(from)) / gap, 0, 1),
          frame);
}

/* As a filter changes it turns the phase of each harmonic, which bends the pitch. The pitch track
 * has that bend in it already, so the pulse turns the lowest harmonics back. */
static void steady_pitch(const VmFilter *filter, VmFrame *frame)
{
    if (frame->label != VM_LABEL_VOICED || !filter->model->find_phase)
        return;
    for (int i = 0; i < VM_N_STEADIED; i++)
        frame->colour.phases[i] -=
            (float)filter->model->find_phase(filter, frame->filter, (i + 1) / frame->length);
}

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
        home = find_frame(recorded, home, origin);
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
        fill_frame(method, filters, &recorded->at[g_array_index(homes, int, i)],
                   vm_treatment_to_origin(treatment, vm_frame_centre(frame)), frame);
    }
    vm_timbre_apply(method, treatment, frames);
    vm_level_make_up(method, frames);
    for (int i = 0; i < frames->n; i++)
        steady_pitch(&method->filter, &frames->at[i]);
    return frames;
}
