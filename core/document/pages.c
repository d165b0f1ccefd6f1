#include "core/document/pages.h"

#include "core/base/stereo.h"

#include <stdbool.h>
#include <string.h>

#define ALL_CELLS 0xFF
/* Shares of the room. Pages that were only written stay long enough for their neighbours to come,
 * since differences are measured across them. */
#define PASSING_PARTS 8
#define AHEAD_PARTS 6
#define LOOP_PARTS 24
#define WANTED_PARTS 2
/* What is about to be heard comes in batches that grow with its distance, between these. */
#define MIN_BATCH_PAGES 2
#define MAX_BATCH_PAGES 16
#define NOT_PLAYED (-1)

typedef struct {
    GList link;
    GQueue *queue;             /* that it is in; NULL while it has no samples */
    float *samples[VM_STEREO]; /* NULL for silence */
    guint64 written_at;
    guint8 dropped; /* a bit for each cell */
    bool is_wanted;
    bool is_claimed;
} Page;

struct VmPages {
    GMutex lock; /* over all that another thread may touch */
    gint64 n_samples;
    int n_channels;
    gint64 n_most_pages;
    GPtrArray *table; /* a Page for each that has been written, else NULL */
    GQueue passing;   /* held and never used, the oldest first */
    GQueue used;      /* the others, likewise */
    GQueue wanted;    /* of indices, the latest first */
    gint64 played;    /* a page, as is the next */
    gint64 loop_start;
    guint64 clock;
    GSource *alarm;
};

static gint64 count_pages(gint64 n_samples)
{
    return (n_samples + VM_PAGE_SAMPLES - 1) / VM_PAGE_SAMPLES;
}

static Page *page_at(const VmPages *pages, gint64 index)
{
    return index >= 0 && index < pages->table->len ? pages->table->pdata[index] : NULL;
}

static VmSpan pages_of(const VmPages *pages, VmSpan span)
{
    span = vm_span_intersect(span, (VmSpan){0, pages->n_samples});
    return vm_span_is_empty(span) ? (VmSpan){0, 0}
                                  : (VmSpan){span.start / VM_PAGE_SAMPLES, count_pages(span.end)};
}

static VmSpan samples_of(const VmPages *pages, gint64 index)
{
    return (VmSpan){index * VM_PAGE_SAMPLES, MIN((index + 1) * VM_PAGE_SAMPLES, pages->n_samples)};
}

/* A bit for each cell that `part` of a page touches. */
static guint8 cells_of(VmSpan part)
{
    const gint64 first = part.start % VM_PAGE_SAMPLES / VM_CELL_SAMPLES;
    const gint64 last = (part.end - 1) % VM_PAGE_SAMPLES / VM_CELL_SAMPLES;
    return (guint8)((2U << last) - (1U << first));
}

static gboolean lacks(const VmPages *pages, gint64 index, VmSpan span)
{
    const Page *page = page_at(pages, index);
    return page && (page->dropped & cells_of(vm_span_intersect(span, samples_of(pages, index))));
}

static gboolean is_incomplete(const VmPages *pages, gint64 index)
{
    return page_at(pages, index) && lacks(pages, index, samples_of(pages, index));
}

static void move_to(Page *page, GQueue *queue)
{
    if (page->queue)
        g_queue_unlink(page->queue, &page->link);
    page->queue = queue;
    if (queue)
        g_queue_push_tail_link(queue, &page->link);
}

static void drop(Page *page)
{
    move_to(page, NULL);
    for (int c = 0; c < VM_STEREO; c++)
        g_clear_pointer(&page->samples[c], g_free);
    page->dropped = ALL_CELLS;
}

static void free_page(gpointer page)
{
    if (page)
        drop(page);
    g_free(page);
}

VmPages *vm_pages_new(gint64 n_most)
{
    VmPages *pages = g_new0(VmPages, 1);
    g_mutex_init(&pages->lock);
    pages->n_channels = 1;
    pages->n_most_pages = MAX(count_pages(n_most), PASSING_PARTS);
    pages->table = g_ptr_array_new_with_free_func(free_page);
    pages->played = pages->loop_start = NOT_PLAYED;
    return pages;
}

void vm_pages_free(VmPages *pages)
{
    g_ptr_array_unref(pages->table);
    g_queue_clear(&pages->wanted);
    g_mutex_clear(&pages->lock);
    g_free(pages);
}

gsize vm_pages_count_bytes(gint64 n_samples, int n_channels, gint64 n_most)
{
    return MIN(n_samples, n_most) * n_channels * sizeof(float) +
           count_pages(n_samples) * (sizeof(Page) + sizeof(Page *));
}

void vm_pages_reshape(VmPages *pages, gint64 n_samples, int n_channels)
{
    G_GNUC_UNUSED g_autoptr(GMutexLocker) locker = g_mutex_locker_new(&pages->lock);
    g_ptr_array_set_size(pages->table, (int)count_pages(n_samples));
    const Page *last = page_at(pages, n_samples / VM_PAGE_SAMPLES);
    const gint64 n_kept = n_samples % VM_PAGE_SAMPLES;
    for (int c = 0; last && c < VM_STEREO; c++)
        if (last->samples[c])
            memset(last->samples[c] + n_kept, 0, (VM_PAGE_SAMPLES - n_kept) * sizeof(float));
    for (guint i = 0; n_channels < pages->n_channels && i < pages->table->len; i++)
        if (page_at(pages, i))
            g_clear_pointer(&page_at(pages, i)->samples[1], g_free);
    pages->n_samples = n_samples;
    pages->n_channels = n_channels;
}

gint64 vm_pages_count_held(const VmPages *pages)
{
    G_GNUC_UNUSED g_autoptr(GMutexLocker) locker = g_mutex_locker_new((GMutex *)&pages->lock);
    return (pages->passing.length + pages->used.length) * VM_PAGE_SAMPLES;
}

gboolean vm_pages_overflow(const VmPages *pages)
{
    return pages->table->len > pages->n_most_pages;
}

static void make_room(VmPages *pages)
{
    if (pages->passing.length + pages->used.length < pages->n_most_pages)
        return;
    const gboolean many_pass = pages->passing.length > pages->n_most_pages / PASSING_PARTS;
    drop(g_queue_peek_head(many_pass ? &pages->passing : &pages->used));
}

static void store(VmPages *pages, Page *page, VmSpan span, const float *samples, gint64 stride)
{
    if (!page->queue)
        make_room(pages);
    if (page->queue != &pages->used)
        move_to(page, &pages->passing);
    for (int c = 0; c < pages->n_channels; c++) {
        if (!page->samples[c])
            page->samples[c] = g_new0(float, VM_PAGE_SAMPLES);
        memcpy(page->samples[c] + span.start % VM_PAGE_SAMPLES, samples + c * stride,
               vm_span_length(span) * sizeof *samples);
    }
    page->dropped &= ~cells_of(span);
}

void vm_pages_write(VmPages *pages, VmSpan span, const float *samples, gint64 stride)
{
    G_GNUC_UNUSED g_autoptr(GMutexLocker) locker = g_mutex_locker_new(&pages->lock);
    const gint64 index = span.start / VM_PAGE_SAMPLES;
    Page *page = page_at(pages, index);
    if (!page) {
        page = pages->table->pdata[index] = g_new0(Page, 1);
        page->link.data = page;
    }
    store(pages, page, span, samples, stride);
    page->written_at = ++pages->clock;
}

guint64 vm_pages_get_clock(const VmPages *pages)
{
    return pages->clock;
}

gboolean vm_pages_put_back(VmPages *pages, VmSpan span, const float *samples, gint64 stride,
                           guint64 since)
{
    G_GNUC_UNUSED g_autoptr(GMutexLocker) locker = g_mutex_locker_new(&pages->lock);
    const gint64 index = span.start / VM_PAGE_SAMPLES;
    Page *page = page_at(pages, index);
    if (!page || page->written_at > since)
        return FALSE;
    for (gint64 at = span.start; at < span.end; at += VM_CELL_SAMPLES) {
        const VmSpan cell = {at, MIN(at + VM_CELL_SAMPLES, span.end)};
        if (page->dropped & cells_of(cell))
            store(pages, page, cell, samples + (at - span.start), stride);
    }
    move_to(page, &pages->used);
    return !is_incomplete(pages, index);
}

gboolean vm_pages_hold(const VmPages *pages, VmSpan span)
{
    const VmSpan run = pages_of(pages, span);
    for (gint64 i = run.start; i < run.end; i++)
        if (lacks(pages, i, span))
            return FALSE;
    return TRUE;
}

const float *vm_pages_peek(const VmPages *pages, int channel, gint64 at)
{
    const Page *page = page_at(pages, at / VM_PAGE_SAMPLES);
    return page && page->samples[channel] ? page->samples[channel] + at % VM_PAGE_SAMPLES : NULL;
}

gboolean vm_pages_copy(VmPages *pages, VmSpan span, int n_channels, float *out)
{
    G_GNUC_UNUSED g_autoptr(GMutexLocker) locker = g_mutex_locker_new(&pages->lock);
    const VmSpan run = pages_of(pages, span);
    const gint64 length = vm_span_length(span);
    if (length > 0)
        memset(out, 0, n_channels * length * sizeof *out);
    for (gint64 i = run.start; i < run.end; i++) {
        const VmSpan part = vm_span_intersect(span, samples_of(pages, i));
        for (int c = 0; c < n_channels; c++) {
            const float *samples = vm_pages_peek(pages, c % pages->n_channels, part.start);
            if (samples)
                memcpy(out + c * length + (part.start - span.start), samples,
                       vm_span_length(part) * sizeof *out);
        }
    }
    return vm_pages_hold(pages, span);
}

/* Returns whether it is yet to be asked for. */
static gboolean touch(VmPages *pages, gint64 index)
{
    Page *page = page_at(pages, index);
    if (page && page->queue)
        move_to(page, &pages->used);
    if (!page || page->is_claimed || !is_incomplete(pages, index))
        return FALSE;
    if (pages->alarm)
        g_source_set_ready_time(pages->alarm, 0);
    return TRUE;
}

/* Takes the index that was popped from those wanted. */
static gint64 unwant(VmPages *pages, gpointer popped)
{
    Page *page = page_at(pages, GPOINTER_TO_INT(popped));
    if (page)
        page->is_wanted = false;
    return GPOINTER_TO_INT(popped);
}

void vm_pages_use(VmPages *pages, VmSpan span)
{
    G_GNUC_UNUSED g_autoptr(GMutexLocker) locker = g_mutex_locker_new(&pages->lock);
    const VmSpan run = pages_of(pages, span);
    for (gint64 i = run.start; i < run.end; i++) {
        if (!touch(pages, i) || page_at(pages, i)->is_wanted)
            continue;
        page_at(pages, i)->is_wanted = true;
        g_queue_push_head(&pages->wanted, GINT_TO_POINTER(i));
        if (pages->wanted.length > pages->n_most_pages / WANTED_PARTS)
            unwant(pages, g_queue_pop_tail(&pages->wanted));
    }
}

/* Its end moves on in strides, so that playing does not ask for one page at a time. */
static VmSpan find_ahead(const VmPages *pages, gint64 from, int n_parts)
{
    const gint64 length = MAX(pages->n_most_pages / n_parts, MIN_BATCH_PAGES);
    const gint64 stride = CLAMP(length / 2, 1, MAX_BATCH_PAGES);
    return (VmSpan){from, from == NOT_PLAYED ? from : (from + length) / stride * stride};
}

void vm_pages_play(VmPages *pages, gint64 position)
{
    G_GNUC_UNUSED g_autoptr(GMutexLocker) locker = g_mutex_locker_new(&pages->lock);
    pages->played = MAX(position, 0) / VM_PAGE_SAMPLES;
    const VmSpan runs[] = {find_ahead(pages, pages->loop_start, LOOP_PARTS),
                           find_ahead(pages, pages->played, AHEAD_PARTS)};
    for (gsize r = 0; r < G_N_ELEMENTS(runs); r++)
        for (gint64 i = runs[r].start; i < runs[r].end; i++)
            touch(pages, i);
}

void vm_pages_set_loop_start(VmPages *pages, gint64 start)
{
    G_GNUC_UNUSED g_autoptr(GMutexLocker) locker = g_mutex_locker_new(&pages->lock);
    pages->loop_start = MAX(start, 0) / VM_PAGE_SAMPLES;
}

void vm_pages_set_alarm(VmPages *pages, GSource *source)
{
    G_GNUC_UNUSED g_autoptr(GMutexLocker) locker = g_mutex_locker_new(&pages->lock);
    pages->alarm = source;
}

/* Returns how many it took: one or none. */
static int claim_page(VmPages *pages, gint64 index, GArray *spans)
{
    if (!is_incomplete(pages, index) || page_at(pages, index)->is_claimed)
        return 0;
    page_at(pages, index)->is_claimed = true;
    const VmSpan span = samples_of(pages, index);
    VmSpan *last = spans->len ? &g_array_index(spans, VmSpan, spans->len - 1) : NULL;
    if (last && (last->end == span.start || last->start == span.end))
        *last = vm_span_join(*last, span);
    else
        g_array_append_val(spans, span);
    return 1;
}

static void claim_ahead(VmPages *pages, VmSpan run, GArray *spans)
{
    gint64 n_claimed = 0;
    for (gint64 i = run.start; i < run.end; i++) {
        n_claimed += claim_page(pages, i, spans);
        if (n_claimed >= CLAMP(i - run.start - n_claimed, MIN_BATCH_PAGES, MAX_BATCH_PAGES))
            return;
    }
}

void vm_pages_claim(VmPages *pages, GArray *spans)
{
    G_GNUC_UNUSED g_autoptr(GMutexLocker) locker = g_mutex_locker_new(&pages->lock);
    /* What is heard next, be it after a turn of the loop, goes before what lies further on. */
    claim_ahead(pages, find_ahead(pages, pages->played, LOOP_PARTS), spans);
    if (spans->len == 0 && pages->played != NOT_PLAYED)
        claim_ahead(pages, find_ahead(pages, pages->loop_start, LOOP_PARTS), spans);
    if (spans->len == 0)
        claim_ahead(pages, find_ahead(pages, pages->played, AHEAD_PARTS), spans);
    if (spans->len > 0)
        return;
    /* If playing goes on, it will say so. */
    pages->played = NOT_PLAYED;
    for (int n = 0; n < MAX_BATCH_PAGES && pages->wanted.length > 0;)
        n += claim_page(pages, unwant(pages, g_queue_pop_head(&pages->wanted)), spans);
}

void vm_pages_release(VmPages *pages, VmSpan span)
{
    G_GNUC_UNUSED g_autoptr(GMutexLocker) locker = g_mutex_locker_new(&pages->lock);
    for (gint64 i = span.start / VM_PAGE_SAMPLES; i < count_pages(span.end); i++)
        if (page_at(pages, i))
            page_at(pages, i)->is_claimed = false;
}
