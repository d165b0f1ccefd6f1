#include "core/synthesis/trust.h"

#include "core/composition/timbre.h"
#include "core/synthesis/room.h"

/* Noise that is slowed or raised gathers round the harmonics of a pitch that it does not have. It
 * is fully trusted up to the first of these factors, and not at all from the second. */
#define HARMLESS_SPREAD 1.4
#define TONAL_SPREAD 1.8

static float trust_noise(const VmEngine *engine, double origin)
{
    const VmTreatment *treatment = engine->treatment;
    const double stretch = vm_treatment_to_result(treatment, origin + 0.5) -
                           vm_treatment_to_result(treatment, origin - 0.5);
    const double spread =
        stretch * vm_treatment_get_pitch_ratio(treatment, engine->method.voice, origin);
    return (float)CLAMP((TONAL_SPREAD - spread) / (TONAL_SPREAD - HARMLESS_SPREAD), 0, 1);
}

float vm_trust_partials(const VmEngine *engine, const VmFrame *frame, gint64 position)
{
    if (engine->partials_hz == 0 || frame->other_period > 0)
        return 0;
    const VmVoice *voice = engine->method.voice;
    const double origin = vm_treatment_to_origin(engine->treatment, (double)position);
    const gint64 sample = llround(origin);
    const VmStretch *stretch =
        vm_labels_get_stretches(voice->labels) + vm_labels_find(voice->labels, sample);
    const float likeness =
        (float)vm_timbre_get_likeness(&engine->method, engine->treatment, origin);

    if (stretch->label == VM_LABEL_VOICED)
        return vm_voice_is_overruled(voice, sample) ? 0 : likeness;
    if (stretch->label == VM_LABEL_UNVOICED && stretch->state == VM_STATE_EDITED)
        return 0;
    return likeness * trust_noise(engine, origin);
}

gboolean vm_trust_samples(const VmEngine *engine, const VmFrame *frame)
{
    if (!engine->excitation->keeps_noise || frame->label != VM_LABEL_UNVOICED)
        return FALSE;
    const VmVoice *voice = engine->method.voice;
    const VmTreatment *treatment = engine->treatment;
    const gint64 sample = llround(frame->origin);
    const VmStretch *stretch =
        vm_labels_get_stretches(voice->labels) + vm_labels_find(voice->labels, sample);
    return stretch->state != VM_STATE_EDITED && !vm_marks_is_locked(voice->marks, sample) &&
           vm_room_is_verbatim(voice, treatment, llround(vm_frame_middle(frame))) &&
           vm_timbre_get_formant_ratio(&engine->method, treatment, frame->origin) == 1 &&
           vm_timbre_get_likeness(&engine->method, treatment, frame->origin) == 1;
}
