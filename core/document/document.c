#include "core/document/document.h"

#include "core/document/edit-import.h"
#include "core/document/edit-labels.h"
#include "core/document/history.h"
#include "core/formats/files/path.h"
#include "core/synthesis/render.h"

#include <glib/gi18n.h>

/* A revision that no state has. */
#define NEVER_SAVED G_MAXUINT64

struct _VmDocument {
    GObject parent_instance;
    VmSnapshot *state;
    VmHistory *history;
    guint64 saved_revision;
    VmEffect effect; /* what the history has changed, and the rest has yet to follow */
    VmReview *review;
    VmOtherAnswers answers;
    GHashTable *sources; /* all that have been used, by name, so that undo needs no file */
    GPtrArray *takes;    /* likewise, of VmTake */
    VmWaves *waves;
    VmFormantCache *formants; /* NULL until they are asked for */
};

G_DEFINE_FINAL_TYPE(VmDocument, vm_document, G_TYPE_OBJECT)

static void vm_document_finalize(GObject *object)
{
    VmDocument *self = VM_DOCUMENT(object);
    g_clear_pointer(&self->waves, vm_waves_free);
    g_clear_pointer(&self->formants, vm_formant_cache_free);
    g_hash_table_unref(self->sources);
    g_ptr_array_unref(self->takes);
    vm_other_answers_clear(&self->answers);
    g_clear_pointer(&self->review, vm_review_free);
    vm_history_free(self->history);
    vm_snapshot_free(self->state);
    G_OBJECT_CLASS(vm_document_parent_class)->finalize(object);
}

static void vm_document_class_init(VmDocumentClass *klass)
{
    G_OBJECT_CLASS(klass)->finalize = vm_document_finalize;
    g_signal_new("changed", VM_TYPE_DOCUMENT, G_SIGNAL_RUN_LAST, 0, NULL, NULL, NULL, G_TYPE_NONE,
                 1, G_TYPE_UINT);
    g_signal_new("rendered", VM_TYPE_DOCUMENT, G_SIGNAL_RUN_LAST, 0, NULL, NULL, NULL, G_TYPE_NONE,
                 0);
}

static void vm_document_init(VmDocument *self)
{
    self->sources =
        g_hash_table_new_full(g_str_hash, g_str_equal, g_free, (GDestroyNotify)vm_source_unref);
    self->takes = vm_takes_new();
}

static void keep_takes(VmDocument *self, const GPtrArray *takes)
{
    for (guint i = 0; i < takes->len; i++) {
        VmTake *take = vm_take_ref(takes->pdata[i]);
        g_ptr_array_remove(self->takes, vm_takes_find(self->takes, take->path));
        g_ptr_array_add(self->takes, take);
    }
}

/* One for each of the score's. */
static GPtrArray *dup_takes(VmDocument *self, const VmScore *score)
{
    GPtrArray *takes = vm_takes_open(score, self->takes, self->state->sound->rate_hz,
                                     self->state->marks != NULL, NULL, NULL);
    keep_takes(self, takes);
    return takes;
}

VmDocument *vm_document_open(const char *path, const VmOpenOptions *options, GPtrArray *notices,
                             const VmJob *job, GError **error)
{
    gboolean mended = FALSE;
    VmSnapshot *state =
        vm_open(path, options ? options : &(VmOpenOptions){0}, &mended, notices, job, error);
    if (!state)
        return NULL;
    VmDocument *self = g_object_new(VM_TYPE_DOCUMENT, NULL);
    self->state = state;
    self->saved_revision = mended ? NEVER_SAVED : 0;
    self->history = vm_history_new((VmEditable){state, &self->review});
    keep_takes(self, state->takes);
    if (state->source)
        g_hash_table_insert(self->sources, g_strdup(state->project->settings->source),
                            vm_source_ref(state->source));
    return self;
}

const VmSnapshot *vm_document_get_state(VmDocument *self)
{
    return self->state;
}

static void set_project_file(VmDocument *self, const char *path, const char *stamp)
{
    char *absolute = path ? g_canonicalize_filename(path, NULL) : NULL;
    g_free(self->state->project_path);
    g_free(self->state->project_stamp);
    self->state->project_path = absolute;
    self->state->project_stamp = g_strdup(stamp);
}

void vm_document_mark_restored(VmDocument *self, const char *path, const char *stamp)
{
    set_project_file(self, path, stamp);
    self->saved_revision = NEVER_SAVED;
}

void vm_document_mark_saved(VmDocument *self, const VmSnapshot *saved, const char *path)
{
    g_autofree char *stamp = vm_path_dup_stamp(path);
    set_project_file(self, path, stamp);
    self->saved_revision = saved->revision;
    g_signal_emit_by_name(self, "changed", VM_CHANGE_SAVED);
}

gboolean vm_document_is_modified(VmDocument *self)
{
    return self->state->revision != self->saved_revision;
}

/* Returns whether the treatment had to be made anew. */
static gboolean follow_composition(VmDocument *self, const VmEffect *effect)
{
    VmSnapshot *state = self->state;
    const VmSettings *settings = state->project->settings;
    VmSource *source =
        settings->source ? g_hash_table_lookup(self->sources, settings->source) : NULL;
    const VmVoice voice = vm_snapshot_get_voice(state);
    const gboolean moved = vm_treatment_moves(state->treatment) &&
                           (!vm_span_is_empty(effect->repitched) ||
                            (!vm_span_is_empty(effect->relabelled) &&
                             !vm_treatment_outlasts_relabelling(state->treatment, &voice)));
    if (!moved && source == state->source && !(effect->scopes & VM_SCOPE_COMPOSITION))
        return FALSE;
    g_clear_pointer(&state->source, vm_source_unref);
    state->source = source ? vm_source_ref(source) : NULL;
    vm_treatment_supersede(state->treatment);
    vm_snapshot_renew_treatment(state);
    return TRUE;
}

/* Returns whether an index of a take now stands for another. */
static gboolean follow_takes(VmDocument *self)
{
    VmSnapshot *state = self->state;
    g_autoptr(GPtrArray) before = state->takes;
    state->takes = dup_takes(self, state->project->score);
    gboolean differs = FALSE;
    for (guint i = 0; i < MIN(before->len, state->takes->len); i++)
        differs |= before->pdata[i] != state->takes->pdata[i];
    return differs;
}

/* Returns whether the score, or a take that it draws on, is another. */
static gboolean follow_score(VmDocument *self, const VmEffect *effect, VmSpan changed,
                             gboolean has_new_source)
{
    const gboolean retaken = follow_takes(self);
    const gboolean wholly = retaken || has_new_source || effect->scopes;
    if (!wholly && !effect->rescored && vm_span_is_empty(changed))
        return FALSE;
    vm_snapshot_renew_arrangement(self->state);
    if (self->waves)
        vm_live_score_follow(vm_waves_get_score(self->waves), changed, wholly);
    return retaken || effect->rescored;
}

static void follow_review(VmDocument *self, const VmEffect *effect, VmSpan changed)
{
    const VmSnapshot *state = self->state;
    vm_review_follow(self->review, state->project->labels,
                     effect->reanalysed ? vm_sound_span(state->sound) : effect->labelled);
    if (effect->reanalysed || (effect->scopes & VM_SCOPE_VOICE))
        vm_other_answers_clear(&self->answers);
    else
        vm_other_answers_follow(&self->answers, state, self->review, changed);
}

/* Brings all that is derived into step with the project. Returns the samples concerned. */
static VmSpan follow_changes(VmDocument *self)
{
    VmSnapshot *state = self->state;
    const VmEffect effect = self->effect;
    self->effect = (VmEffect){0};
    state->revision = vm_history_get_revision(self->history);

    VmSpan changed = effect.relabelled;
    if (state->marks && !vm_span_is_empty(effect.repitched))
        changed = vm_span_join(
            changed, vm_marks_update(&state->marks, state->project->pitch, effect.repitched));
    if (self->review)
        follow_review(self, &effect, changed);
    const VmSource *old_source = state->source;
    const gboolean renewed = follow_composition(self, &effect);
    const int rate_hz = state->sound->rate_hz;
    const VmSpan pitched = {vm_frame_to_sample(effect.pitched.start, rate_hz),
                            vm_frame_to_sample(effect.pitched.end, rate_hz)};
    const VmSpan touched = vm_span_join(effect.labelled, pitched);
    const gboolean rescored =
        follow_score(self, &effect, vm_span_join(changed, touched), state->source != old_source);
    if (self->formants)
        vm_formant_cache_follow(self->formants,
                                effect.reanalysed || (effect.scopes & VM_SCOPE_VOICE)
                                    ? vm_sound_span(state->sound)
                                    : vm_span_join(changed, touched));
    if (vm_render_heeds_states(state->project->settings, state->treatment))
        changed = vm_span_join(changed, touched);
    const gboolean new_result =
        self->waves && vm_waves_follow(self->waves, changed, effect.scopes, renewed);

    const VmChange changes =
        (vm_span_is_empty(effect.labelled) ? 0 : VM_CHANGE_LABELS) |
        (vm_span_is_empty(effect.pitched) ? 0 : VM_CHANGE_PITCH) |
        (effect.scopes || renewed ? VM_CHANGE_SETTINGS : 0) | (new_result ? VM_CHANGE_RESULT : 0) |
        (effect.retiered ? VM_CHANGE_TIERS : 0) | (effect.reanalysed ? VM_CHANGE_ANALYSIS : 0) |
        (rescored ? VM_CHANGE_SCORE : 0);
    if (changes)
        g_signal_emit_by_name(self, "changed", changes);

    if (effect.scopes || effect.reanalysed)
        return (VmSpan){0, 0};
    return touched;
}

/* The project that the next edit is to be made from. */
static const VmProject *begin_edit(VmDocument *self)
{
    vm_history_rewind(self->history, &self->effect);
    return self->state->project;
}

static void finish_edit(VmDocument *self, VmEdit *edit)
{
    if (edit->score) {
        g_autoptr(GPtrArray) takes = dup_takes(self, edit->score);
        vm_takes_note_checksums(takes, &edit->score, FALSE);
    }
    vm_history_do(self->history, edit, &self->effect);
    follow_changes(self);
}

void vm_document_set_label(VmDocument *self, VmSpan span, VmLabel label)
{
    begin_edit(self);
    finish_edit(self, vm_edit_set_label(span, label));
}

gint64 vm_document_move_boundary(VmDocument *self, gint64 from, gint64 to)
{
    finish_edit(self, vm_edit_move_boundary(begin_edit(self), from, &to));
    return to;
}

void vm_document_check(VmDocument *self, VmSpan span)
{
    finish_edit(self, vm_edit_check(begin_edit(self), span));
}

void vm_document_uncheck(VmDocument *self, VmSpan span)
{
    finish_edit(self, vm_edit_uncheck(begin_edit(self), span));
}

void vm_document_restore_labels(VmDocument *self, VmSpan span)
{
    const VmProject *project = begin_edit(self);
    finish_edit(self, vm_edit_restore_labels(project, self->state->analysis, span));
}

void vm_document_take_other_answer(VmDocument *self, const VmDoubt *doubt, VmSpan seen)
{
    finish_edit(self, vm_edit_take_other_answer(begin_edit(self), doubt, seen));
}

void vm_document_scale_pitch(VmDocument *self, VmSpan span, double ratio)
{
    finish_edit(self, vm_edit_scale_pitch(begin_edit(self), span, ratio));
}

void vm_document_interpolate_pitch(VmDocument *self, VmSpan span)
{
    finish_edit(self, vm_edit_interpolate_pitch(begin_edit(self), span));
}

void vm_document_draw_pitch(VmDocument *self, const VmStrokePoint *stroke, gsize n_points)
{
    finish_edit(self, vm_edit_draw_pitch(begin_edit(self), stroke, n_points));
}

void vm_document_choose_candidate(VmDocument *self, VmStrokePoint point, VmSpan bounds)
{
    const VmProject *project = begin_edit(self);
    finish_edit(self, vm_edit_choose_candidate(project, self->state->analysis, point, bounds));
}

void vm_document_restore_pitch(VmDocument *self, VmSpan span)
{
    const VmProject *project = begin_edit(self);
    finish_edit(self, vm_edit_restore_pitch(project, self->state->analysis, span));
}

void vm_document_import(VmDocument *self, const VmImport *import)
{
    finish_edit(self, vm_edit_import(begin_edit(self), import));
}

void vm_document_remove_tiers(VmDocument *self)
{
    begin_edit(self);
    finish_edit(self, vm_edit_remove_tiers());
}

void vm_document_adopt_analysis(VmDocument *self, VmReanalysis *reanalysis)
{
    const VmProject *project = begin_edit(self);
    VmEdit *edit = vm_edit_adopt_analysis(project, reanalysis->analysis);
    edit->settings = vm_settings_copy(project->settings);
    edit->settings->analysis = reanalysis->options;
    edit->analysis = g_steal_pointer(&reanalysis->analysis);
    edit->review = g_steal_pointer(&reanalysis->review);
    vm_reanalysis_free(reanalysis);
    finish_edit(self, edit);
}

static gboolean load_source(VmDocument *self, const char *name, GError **error)
{
    if (!name || g_hash_table_contains(self->sources, name) ||
        g_strcmp0(name, self->state->project->settings->source) == 0)
        return TRUE;
    VmSource *source = vm_source_open(name, self->state->sound->rate_hz, NULL, NULL, error);
    if (source)
        g_hash_table_insert(self->sources, g_strdup(name), source);
    return source != NULL;
}

void vm_document_offer_source(VmDocument *self, const char *name, VmSource *source)
{
    g_autoptr(VmSettings) named = vm_settings_new();
    vm_settings_set(named, "source", name, NULL);
    g_hash_table_insert(self->sources, g_steal_pointer(&named->source), source);
    follow_changes(self);
}

gboolean vm_document_set_settings(VmDocument *self, const char *const *pairs, GError **error)
{
    const VmProject *project = begin_edit(self);
    g_autoptr(VmEdit) edit = vm_edit_new(_("Change Settings"));
    edit->settings = vm_settings_copy(project->settings);
    if (!vm_settings_set_all(edit->settings, pairs, error) ||
        !vm_treatment_check_length(edit->settings, self->state->sound, error) ||
        (self->waves && !vm_waves_check_room_to_follow(self->waves, edit->settings, error)) ||
        !load_source(self, edit->settings->source, error)) {
        follow_changes(self);
        return FALSE;
    }
    g_assert(!(vm_settings_compare(project->settings, edit->settings) &
               (VM_SCOPE_RECORDING | VM_SCOPE_ANALYSIS)));
    finish_edit(self, g_steal_pointer(&edit));
    return TRUE;
}

gboolean vm_document_check_score(VmDocument *self, const VmScore *score, GError **error)
{
    return vm_score_check(score, error) &&
           (!self->waves || vm_waves_check_room_for_score(self->waves, score, error));
}

gboolean vm_document_set_score(VmDocument *self, VmScore *score, const char *name, GError **error)
{
    if (!vm_document_check_score(self, score, error))
        return FALSE;
    begin_edit(self);
    vm_score_sort(score);
    VmEdit *edit = vm_edit_new(name);
    edit->score = vm_score_ref(score);
    finish_edit(self, edit);
    return TRUE;
}

void vm_document_offer_takes(VmDocument *self, const GPtrArray *takes)
{
    keep_takes(self, takes);
    follow_changes(self);
}

void vm_document_begin_gesture(VmDocument *self)
{
    vm_history_begin_gesture(self->history);
}

void vm_document_end_gesture(VmDocument *self, gboolean keep)
{
    if (!keep)
        vm_history_rewind(self->history, &self->effect);
    vm_history_end_gesture(self->history);
    follow_changes(self);
}

const char *vm_document_get_undo_name(VmDocument *self)
{
    return vm_history_get_undo_name(self->history);
}

const char *vm_document_get_redo_name(VmDocument *self)
{
    return vm_history_get_redo_name(self->history);
}

VmSpan vm_document_undo(VmDocument *self)
{
    vm_history_undo(self->history, &self->effect);
    return follow_changes(self);
}

VmSpan vm_document_redo(VmDocument *self)
{
    vm_history_redo(self->history, &self->effect);
    return follow_changes(self);
}

gboolean vm_document_prepare_review(VmDocument *self, const VmJob *job, GError **error)
{
    g_assert(!self->review);
    self->review = vm_review_new_for(self->state, job, error);
    if (self->review)
        vm_review_follow(self->review, self->state->project->labels,
                         vm_sound_span(self->state->sound));
    return self->review != NULL;
}

const VmReview *vm_document_get_review(VmDocument *self)
{
    return self->review;
}

void vm_document_show_minor_doubts(VmDocument *self, gboolean shown)
{
    vm_review_show_minor(self->review, shown);
    g_signal_emit_by_name(self, "changed", VM_CHANGE_QUEUE);
}

VmOtherAnswer *vm_document_get_other_answer(VmDocument *self, int rank)
{
    return vm_other_answers_get(&self->answers, self->state, self->review, rank);
}

void vm_document_prepare_other_answer(VmDocument *self, int rank)
{
    vm_other_answers_prepare(&self->answers, self->state, self->review, rank);
}

static void on_rendered(gpointer self)
{
    g_signal_emit_by_name(self, "rendered");
}

void vm_document_prepare_waves(VmDocument *self)
{
    vm_document_prepare_waves_within(self, vm_waves_choose_most_held(self->state->sound));
}

void vm_document_prepare_waves_within(VmDocument *self, gint64 n_most)
{
    g_assert(!self->waves);
    self->waves = vm_waves_new(self->state, n_most, on_rendered, self);
}

VmWave *vm_document_get_wave(VmDocument *self, VmSignal signal)
{
    return vm_waves_get(self->waves, signal);
}

VmLiveScore *vm_document_get_live_score(VmDocument *self)
{
    return vm_waves_get_score(self->waves);
}

VmDifferenceTrack *vm_document_get_differences(VmDocument *self)
{
    return vm_waves_get_differences(self->waves);
}

VmFormantCache *vm_document_get_formants(VmDocument *self)
{
    if (!self->formants)
        self->formants = vm_formant_cache_new(self->state, on_rendered, self);
    return self->formants;
}

void vm_document_set_focus(VmDocument *self, VmSpan span)
{
    vm_waves_set_focus(self->waves, span);
}

void vm_document_render_result_now(VmDocument *self, VmSpan span)
{
    vm_waves_render_result_now(self->waves, span);
}

double vm_document_get_rendered_share(VmDocument *self)
{
    return vm_waves_get_share(self->waves);
}
