/* Mono sound in memory. Shared by reference, and not changed once it is shared. */
#pragma once

#include "core/base/span.h"

#define VM_MIN_RATE_HZ 8000
#define VM_MAX_RATE_HZ 192000
#define VM_MAX_SAMPLES G_GINT64_CONSTANT(500000000)

typedef struct {
    float *samples;
    gint64 n_samples;
    int rate_hz;
} VmSound;

/* Silence of the given length. */
VmSound *vm_sound_new(gint64 n_samples, int rate_hz);
/* Takes `samples`, which came from g_malloc(). */
VmSound *vm_sound_new_take(float *samples, gint64 n_samples, int rate_hz);
VmSound *vm_sound_ref(VmSound *sound);
void vm_sound_unref(VmSound *sound);

/* Copies `span` into out[length of span], with zeros for what lies outside the sound. */
void vm_sound_read(const VmSound *sound, VmSpan span, float *out);

static inline VmSpan vm_sound_span(const VmSound *sound)
{
    return (VmSpan){0, sound->n_samples};
}

static inline double vm_sound_duration_s(const VmSound *sound)
{
    return (double)sound->n_samples / sound->rate_hz;
}

G_DEFINE_AUTOPTR_CLEANUP_FUNC(VmSound, vm_sound_unref)
