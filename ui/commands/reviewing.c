#include "ui/commands/reviewing.h"

#include <glib/gi18n.h>

/* In a view of more windows than this, no one doubt can be judged. */
#define MAX_WINDOWS 4.01

static const VmReview *get_review(VmView *view)
{
    return vm_document_get_review(vm_view_get_document(view));
}

gboolean vm_reviewing_is_close_enough(VmView *view)
{
    return vm_view_get_range(view).length <= MAX_WINDOWS * vm_view_get_window_length(view);
}

/* Whether any of the doubt last gone to is in view. */
static gboolean is_last_in_view(VmView *view)
{
    int rank = vm_view_get_doubt(view);

    return rank >= 0 &&
           !vm_span_is_empty(vm_span_intersect(vm_review_get_doubt(get_review(view), rank)->span,
                                               vm_view_get_visible(view)));
}

int vm_reviewing_find_current(VmView *view)
{
    const VmReview *review = get_review(view);
    int rank = vm_view_get_doubt(view);

    /* Once it is dealt with, a neighbour must not slip under the key that fixed it. */
    if (is_last_in_view(view))
        return vm_review_is_open(review, rank) ? rank : -1;
    return vm_reviewing_is_close_enough(view) ? vm_review_find(review, vm_view_get_visible(view))
                                              : -1;
}

void vm_reviewing_go_to(VmView *view, int rank)
{
    VmSpan span = vm_review_get_doubt(get_review(view), rank)->span;
    gint64 middle = (span.start + span.end) / 2;
    double length = vm_view_get_window_length(view);

    vm_document_prepare_other_answer(vm_view_get_document(view), rank);
    if (vm_reviewing_is_close_enough(view))
        length = fmax(length, vm_view_get_range(view).length);
    vm_view_set_range(view, (VmRange){(double)middle - length / 2, length});
    vm_view_select(view, span, middle);
    vm_view_set_doubt(view, rank);
}

void vm_reviewing_step(VmView *view, int direction)
{
    int rank = vm_review_step(get_review(view), vm_view_get_doubt(view), direction);

    if (rank >= 0)
        vm_reviewing_go_to(view, rank);
}

void vm_reviewing_look_ahead(VmView *view)
{
    int rank = vm_review_step(get_review(view), vm_view_get_doubt(view), +1);

    if (rank >= 0)
        vm_document_prepare_other_answer(vm_view_get_document(view), rank);
}

void vm_reviewing_return(VmView *view, VmSpan span, int n_were_open)
{
    int rank = vm_review_find(get_review(view), span);

    if (rank >= 0 && vm_review_get_n_open(get_review(view)) > n_were_open &&
        vm_reviewing_is_close_enough(view))
        vm_reviewing_go_to(view, rank);
}

/* What an answer vouches for: the doubt, and what is in view of the window round it. */
static VmSpan find_seen(VmView *view, int rank)
{
    VmSpan span = vm_review_get_doubt(get_review(view), rank)->span;
    gint64 middle = (span.start + span.end) / 2;
    VmSpan window =
        vm_span_widen((VmSpan){middle, middle}, llround(vm_view_get_window_length(view) / 2));

    return vm_review_spare_others(get_review(view), rank,
                                  vm_span_intersect(window, vm_view_get_visible(view)));
}

static void go_on(VmView *view)
{
    int rank = vm_view_get_doubt(view);

    /* It is still open if the user had gone elsewhere, and then it is not to be skipped. */
    if (vm_review_is_open(get_review(view), rank))
        vm_reviewing_go_to(view, rank);
    else
        vm_reviewing_step(view, +1);
}

void vm_reviewing_keep(VmView *view)
{
    /* A doubt that was settled by hand is still what the key is about, until the view leaves it. */
    int rank = vm_reviewing_find_current(view);

    if (rank < 0 && is_last_in_view(view) && vm_reviewing_is_close_enough(view) &&
        !vm_reviewing_is_finished(view))
        rank = vm_view_get_doubt(view);
    vm_document_check(vm_view_get_document(view),
                      rank >= 0 ? find_seen(view, rank) : vm_view_get_visible(view));
    go_on(view);
}

void vm_reviewing_take_other(VmView *view)
{
    int rank = vm_reviewing_find_current(view);

    if (rank < 0)
        return;

    vm_document_take_other_answer(vm_view_get_document(view),
                                  vm_review_get_doubt(get_review(view), rank),
                                  find_seen(view, rank));
    go_on(view);
}

void vm_reviewing_hear_other(VmView *view, VmTransport *transport)
{
    int rank = vm_reviewing_find_current(view);

    if (rank < 0)
        return;

    VmSpan span = vm_review_get_doubt(get_review(view), rank)->span;

    vm_transport_play_other(transport,
                            vm_document_get_other_answer(vm_view_get_document(view), rank),
                            vm_span_join(span, vm_view_get_visible(view)));
}

void vm_reviewing_toggle_minor(VmView *view)
{
    gboolean was_finished = vm_reviewing_is_finished(view);

    vm_document_show_minor_doubts(vm_view_get_document(view),
                                  !vm_review_shows_minor(get_review(view)));
    if (was_finished)
        vm_reviewing_step(view, +1);
}

gboolean vm_reviewing_is_finished(VmView *view)
{
    return vm_review_get_n_open(get_review(view)) == 0;
}

char *vm_reviewing_describe_progress(VmView *view)
{
    int n_open = vm_review_get_n_open(get_review(view));

    if (n_open == 0)
        return g_strdup(_("Review finished"));
    return g_strdup_printf(ngettext("%d doubt left", "%d doubts left", n_open), n_open);
}
