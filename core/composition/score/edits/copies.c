#include "core/composition/score/edits/shared.h"

#define DEGREES_PER_OCTAVE 7
#define SEMITONES_PER_OCTAVE 12

static VmScore *extract(const VmScoreEdit *edit)
{
    g_autoptr(GPtrArray) clips = vm_score_pick(edit->score, edit->ids);
    VmScore *copied = vm_score_new();
    for (guint i = 0; i < clips->len; i++) {
        VmClip clip = *(VmClip *)clips->pdata[i];
        clip.part = vm_score_ensure_part(copied, vm_score_get_part(edit->score, clip.part)->name);
        if (clip.take != VM_THIS_PROJECT)
            clip.take =
                vm_score_ensure_take(copied, vm_score_get_take(edit->score, clip.take)->path);
        vm_score_add_clip(copied, clip);
    }
    return copied;
}

/* With a `part` below 0, the clips keep theirs. */
static void insert(VmScoreEdit *edit, const VmScore *copied, double later_s, int part)
{
    g_array_set_size(edit->ids, 0);
    for (guint i = 0; i < copied->clips->len; i++) {
        VmClip clip = *vm_score_get_clip(copied, i);
        const char *name = vm_score_get_part(copied, clip.part)->name;
        clip.at_s += later_s;
        clip.part = part >= 0 ? part : vm_score_ensure_part(edit->score, name);
        if (clip.take != VM_THIS_PROJECT)
            clip.take =
                vm_score_ensure_take(edit->score, vm_score_get_take(copied, clip.take)->path);
        const guint id = vm_score_add_clip(edit->score, clip);
        g_array_append_val(edit->ids, id);
    }
    vm_clips_settle(edit);
}

/* What was cut short by a new clip's consonants would lose its own last ones: it ends sooner. */
static void make_way(VmScoreEdit *edit)
{
    g_autoptr(GPtrArray) clips = vm_score_pick(edit->score, edit->ids);
    for (guint i = 0; i < clips->len; i++) {
        const VmClip *clip = clips->pdata[i];
        VmClip *before = vm_clip_find_touching(edit->score, clip);
        if (before && vm_clip_end_s(before) > clip->at_s + VM_TOUCH_S)
            vm_clip_set_duration(before, clip->at_s - before->at_s);
    }
}

static double find_first_beat_s(const VmScoreEdit *edit, const GPtrArray *clips)
{
    double beat_s = G_MAXDOUBLE;
    for (guint i = 0; i < clips->len && ((VmClip *)clips->pdata[i])->at_s < beat_s; i++) {
        const double own_s = vm_clip_find_beat_s(&edit->voices, clips->pdata[i]);
        beat_s = MIN(beat_s, own_s);
    }
    return beat_s;
}

void vm_clips_repeat(VmScoreEdit *edit, gboolean snaps)
{
    g_autoptr(GPtrArray) clips = vm_score_pick(edit->score, edit->ids);
    if (clips->len == 0)
        return;
    const VmClipsExtent extent = vm_clips_find_extent(clips);
    double later_s = extent.end_s - extent.start_s;
    if (snaps) {
        const VmGrid *grid = &edit->score->grid;
        const double sung_s = extent.end_s - find_first_beat_s(edit, clips);
        later_s = vm_grid_step_time_s(grid, vm_grid_step_time_s(grid, sung_s, -1), 1);
        later_s = MAX(later_s, vm_grid_get_step_s(grid));
    }
    g_autoptr(VmScore) copied = extract(edit);
    insert(edit, copied, later_s, -1);
    make_way(edit);
}

static int count_notes(const VmGrid *grid)
{
    int n_notes = 0;
    for (int note = 0; note < SEMITONES_PER_OCTAVE; note++)
        n_notes += vm_grid_has_note(grid, note);
    return n_notes;
}

void vm_clips_add_interval(VmScoreEdit *edit, int interval)
{
    static const int major[DEGREES_PER_OCTAVE] = {0, 2, 4, 5, 7, 9, 11};
    g_autoptr(VmScore) copied = extract(edit);
    insert(edit, copied, 0, -1);
    const int sign = interval < 0 ? -1 : 1;
    const int steps = MAX(ABS(interval) - 1, 0);
    const int octaves = steps / DEGREES_PER_OCTAVE;
    const int degree = steps % DEGREES_PER_OCTAVE;
    if (degree > 0 && count_notes(&edit->score->grid) == DEGREES_PER_OCTAVE)
        vm_clips_step(edit, sign * steps);
    else
        vm_clips_transpose(edit, sign * (SEMITONES_PER_OCTAVE * octaves + major[degree]));
}

VmScore *vm_clips_copy(const VmScoreEdit *edit)
{
    g_autoptr(GPtrArray) clips = vm_score_pick(edit->score, edit->ids);
    const double beat_s = find_first_beat_s(edit, clips);
    VmScore *copied = extract(edit);
    for (guint i = 0; i < copied->clips->len; i++)
        vm_score_get_clip(copied, i)->at_s -= beat_s;
    return copied;
}

void vm_clips_paste(VmScoreEdit *edit, const VmScore *copied, double beat_s, int part)
{
    if (!vm_score_has_clips(copied))
        return;
    const double lead_s = -vm_score_get_clip(copied, 0)->at_s;
    if (beat_s < lead_s)
        beat_s = MAX(vm_grid_step_time_s(&edit->score->grid, lead_s, 1), lead_s);
    const gboolean is_known = part < (int)edit->score->parts->len;
    insert(edit, copied, beat_s, copied->parts->len == 1 && is_known ? part : -1);
    make_way(edit);
}
