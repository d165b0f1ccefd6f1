#include "core/composition/score/edits.h"

#include <glib/gi18n.h>

/* Marks a clip for remove_marked(). */
#define NO_PART (-1)

static void remove_marked(VmScore *score)
{
    guint n_kept = 0;
    for (guint i = 0; i < score->clips->len; i++) {
        const VmClip clip = *vm_score_get_clip(score, i);
        if (clip.part == NO_PART)
            continue;
        /* Swapped and not overwritten, so that the array frees the bends of those that go. */
        *vm_score_get_clip(score, i) = *vm_score_get_clip(score, n_kept);
        *vm_score_get_clip(score, n_kept++) = clip;
    }
    g_array_set_size(score->clips, n_kept);
}

static void put_in_part(VmScoreEdit *edit, int part)
{
    g_autoptr(GPtrArray) clips = vm_score_pick(edit->score, edit->ids);
    for (guint i = 0; i < clips->len; i++)
        ((VmClip *)clips->pdata[i])->part = part;
}

void vm_clips_delete(VmScoreEdit *edit)
{
    put_in_part(edit, NO_PART);
    remove_marked(edit->score);
    g_array_set_size(edit->ids, 0);
}

void vm_clips_set_part(VmScoreEdit *edit, int part)
{
    put_in_part(edit, part);
    vm_clips_settle(edit);
}

void vm_clips_change_gain(VmScoreEdit *edit, double by_db)
{
    g_autoptr(GPtrArray) clips = vm_score_pick(edit->score, edit->ids);
    for (guint i = 0; i < clips->len; i++) {
        VmClip *clip = clips->pdata[i];
        clip->gain_db = CLAMP(clip->gain_db + by_db, VM_MIN_CLIP_GAIN_DB, VM_MAX_CLIP_GAIN_DB);
    }
}

void vm_clips_set_pan(VmScoreEdit *edit, double pan)
{
    g_autoptr(GPtrArray) clips = vm_score_pick(edit->score, edit->ids);
    for (guint i = 0; i < clips->len; i++)
        ((VmClip *)clips->pdata[i])->pan = CLAMP(pan, -1, 1);
}

int vm_score_add_part(VmScore *score)
{
    for (guint number = score->parts->len + 1;; number++) {
        g_autofree char *name = g_strdup_printf(_("Part %u"), number);
        if (vm_score_find_part(score, name) < 0)
            return vm_score_ensure_part(score, name);
    }
}

void vm_score_remove_part(VmScore *score, int part)
{
    for (guint i = 0; i < score->clips->len; i++) {
        VmClip *clip = vm_score_get_clip(score, i);
        clip->part = clip->part == part ? NO_PART : clip->part - (clip->part > part);
    }
    remove_marked(score);
    g_array_remove_index(score->parts, (guint)part);
}
