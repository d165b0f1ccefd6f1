#include "core/composition/score/pitch-steps.h"

#include "core/analysis/tracks/pitch-track.h"

#include <stdlib.h>

/* A running median over about one swing of vibrato takes that out, and keeps steps sharp. */
#define HALF_SWING_FRAMES (VM_FRAMES_PER_S * 9 / 100)
/* A note stays within a band of so many semitones for at least so long. */
#define LEVEL_BAND 0.55
#define LEVEL_FRAMES (VM_FRAMES_PER_S * 9 / 100)
/* More than the band, so that a slow slide is never a step. */
#define LEAST_STEP 0.65

static int compare_values(const void *first, const void *second)
{
    const double a = *(const double *)first;
    const double b = *(const double *)second;
    return (a > b) - (a < b);
}

double vm_contour_find_median(const double *contour, guint n_frames)
{
    g_autofree double *sorted = g_memdup2(contour, n_frames * sizeof *contour);
    qsort(sorted, n_frames, sizeof *sorted, compare_values);
    return (sorted[(n_frames - 1) / 2] + sorted[n_frames / 2]) / 2;
}

static double *smooth(const double *contour, guint n_frames)
{
    double *smoothed = g_new(double, n_frames);
    for (guint i = 0; i < n_frames; i++) {
        const guint half = MIN(MIN(i, n_frames - 1 - i), HALF_SWING_FRAMES);
        smoothed[i] = vm_contour_find_median(contour + i - half, 2 * half + 1);
    }
    return smoothed;
}

/* The first level stretch from `start` on, or an empty one. */
static VmSpan find_level(const double *contour, guint n_frames, gint64 start)
{
    for (; start + LEVEL_FRAMES <= n_frames; start++) {
        double low = contour[start];
        double high = low;
        gint64 end = start;
        for (; end < n_frames; end++) {
            low = MIN(low, contour[end]);
            high = MAX(high, contour[end]);
            if (high - low > LEVEL_BAND)
                break;
        }
        if (end - start >= LEVEL_FRAMES)
            return (VmSpan){start, end};
    }
    return (VmSpan){0};
}

static double find_note(const double *contour, VmSpan level)
{
    return vm_contour_find_median(contour + level.start, (guint)vm_span_length(level));
}

/* Where the contour first passes halfway from one note to the other. */
static guint find_crossing(const double *contour, VmSpan between, double from, double to)
{
    gint64 frame = between.start;
    while (frame < between.end && fabs(contour[frame] - from) < fabs(contour[frame] - to))
        frame++;
    return (guint)frame;
}

GArray *vm_pitch_steps_find(const double *contour, guint n_frames)
{
    GArray *steps = g_array_new(FALSE, FALSE, sizeof(guint));
    if (n_frames < 2 * LEVEL_FRAMES)
        return steps;
    g_autofree double *smoothed = smooth(contour, n_frames);
    for (VmSpan level = find_level(smoothed, n_frames, 0); !vm_span_is_empty(level);) {
        const VmSpan next = find_level(smoothed, n_frames, level.end);
        if (vm_span_is_empty(next))
            break;
        const double from = find_note(smoothed, level);
        const double to = find_note(smoothed, next);
        const guint step = find_crossing(smoothed, (VmSpan){level.end, next.start}, from, to);
        if (fabs(to - from) >= LEAST_STEP)
            g_array_append_val(steps, step);
        level = next;
    }
    return steps;
}
