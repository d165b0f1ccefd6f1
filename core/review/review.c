#include "core/review/review.h"

typedef struct {
    gint64 start;
    int rank;
} Place;

struct VmReview {
    GArray *doubts;
    GArray *places; /* of Place, in order of time */
    gboolean *unanswered;
    int n_major;
    int n_major_left;
    int n_minor_left;
    gboolean shows_minor;
    gint64 longest;
};

static int compare_places(gconstpointer a, gconstpointer b)
{
    const gint64 difference = ((const Place *)a)->start - ((const Place *)b)->start;
    return (difference > 0) - (difference < 0);
}

VmReview *vm_review_new(GArray *doubts)
{
    VmReview *review = g_new0(VmReview, 1);
    review->doubts = doubts;
    review->places = g_array_sized_new(FALSE, FALSE, sizeof(Place), doubts->len);
    review->unanswered = g_new0(gboolean, doubts->len);
    for (int rank = 0; rank < (int)doubts->len; rank++) {
        const VmSpan span = vm_review_get_doubt(review, rank)->span;
        const Place place = {span.start, rank};
        g_array_append_val(review->places, place);
        review->longest = MAX(review->longest, vm_span_length(span));
        if (!vm_review_get_doubt(review, rank)->is_minor)
            review->n_major = rank + 1;
    }
    g_array_sort(review->places, compare_places);
    return review;
}

void vm_review_free(VmReview *review)
{
    g_array_unref(review->doubts);
    g_array_unref(review->places);
    g_free(review->unanswered);
    g_free(review);
}

static guint count_starts_before(const VmReview *review, gint64 sample)
{
    guint low = 0;
    guint high = review->places->len;
    while (low < high) {
        const guint middle = (low + high) / 2;
        if (g_array_index(review->places, Place, middle).start < sample)
            low = middle + 1;
        else
            high = middle;
    }
    return low;
}

/* The places of all doubts that may overlap a span of samples. */
static VmSpan places_near(const VmReview *review, VmSpan span)
{
    return (VmSpan){count_starts_before(review, span.start - review->longest),
                    count_starts_before(review, span.end)};
}

void vm_review_follow(VmReview *review, const VmLabels *labels, VmSpan span)
{
    const VmSpan near = places_near(review, span);
    for (gint64 i = near.start; i < near.end; i++) {
        const int rank = g_array_index(review->places, Place, i).rank;
        const VmSpan doubted = vm_review_get_doubt(review, rank)->span;
        const gsize stretch = vm_labels_find(labels, (doubted.start + doubted.end) / 2);
        const gboolean left = vm_labels_get_stretches(labels)[stretch].state == VM_STATE_AUTOMATIC;
        int *n_left = rank < review->n_major ? &review->n_major_left : &review->n_minor_left;
        *n_left += left - review->unanswered[rank];
        review->unanswered[rank] = left;
    }
}

void vm_review_show_minor(VmReview *review, gboolean shown)
{
    review->shows_minor = shown;
}

gboolean vm_review_shows_minor(const VmReview *review)
{
    return review->shows_minor;
}

int vm_review_get_n_doubts(const VmReview *review)
{
    return review->shows_minor ? (int)review->doubts->len : review->n_major;
}

int vm_review_get_n_open(const VmReview *review)
{
    return review->n_major_left + (review->shows_minor ? review->n_minor_left : 0);
}

int vm_review_get_n_minor(const VmReview *review)
{
    return review->n_minor_left;
}

const VmDoubt *vm_review_get_doubt(const VmReview *review, int rank)
{
    g_assert(rank >= 0 && rank < (int)review->doubts->len);
    return &g_array_index(review->doubts, VmDoubt, rank);
}

gboolean vm_review_is_open(const VmReview *review, int rank)
{
    return rank >= 0 && rank < vm_review_get_n_doubts(review) && review->unanswered[rank];
}

int vm_review_step(const VmReview *review, int rank, int direction)
{
    if (vm_review_get_n_open(review) == 0)
        return -1;
    const int n = vm_review_get_n_doubts(review);
    do {
        if (direction > 0)
            rank = rank + 1 < n ? rank + 1 : 0;
        else
            rank = rank > 0 && rank <= n ? rank - 1 : n - 1;
    } while (!review->unanswered[rank]);
    return rank;
}

int vm_review_find(const VmReview *review, VmSpan span)
{
    const VmSpan near = places_near(review, span);
    int best = -1;
    for (gint64 i = near.start; i < near.end; i++) {
        const int rank = g_array_index(review->places, Place, i).rank;
        if (vm_review_is_open(review, rank) && (best < 0 || rank < best) &&
            vm_review_get_doubt(review, rank)->span.end > span.start)
            best = rank;
    }
    return best;
}

VmSpan vm_review_spare_others(const VmReview *review, int rank, VmSpan window)
{
    const VmSpan own = vm_review_get_doubt(review, rank)->span;
    const VmSpan near = places_near(review, window);
    for (gint64 i = near.start; i < near.end; i++) {
        const int other = g_array_index(review->places, Place, i).rank;
        const VmSpan span = vm_review_get_doubt(review, other)->span;
        if (other == rank || !review->unanswered[other])
            continue;
        if (span.start + span.end < own.start + own.end)
            window.start = MAX(window.start, span.end);
        else
            window.end = MIN(window.end, span.start);
    }
    return vm_span_join(own, window);
}
