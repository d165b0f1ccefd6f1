/* A sound for cross synthesis, made ready: at the voice's rate, without DC, and of unit power.
 * Shared by reference and never changed. */
#pragma once

#include "core/base/job.h"
#include "core/base/sound.h"

typedef struct VmSourceCycles VmSourceCycles;

typedef struct {
    VmSound *sound;
    VmSpan loop;            /* without the silence at either end */
    VmSourceCycles *cycles; /* private; found when a note first retunes it */
} VmSource;

/* Fails if the sound is silent. The error does not name it. */
VmSource *vm_source_new(const VmSound *sound, int rate_hz, const VmJob *job, GError **error);
VmSource *vm_source_ref(VmSource *source);
void vm_source_unref(VmSource *source);

/* Fills out[length of span] with the source, looped with a crossfade, and silent before 0. */
void vm_source_read(const VmSource *source, VmSpan span, float *out);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(VmSource, vm_source_unref)
