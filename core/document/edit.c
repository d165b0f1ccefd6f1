#include "core/document/edit.h"

VmEdit *vm_edit_new(const char *name)
{
    VmEdit *edit = g_new0(VmEdit, 1);
    edit->name = name;
    edit->stretches = g_array_new(FALSE, FALSE, sizeof(VmStretch));
    edit->points = g_array_new(FALSE, FALSE, sizeof(VmPitchPoint));
    return edit;
}

void vm_edit_free(VmEdit *edit)
{
    g_array_unref(edit->stretches);
    g_array_unref(edit->points);
    g_clear_pointer(&edit->settings, vm_settings_free);
    g_clear_pointer(&edit->tiers, g_ptr_array_unref);
    g_clear_pointer(&edit->score, vm_score_unref);
    g_clear_pointer(&edit->analysis, vm_analysis_unref);
    g_clear_pointer(&edit->review, vm_review_free);
    g_free(edit);
}

void vm_edit_add_stretch(VmEdit *edit, VmStretch stretch)
{
    g_array_append_val(edit->stretches, stretch);
}

void vm_edit_add_checks(VmEdit *edit, const VmLabels *labels, VmSpan span)
{
    guint i = edit->stretches->len;
    vm_labels_copy_span(labels, span, edit->stretches);
    for (; i < edit->stretches->len; i++) {
        VmStretch *stretch = &g_array_index(edit->stretches, VmStretch, i);
        if (stretch->state == VM_STATE_AUTOMATIC)
            stretch->state = VM_STATE_CHECKED;
    }
}

void vm_edit_add_pitch(VmEdit *edit, gint64 frame, double hz, VmState state)
{
    const VmPitchPoint point = {frame, (float)hz, state};
    g_array_append_val(edit->points, point);
}

static gboolean swap_labels(VmEdit *edit, VmLabels **labels, VmEffect *effect)
{
    GArray *inverse = g_array_new(FALSE, FALSE, sizeof(VmStretch));
    gboolean changed = FALSE;
    for (guint i = 0; i < edit->stretches->len; i++) {
        const VmStretch fresh = g_array_index(edit->stretches, VmStretch, i);
        guint n = inverse->len;
        vm_labels_copy_span(*labels, fresh.span, inverse);
        for (; n < inverse->len; n++) {
            const VmStretch old = g_array_index(inverse, VmStretch, n);
            if (old.label != fresh.label)
                effect->relabelled = vm_span_join(effect->relabelled, old.span);
            if (old.label != fresh.label || old.state != fresh.state) {
                effect->labelled = vm_span_join(effect->labelled, old.span);
                changed = TRUE;
            }
        }
        vm_labels_set(labels, fresh);
    }
    g_array_unref(edit->stretches);
    edit->stretches = inverse;
    return changed;
}

static gboolean swap_pitch(VmEdit *edit, VmPitchTrack **track, VmEffect *effect)
{
    gboolean changed = FALSE;
    for (guint i = 0; i < edit->points->len; i++) {
        VmPitchPoint *point = &g_array_index(edit->points, VmPitchPoint, i);
        const gint64 frame = point->frame;
        const VmPitchPoint old = {frame, (*track)->hz[frame], (*track)->states[frame]};
        vm_pitch_track_set(track, frame, point->hz, point->state);
        if ((*track)->hz[frame] != old.hz ||
            (point->state == VM_STATE_EDITED) != (old.state == VM_STATE_EDITED))
            effect->repitched = vm_span_join(effect->repitched, (VmSpan){frame, frame + 1});
        if ((*track)->hz[frame] != old.hz || point->state != old.state) {
            effect->pitched = vm_span_join(effect->pitched, (VmSpan){frame, frame + 1});
            changed = TRUE;
        }
        *point = old;
    }
    return changed;
}

static gboolean swap_settings(VmEdit *edit, VmSettings **settings, VmEffect *effect)
{
    if (!edit->settings)
        return FALSE;
    VmSettings *old = *settings;
    *settings = edit->settings;
    edit->settings = old;
    const VmScope scopes = vm_settings_compare(old, *settings);
    effect->scopes |= scopes;
    return scopes != 0;
}

static gboolean swap_tiers(VmEdit *edit, GPtrArray **tiers, VmEffect *effect)
{
    if (!edit->tiers || vm_tiers_equal(edit->tiers, *tiers))
        return FALSE;
    GPtrArray *old = *tiers;
    *tiers = edit->tiers;
    edit->tiers = old;
    effect->retiered = TRUE;
    return TRUE;
}

static gboolean swap_score(VmEdit *edit, VmScore **score, VmEffect *effect)
{
    if (!edit->score || vm_score_equal(edit->score, *score))
        return FALSE;
    VmScore *old = *score;
    *score = edit->score;
    edit->score = old;
    effect->rescored = TRUE;
    return TRUE;
}

static gboolean swap_analysis(VmEdit *edit, VmEditable target, VmEffect *effect)
{
    if (!edit->analysis)
        return FALSE;
    VmAnalysis *old_analysis = target.state->analysis;
    VmReview *old_review = *target.review;
    target.state->analysis = edit->analysis;
    *target.review = edit->review;
    edit->analysis = old_analysis;
    edit->review = old_review;
    effect->reanalysed = TRUE;
    return TRUE;
}

/* The samples whose label or pitch it sets. */
static VmSpan find_extent(const VmEdit *edit, int rate_hz)
{
    VmSpan extent = {0};
    for (guint i = 0; i < edit->stretches->len; i++)
        extent = vm_span_join(extent, g_array_index(edit->stretches, VmStretch, i).span);
    for (guint i = 0; i < edit->points->len; i++) {
        const gint64 sample =
            vm_frame_to_sample(g_array_index(edit->points, VmPitchPoint, i).frame, rate_hz);
        extent = vm_span_join(extent, (VmSpan){sample, sample + 1});
    }
    return extent;
}

gboolean vm_edit_apply(VmEdit *edit, VmEditable target, VmEffect *effect)
{
    VmProject *project = target.state->project;
    const VmSpan extent = find_extent(edit, project->rate_hz);
    vm_snapshot_tally(target.state, extent, -1);
    gboolean changed = swap_labels(edit, &project->labels, effect);
    changed |= swap_pitch(edit, &project->pitch, effect);
    vm_snapshot_tally(target.state, extent, 1);
    changed |= swap_settings(edit, &project->settings, effect);
    changed |= swap_tiers(edit, &project->tiers, effect);
    changed |= swap_score(edit, &project->score, effect);
    changed |= swap_analysis(edit, target, effect);
    return changed;
}
