/* The samples of a rendered wave, of which only so many are held. To make room it drops those that
 * were only written, and then those used longest ago; it notes which of them are wanted again.
 * Samples change on the main thread alone, and what is not marked otherwise belongs to it. */
#pragma once

#include "core/base/span.h"

/* Samples are dropped by the page, and come back by the cell. */
#define VM_CELL_SAMPLES 512L
#define VM_PAGE_SAMPLES (8 * VM_CELL_SAMPLES)

typedef struct VmPages VmPages;

/* It is empty, with one channel, and will hold about `n_most` samples of each. */
VmPages *vm_pages_new(gint64 n_most);
void vm_pages_free(VmPages *pages);
/* The most that it takes for a wave of this shape. */
gsize vm_pages_count_bytes(gint64 n_samples, int n_channels, gint64 n_most);

/* New samples and a new channel are silent. */
void vm_pages_reshape(VmPages *pages, gint64 n_samples, int n_channels);
gint64 vm_pages_count_held(const VmPages *pages);
/* Whether the wave is too long to be held whole. */
gboolean vm_pages_overflow(const VmPages *pages);

/* `span` lies within a page, and each channel of it begins `stride` after the one before. Where
 * samples were dropped, it is of whole cells. */
void vm_pages_write(VmPages *pages, VmSpan span, const float *samples, gint64 stride);
/* A count that goes up with each write. */
guint64 vm_pages_get_clock(const VmPages *pages);
/* Puts back the dropped cells of `span`, which is one page, unless that has been written to since
 * the clock stood at `since`. It counts as a use. Returns whether the page is whole. */
gboolean vm_pages_put_back(VmPages *pages, VmSpan span, const float *samples, gint64 stride,
                           guint64 since);

/* Whether nothing of `span` is dropped. */
gboolean vm_pages_hold(const VmPages *pages, VmSpan span);
/* The samples from `at` to the end of its page, or NULL for silence. Borrowed until a write. */
const float *vm_pages_peek(const VmPages *pages, int channel, gint64 at);
/* Fills out[n_channels][length of span], with zeros where there is nothing, and returns whether
 * nothing was dropped. One channel stands in for a second. It is no use of them. For any thread. */
gboolean vm_pages_copy(VmPages *pages, VmSpan span, int n_channels, float *out);

/* Says that `span` is in use: it is kept longer, or wanted back. For any thread. */
void vm_pages_use(VmPages *pages, VmSpan span);
/* Says that playing has reached `position`: what follows is used, and is wanted before all else.
 * So is what follows the start of the loop. For any thread. */
void vm_pages_play(VmPages *pages, gint64 position);
void vm_pages_set_loop_start(VmPages *pages, gint64 start);

/* Has `source`, unless it is NULL, made ready whenever something is wanted back. */
void vm_pages_set_alarm(VmPages *pages, GSource *source);
/* Appends to `spans` a batch of the most wanted, in whole pages. None of it is given out again
 * until vm_pages_release() has been called for it. */
void vm_pages_claim(VmPages *pages, GArray *spans);
void vm_pages_release(VmPages *pages, VmSpan span);
