/* A voice that clips draw on: this project's, or a take's. It never changes. */
#pragma once

#include "core/voice/voice.h"

typedef struct {
    VmVoice voice; /* all that it points to is held */
} VmMaterial;

/* Cheap: it copies the settings, and shares the rest. */
VmMaterial *vm_material_new(const VmVoice *voice);
/* A take as a score's own `voice` uses it. It is modelled by that voice's settings, and shaped by
 * its own curves. Of that voice's curves, only constants can apply to another recording: a
 * transposition, a gain or a move of formants adds to the take's, a factor on a bandwidth
 * multiplies it, and any other serves where the
 * take has none. */
VmMaterial *vm_material_new_adopted(const VmMaterial *take, const VmVoice *voice);
void vm_material_free(VmMaterial *material);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(VmMaterial, vm_material_free)
