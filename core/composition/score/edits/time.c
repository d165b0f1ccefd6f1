#include "core/composition/score/edits/shared.h"
#include "core/composition/score/vowels.h"

/* Dragging an end past the other leaves this much, which can still be seen and picked up. */
#define LEAST_RESIZED_S 0.02

void vm_clips_move(VmScoreEdit *edit, double by_s)
{
    g_autoptr(GPtrArray) clips = vm_score_pick(edit->score, edit->ids);
    if (clips->len == 0)
        return;
    const VmClipsExtent extent = vm_clips_find_extent(clips);
    by_s = MAX(MIN(by_s, VM_MAX_SCORE_S - VM_MIN_CLIP_S - extent.end_s), -extent.start_s);
    if (by_s == 0)
        return;
    for (guint i = 0; i < clips->len; i++)
        ((VmClip *)clips->pdata[i])->at_s += by_s;
    vm_clips_settle(edit);
}

static void move_to_line(const VmScoreEdit *edit, VmClip *clip)
{
    const VmGrid *grid = &edit->score->grid;
    const double beat_s = vm_clip_find_beat_s(&edit->voices, clip);
    const double lead_s = beat_s - clip->at_s;
    double line_s = vm_grid_snap_time_s(grid, beat_s);
    if (line_s < lead_s)
        line_s = vm_grid_step_time_s(grid, lead_s, 1);
    clip->at_s = line_s - lead_s;
}

/* A short clip's consonants give way to its vowel, so its lead changes with its length. */
static void end_at_keeping_beat(const VmScoreEdit *edit, VmClip *clip, double end_s)
{
    const double beat_s = vm_clip_find_beat_s(&edit->voices, clip);
    if (end_s < beat_s + LEAST_RESIZED_S)
        return;
    enum {
        N_ROUNDS = 12
    };
    for (int round = 0; round < N_ROUNDS; round++) {
        vm_clip_set_duration(clip, end_s - clip->at_s);
        const double late_s = vm_clip_find_beat_s(&edit->voices, clip) - beat_s;
        if (fabs(late_s) < VM_TOUCH_S / 10)
            break;
        clip->at_s = MAX(clip->at_s - late_s, 0);
    }
}

void vm_clips_snap_beats(VmScoreEdit *edit)
{
    g_autoptr(GPtrArray) clips = vm_score_pick(edit->score, edit->ids);
    g_autofree VmClip **touching = g_new(VmClip *, clips->len);
    for (guint i = 0; i < clips->len; i++)
        touching[i] = vm_clip_find_touching(edit->score, clips->pdata[i]);
    for (guint i = 0; i < clips->len; i++)
        move_to_line(edit, clips->pdata[i]);
    for (guint i = clips->len; i-- > 0;)
        if (touching[i])
            end_at_keeping_beat(edit, touching[i], ((VmClip *)clips->pdata[i])->at_s);
    vm_clips_settle(edit);
}

void vm_clips_resize(VmScoreEdit *edit, double start_by_s, double end_by_s)
{
    g_autoptr(GPtrArray) clips = vm_score_pick(edit->score, edit->ids);
    for (guint i = 0; i < clips->len; i++) {
        VmClip *clip = clips->pdata[i];
        const double least_s = MIN(clip->duration_s, LEAST_RESIZED_S);
        const double later_s =
            MAX(MIN(start_by_s, clip->duration_s + MAX(end_by_s, 0) - least_s), -clip->at_s);
        clip->at_s += later_s;
        const double duration_s = MAX(clip->duration_s - later_s + end_by_s, least_s);
        vm_clip_set_duration(clip, MIN(duration_s, VM_MAX_SCORE_S - clip->at_s));
    }
    vm_clips_settle(edit);
}

/* Leaves the first half in `clip`, and returns the second, with a reference to its bend. */
static VmClip split(const VmScoreEdit *edit, VmClip *clip, double time_s)
{
    const double first_s = time_s - clip->at_s;
    VmClip second = *clip;
    second.at_s = time_s;
    second.duration_s = clip->duration_s - first_s;
    second.bend = vm_bend_cut(clip->bend, first_s, clip->duration_s);
    if (clip->from_s != clip->to_s)
        clip->to_s = second.from_s = vm_clip_find_origin_s(&edit->voices, clip, time_s);
    clip->duration_s = first_s;
    vm_clip_take_bend(clip, vm_bend_cut(clip->bend, 0, first_s));
    return second;
}

void vm_clips_split(VmScoreEdit *edit, double time_s)
{
    g_autoptr(GPtrArray) clips = vm_score_pick(edit->score, edit->ids);
    g_autoptr(GArray) halves = g_array_new(FALSE, FALSE, sizeof(VmClip));
    for (guint i = 0; i < clips->len; i++) {
        VmClip *clip = clips->pdata[i];
        if (MIN(time_s - clip->at_s, vm_clip_end_s(clip) - time_s) < VM_TOUCH_S)
            continue;
        const VmClip second = split(edit, clip, time_s);
        g_array_append_val(halves, second);
    }
    if (halves->len > 0)
        g_array_set_size(edit->ids, 0);
    for (guint i = 0; i < halves->len; i++) {
        VmClip *half = &g_array_index(halves, VmClip, i);
        const guint id = vm_score_add_clip(edit->score, *half);
        g_array_append_val(edit->ids, id);
        vm_clip_take_bend(half, NULL);
    }
    vm_score_sort(edit->score);
}

void vm_clips_reverse(VmScoreEdit *edit)
{
    g_autoptr(GPtrArray) clips = vm_score_pick(edit->score, edit->ids);
    if (clips->len == 0)
        return;
    const VmClipsExtent extent = vm_clips_find_extent(clips);
    for (guint i = 0; i < clips->len; i++) {
        VmClip *clip = clips->pdata[i];
        const double from_s = clip->from_s;
        clip->from_s = clip->to_s;
        clip->to_s = from_s;
        clip->at_s = extent.start_s + (extent.end_s - vm_clip_end_s(clip));
        vm_clip_take_bend(clip, vm_bend_reverse(clip->bend, clip->duration_s));
    }
    vm_clips_settle(edit);
}

static double find_steadiest_s(const VmVoice *voice, const VmClip *clip)
{
    double moment_s = (clip->from_s + clip->to_s) / 2;
    if (!voice)
        return moment_s;
    const double rate_hz = voice->sound->rate_hz;
    const VmSpan span = {llround(MIN(clip->from_s, clip->to_s) * rate_hz),
                         llround(MAX(clip->from_s, clip->to_s) * rate_hz)};
    g_autoptr(GArray) vowels = vm_vowels_find(voice, span);
    gint64 longest = 0;
    for (guint i = 0; i < vowels->len; i++) {
        const VmVowel *vowel = &g_array_index(vowels, VmVowel, i);
        if (vm_span_length(vowel->span) > longest)
            moment_s = (double)(vowel->core.start + vowel->core.end) / 2 / rate_hz;
        longest = MAX(longest, vm_span_length(vowel->span));
    }
    return moment_s;
}

void vm_clips_hold(VmScoreEdit *edit)
{
    g_autoptr(GPtrArray) clips = vm_score_pick(edit->score, edit->ids);
    for (guint i = 0; i < clips->len; i++) {
        VmClip *clip = clips->pdata[i];
        if (clip->from_s == clip->to_s)
            continue;
        VmClip *before = vm_clip_find_touching(edit->score, clip);
        const double lead_s = MIN(vm_clip_find_beat_s(&edit->voices, clip) - clip->at_s,
                                  clip->duration_s - VM_MIN_CLIP_S);
        clip->from_s = clip->to_s = find_steadiest_s(vm_clip_get_voice(&edit->voices, clip), clip);
        vm_clip_take_bend(clip, vm_bend_cut(clip->bend, lead_s, clip->duration_s));
        clip->at_s += lead_s;
        clip->duration_s = MAX(clip->duration_s - lead_s, VM_MIN_CLIP_S);
        /* The consonants are gone, and the clip before takes their time. */
        if (before && vm_clip_end_s(before) < clip->at_s)
            vm_clip_set_duration(before, clip->at_s - before->at_s);
    }
    vm_score_sort(edit->score);
}
