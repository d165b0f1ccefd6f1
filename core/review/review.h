/* The review queue: the doubts that nobody has dealt with yet. A doubt is *answered* once the
 * middle of its span is checked or edited. Until then it is *open*, unless it is minor and the
 * queue ends before those. Its *rank* is its place among all doubts, from 0. */
#pragma once

#include "core/review/doubts.h"

typedef struct VmReview VmReview;

/* Takes `doubts`, from vm_doubts_find(). Call vm_review_follow() on all samples before use. */
VmReview *vm_review_new(GArray *doubts);
void vm_review_free(VmReview *review);

/* Follows a change to the labels within `span`, at a cost that depends on the span alone. */
void vm_review_follow(VmReview *review, const VmLabels *labels, VmSpan span);

/* Whether the queue goes on through the minor doubts. At first it does not. */
void vm_review_show_minor(VmReview *review, gboolean shown);
gboolean vm_review_shows_minor(const VmReview *review);

/* The doubts of the queue, answered or not; they have the first ranks. */
int vm_review_get_n_doubts(const VmReview *review);
int vm_review_get_n_open(const VmReview *review);
/* The minor doubts that are not answered, whether or not they are shown. */
int vm_review_get_n_minor(const VmReview *review);
const VmDoubt *vm_review_get_doubt(const VmReview *review, int rank);
gboolean vm_review_is_open(const VmReview *review, int rank);

/* The rank of the next open doubt after `rank` (direction > 0) or before it, going round at the
 * ends; −1 if none is open. From rank −1, forwards, it is the likeliest. */
int vm_review_step(const VmReview *review, int rank, int direction);
/* The rank of the likeliest open doubt that overlaps `span`, or −1. */
int vm_review_find(const VmReview *review, VmSpan span);
/* As much of `window` as can be checked along with the doubt of that rank, without answering
 * another. It always holds all of that doubt. */
VmSpan vm_review_spare_others(const VmReview *review, int rank, VmSpan window);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(VmReview, vm_review_free)
