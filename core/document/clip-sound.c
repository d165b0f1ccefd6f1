#include "core/document/clip-sound.h"

#include "core/base/stereo.h"
#include "core/synthesis/score/mix.h"

#include <string.h>

#define READ_AHEAD_S 0.4

struct VmClipSound {
    VmArrangement *arrangement;
    int part;
    int rate_hz;
    VmSpan span;
    VmSpan held;
    float *samples; /* [channels][length of held] */
};

VmClipSound *vm_clip_sound_new(VmArrangement *arrangement, const VmClip *clip, int rate_hz)
{
    VmClipSound *sound = g_new0(VmClipSound, 1);
    sound->arrangement = vm_arrangement_ref(arrangement);
    sound->part = clip->part;
    sound->rate_hz = rate_hz;
    sound->span = (VmSpan){llround(clip->at_s * rate_hz), llround(vm_clip_end_s(clip) * rate_hz)};
    return sound;
}

void vm_clip_sound_free(VmClipSound *sound)
{
    vm_arrangement_unref(sound->arrangement);
    g_free(sound->samples);
    g_free(sound);
}

void vm_clip_sound_accompany(VmClipSound *sound)
{
    sound->part = VM_HEARD_PARTS;
}

VmSpan vm_clip_sound_get_span(const VmClipSound *sound)
{
    return sound->span;
}

void vm_clip_sound_read(VmClipSound *sound, VmSpan span, float *out)
{
    const int n_channels = vm_arrangement_count_channels(sound->arrangement);
    if (span.start < sound->held.start || span.end > sound->held.end) {
        const gint64 end = span.end + llround(READ_AHEAD_S * sound->rate_hz);
        sound->held = (VmSpan){span.start, MIN(end, sound->span.end)};
        sound->samples = g_renew(float, sound->samples, vm_span_length(sound->held) * n_channels);
        vm_mix_render_span(sound->arrangement, sound->part, sound->held, sound->samples);
    }
    const float *first = sound->samples + (span.start - sound->held.start);
    for (int c = 0; c < VM_STEREO; c++)
        memcpy(out + c * vm_span_length(span), first + c % n_channels * vm_span_length(sound->held),
               vm_span_length(span) * sizeof *out);
}
