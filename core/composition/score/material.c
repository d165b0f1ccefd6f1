#include "core/composition/score/material.h"

#include "core/voice/codebook.h"

VmMaterial *vm_material_new(const VmVoice *voice)
{
    VmMaterial *material = g_atomic_rc_box_new0(VmMaterial);
    material->voice = *voice;
    material->voice.settings = vm_settings_copy(voice->settings);
    vm_sound_ref((VmSound *)voice->sound);
    vm_labels_ref((VmLabels *)voice->labels);
    vm_pitch_track_ref((VmPitchTrack *)voice->pitch);
    vm_marks_ref((VmMarks *)voice->marks);
    vm_codebook_ref(voice->codebook);
    return material;
}

VmMaterial *vm_material_ref(VmMaterial *material)
{
    return g_atomic_rc_box_acquire(material);
}

static void clear_material(gpointer data)
{
    const VmVoice *voice = &((VmMaterial *)data)->voice;
    vm_settings_free((VmSettings *)voice->settings);
    vm_sound_unref((VmSound *)voice->sound);
    vm_labels_unref((VmLabels *)voice->labels);
    vm_pitch_track_unref((VmPitchTrack *)voice->pitch);
    vm_marks_unref((VmMarks *)voice->marks);
    vm_codebook_unref(voice->codebook);
}

void vm_material_unref(VmMaterial *material)
{
    g_atomic_rc_box_release_full(material, clear_material);
}
