#include "ui/commands/score/selecting.h"

#define NOTE_ZOOM 1.5
#define NOTE_SCROLL_SHARE 0.25

static const VmScore *get_score(VmScoreContext *context)
{
    return vm_score_view_get_score(context->view);
}

void vm_score_go_to(VmScoreContext *context, double time_s)
{
    vm_score_view_set_range(context->view, (VmInterval){0, 0});
    vm_score_view_set_cursor_s(context->view, time_s);
    vm_score_sight_reveal_time(context->view, vm_score_view_get_cursor_s(context->view));
}

void vm_score_go_past_selected(VmScoreContext *context)
{
    const VmGrid *grid = &get_score(context)->grid;
    double end_s = vm_score_find_selected_times(context).end;

    vm_score_reveal_selected(context);
    if (vm_score_snaps(context))
        end_s = vm_grid_step_time_s(grid, vm_grid_step_time_s(grid, end_s, -1), 1);
    vm_score_go_to(context, end_s);
}

void vm_score_go_step(VmScoreContext *context, int direction)
{
    double cursor_s = vm_score_view_get_cursor_s(context->view);

    vm_score_go_to(context, vm_score_snaps(context) ? vm_grid_step_time_s(&get_score(context)->grid,
                                                                          cursor_s, direction)
                                                    : cursor_s + direction * VM_FREE_STEP_S);
}

void vm_score_go_bar(VmScoreContext *context, int direction)
{
    VmGrid bars = get_score(context)->grid;

    bars.tempo_bpm /= bars.beats_per_bar;
    bars.steps_per_beat = 1;
    vm_score_go_to(
        context, vm_grid_step_time_s(&bars, vm_score_view_get_cursor_s(context->view), direction));
}

void vm_score_go_end(VmScoreContext *context, int direction)
{
    vm_score_view_select(context->view, NULL, 0);
    vm_score_go_to(context, direction < 0 ? 0 : vm_score_find_end_s(get_score(context)));
}

void vm_score_extend_range(VmScoreContext *context, int direction)
{
    VmInterval range = vm_score_view_get_range(context->view);
    double anchor_s = vm_score_view_get_cursor_s(context->view);

    if (!vm_interval_is_empty(range)) {
        gboolean is_at_end = anchor_s > (range.start + range.end) / 2;

        vm_score_view_set_cursor_s(context->view, is_at_end ? range.end : range.start);
        anchor_s = is_at_end ? range.start : range.end;
    }
    vm_score_go_step(context, direction);

    double cursor_s = vm_score_view_get_cursor_s(context->view);

    vm_score_view_set_range(context->view,
                            (VmInterval){fmin(anchor_s, cursor_s), fmax(anchor_s, cursor_s)});
}

/* The range stays, so that a loop goes on while its notes are worked on. */
static void arrive_at(VmScoreContext *context, const VmClip *clip)
{
    vm_score_view_set_part(context->view, clip->part);
    vm_score_view_set_cursor_s(context->view, vm_score_find_beat_s(context, clip));
    vm_score_sight_reveal_time(context->view, clip->at_s);
    if (clip->note != VM_OWN_PITCH)
        vm_score_sight_reveal_note(context->view, clip->note);
}

static void select_only(VmScoreContext *context, const VmClip *clip)
{
    if (clip == NULL)
        return;
    vm_score_view_select(context->view, &clip->id, 1);
    arrive_at(context, clip);
}

static const VmClip *find_neighbour(const VmScore *score, const VmClip *clip, int direction)
{
    gint64 index = clip - vm_score_get_clip(score, 0);

    for (index += direction; index >= 0 && index < score->clips->len; index += direction) {
        if (vm_score_get_clip(score, (guint)index)->part == clip->part)
            return vm_score_get_clip(score, (guint)index);
    }
    return NULL;
}

/* In `part`, or in any if that is negative. */
static const VmClip *find_from_cursor(VmScoreContext *context, int part, int direction)
{
    const VmScore *score = get_score(context);
    double cursor_s = vm_score_view_get_cursor_s(context->view);
    const VmClip *found = NULL;

    for (guint i = 0; i < score->clips->len; i++) {
        const VmClip *clip = vm_score_get_clip(score, i);

        if (part >= 0 && clip->part != part)
            continue;
        if (direction < 0 && found != NULL && clip->at_s >= cursor_s)
            break;
        found = clip;
        if (direction > 0 && vm_clip_end_s(clip) > cursor_s + VM_TOUCH_S)
            break;
    }
    return found;
}

void vm_score_select_next(VmScoreContext *context, int direction)
{
    g_autoptr(GPtrArray) clips = vm_score_pick_selected(context);
    const VmClip *edge = NULL;
    const VmClip *next = NULL;

    if (clips->len > 0) {
        edge = clips->pdata[direction < 0 ? 0 : clips->len - 1];
        next = find_neighbour(get_score(context), edge, direction);
    } else {
        next = find_from_cursor(context, vm_score_view_get_part(context->view), direction);
        edge = find_from_cursor(context, -1, direction);
    }
    select_only(context, next != NULL ? next : edge);
}

void vm_score_extend_selection(VmScoreContext *context, int direction)
{
    g_autoptr(GPtrArray) clips = vm_score_pick_selected(context);

    if (clips->len == 0) {
        vm_score_select_next(context, direction);
        return;
    }

    const VmClip *ahead = clips->pdata[direction < 0 ? 0 : clips->len - 1];
    const VmClip *behind = clips->pdata[direction < 0 ? clips->len - 1 : 0];
    double cursor_s = vm_score_view_get_cursor_s(context->view);
    gboolean turns_back = ahead->at_s != behind->at_s &&
                          fabs(vm_score_find_beat_s(context, behind) - cursor_s) < VM_TOUCH_S;
    const VmClip *next = find_neighbour(get_score(context), turns_back ? behind : ahead, direction);

    if (next == NULL)
        return;
    vm_score_view_toggle(context->view, turns_back ? behind->id : next->id);
    arrive_at(context, next);
}

/* As they are drawn: clips at their own pitch lie lowest. Parts settle a unison. */
static double get_height(const VmClip *clip)
{
    return clip->note + clip->part * 1e-6;
}

void vm_score_select_above(VmScoreContext *context, int direction)
{
    const VmScore *score = get_score(context);
    int index = vm_score_view_find_selected(context->view);
    const VmClip *from = vm_score_get_clip(score, (guint)index);
    double middle_s = (vm_score_find_beat_s(context, from) + vm_clip_end_s(from)) / 2;
    const VmClip *nearest = NULL;

    for (guint i = 0; i < score->clips->len; i++) {
        const VmClip *clip = vm_score_get_clip(score, i);

        if (clip->at_s <= middle_s && vm_clip_end_s(clip) > middle_s &&
            direction * (get_height(clip) - get_height(from)) > 0 &&
            (nearest == NULL || direction * (get_height(nearest) - get_height(clip)) > 0))
            nearest = clip;
    }
    select_only(context, nearest);
}

void vm_score_select_all(VmScoreContext *context, int only_part)
{
    const VmScore *score = get_score(context);
    VmInterval range = vm_score_view_get_range(context->view);
    int part = vm_score_view_get_part(context->view);
    g_autoptr(GArray) ids = g_array_new(FALSE, FALSE, sizeof(guint));

    for (guint i = 0; i < score->clips->len; i++) {
        const VmClip *clip = vm_score_get_clip(score, i);
        double middle_s = clip->at_s + clip->duration_s / 2;

        if ((!only_part || clip->part == part) &&
            (vm_interval_is_empty(range) || (middle_s >= range.start && middle_s < range.end)))
            g_array_append_val(ids, clip->id);
    }
    vm_score_view_select(context->view, (const guint *)ids->data, ids->len);
}

void vm_score_select_none(VmScoreContext *context, int unused)
{
    vm_score_view_select(context->view, NULL, 0);
    vm_score_view_set_range(context->view, (VmInterval){0, 0});
}

void vm_score_zoom(VmScoreContext *context, int direction)
{
    vm_score_sight_zoom(context->view, direction);
}

void vm_score_zoom_notes(VmScoreContext *context, int direction)
{
    VmInterval notes = vm_score_view_get_notes(context->view);

    vm_score_view_set_notes(context->view, vm_interval_zoom(notes, pow(NOTE_ZOOM, direction),
                                                            (notes.start + notes.end) / 2));
    vm_score_reveal_selected(context);
}

void vm_score_scroll_notes(VmScoreContext *context, int direction)
{
    VmInterval notes = vm_score_view_get_notes(context->view);
    double distance = direction * NOTE_SCROLL_SHARE * vm_interval_length(notes);

    vm_score_view_set_notes(context->view, vm_interval_shift(notes, distance));
}

void vm_score_zoom_to_fit(VmScoreContext *context, int unused)
{
    vm_score_sight_fit(context->view);
}

void vm_score_toggle_mode(VmScoreContext *context, int mode)
{
    vm_score_view_set_mode(context->view, mode, !vm_score_view_has_mode(context->view, mode));
}
