#include "ui/state/view.h"

#define MIN_VISIBLE_SAMPLES 16.0
/* Anything briefer, or fainter against the loudest, is a click or a breath: not the first sound. */
#define MIN_FIRST_SOUND_S 0.05
#define MIN_FIRST_SOUND_LEVEL 0.1
/* The share of the view that is left before something scrolled to. */
#define LEAD_IN 0.2

struct _VmView {
    GObject parent_instance;

    VmDocument *document;
    VmRange range;
    VmSpan selection;
    gint64 cursor;
    gint64 playhead;
    gint64 pointer;
    int doubt;
    guint shown_curves; /* a bit for each VmCurveKind */
    guint drawn_curves; /* likewise, those that had breakpoints when last seen */
    VmCurveKind active_curve;
    int formant;
    guint modes;
    gboolean dragging;
};

G_DEFINE_FINAL_TYPE(VmView, vm_view, G_TYPE_OBJECT)

static void emit_changed(VmView *self, guint changes)
{
    g_signal_emit_by_name(self, "changed", changes);
}

static void show_curves(VmView *self, guint curves)
{
    self->shown_curves = curves;
    if (curves != 0 && !vm_view_shows_curve(self, self->active_curve))
        self->active_curve = (VmCurveKind)g_bit_nth_lsf(curves, -1);
}

static void show_new_curves(VmView *self)
{
    VmCurve *const *curves = vm_view_get_state(self)->project->settings->curves;
    guint drawn = 0;

    for (int kind = 0; kind < VM_N_CURVES; kind++) {
        if (curves[kind] != NULL && !curves[kind]->is_constant)
            drawn |= 1U << kind;
    }
    show_curves(self, self->shown_curves | (drawn & ~self->drawn_curves));
    self->drawn_curves = drawn;
}

static void document_changed_cb(VmView *self, guint changes)
{
    guint view_changes = VM_VIEW_DOCUMENT;

    if (changes & VM_CHANGE_SETTINGS) {
        view_changes |= VM_VIEW_SETTINGS | VM_VIEW_CURVES;
        show_new_curves(self);
    }
    if (changes & VM_CHANGE_TIERS)
        view_changes |= VM_VIEW_TIERS;
    if (changes & VM_CHANGE_ANALYSIS) {
        view_changes |= VM_VIEW_ANALYSIS;
        self->doubt = -1;
    }
    emit_changed(self, view_changes);
}

static void document_rendered_cb(VmView *self)
{
    emit_changed(self, VM_VIEW_REPLICA);
}

static void drop_document(VmView *self)
{
    if (self->document != NULL)
        g_signal_handlers_disconnect_by_data(self->document, self);
    g_clear_object(&self->document);
}

static void vm_view_dispose(GObject *object)
{
    drop_document(VM_VIEW(object));
    G_OBJECT_CLASS(vm_view_parent_class)->dispose(object);
}

static void vm_view_class_init(VmViewClass *klass)
{
    G_OBJECT_CLASS(klass)->dispose = vm_view_dispose;
    g_signal_new("changed", VM_TYPE_VIEW, G_SIGNAL_RUN_LAST, 0, NULL, NULL, NULL, G_TYPE_NONE, 1,
                 G_TYPE_UINT);
}

static void vm_view_init(VmView *self)
{
    self->playhead = VM_NOWHERE;
    self->pointer = VM_NOWHERE;
}

VmView *vm_view_new(void)
{
    return g_object_new(VM_TYPE_VIEW, NULL);
}

static const VmSound *get_sound(VmView *self)
{
    return vm_view_get_state(self)->sound;
}

static double limit_length(VmView *self, double length)
{
    double longest = fmax((double)get_sound(self)->n_samples, vm_view_get_window_length(self));

    return CLAMP(length, MIN_VISIBLE_SAMPLES, longest);
}

static VmRange limit_range(VmView *self, VmRange range)
{
    double length = limit_length(self, range.length);
    double last_start = (double)get_sound(self)->n_samples - length;

    return (VmRange){fmax(fmin(range.start, last_start), 0), length};
}

static double measure_swing(const VmWave *wave, VmSpan span)
{
    VmPeaks peaks = vm_wave_get_peaks(wave, span);

    return peaks.high - peaks.low;
}

static gint64 find_first_sound(VmView *self)
{
    const VmSound *sound = get_sound(self);
    const VmLabels *labels = vm_view_get_state(self)->project->labels;
    const VmStretch *stretches = vm_labels_get_stretches(labels);
    const VmWave *wave = vm_document_get_wave(self->document, VM_SIGNAL_ORIGINAL);
    double least_swing = MIN_FIRST_SOUND_LEVEL * measure_swing(wave, vm_sound_span(sound));
    gint64 onset = 0;

    for (gsize i = 0; i < vm_labels_get_n_stretches(labels); i++) {
        VmSpan span = stretches[i].span;

        if (stretches[i].label == VM_LABEL_SILENT || measure_swing(wave, span) < least_swing)
            onset = span.end;
        else if ((double)(span.end - onset) >= MIN_FIRST_SOUND_S * sound->rate_hz)
            return onset;
    }
    return 0;
}

void vm_view_set_document(VmView *self, VmDocument *document)
{
    vm_view_set_dragging(self, FALSE);
    drop_document(self);
    self->document = g_object_ref(document);

    double length = vm_view_get_window_length(self);

    self->cursor = find_first_sound(self);
    self->selection = (VmSpan){0, 0};
    self->doubt = -1;
    self->shown_curves = self->drawn_curves = 0;
    show_new_curves(self);
    self->pointer = VM_NOWHERE;
    self->range = limit_range(self, (VmRange){(double)self->cursor - LEAD_IN * length, length});
    vm_document_set_focus(document, vm_view_get_visible(self));

    g_signal_connect_swapped(document, "changed", G_CALLBACK(document_changed_cb), self);
    g_signal_connect_swapped(document, "rendered", G_CALLBACK(document_rendered_cb), self);
    emit_changed(self, VM_VIEW_DOCUMENT | VM_VIEW_ANALYSIS | VM_VIEW_SETTINGS | VM_VIEW_CURVES |
                           VM_VIEW_TIERS | VM_VIEW_RANGE | VM_VIEW_SELECTION | VM_VIEW_REPLACED);
}

VmDocument *vm_view_get_document(VmView *self)
{
    return self->document;
}

const VmSnapshot *vm_view_get_state(VmView *self)
{
    return vm_document_get_state(self->document);
}

const char *vm_view_get_path(VmView *self)
{
    const VmSnapshot *state = vm_view_get_state(self);

    return state->project_path != NULL ? state->project_path : state->project->recording_path;
}

double vm_view_get_window_length(VmView *self)
{
    return VM_WINDOW_S * get_sound(self)->rate_hz;
}

VmRange vm_view_get_range(VmView *self)
{
    return self->range;
}

VmSpan vm_view_get_visible(VmView *self)
{
    VmSpan span = {llround(self->range.start), llround(self->range.start + self->range.length)};

    return vm_span_intersect(span, vm_sound_span(get_sound(self)));
}

void vm_view_set_range(VmView *self, VmRange range)
{
    range = limit_range(self, range);
    if (range.start == self->range.start && range.length == self->range.length)
        return;

    self->range = range;
    vm_document_set_focus(self->document, vm_view_get_visible(self));
    emit_changed(self, VM_VIEW_RANGE);
}

void vm_view_scroll_to(VmView *self, double start)
{
    vm_view_set_range(self, (VmRange){start, self->range.length});
}

void vm_view_zoom_about(VmView *self, double length, double pivot)
{
    double share_before = (pivot - self->range.start) / self->range.length;

    length = limit_length(self, length);
    vm_view_set_range(self, (VmRange){pivot - share_before * length, length});
}

void vm_view_reveal(VmView *self, VmSpan span)
{
    span.end = MAX(span.end, span.start + 1);
    if (!vm_span_is_empty(vm_span_intersect(span, vm_view_get_visible(self))))
        return;

    double spare = self->range.length - (double)vm_span_length(span);

    vm_view_scroll_to(self, (double)span.start - fmax(spare / 2, LEAD_IN * self->range.length));
}

gint64 vm_view_get_cursor(VmView *self)
{
    return self->cursor;
}

VmSpan vm_view_get_selection(VmView *self)
{
    return self->selection;
}

void vm_view_select(VmView *self, VmSpan selection, gint64 cursor)
{
    VmSpan whole = vm_sound_span(get_sound(self));

    self->selection = vm_span_intersect(selection, whole);
    self->cursor = CLAMP(cursor, 0, whole.end);
    emit_changed(self, VM_VIEW_SELECTION);
}

void vm_view_set_cursor(VmView *self, gint64 cursor)
{
    vm_view_select(self, (VmSpan){0, 0}, cursor);
}

void vm_view_extend_selection(VmView *self, gint64 cursor)
{
    VmSpan old = self->selection;
    gint64 anchor = self->cursor;

    if (!vm_span_is_empty(old)) {
        gboolean moves_start =
            self->cursor == old.start || (self->cursor != old.end && cursor < self->cursor);

        anchor = moves_start ? old.end : old.start;
    }
    vm_view_select(self, (VmSpan){MIN(anchor, cursor), MAX(anchor, cursor)}, cursor);
}

void vm_view_select_segment(VmView *self, gint64 sample)
{
    const VmLabels *labels = vm_view_get_state(self)->project->labels;

    vm_view_select(self, vm_labels_segment_at(labels, sample), sample);
}

gint64 vm_view_get_playhead(VmView *self)
{
    return self->playhead;
}

void vm_view_set_playhead(VmView *self, gint64 sample)
{
    if (sample == self->playhead)
        return;
    self->playhead = sample;
    emit_changed(self, VM_VIEW_PLAYHEAD);
}

gint64 vm_view_get_pointer(VmView *self)
{
    return self->pointer;
}

void vm_view_set_pointer(VmView *self, gint64 sample)
{
    if (sample == self->pointer)
        return;
    self->pointer = sample;
    emit_changed(self, VM_VIEW_POINTER);
}

int vm_view_get_doubt(VmView *self)
{
    return self->doubt;
}

gboolean vm_view_is_doubt_selected(VmView *self)
{
    VmSpan selection = vm_view_get_selection(self);
    int rank = vm_view_get_doubt(self);

    if (rank < 0)
        return FALSE;

    VmSpan span = vm_review_get_doubt(vm_document_get_review(self->document), rank)->span;

    return span.start == selection.start && span.end == selection.end;
}

void vm_view_set_doubt(VmView *self, int rank)
{
    self->doubt = rank;
    emit_changed(self, VM_VIEW_DOUBT);
}

gboolean vm_view_shows_curve(VmView *self, VmCurveKind kind)
{
    return (self->shown_curves & (1U << kind)) != 0;
}

gboolean vm_view_shows_any_curve(VmView *self)
{
    return self->shown_curves != 0;
}

void vm_view_show_curve(VmView *self, VmCurveKind kind, gboolean shown)
{
    if (shown)
        self->active_curve = kind;
    show_curves(self, shown ? self->shown_curves | 1U << kind : self->shown_curves & ~(1U << kind));
    emit_changed(self, VM_VIEW_CURVES);
}

VmCurveKind vm_view_get_active_curve(VmView *self)
{
    return self->active_curve;
}

void vm_view_set_active_curve(VmView *self, VmCurveKind kind)
{
    if (kind != self->active_curve)
        vm_view_show_curve(self, kind, TRUE);
}

int vm_view_get_formant(VmView *self)
{
    return self->formant;
}

void vm_view_set_formant(VmView *self, int formant)
{
    if (formant == self->formant)
        return;
    self->formant = formant;
    emit_changed(self, VM_VIEW_FORMANT);
}

gboolean vm_view_has_mode(VmView *self, VmMode mode)
{
    return (self->modes & mode) != 0;
}

void vm_view_set_mode(VmView *self, VmMode mode, gboolean on)
{
    self->modes = on ? self->modes | mode : self->modes & ~mode;
}

gboolean vm_view_is_dragging(VmView *self)
{
    return self->dragging;
}

void vm_view_set_dragging(VmView *self, gboolean dragging)
{
    if (dragging == self->dragging)
        return;
    self->dragging = dragging;
    emit_changed(self, VM_VIEW_DRAGGING);
}
