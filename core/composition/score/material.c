#include "core/composition/score/material.h"

#include "core/voice/codebook.h"

VmMaterial *vm_material_new(const VmVoice *voice)
{
    VmMaterial *material = g_new0(VmMaterial, 1);
    material->voice = *voice;
    material->voice.settings = vm_settings_copy(voice->settings);
    vm_sound_ref((VmSound *)voice->sound);
    vm_labels_ref((VmLabels *)voice->labels);
    vm_pitch_track_ref((VmPitchTrack *)voice->pitch);
    vm_marks_ref((VmMarks *)voice->marks);
    vm_codebook_ref(voice->codebook);
    return material;
}

static VmCurve *new_rescaled(VmCurveKind kind, const VmCurve *curve, double factor, double amount)
{
    const VmSettingInfo *limits = vm_settings_get_curve_info(kind);
    VmCurve *rescaled = vm_curve_new(curve->points, curve->n_points);
    for (gsize i = 0; i < rescaled->n_points; i++)
        rescaled->points[i].value =
            CLAMP(curve->points[i].value * factor + amount, limits->min, limits->max);
    return rescaled;
}

static VmCurve *merge_curves(VmCurveKind kind, VmCurve *own, VmCurve *overall)
{
    if (!overall || !overall->is_constant)
        return own ? vm_curve_ref(own) : NULL;
    if (own && (kind == VM_CURVE_TRANSPOSE || kind == VM_CURVE_GAIN || kind == VM_CURVE_FORMANT ||
                vm_curve_moves_one_formant(kind)))
        return new_rescaled(kind, own, 1, overall->points[0].value);
    if (own && vm_curve_widens_one_formant(kind))
        return new_rescaled(kind, own, overall->points[0].value, 0);
    return vm_curve_ref(own ? own : overall);
}

VmMaterial *vm_material_new_adopted(const VmMaterial *take, const VmVoice *voice)
{
    g_autoptr(VmSettings) settings = vm_settings_copy(voice->settings);
    for (VmCurveKind kind = 0; kind < VM_N_CURVES; kind++) {
        g_clear_pointer(&settings->curves[kind], vm_curve_unref);
        settings->curves[kind] =
            merge_curves(kind, take->voice.settings->curves[kind], voice->settings->curves[kind]);
    }
    VmVoice adopted = take->voice;
    adopted.settings = settings;
    /* The order follows this, and filters that are joined must have one order. */
    adopted.typical_pitch_hz = voice->typical_pitch_hz;
    return vm_material_new(&adopted);
}

void vm_material_free(VmMaterial *material)
{
    const VmVoice *voice = &material->voice;
    vm_settings_free((VmSettings *)voice->settings);
    vm_sound_unref((VmSound *)voice->sound);
    vm_labels_unref((VmLabels *)voice->labels);
    vm_pitch_track_unref((VmPitchTrack *)voice->pitch);
    vm_marks_unref((VmMarks *)voice->marks);
    vm_codebook_unref(voice->codebook);
    g_free(material);
}
