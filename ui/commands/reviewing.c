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

int vm_reviewing_find_current(VmView *view)
{
    const VmReview *review = get_review(view);
    VmSpan visible = vm_view_get_visible(view);
    int rank = vm_view_get_doubt(view);

    if (rank >= 0) {
        VmSpan span = vm_review_get_doubt(review, rank)->span;

        /* Once it is dealt with, a neighbour must not slip under the key that fixed it. */
        if (!vm_span_is_empty(vm_span_intersect(span, visible)))
            return vm_review_is_open(review, rank) ? rank : -1;
    }
    return vm_reviewing_is_close_enough(view) ? vm_review_find(review, visible) : -1;
}

void vm_reviewing_go_to(VmView *view, int rank)
{
    VmSpan span = vm_review_get_doubt(get_review(view), rank)->span;
    gint64 middle = (span.start + span.end) / 2;
    double length = vm_view_get_window_length(view);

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

void vm_reviewing_accept(VmView *view)
{
    int rank = vm_view_get_doubt(view);

    vm_document_check(vm_view_get_document(view), vm_view_get_visible(view));
    /* It is still open if the user had gone elsewhere, and then it is not to be skipped. */
    if (vm_review_is_open(get_review(view), rank))
        vm_reviewing_go_to(view, rank);
    else
        vm_reviewing_step(view, +1);
}

void vm_reviewing_follow_suggestion(VmView *view)
{
    int rank = vm_reviewing_find_current(view);

    if (rank < 0)
        return;

    VmDoubt doubt = *vm_review_get_doubt(get_review(view), rank);

    vm_document_follow_suggestion(vm_view_get_document(view), &doubt);
    vm_view_select(view, doubt.span, (doubt.span.start + doubt.span.end) / 2);
    vm_view_set_doubt(view, rank);
}

double vm_reviewing_get_checked_share(VmView *view)
{
    const VmProject *project = vm_view_get_state(view)->project;

    return (double)vm_labels_get_n_reviewed(project->labels) / (double)project->n_samples;
}

char *vm_reviewing_describe_checked(VmView *view)
{
    return g_strdup_printf(_("%.0f%% checked"), floor(100 * vm_reviewing_get_checked_share(view)));
}

char *vm_reviewing_describe_left(VmView *view)
{
    int n_open = vm_review_get_n_open(get_review(view));

    if (n_open == 0)
        return g_strdup(_("no doubts left"));
    return g_strdup_printf(ngettext("%d doubt left", "%d doubts left", n_open), n_open);
}
