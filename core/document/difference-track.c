#include "core/document/difference-track.h"

#include "core/review/difference.h"

#define CELLS_PER_S 100
/* About a millisecond's work. */
#define SLICE_CELLS 100
#define REPORT_INTERVAL_US 100000
/* A measure is kept in a byte, in these steps. */
#define STEPS_PER_UNIT 64.0F
/* The mean of three cells begins to show at the first of these, and is plain at the second. */
#define LEAST_SHOWN 0.95F
#define PLAIN 1.8F

struct VmDifferenceTrack {
    const VmSound *original;
    VmLiveRender *replica;
    VmRenderedFunc measured;
    gpointer measured_data;
    VmDifference *difference;
    gint64 cell_length; /* cell i lies at i times this */
    gint64 n_cells;
    guint8 *stale;    /* [n_cells] */
    guint8 *measures; /* [n_cells] */
    guint8 *means;    /* [n_cells]: of each measure and its neighbours */
    VmSpan wanted;    /* the cells last read that may yet be stale */
    guint idle_id;
    gint64 reported_us;
};

static VmSpan cells_near(const VmDifferenceTrack *track, VmSpan span)
{
    return vm_span_intersect(
        (VmSpan){span.start / track->cell_length - 1, span.end / track->cell_length + 3},
        (VmSpan){0, track->n_cells});
}

static void measure_cell(VmDifferenceTrack *track, gint64 cell);

/* A replica that is not held whole is measured as it passes, or it would be rendered twice. A cell
 * that reaches into dropped samples can wait until it is read. */
static void on_written(VmSpan span, gpointer data)
{
    VmDifferenceTrack *track = data;
    const VmSpan cells =
        cells_near(track, vm_span_widen(span, vm_difference_get_window(track->difference, 0).end));
    memset(track->stale + cells.start, TRUE, vm_span_length(cells));
    const VmPages *pages = vm_wave_get_pages(vm_live_render_get_wave(track->replica));
    if (!vm_pages_overflow(pages))
        return;
    for (gint64 cell = cells.start; cell < cells.end; cell++)
        if (vm_pages_hold(pages,
                          vm_difference_get_window(track->difference, cell * track->cell_length)))
            measure_cell(track, cell);
}

VmDifferenceTrack *vm_difference_track_new(const VmSound *original, VmLiveRender *replica,
                                           VmRenderedFunc measured, gpointer data)
{
    VmDifferenceTrack *track = g_new0(VmDifferenceTrack, 1);
    track->original = original;
    track->replica = replica;
    track->measured = measured;
    track->measured_data = data;
    track->difference = vm_difference_new(original);
    track->cell_length = original->rate_hz / CELLS_PER_S;
    track->n_cells = original->n_samples / track->cell_length + 1;
    track->stale = g_new0(guint8, track->n_cells);
    track->measures = g_new0(guint8, track->n_cells);
    track->means = g_new0(guint8, track->n_cells);
    vm_live_render_watch(replica, on_written, track);
    return track;
}

void vm_difference_track_free(VmDifferenceTrack *track)
{
    vm_live_render_watch(track->replica, NULL, NULL);
    g_clear_handle_id(&track->idle_id, g_source_remove);
    vm_difference_free(track->difference);
    g_free(track->stale);
    g_free(track->measures);
    g_free(track->means);
    g_free(track);
}

static void measure_cell(VmDifferenceTrack *track, gint64 cell)
{
    const VmSpan window = vm_difference_get_window(track->difference, cell * track->cell_length);
    track->stale[cell] = FALSE;
    /* It will be stale again when the rest of its window arrives. */
    if (!vm_live_render_is_fresh(track->replica, window))
        return;

    g_autofree float *original = g_new(float, vm_span_length(window));
    g_autofree float *replica = g_new(float, vm_span_length(window));
    vm_sound_read(track->original, window, original);
    vm_live_render_restore_now(track->replica, window);
    vm_pages_copy(vm_wave_get_pages(vm_live_render_get_wave(track->replica)), window, 1, replica);
    track->measures[cell] = (guint8)fminf(
        STEPS_PER_UNIT * vm_difference_measure(track->difference, original, replica), G_MAXUINT8);

    const gint64 last = track->n_cells - 1;
    for (gint64 i = MAX(cell - 1, 0); i <= MIN(cell + 1, last); i++)
        track->means[i] = (guint8)((track->measures[MAX(i - 1, 0)] + track->measures[i] +
                                    track->measures[MIN(i + 1, last)]) /
                                   3);
}

/* Returns whether any that are wanted are left. */
static gboolean measure_slice(VmDifferenceTrack *track)
{
    for (int i = 0; i < SLICE_CELLS; i++) {
        const guint8 *next =
            memchr(track->stale + track->wanted.start, TRUE, vm_span_length(track->wanted));
        if (!next)
            return FALSE;
        track->wanted.start = next - track->stale;
        measure_cell(track, track->wanted.start);
    }
    return TRUE;
}

static gboolean on_idle(gpointer data)
{
    VmDifferenceTrack *track = data;
    const gboolean goes_on = measure_slice(track);
    const gint64 now_us = g_get_monotonic_time();
    if (!goes_on)
        track->idle_id = 0;
    if (!goes_on || now_us - track->reported_us > REPORT_INTERVAL_US) {
        track->reported_us = now_us;
        track->measured(track->measured_data);
    }
    return goes_on;
}

/* At a position in cells, with fractions. */
static float interpolate(const VmDifferenceTrack *track, double position)
{
    const gint64 before = CLAMP((gint64)position, 0, track->n_cells - 1);
    const float low = track->means[before];
    const float high = track->means[MIN(before + 1, track->n_cells - 1)];
    return low + (float)(position - (double)before) * (high - low);
}

static float find_greatest(const VmDifferenceTrack *track, double from, double to)
{
    const gint64 end = MIN((gint64)ceil(to), track->n_cells);
    guint8 most = 0;
    for (gint64 i = (gint64)ceil(from); i < end; i++)
        most = MAX(most, track->means[i]);
    return fmaxf(most, interpolate(track, (from + to) / 2));
}

void vm_difference_track_read(VmDifferenceTrack *track, double start, double length, int n,
                              float *out)
{
    g_assert(start >= 0 && start < (double)track->original->n_samples);
    track->wanted = cells_near(track, (VmSpan){(gint64)start, (gint64)(start + length)});
    if (measure_slice(track) && track->idle_id == 0) {
        track->reported_us = g_get_monotonic_time();
        track->idle_id = g_idle_add_full(G_PRIORITY_LOW, on_idle, track, NULL);
    }

    const double cell_length = (double)track->cell_length;
    for (int i = 0; i < n; i++) {
        const double from = start + length * i / n;
        const float most =
            from < (double)track->original->n_samples
                ? find_greatest(track, from / cell_length, (from + length / n) / cell_length)
                : 0;
        out[i] = CLAMP((most / STEPS_PER_UNIT - LEAST_SHOWN) / (PLAIN - LEAST_SHOWN), 0, 1);
    }
}
