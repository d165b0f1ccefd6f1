#include "ui/commands/navigation.h"

/* The shares of the view that are kept clear beside a moving cursor and a fitted selection. */
#define CURSOR_MARGIN 0.1
#define FIT_MARGIN 0.05

static VmSpan get_whole(VmView *view)
{
    return vm_sound_span(vm_view_get_state(view)->sound);
}

static VmSpan get_segment(VmView *view, gint64 sample)
{
    return vm_labels_segment_at(vm_view_get_state(view)->project->labels, sample);
}

static gboolean cursor_is_visible(VmView *view)
{
    VmSpan visible = vm_view_get_visible(view);
    gint64 cursor = vm_view_get_cursor(view);

    return cursor >= visible.start && cursor <= visible.end;
}

/* Scrolls no further than it takes. */
static void follow_cursor(VmView *view)
{
    VmRange range = vm_view_get_range(view);
    double cursor = (double)vm_view_get_cursor(view);
    double margin = CURSOR_MARGIN * range.length;

    vm_view_scroll_to(view, CLAMP(range.start, cursor + margin - range.length, cursor - margin));
}

void vm_go_window(VmView *view, int direction)
{
    VmRange old = vm_view_get_range(view);
    double offset =
        cursor_is_visible(view) ? (double)vm_view_get_cursor(view) - old.start : old.length / 2;

    vm_view_scroll_to(view, old.start + direction * old.length);
    vm_view_set_cursor(view, llround(vm_view_get_range(view).start + offset));
}

void vm_go_end(VmView *view, int direction)
{
    vm_view_set_cursor(view, direction < 0 ? 0 : get_whole(view).end);
    follow_cursor(view);
}

void vm_go_period(VmView *view, int direction)
{
    const VmMarks *marks = vm_view_get_state(view)->marks;

    vm_view_set_cursor(view, vm_marks_step(marks, vm_view_get_cursor(view), direction));
    follow_cursor(view);
}

void vm_go_segment(VmView *view, int direction)
{
    VmSpan here = get_segment(view, vm_view_get_cursor(view));
    VmSpan next = get_segment(view, direction < 0 ? here.start - 1 : here.end);
    VmSpan visible = vm_view_get_visible(view);

    vm_view_select(view, next, next.start);
    if (next.start < visible.start || next.end > visible.end) {
        double length = vm_view_get_range(view).length;
        double spare = length - (double)vm_span_length(next);

        vm_view_scroll_to(view, (double)next.start - fmax(spare / 2, 2 * CURSOR_MARGIN * length));
    }
}

void vm_select_period(VmView *view, int direction)
{
    VmSpan selection = vm_view_get_selection(view);
    gint64 from = vm_view_get_cursor(view);

    if (from > selection.start && from < selection.end)
        from = direction < 0 ? selection.start : selection.end;
    vm_view_extend_selection(view, vm_marks_step(vm_view_get_state(view)->marks, from, direction));
    follow_cursor(view);
}

void vm_select_all(VmView *view)
{
    vm_view_select(view, get_whole(view), vm_view_get_cursor(view));
}

static void zoom_about_cursor(VmView *view, double length)
{
    VmRange range = vm_view_get_range(view);
    double pivot =
        cursor_is_visible(view) ? (double)vm_view_get_cursor(view) : range.start + range.length / 2;

    vm_view_zoom_about(view, length, pivot);
}

void vm_zoom_step(VmView *view, int direction)
{
    /* Steps land on the window's length times a power of two, so they always lead back to it. */
    const double slack = 0.01;
    double window = vm_view_get_window_length(view);
    double level = log2(vm_view_get_range(view).length / window);
    double next = direction < 0 ? ceil(level - slack) - 1 : floor(level + slack) + 1;

    zoom_about_cursor(view, window * exp2(next));
}

void vm_zoom_to_window(VmView *view)
{
    zoom_about_cursor(view, vm_view_get_window_length(view));
}

void vm_zoom_to_fit(VmView *view)
{
    VmSpan selection = vm_view_get_selection(view);
    VmSpan span = vm_span_is_empty(selection) ? get_whole(view) : selection;
    double length = (double)vm_span_length(span);
    double margin = FIT_MARGIN * length;

    vm_view_set_range(view, (VmRange){(double)span.start - margin, length + 2 * margin});
}

gint64 vm_find_boundary(VmView *view, gint64 sample)
{
    VmSpan segment = get_segment(view, sample);
    gboolean has_start = segment.start > 0;
    gboolean has_end = segment.end < get_whole(view).end;

    if (has_start && (!has_end || sample - segment.start <= segment.end - sample))
        return segment.start;
    return has_end ? segment.end : VM_NOWHERE;
}
