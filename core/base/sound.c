#include "core/base/sound.h"

#include <string.h>

VmSound *vm_sound_new(gint64 n_samples, int rate_hz)
{
    return vm_sound_new_take(g_new0(float, MAX(n_samples, 1)), n_samples, rate_hz);
}

VmSound *vm_sound_new_take(float *samples, gint64 n_samples, int rate_hz)
{
    VmSound *sound = g_atomic_rc_box_new(VmSound);
    sound->samples = samples;
    sound->n_samples = n_samples;
    sound->rate_hz = rate_hz;
    return sound;
}

VmSound *vm_sound_ref(VmSound *sound)
{
    return g_atomic_rc_box_acquire(sound);
}

static void clear_sound(gpointer sound)
{
    g_free(((VmSound *)sound)->samples);
}

void vm_sound_unref(VmSound *sound)
{
    g_atomic_rc_box_release_full(sound, clear_sound);
}

void vm_sound_read(const VmSound *sound, VmSpan span, float *out)
{
    const VmSpan inside = vm_span_intersect(span, vm_sound_span(sound));
    if (vm_span_length(inside) < vm_span_length(span))
        memset(out, 0, vm_span_length(span) * sizeof *out);
    if (!vm_span_is_empty(inside))
        memcpy(out + (inside.start - span.start), sound->samples + inside.start,
               vm_span_length(inside) * sizeof *out);
}
