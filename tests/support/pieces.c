#include "tests/support/pieces.h"

VmScore *test_score_new(const VmClip *clips, gsize n_clips)
{
    VmScore *score = vm_score_new();
    vm_score_ensure_part(score, "0");
    vm_score_ensure_part(score, "1");
    vm_score_ensure_part(score, "2");
    for (gsize i = 0; i < n_clips; i++)
        vm_score_add_clip(score, clips[i]);
    vm_score_sort(score);
    return score;
}

VmArrangement *test_arrange(const TestVoice *voice, VmScore *score)
{
    const VmVoice borrowed = test_voice_borrow(voice);
    return vm_arrangement_new(score, &borrowed, voice->source, NULL);
}

VmSound *test_mix(const VmArrangement *arrangement, int part)
{
    const gint64 n_samples = vm_arrangement_count_samples(arrangement);
    VmSound *sound = vm_sound_new(n_samples * vm_arrangement_count_channels(arrangement),
                                  vm_arrangement_get_rate_hz(arrangement));
    vm_mix_render_span(arrangement, part, (VmSpan){0, n_samples}, sound->samples);
    return sound;
}

VmSound *test_render_clips(const TestVoice *voice, const VmClip *clips, gsize n_clips)
{
    g_autoptr(VmScore) score = test_score_new(clips, n_clips);
    g_autoptr(VmArrangement) arrangement = test_arrange(voice, score);
    return test_mix(arrangement, VM_HEARD_PARTS);
}
