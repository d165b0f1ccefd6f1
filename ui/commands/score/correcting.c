#include "ui/commands/score/correcting.h"

static gboolean sounds_at(const VmClip *clip, double time_s)
{
    return clip->at_s <= time_s && time_s < vm_clip_end_s(clip);
}

static const VmClip *find_clip(VmScoreContext *context, double cursor_s)
{
    const VmScore *score = vm_score_view_get_score(context->view);
    int first = vm_score_view_find_selected(context->view);
    const VmClip *found = first >= 0 ? vm_score_get_clip(score, (guint)first) : NULL;

    for (guint i = 0; i < score->clips->len; i++) {
        const VmClip *clip = vm_score_get_clip(score, i);

        if (!sounds_at(clip, cursor_s) ||
            (first >= 0 && !vm_score_view_is_selected(context->view, clip->id)))
            continue;
        found = clip;
        if (clip->part == vm_score_view_get_part(context->view))
            break;
    }
    return found;
}

const VmClip *vm_correcting_find_clip(VmScoreContext *context, double *origin_s)
{
    double cursor_s = vm_score_view_get_cursor_s(context->view);
    const VmClip *clip = find_clip(context, cursor_s);
    VmVoice own;
    VmClipVoices voices = vm_score_view_find_voices(context->view, &own);

    if (clip != NULL)
        *origin_s = vm_clip_find_origin_s(
            &voices, clip,
            sounds_at(clip, cursor_s) ? cursor_s : vm_clip_find_beat_s(&voices, clip));
    return clip;
}

void vm_correcting_show(VmScoreContext *context, double origin_s)
{
    VmView *view = vm_score_view_get_view(context->view);
    const VmSound *sound = vm_view_get_state(view)->sound;
    gint64 sample = MIN(llround(origin_s * sound->rate_hz), sound->n_samples - 1);
    double length = vm_view_get_window_length(view);

    vm_score_view_set_shown(context->view, FALSE);
    vm_view_set_range(view, (VmRange){(double)sample - length / 2, length});
    vm_view_set_cursor(view, sample);
}
