#include "ui/score/follower.h"

#include "core/composition/score/syllables.h"
#include "ui/score/tools/tools.h"
#include "ui/state/score-sight.h"

/* As they were when last seen. */
typedef struct {
    gboolean is_fitted;
    double playhead_s;
    double cursor_s;
    guint syllable;
} Follower;

static gboolean holds(VmInterval interval, double value)
{
    return value >= interval.start && value <= interval.end;
}

/* Once it has been scrolled away from, it is left to run on unseen. */
static void follow_playhead(const Follower *follower, VmScoreView *view)
{
    double playhead_s = vm_score_view_get_playhead_s(view);

    if (playhead_s >= 0 &&
        (follower->playhead_s < 0 || holds(vm_score_view_get_times(view), follower->playhead_s)))
        vm_score_sight_reveal_time(view, playhead_s);
}

static void follow_syllable(VmScoreView *view)
{
    const GArray *syllables = vm_score_view_peek_syllables(view);
    guint index = vm_score_view_get_syllable(view);

    if (syllables == NULL || index >= syllables->len)
        return;

    const VmSyllable *syllable = vm_syllables_get(syllables, index);

    vm_score_sight_reveal_material(view, (VmInterval){syllable->start_s, syllable->end_s});
}

/* While a tune is typed, the next syllable matters more than the last. */
static void follow_clip(VmScoreView *view)
{
    const VmClip *clip = vm_find_shown_clip(view);

    if (clip == NULL || vm_score_view_has_mode(view, VM_SCORE_MODE_ENTRY))
        return;

    VmInterval shown = vm_score_view_get_material(view);
    VmInterval stretch = {fmin(clip->from_s, clip->to_s), fmax(clip->from_s, clip->to_s)};

    if (stretch.end < shown.start || stretch.start > shown.end)
        vm_score_sight_reveal_material(view, stretch);
}

static void view_changed_cb(GObject *owner, guint changes, VmScoreView *view)
{
    Follower *follower = g_object_get_data(owner, "follower");
    Follower old = *follower;
    gboolean is_dragging = vm_view_is_dragging(vm_score_view_get_view(view));

    *follower = (Follower){vm_score_view_is_shown(view) || old.is_fitted,
                           vm_score_view_get_playhead_s(view), vm_score_view_get_cursor_s(view),
                           vm_score_view_get_syllable(view)};
    if (changes == VM_SCORE_REPLACED) {
        follower->is_fitted = FALSE;
        return;
    }
    if (follower->is_fitted && !old.is_fitted)
        vm_score_sight_fit(view);
    if ((changes & VM_SCORE_PLAYHEAD) && !is_dragging)
        follow_playhead(&old, view);
    if (follower->cursor_s != old.cursor_s && !is_dragging)
        vm_score_sight_reveal_time(view, follower->cursor_s);
    if (changes & VM_SCORE_SELECTION)
        follow_clip(view);
    if (follower->syllable != old.syllable)
        follow_syllable(view);
}

void vm_follower_attach(GObject *owner, VmScoreView *view)
{
    g_object_set_data_full(owner, "follower", g_new0(Follower, 1), g_free);
    g_signal_connect_object(view, "changed", G_CALLBACK(view_changed_cb), owner, G_CONNECT_SWAPPED);
    view_changed_cb(owner, VM_SCORE_SHOWN, view);
}
