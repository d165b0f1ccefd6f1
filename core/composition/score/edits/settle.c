#include "core/composition/score/edits.h"

/* The part of a clip that is still looking for one. */
#define HOMELESS (-1)

/* Whether `later` would leave `earlier` less than half of itself, or none of its vowel. Consonants
 * that reach ahead of a beat are no part of the count: that is how a fast tune is sung. */
static gboolean hides(const VmScoreEdit *edit, const VmClip *earlier, const VmClip *later)
{
    if (later->at_s + VM_TOUCH_S >= vm_clip_end_s(earlier))
        return FALSE;
    const double beat_s = vm_clip_find_beat_s(&edit->voices, earlier);
    const double half_s = (beat_s + vm_clip_end_s(earlier)) / 2;
    return later->at_s <= beat_s + VM_TOUCH_S ||
           vm_clip_find_beat_s(&edit->voices, later) <= half_s + VM_TOUCH_S;
}

/* `line` is in order of time, and homeless. */
static gboolean has_room(const VmScoreEdit *edit, const GPtrArray *line, int part)
{
    const VmClip *before = NULL;
    guint next = 0;
    for (guint i = 0; i < edit->score->clips->len; i++) {
        const VmClip *clip = vm_score_get_clip(edit->score, i);
        const gboolean is_new = next < line->len && clip == line->pdata[next];
        if (!is_new && clip->part != part)
            continue;
        if (before && (before->part == HOMELESS) != is_new && hides(edit, before, clip))
            return FALSE;
        next += is_new;
        before = clip;
    }
    return TRUE;
}

static int find_part(VmScoreEdit *edit, const GPtrArray *line, int wanted)
{
    VmScore *score = edit->score;
    if (has_room(edit, line, wanted))
        return wanted;
    edit->has_changed_part = TRUE;
    /* One too many is enough for the score to be refused. */
    if (score->parts->len > VM_MAX_PARTS)
        return wanted;
    const gboolean is_heard = vm_score_part_is_heard(score, wanted);
    for (int part = 0; part < (int)score->parts->len; part++)
        if (vm_score_part_is_heard(score, part) == is_heard && has_room(edit, line, part))
            return part;
    const int added = vm_score_add_part(score);
    vm_score_get_part(score, added)->is_solo = vm_score_get_part(score, wanted)->is_solo;
    return added;
}

/* Takes from `clips` those that one voice can sing, one after another. */
static GPtrArray *take_line(const VmScoreEdit *edit, GPtrArray *clips)
{
    GPtrArray *line = g_ptr_array_new();
    const gboolean takes_all = edit->score->parts->len > VM_MAX_PARTS;
    guint n_left = 0;
    for (guint i = 0; i < clips->len; i++) {
        VmClip *clip = clips->pdata[i];
        if (takes_all || line->len == 0 || !hides(edit, line->pdata[line->len - 1], clip))
            g_ptr_array_add(line, clip);
        else
            clips->pdata[n_left++] = clip;
    }
    g_ptr_array_set_size(clips, (int)n_left);
    return line;
}

void vm_clips_settle(VmScoreEdit *edit)
{
    vm_score_sort(edit->score);
    g_autoptr(GPtrArray) clips = vm_score_pick(edit->score, edit->ids);
    g_autofree int *wanted = g_new(int, clips->len);
    for (guint i = 0; i < clips->len; i++)
        wanted[i] = ((VmClip *)clips->pdata[i])->part;
    const int n_parts = (int)edit->score->parts->len;
    for (int part = 0; part < n_parts; part++) {
        g_autoptr(GPtrArray) group = g_ptr_array_new();
        for (guint i = 0; i < clips->len; i++) {
            if (wanted[i] != part)
                continue;
            ((VmClip *)clips->pdata[i])->part = HOMELESS;
            g_ptr_array_add(group, clips->pdata[i]);
        }
        while (group->len > 0) {
            g_autoptr(GPtrArray) line = take_line(edit, group);
            const int found = find_part(edit, line, part);
            for (guint i = 0; i < line->len; i++)
                ((VmClip *)line->pdata[i])->part = found;
        }
    }
    vm_score_sort(edit->score);
}
