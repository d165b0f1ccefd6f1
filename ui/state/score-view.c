#include "ui/state/score-view.h"

#include "ui/state/syllable-search.h"

#define MIN_VISIBLE_S 0.05
#define MIN_VISIBLE_NOTES 6.0
#define FIRST_MATERIAL_S 3.5
/* The changes of the document that alter how clips sound or what they say. */
#define CLIP_CHANGES                                                                               \
    (VM_CHANGE_SCORE | VM_CHANGE_LABELS | VM_CHANGE_PITCH | VM_CHANGE_SETTINGS | VM_CHANGE_TIERS)

struct _VmScoreView {
    GObject parent_instance;

    VmView *view; /* which owns this */
    VmDocument *document;
    gboolean is_shown;
    guint modes;
    GArray *selection;
    double cursor_s;
    VmInterval range;
    double playhead_s;
    int part;

    VmSyllableSearch *search; /* NULL until they are asked for, and after a correction */
    GArray *found;            /* by the last search that ended */
    guint syllable;
    guint n_syllables;

    VmInterval times;
    VmInterval notes;
    VmInterval material;
};

G_DEFINE_FINAL_TYPE(VmScoreView, vm_score_view, G_TYPE_OBJECT)

static void emit_changed(VmScoreView *self, guint changes)
{
    g_signal_emit_by_name(self, "changed", changes);
}

static int compare_ids(gconstpointer a, gconstpointer b)
{
    return (*(const guint *)a > *(const guint *)b) - (*(const guint *)a < *(const guint *)b);
}

static gboolean holds_id(GArray *ids, guint id)
{
    return ids->len > 0 && bsearch(&id, ids->data, ids->len, sizeof id, compare_ids) != NULL;
}

/* Selects those of `wanted`, which is in order, that the score has. Returns what that changed. */
static guint keep_selected(VmScoreView *self, GArray *wanted)
{
    const VmScore *score = vm_score_view_get_score(self);
    g_autoptr(GArray) old = self->selection;
    GArray *ids = g_array_new(FALSE, FALSE, sizeof(guint));

    for (guint i = 0; i < score->clips->len && ids->len < wanted->len; i++) {
        if (holds_id(wanted, vm_score_get_clip(score, i)->id))
            g_array_append_val(ids, vm_score_get_clip(score, i)->id);
    }
    g_array_sort(ids, compare_ids);
    self->selection = ids;
    if (ids->len != old->len)
        return VM_SCORE_SELECTION;
    return ids->len > 0 && memcmp(ids->data, old->data, ids->len * sizeof(guint)) != 0
               ? VM_SCORE_SELECTION
               : 0;
}

static void document_changed_cb(VmScoreView *self, guint changes)
{
    guint own_changes = VM_SCORE_EDITED;

    if (changes & (VM_CHANGE_LABELS | VM_CHANGE_PITCH))
        g_clear_pointer(&self->search, vm_syllable_search_abandon);
    if (changes & VM_CHANGE_SCORE)
        own_changes |= keep_selected(self, self->selection);
    if (changes & CLIP_CHANGES & ~VM_CHANGE_SCORE)
        own_changes |= VM_SCORE_VOICES;
    if (changes & CLIP_CHANGES)
        emit_changed(self, own_changes);
}

static void drop_document(VmScoreView *self)
{
    if (self->document != NULL)
        g_signal_handlers_disconnect_by_data(self->document, self);
    g_clear_object(&self->document);
    g_clear_pointer(&self->search, vm_syllable_search_abandon);
    g_clear_pointer(&self->found, g_array_unref);
    g_clear_pointer(&self->selection, g_array_unref);
}

static double get_recording_s(VmScoreView *self)
{
    const VmSound *sound = vm_view_get_state(self->view)->sound;

    return (double)sound->n_samples / sound->rate_hz;
}

static void view_changed_cb(VmScoreView *self, guint changes)
{
    if (!(changes & VM_VIEW_REPLACED))
        return;

    drop_document(self);
    self->document = g_object_ref(vm_view_get_document(self->view));
    self->selection = g_array_new(FALSE, FALSE, sizeof(guint));
    self->is_shown = FALSE;
    self->modes &= ~VM_SCORE_MODE_ENTRY;
    self->cursor_s = 0;
    self->range = (VmInterval){0, 0};
    self->playhead_s = -1;
    self->part = 0;
    self->syllable = 0;
    self->n_syllables = 1;
    self->material = (VmInterval){0, CLAMP(get_recording_s(self), MIN_VISIBLE_S, FIRST_MATERIAL_S)};
    g_signal_connect_swapped(self->document, "changed", G_CALLBACK(document_changed_cb), self);
    emit_changed(self, VM_SCORE_REPLACED);
}

static void vm_score_view_dispose(GObject *object)
{
    drop_document(VM_SCORE_VIEW(object));
    G_OBJECT_CLASS(vm_score_view_parent_class)->dispose(object);
}

static void vm_score_view_class_init(VmScoreViewClass *klass)
{
    G_OBJECT_CLASS(klass)->dispose = vm_score_view_dispose;
    g_signal_new("changed", VM_TYPE_SCORE_VIEW, G_SIGNAL_RUN_LAST, 0, NULL, NULL, NULL, G_TYPE_NONE,
                 1, G_TYPE_UINT);
}

static void vm_score_view_init(VmScoreView *self)
{
    self->selection = g_array_new(FALSE, FALSE, sizeof(guint));
    self->modes = VM_SCORE_MODE_SNAP;
    self->playhead_s = -1;
    self->n_syllables = 1;
    self->times = self->material = (VmInterval){0, FIRST_MATERIAL_S};
    self->notes = (VmInterval){VM_MIN_NOTE, VM_MAX_NOTE};
}

VmScoreView *vm_score_view_of(VmView *view)
{
    VmScoreView *self = g_object_get_data(G_OBJECT(view), "score-view");

    if (self != NULL)
        return self;

    self = g_object_new(VM_TYPE_SCORE_VIEW, NULL);
    self->view = view;
    g_object_set_data_full(G_OBJECT(view), "score-view", self, g_object_unref);
    g_signal_connect_swapped(view, "changed", G_CALLBACK(view_changed_cb), self);
    if (vm_view_get_document(view) != NULL)
        view_changed_cb(self, VM_VIEW_REPLACED);
    return self;
}

VmView *vm_score_view_get_view(VmScoreView *self)
{
    return self->view;
}

VmScore *vm_score_view_get_score(VmScoreView *self)
{
    return vm_view_get_state(self->view)->project->score;
}

VmClipVoices vm_score_view_find_voices(VmScoreView *self, VmVoice *own)
{
    const VmSnapshot *state = vm_view_get_state(self->view);
    VmClipVoices voices = {.own = own};

    *own = vm_snapshot_get_voice(state);
    for (guint i = 0; i < state->takes->len; i++) {
        const VmTake *take = state->takes->pdata[i];

        voices.takes[i] = take->material != NULL ? &take->material->voice : NULL;
    }
    return voices;
}

gboolean vm_score_view_is_shown(VmScoreView *self)
{
    return self->is_shown;
}

void vm_score_view_set_shown(VmScoreView *self, gboolean shown)
{
    if (shown == self->is_shown)
        return;
    vm_view_set_dragging(self->view, FALSE);
    if (!shown)
        vm_score_view_set_mode(self, VM_SCORE_MODE_ENTRY, FALSE);
    self->is_shown = shown;
    emit_changed(self, VM_SCORE_SHOWN);
}

gboolean vm_score_view_has_mode(VmScoreView *self, VmScoreMode mode)
{
    return (self->modes & mode) != 0;
}

void vm_score_view_set_mode(VmScoreView *self, VmScoreMode mode, gboolean on)
{
    if (on == vm_score_view_has_mode(self, mode))
        return;
    self->modes ^= mode;
    emit_changed(self, VM_SCORE_MODES);
}

GArray *vm_score_view_get_selection(VmScoreView *self)
{
    return self->selection;
}

gboolean vm_score_view_is_selected(VmScoreView *self, guint id)
{
    return holds_id(self->selection, id);
}

void vm_score_view_select(VmScoreView *self, const guint *ids, guint n_ids)
{
    g_autoptr(GArray) wanted = g_array_new(FALSE, FALSE, sizeof(guint));

    g_array_append_vals(wanted, ids, n_ids);
    g_array_sort(wanted, compare_ids);
    if (keep_selected(self, wanted) != 0)
        emit_changed(self, VM_SCORE_SELECTION);
}

void vm_score_view_toggle(VmScoreView *self, guint id)
{
    g_autoptr(GArray) ids = g_array_copy(self->selection);
    guint index = 0;

    if (g_array_binary_search(ids, &id, compare_ids, &index))
        g_array_remove_index(ids, index);
    else
        g_array_append_val(ids, id);
    vm_score_view_select(self, (const guint *)ids->data, ids->len);
}

int vm_score_view_find_selected(VmScoreView *self)
{
    const VmScore *score = vm_score_view_get_score(self);

    for (guint i = 0; i < score->clips->len && self->selection->len > 0; i++) {
        if (holds_id(self->selection, vm_score_get_clip(score, i)->id))
            return (int)i;
    }
    return -1;
}

static void set_interval(VmScoreView *self, VmInterval *field, VmInterval value, guint change)
{
    if (value.start == field->start && value.end == field->end)
        return;
    *field = value;
    emit_changed(self, change);
}

double vm_score_view_get_cursor_s(VmScoreView *self)
{
    return self->cursor_s;
}

void vm_score_view_set_cursor_s(VmScoreView *self, double time_s)
{
    self->cursor_s = CLAMP(time_s, 0, VM_MAX_SCORE_S);
    emit_changed(self, VM_SCORE_CURSOR);
}

VmInterval vm_score_view_get_range(VmScoreView *self)
{
    return self->range;
}

void vm_score_view_set_range(VmScoreView *self, VmInterval range)
{
    range = (VmInterval){fmax(range.start, 0), fmin(range.end, VM_MAX_SCORE_S)};
    set_interval(self, &self->range, range, VM_SCORE_CURSOR);
}

double vm_score_view_get_playhead_s(VmScoreView *self)
{
    return self->playhead_s;
}

void vm_score_view_set_playhead_s(VmScoreView *self, double time_s)
{
    if (time_s == self->playhead_s)
        return;
    self->playhead_s = time_s;
    emit_changed(self, VM_SCORE_PLAYHEAD);
}

int vm_score_view_get_part(VmScoreView *self)
{
    return MAX(MIN(self->part, (int)vm_score_view_get_score(self)->parts->len - 1), 0);
}

void vm_score_view_set_part(VmScoreView *self, int part)
{
    if (part == self->part)
        return;
    self->part = part;
    emit_changed(self, VM_SCORE_PART);
}

static void take_found(VmScoreView *self)
{
    g_clear_pointer(&self->found, g_array_unref);
    self->found = g_array_ref(vm_syllable_search_wait(self->search));
}

static void search_done_cb(gpointer data)
{
    take_found(data);
    emit_changed(data, VM_SCORE_SYLLABLES);
}

GArray *vm_score_view_peek_syllables(VmScoreView *self)
{
    GArray *own = vm_score_view_get_score(self)->syllables;

    if (own == NULL && self->search == NULL)
        self->search =
            vm_syllable_search_start(vm_view_get_state(self->view), search_done_cb, self);
    return own != NULL ? own : self->found;
}

GArray *vm_score_view_get_syllables(VmScoreView *self)
{
    vm_score_view_peek_syllables(self);
    if (vm_score_view_get_score(self)->syllables == NULL)
        take_found(self);
    return vm_score_view_peek_syllables(self);
}

guint vm_score_view_get_syllable(VmScoreView *self)
{
    return self->syllable;
}

guint vm_score_view_count_syllables(VmScoreView *self)
{
    return self->n_syllables;
}

void vm_score_view_select_syllables(VmScoreView *self, guint first, guint count)
{
    self->syllable = first;
    self->n_syllables = MAX(count, 1);
    emit_changed(self, VM_SCORE_SYLLABLES);
}

/* At least `least` long, and within `bounds` as far as that allows. */
static VmInterval limit(VmInterval interval, VmInterval bounds, double least)
{
    double length = fmax(fmin(vm_interval_length(interval), vm_interval_length(bounds)), least);
    double start = (interval.start + interval.end - length) / 2;

    start = fmax(fmin(start, bounds.end - length), bounds.start);
    return (VmInterval){start, start + length};
}

VmInterval vm_score_view_get_times(VmScoreView *self)
{
    return self->times;
}

void vm_score_view_set_times(VmScoreView *self, VmInterval times)
{
    set_interval(self, &self->times, limit(times, (VmInterval){0, VM_MAX_SCORE_S}, MIN_VISIBLE_S),
                 VM_SCORE_TIMES);
}

VmInterval vm_score_view_get_notes(VmScoreView *self)
{
    return self->notes;
}

void vm_score_view_set_notes(VmScoreView *self, VmInterval notes)
{
    VmInterval bounds = {VM_MIN_NOTE - 0.5, VM_MAX_NOTE + 0.5};

    set_interval(self, &self->notes, limit(notes, bounds, MIN_VISIBLE_NOTES), VM_SCORE_NOTES);
}

VmInterval vm_score_view_get_material(VmScoreView *self)
{
    return self->material;
}

void vm_score_view_set_material(VmScoreView *self, VmInterval material)
{
    VmInterval bounds = {0, get_recording_s(self)};

    set_interval(self, &self->material, limit(material, bounds, MIN_VISIBLE_S), VM_SCORE_MATERIAL);
}
