/* Marks are kept as the phase of the glottal cycle on every pitch frame. On locked frames it is
 * measured. Between them it follows the pitch track, sped up or slowed just enough to arrive in
 * step. Long gaps are pinned at fixed anchors, so that a change of pitch moves only nearby marks.
 */
#include "core/analysis/marks/marks.h"

#include "core/analysis/marks/guide.h"
#include "core/analysis/marks/lock.h"

#include <glib/gi18n.h>
#include <string.h>

#define ANCHOR_SPACING_FRAMES 200
/* An anchor this close to a locked frame would bend the pitch between them, and is left out. */
#define ANCHOR_CLEARANCE_FRAMES 60
#define PIECE_FRAMES 400
#define PAGE_FRAMES 2048
/* Arriving in step can double a period at the lowest pitch. */
#define LONGEST_PERIOD_FRAMES 11

typedef struct {
    float hz;
    float phase; /* from 0 up to 1 */
    gboolean locked;
} Frame;

/* Copies of the marks share the pages that neither has changed. */
typedef struct {
    gatomicrefcount references;
    Frame frames[PAGE_FRAMES];
} Page;

struct VmMarks {
    gatomicrefcount references;
    VmSound *guide;
    float polarity;
    int rate_hz;
    gint64 n_frames;
    GPtrArray *pages;
};

typedef struct {
    VmMarks *marks;
    const VmPitchTrack *pitch;
} Work;

/* To write to it, own its page first. */
static Frame *frame_of(const VmMarks *marks, gint64 index)
{
    return &((Page *)marks->pages->pdata[index / PAGE_FRAMES])->frames[index % PAGE_FRAMES];
}

static Page *page_new(void)
{
    Page *page = g_new0(Page, 1);
    g_atomic_ref_count_init(&page->references);
    return page;
}

static gpointer page_ref(gconstpointer page, gpointer unused)
{
    g_atomic_ref_count_inc(&((Page *)page)->references);
    return (gpointer)page;
}

static void page_unref(gpointer page)
{
    if (g_atomic_ref_count_dec(&((Page *)page)->references))
        g_free(page);
}

static void own_pages(VmMarks *marks, VmSpan frames)
{
    for (gint64 i = frames.start / PAGE_FRAMES; i * PAGE_FRAMES < frames.end; i++) {
        Page *shared = marks->pages->pdata[i];
        if (g_atomic_ref_count_compare(&shared->references, 1))
            continue;
        Page *own = marks->pages->pdata[i] = page_new();
        memcpy(own->frames, shared->frames, sizeof own->frames);
        page_unref(shared);
    }
}

static void lock_frames(VmMarks *marks, const VmPitchTrack *pitch, VmSpan span)
{
    span = vm_span_intersect(span, (VmSpan){0, marks->n_frames});
    g_autofree float *phases = g_new(float, vm_span_length(span));
    vm_marks_lock(marks->guide, pitch, span, phases);
    for (gint64 i = span.start; i < span.end; i++) {
        const float phase = phases[i - span.start];
        *frame_of(marks, i) = (Frame){pitch->hz[i], MAX(phase, 0), phase != VM_UNLOCKED};
    }
}

static void lock_piece(gsize index, gpointer data)
{
    const Work *work = data;
    const gint64 start = (gint64)index * PIECE_FRAMES;
    lock_frames(work->marks, work->pitch, (VmSpan){start, start + PIECE_FRAMES});
}

static gboolean is_fixed(const VmMarks *marks, gint64 index)
{
    if (frame_of(marks, index)->locked || index % ANCHOR_SPACING_FRAMES != 0)
        return frame_of(marks, index)->locked;
    const gint64 last = MIN(index + ANCHOR_CLEARANCE_FRAMES, marks->n_frames - 1);
    for (gint64 i = MAX(index - ANCHOR_CLEARANCE_FRAMES, 0); i <= last; i++)
        if (frame_of(marks, i)->locked)
            return FALSE;
    return TRUE;
}

/* The first fixed frame from `index` on in a direction, or the place just off the track. */
static gint64 find_fixed(const VmMarks *marks, gint64 index, int direction)
{
    index = CLAMP(index, -1, marks->n_frames);
    while (index >= 0 && index < marks->n_frames && !is_fixed(marks, index))
        index += direction;
    return index;
}

static double cycles_after(const VmMarks *marks, gint64 index)
{
    return vm_cycles_between(frame_of(marks, index)->hz, frame_of(marks, index + 1)->hz);
}

static double fixed_phase(const Frame *frame)
{
    return frame->locked ? frame->phase : 0;
}

static void set_phase(Frame *frame, double cycles)
{
    const float phase = (float)(cycles - floor(cycles));
    frame->phase = phase < 1 ? phase : 0;
}

/* Fills in the frames between two fixed ones, either of which may be off the track. */
static void bridge(VmMarks *marks, gint64 from, gint64 to)
{
    const gint64 first = MAX(from, 0);
    const gint64 last = MIN(to, marks->n_frames - 1);
    double cycles = 0;
    for (gint64 i = first; i < last; i++)
        cycles += cycles_after(marks, i);

    double phase = from == first ? fixed_phase(frame_of(marks, from))
                                 : fixed_phase(frame_of(marks, last)) - cycles;
    double speed = 1;
    if (from == first && to == last)
        speed += remainder(fixed_phase(frame_of(marks, to)) - phase - cycles, 1) / cycles;
    for (gint64 i = first; i < last; i++) {
        set_phase(frame_of(marks, i), phase);
        phase += speed * cycles_after(marks, i);
    }
    set_phase(frame_of(marks, last), to == last ? fixed_phase(frame_of(marks, to)) : phase);
}

static void bridge_all(VmMarks *marks, gint64 from, gint64 to)
{
    while (from < to) {
        const gint64 next = find_fixed(marks, from + 1, 1);
        bridge(marks, from, next);
        from = next;
    }
}

VmMarks *vm_marks_new(const VmSpeech *speech, const VmPitchTrack *pitch, int rate_hz,
                      const VmJob *job, GError **error)
{
    float polarity = 1;
    const VmJob guiding = vm_job_part(job, 0, 0.5);
    VmSound *guide = vm_marks_guide_new(speech, &polarity, &guiding, error);
    if (!guide)
        return NULL;

    g_autoptr(VmMarks) marks = g_new(VmMarks, 1);
    *marks = (VmMarks){
        .guide = guide,
        .polarity = polarity,
        .rate_hz = rate_hz,
        .n_frames = pitch->n_frames,
        .pages = g_ptr_array_new_with_free_func(page_unref),
    };
    while ((gint64)marks->pages->len * PAGE_FRAMES < pitch->n_frames)
        g_ptr_array_add(marks->pages, page_new());
    g_atomic_ref_count_init(&marks->references);
    Work work = {marks, pitch};
    const VmJob locking = vm_job_part(job, 0.5, 1);
    if (!vm_job_run_parallel(&locking, _("Finding pulses"),
                             (pitch->n_frames - 1) / PIECE_FRAMES + 1, lock_piece, &work, error))
        return NULL;
    bridge_all(marks, -1, marks->n_frames);
    return g_steal_pointer(&marks);
}

VmMarks *vm_marks_ref(VmMarks *marks)
{
    g_atomic_ref_count_inc(&marks->references);
    return marks;
}

void vm_marks_unref(VmMarks *marks)
{
    if (!g_atomic_ref_count_dec(&marks->references))
        return;
    vm_sound_unref(marks->guide);
    g_ptr_array_unref(marks->pages);
    g_free(marks);
}

static VmMarks *make_writable(VmMarks *marks)
{
    if (g_atomic_ref_count_compare(&marks->references, 1))
        return marks;
    VmMarks *copy = g_new(VmMarks, 1);
    *copy = (VmMarks){
        .guide = vm_sound_ref(marks->guide),
        .polarity = marks->polarity,
        .rate_hz = marks->rate_hz,
        .n_frames = marks->n_frames,
        .pages = g_ptr_array_copy(marks->pages, page_ref, NULL),
    };
    g_atomic_ref_count_init(&copy->references);
    vm_marks_unref(marks);
    return copy;
}

VmSpan vm_marks_update(VmMarks **marks, const VmPitchTrack *pitch, VmSpan frames)
{
    VmMarks *self = *marks = make_writable(*marks);
    const VmSpan relocked = vm_span_widen(frames, VM_LOCK_REACH);
    const VmSpan reanchored = vm_span_widen(relocked, ANCHOR_CLEARANCE_FRAMES + 1);
    const gint64 from = find_fixed(self, reanchored.start, -1);
    const gint64 to = find_fixed(self, reanchored.end, 1);
    const VmSpan redone = {MAX(from, 0), MIN(to + 1, self->n_frames)};
    g_autofree Frame *old = g_new(Frame, vm_span_length(redone));
    for (gint64 i = redone.start; i < redone.end; i++)
        old[i - redone.start] = *frame_of(self, i);

    own_pages(self, redone);
    lock_frames(self, pitch, relocked);
    bridge_all(self, from, to);

    VmSpan moved = {0};
    for (gint64 i = redone.start; i < redone.end; i++) {
        const Frame *was = &old[i - redone.start];
        const Frame *now = frame_of(self, i);
        if (was->phase != now->phase || was->hz != now->hz || was->locked != now->locked)
            moved = vm_span_join(moved, (VmSpan){i - 1, i + 1});
    }
    return (VmSpan){vm_frame_to_sample(moved.start, self->rate_hz),
                    vm_frame_to_sample(moved.end, self->rate_hz)};
}

/* Beyond the ends of the track, its pitch goes on unchanged. */
static Frame frame_at(const VmMarks *marks, gint64 index)
{
    const gint64 nearest = CLAMP(index, 0, marks->n_frames - 1);
    Frame frame = *frame_of(marks, nearest);
    if (index != nearest)
        set_phase(&frame, frame.phase + (double)(index - nearest) * frame.hz / VM_FRAMES_PER_S);
    return frame;
}

/* Appends the marks from one frame up to the next. The phase is a parabola between them. */
static void append_marks(const VmMarks *marks, gint64 index, GArray *list)
{
    const Frame from = frame_at(marks, index);
    const Frame to = frame_at(marks, index + 1);
    const double gained = (double)to.phase - from.phase;
    const int n_whole = (int)lround(vm_cycles_between(from.hz, to.hz) - gained);
    const double cycles = gained + n_whole;
    const double bend =
        CLAMP(((double)to.hz - from.hz) / (2 * VM_FRAMES_PER_S), -cycles / 2, cycles / 2);
    const double slope = cycles - bend;
    for (int pulse = from.phase > 0; pulse < n_whole + (to.phase > 0); pulse++) {
        const double wait = (double)pulse - from.phase;
        const double along = 2 * wait / (slope + sqrt(slope * slope + 4 * bend * wait));
        const double mark = ((double)index + along) * marks->rate_hz / VM_FRAMES_PER_S;
        g_array_append_val(list, mark);
    }
}

GArray *vm_marks_list(const VmMarks *marks, VmSpan span, int n_extra)
{
    GArray *list = g_array_new(FALSE, FALSE, sizeof(double));
    const gint64 margin = (gint64)n_extra * LONGEST_PERIOD_FRAMES + 1;
    const gint64 last = vm_sample_to_frame(span.end, marks->rate_hz) + margin;
    for (gint64 i = vm_sample_to_frame(span.start, marks->rate_hz) - margin; i <= last; i++)
        append_marks(marks, i, list);

    guint n_before = 0;
    while (n_before < list->len && g_array_index(list, double, n_before) < (double)span.start)
        n_before++;
    guint n_until = n_before;
    while (n_until < list->len && g_array_index(list, double, n_until) < (double)span.end)
        n_until++;
    g_assert(n_before >= (guint)n_extra && n_until + n_extra <= list->len);
    g_array_set_size(list, n_until + n_extra);
    return g_array_remove_range(list, 0, n_before - n_extra);
}

gint64 vm_marks_nearest(const VmMarks *marks, gint64 sample)
{
    g_autoptr(GArray) around = vm_marks_list(marks, (VmSpan){sample, sample}, 1);
    const gint64 before = llround(g_array_index(around, double, 0));
    const gint64 after = llround(g_array_index(around, double, 1));
    return sample - before < after - sample ? before : after;
}

gint64 vm_marks_step(const VmMarks *marks, gint64 sample, int direction)
{
    g_autoptr(GArray) around = vm_marks_list(marks, (VmSpan){sample, sample}, 2);
    const gint64 near = llround(g_array_index(around, double, direction < 0 ? 1 : 2));
    return near != sample ? near : llround(g_array_index(around, double, direction < 0 ? 0 : 3));
}

gboolean vm_marks_is_locked(const VmMarks *marks, gint64 sample)
{
    const gint64 index = vm_sample_to_frame(sample, marks->rate_hz);
    return frame_of(marks, CLAMP(index, 0, marks->n_frames - 1))->locked;
}

float vm_marks_get_polarity(const VmMarks *marks)
{
    return marks->polarity;
}
