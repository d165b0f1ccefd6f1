#include "core/composition/period-blend.h"

#include "core/voice/period-shape.h"

#include <string.h>

static inline float mix(float from, float to, float along)
{
    return from + along * (to - from);
}

/* A shape was fitted behind the filter at the recording's pitch. Its lowest harmonics take that
 * filter's phases along, and vm_period_steady_pitch() takes away those that they meet at the new
 * pitch. */
static void carry_shape(const VmFilter *filter, const VmFrame *from, const VmFrame *to, float along,
                        VmFrame *frame)
{
    frame->shape = vm_shape_blend(&from->shape, &to->shape, along);
    for (int i = 0; i < VM_N_STEADIED; i++)
        frame->colour.phases[i] =
            from->colour.phases[i] + (float)filter->model->find_phase(
                                         filter, frame->filter, (i + 1.0) * frame->colour.spacing);
}

/* Returns how far it went: a model that cannot blend takes the nearer end. */
static float blend(const VmMethod *method, VmBlend *filters, const VmFrame *from, const VmFrame *to,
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
    return along;
}

int vm_period_find(const VmFrames *frames, int index, double position)
{
    while (frames->at[index + 1].start <= position)
        index++;
    while (frames->at[index].start > position)
        index--;
    return index;
}

void vm_period_fill(const VmMethod *method, VmBlend *filters, const VmFrame *home, double moment,
                    VmFrame *frame)
{
    const VmFrame *from = home;
    while (vm_frame_centre(from) > moment && from[-1].label == home->label)
        from--;
    while (vm_frame_centre(from + 1) <= moment && from[1].label == home->label)
        from++;
    const VmFrame *to = from[1].label == home->label ? from + 1 : from;
    const double gap = vm_frame_centre(from + 1) - vm_frame_centre(from);
    const float along = blend(method, filters, from, to,
                              (float)CLAMP((moment - vm_frame_centre(from)) / gap, 0, 1), frame);
    if (method->excitation.fit_shape && frame->label == VM_LABEL_VOICED)
        carry_shape(&method->filter, from, to, along, frame);
}

void vm_period_join(const VmMethod *method, const VmFrame *other, float along, VmFrame *frame)
{
    const VmFilter *filter = &method->filter;
    g_autofree float *coefficients = g_memdup2(
        frame->filter, filter->model->count_coefficients(filter->order) * sizeof *frame->filter);
    g_autoptr(VmBlend) filters = vm_blend_new(method->joining, filter->order);
    VmFrame own = *frame;
    own.filter = coefficients;
    along = blend(method, filters, &own, other, along, frame);
    if (!method->excitation.fit_shape || frame->label != VM_LABEL_VOICED)
        return;
    frame->shape = vm_shape_blend(&own.shape, &other->shape, along);
    for (int i = 0; i < VM_N_STEADIED; i++)
        frame->colour.phases[i] +=
            along * remainderf(other->colour.phases[i] - own.colour.phases[i], 2 * (float)G_PI);
}

void vm_period_steady_pitch(const VmFilter *filter, VmFrame *frame)
{
    if (frame->label != VM_LABEL_VOICED || !filter->model->find_phase)
        return;
    for (int i = 0; i < VM_N_STEADIED; i++)
        frame->colour.phases[i] -=
            (float)filter->model->find_phase(filter, frame->filter, (i + 1) / frame->length);
}
