/* What the lanes share: the document, the range in view, the cursor and the selection. Positions
 * are samples of the recording. Whatever concerns a position needs a document.
 *
 * Signals:
 *   changed (guint changes)   a mask of VmViewChange
 */
#pragma once

#include "core/document/document.h"

/* The length of a window, unless zoomed. */
#define VM_WINDOW_S 0.150
/* In place of the playhead or the pointer, when there is none. */
#define VM_NOWHERE (-1)

typedef enum {
    VM_VIEW_RANGE = 1 << 0,
    VM_VIEW_SELECTION = 1 << 1, /* or the cursor */
    VM_VIEW_PLAYHEAD = 1 << 2,
    VM_VIEW_POINTER = 1 << 3,
    VM_VIEW_DRAGGING = 1 << 4,
    VM_VIEW_DOCUMENT = 1 << 5,  /* it was edited, saved or replaced */
    VM_VIEW_REPLICA = 1 << 6,   /* more of it, the result or the formants is ready */
    VM_VIEW_ANALYSIS = 1 << 7,  /* it was replaced or analysed again: doubts have new ranks */
    VM_VIEW_DOUBT = 1 << 8,     /* one was gone to, or fixed */
    VM_VIEW_SETTINGS = 1 << 9,  /* it was replaced, or its settings changed */
    VM_VIEW_CURVES = 1 << 10,   /* which are shown, or which is active */
    VM_VIEW_TIERS = 1 << 11,    /* it was replaced, or its text tiers changed */
    VM_VIEW_FORMANT = 1 << 12,  /* another one was chosen */
    VM_VIEW_REPLACED = 1 << 15, /* the document is another one */
} VmViewChange;

typedef enum {
    VM_MODE_DRAW = 1 << 0, /* dragging in the pitch lane or a curve's lane draws */
    VM_MODE_SNAP_TO_PROTOTYPES = 1 << 1,
} VmMode;

/* Samples with fractions, so that scrolling and zooming are smooth at any scale. */
typedef struct {
    double start;
    double length;
} VmRange;

/* The samples of the result that come from `span`. */
static inline VmSpan vm_span_to_result(const VmTreatment *treatment, VmSpan span)
{
    return (VmSpan){llround(vm_treatment_to_result(treatment, (double)span.start)),
                    llround(vm_treatment_to_result(treatment, (double)span.end))};
}

#define VM_TYPE_VIEW (vm_view_get_type())
G_DECLARE_FINAL_TYPE(VmView, vm_view, VM, VIEW, GObject)

VmView *vm_view_new(void);
/* Shows one window of `document`, at its first sound. */
void vm_view_set_document(VmView *self, VmDocument *document);
VmDocument *vm_view_get_document(VmView *self);

const VmSnapshot *vm_view_get_state(VmView *self);
/* The project's path, else the recording's. */
const char *vm_view_get_path(VmView *self);
/* VM_WINDOW_S in samples. */
double vm_view_get_window_length(VmView *self);

VmRange vm_view_get_range(VmView *self);
/* The range, in whole samples of the recording. */
VmSpan vm_view_get_visible(VmView *self);
/* Each of these stays within the recording and the limits of zoom. */
void vm_view_set_range(VmView *self, VmRange range);
void vm_view_scroll_to(VmView *self, double start);
/* Shows `length` samples, keeping `pivot` where it is on the screen. */
void vm_view_zoom_about(VmView *self, double length, double pivot);
/* Scrolls, unless some of `span` is in view already. An empty span stands for its start. */
void vm_view_reveal(VmView *self, VmSpan span);

gint64 vm_view_get_cursor(VmView *self);
/* Empty if nothing is selected. */
VmSpan vm_view_get_selection(VmView *self);
void vm_view_select(VmView *self, VmSpan selection, gint64 cursor);
/* Drops the selection. */
void vm_view_set_cursor(VmView *self, gint64 cursor);
/* Moves the cursor, selecting from the far end of the selection, else from where it was. */
void vm_view_extend_selection(VmView *self, gint64 cursor);
/* Selects the segment at `sample`, and puts the cursor on that sample. */
void vm_view_select_segment(VmView *self, gint64 sample);

gint64 vm_view_get_playhead(VmView *self);
void vm_view_set_playhead(VmView *self, gint64 sample);
gint64 vm_view_get_pointer(VmView *self);
void vm_view_set_pointer(VmView *self, gint64 sample);

/* The rank of the doubt last gone to, or −1. */
int vm_view_get_doubt(VmView *self);
void vm_view_set_doubt(VmView *self, int rank);
/* Whether the selection is just that of the doubt last gone to. */
gboolean vm_view_is_doubt_selected(VmView *self);

/* Whether a curve has a lane. It gets one, unasked, when it gets breakpoints. */
gboolean vm_view_shows_curve(VmView *self, VmCurveKind kind);
gboolean vm_view_shows_any_curve(VmView *self);
void vm_view_show_curve(VmView *self, VmCurveKind kind, gboolean shown);
/* The curve that the keys work on: one of those shown, if any is. */
VmCurveKind vm_view_get_active_curve(VmView *self);
void vm_view_set_active_curve(VmView *self, VmCurveKind kind);

/* The formant that the keys and the Compose page work on, from 0. */
int vm_view_get_formant(VmView *self);
void vm_view_set_formant(VmView *self, int formant);

gboolean vm_view_has_mode(VmView *self, VmMode mode);
void vm_view_set_mode(VmView *self, VmMode mode, gboolean on);

/* Whether the pointer is at work in a lane. Ending it from outside cancels that work. */
gboolean vm_view_is_dragging(VmView *self);
void vm_view_set_dragging(VmView *self, gboolean dragging);
