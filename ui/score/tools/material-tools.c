#include "core/composition/score/clip-timing.h"
#include "core/composition/score/syllables.h"
#include "core/composition/score/tune.h"
#include "ui/lanes/lane/tool.h"
#include "ui/score/tools/tools.h"

#include <glib/gi18n.h>

/* Narrower than this, a syllable would be all edges, and could not be picked up. */
#define MIN_EDGED_PX (3 * VM_GRAB_PX)

/* The selected syllables as one. FALSE if there are none. */
static gboolean find_selected(VmScoreView *view, VmSyllable *stretch)
{
    const GArray *syllables = vm_score_view_get_syllables(view);

    if (syllables->len == 0)
        return FALSE;

    guint first = vm_score_view_get_syllable(view) % syllables->len;
    guint last = MIN(first + vm_score_view_count_syllables(view), syllables->len) - 1;

    *stretch = (VmSyllable){vm_syllables_get(syllables, first)->start_s,
                            vm_syllables_get(syllables, last)->end_s};
    return TRUE;
}

/* A note lasts whole beats: as many as its vowels took when spoken. */
static guint add_clip(VmGrip *grip, VmScoreDraft *draft, VmSyllable stretch, double beat_s,
                      double note)
{
    VmScore *score = draft->edit.score;
    VmClip clip = {.at_s = beat_s,
                   .duration_s = stretch.end_s - stretch.start_s,
                   .from_s = stretch.start_s,
                   .to_s = stretch.end_s,
                   .note = note,
                   .part = score->parts->len == 0 ? vm_score_add_part(score)
                                                  : MIN(vm_score_view_get_part(grip->stage.view),
                                                        (int)score->parts->len - 1),
                   .take = VM_THIS_PROJECT};
    double beat_length_s = vm_grid_get_beat_s(&score->grid);

    if (note != VM_OWN_PITCH) {
        double sung_s = clip.duration_s - vm_clip_find_lead_s(&draft->own, &clip);

        vm_tune_place_clip(&draft->own, &clip, beat_s,
                           beat_s + fmax(round(sung_s / beat_length_s), 1) * beat_length_s);
    }

    guint id = vm_score_add_clip(score, clip);

    g_array_append_val(draft->edit.ids, id);
    vm_clips_settle(&draft->edit);
    return id;
}

void vm_place_at_pointer(VmGrip *grip)
{
    VmScoreView *view = grip->stage.view;
    g_autoptr(VmScoreDraft) draft =
        vm_score_draft_new_from(grip->stage.view, grip->stage.score, NULL);
    double note = vm_grip_snap_note(grip, vm_stage_note(&grip->stage, grip->y));
    double step_s = vm_grid_get_step_s(&grip->stage.score->grid);
    /* It begins in the cell that was clicked. */
    double beat_s = vm_grip_snaps(grip) ? floor(grip->press_s / step_s) * step_s : grip->press_s;
    VmSyllable stretch;

    if (!find_selected(view, &stretch))
        return;

    guint id = add_clip(grip, draft, stretch, beat_s, note);
    guint next = vm_score_view_get_syllable(view) + vm_score_view_count_syllables(view);

    if (!vm_grip_commit_edit(grip, draft, _("Add Clip")))
        return;
    vm_score_view_select_syllables(view, next % vm_score_view_get_syllables(view)->len, 1);
    vm_transport_audition_clip(grip->transport, id);
}

static void syllable_press(VmGrip *grip)
{
    VmScoreView *view = grip->stage.view;
    guint first = vm_score_view_get_syllable(view);
    guint end = first + vm_score_view_count_syllables(view);
    guint index = (guint)vm_syllables_find_at(vm_score_view_peek_syllables(view), grip->press_s);

    if (grip->modifiers & GDK_SHIFT_MASK)
        vm_score_view_select_syllables(view, MIN(first, index),
                                       MAX(end, index + 1) - MIN(first, index));
    else if (index < first || index >= end)
        vm_score_view_select_syllables(view, index, 1);
    grip->syllable = index;
    grip->heard_note = NAN;
}

static void syllable_click(VmGrip *grip)
{
    int rate_hz = grip->stage.canvas.state->sound->rate_hz;
    VmSyllable stretch;

    if (!(grip->modifiers & GDK_SHIFT_MASK))
        vm_score_view_select_syllables(grip->stage.view, grip->syllable, 1);
    if (find_selected(grip->stage.view, &stretch))
        vm_transport_audition_stretch(grip->transport, vm_syllable_to_span(stretch, rate_hz));
}

/* The clip is in the score only while the pointer is over the roll. */
static void syllable_move(VmGrip *grip)
{
    VmScoreView *view = grip->stage.view;
    VmStage roll = vm_stage_measure(grip->roll, view, vm_score_view_get_times(view));
    g_autoptr(VmScoreDraft) draft =
        vm_score_draft_new_from(grip->stage.view, grip->old_score, NULL);
    VmSyllable stretch;
    double y = 0;

    gtk_widget_translate_coordinates(grip->stage.widget, grip->roll, 0, grip->y, NULL, &y);
    if (y < 0 || y >= roll.height || !find_selected(view, &stretch)) {
        vm_grip_commit_edit(grip, draft, _("Add Clip"));
        return;
    }

    double note = vm_grip_snap_note(grip, vm_stage_note(&roll, y));
    guint id =
        add_clip(grip, draft, stretch, vm_grip_snap_s(grip, vm_stage_time_s(&roll, grip->x)), note);

    if (vm_grip_commit_edit(grip, draft, _("Add Clip")))
        vm_grip_sound_note(grip, id, note);
}

int vm_find_syllable_edge(const VmGrip *grip)
{
    const GArray *syllables = vm_score_view_peek_syllables(grip->stage.view);
    double time_s = vm_grip_time_s(grip);
    double least_s = VM_GRAB_PX / grip->stage.px_per_s;
    guint next = syllables != NULL ? vm_syllables_search(syllables, time_s) : 0;
    int found = -1;

    for (guint i = MAX(next, 1) - 1; syllables != NULL && i <= next && i < syllables->len; i++) {
        const VmSyllable *syllable = vm_syllables_get(syllables, i);

        if ((syllable->end_s - syllable->start_s) * grip->stage.px_per_s < MIN_EDGED_PX)
            continue;
        for (int is_end = FALSE; is_end <= TRUE; is_end++) {
            double distance_s = fabs((is_end ? syllable->end_s : syllable->start_s) - time_s);

            if (distance_s < least_s) {
                least_s = distance_s;
                found = 2 * (int)i + is_end;
            }
        }
    }
    return found;
}

/* A copy of `score` whose syllables are the composer's own. */
static VmScore *adopt_syllables(const VmScore *score, GArray *syllables)
{
    VmScore *copy = vm_score_copy(score);

    if (copy->syllables == NULL)
        copy->syllables = g_array_copy(syllables);
    return copy;
}

static void edge_press(VmGrip *grip)
{
    grip->syllable = (guint)vm_find_syllable_edge(grip);
    grip->syllables = g_array_ref(vm_score_view_peek_syllables(grip->stage.view));
}

static double find_recorded_s(const VmGrip *grip)
{
    return CLAMP(vm_grip_time_s(grip), 0, vm_sound_duration_s(grip->stage.canvas.state->sound));
}

static void edge_move(VmGrip *grip)
{
    g_autoptr(VmScore) score = adopt_syllables(grip->old_score, grip->syllables);

    (grip->syllable % 2 == 0 ? vm_syllables_move_start : vm_syllables_move_end)(
        score->syllables, grip->syllable / 2, find_recorded_s(grip));
    vm_grip_commit(grip, score, _("Move Edge of Syllable"));
}

/* The index of the first of the two syllables that touch at that edge, or −1. */
static int find_pair(const GArray *syllables, int edge)
{
    int first = (edge + 1) / 2 - 1;

    if (first < 0 || first + 1 >= (int)syllables->len)
        return -1;

    const VmSyllable *pair = vm_syllables_get(syllables, (guint)first);

    return pair[1].start_s - pair[0].end_s <= VM_TOUCH_S ? first : -1;
}

void vm_split_or_merge_at_pointer(VmGrip *grip)
{
    GArray *syllables = vm_score_view_get_syllables(grip->stage.view);
    g_autoptr(VmScore) score = adopt_syllables(grip->stage.score, syllables);
    int edge = vm_find_syllable_edge(grip);
    int first = edge >= 0 ? find_pair(syllables, edge) : -1;

    if (first >= 0 && vm_syllables_merge(score->syllables, (guint)first, (guint)first + 1)) {
        vm_grip_commit(grip, score, _("Merge Syllables"));
        vm_score_view_select_syllables(grip->stage.view, (guint)first, 1);
    } else if (edge < 0 && vm_syllables_split(score->syllables, grip->press_s)) {
        vm_grip_commit(grip, score, _("Split Syllable"));
    }
}

const VmClip *vm_find_shown_clip(VmScoreView *view)
{
    if (vm_score_view_get_selection(view)->len != 1)
        return NULL;

    const VmClip *clip =
        vm_score_get_clip(vm_score_view_get_score(view), (guint)vm_score_view_find_selected(view));

    return clip->take == VM_THIS_PROJECT ? clip : NULL;
}

static void stretch_press(VmGrip *grip)
{
    grip->clip = *vm_find_shown_clip(grip->stage.view);
}

/* An end that is within reach moves alone. Otherwise both do, as do those of a held moment. */
static void shift_stretch(const VmGrip *grip, VmClip *clip)
{
    double recording_s = vm_sound_duration_s(grip->stage.canvas.state->sound);
    double to_from_px = fabs(grip->press_s - clip->from_s) * grip->stage.px_per_s;
    double to_to_px = fabs(grip->press_s - clip->to_s) * grip->stage.px_per_s;
    double shift_s = vm_grip_time_s(grip) - grip->press_s;

    if (clip->from_s != clip->to_s && fmin(to_from_px, to_to_px) <= VM_GRAB_PX) {
        *(to_from_px < to_to_px ? &clip->from_s : &clip->to_s) = find_recorded_s(grip);
        return;
    }
    shift_s = fmax(fmin(shift_s, recording_s - fmax(clip->from_s, clip->to_s)),
                   -fmin(clip->from_s, clip->to_s));
    clip->from_s += shift_s;
    clip->to_s += shift_s;
}

/* Its beat and its end stay where they are, whatever consonants it gains or loses. */
static void stretch_move(VmGrip *grip)
{
    g_autoptr(VmScoreDraft) draft =
        vm_score_draft_new_from(grip->stage.view, grip->old_score, grip->old_selection);
    g_autoptr(GPtrArray) clips = vm_score_pick(draft->edit.score, draft->edit.ids);
    VmClip *clip = clips->pdata[0];
    double beat_s = vm_clip_find_beat_s(&draft->edit.voices, clip);

    shift_stretch(grip, clip);
    if (clip->note != VM_OWN_PITCH && beat_s < vm_clip_end_s(clip))
        vm_tune_place_clip(&draft->own, clip, beat_s, vm_clip_end_s(clip));
    vm_clips_settle(&draft->edit);
    vm_grip_commit_edit(grip, draft, _("Change What a Clip Plays"));
}

const VmScoreTool vm_syllable_tool = {"grab", TRUE, syllable_press, syllable_move, syllable_click};
const VmScoreTool vm_syllable_edge_tool = {"col-resize", TRUE, edge_press, edge_move, NULL};
const VmScoreTool vm_stretch_tool = {"ew-resize", TRUE, stretch_press, stretch_move, NULL};
