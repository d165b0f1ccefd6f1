#include "core/analysis/pitch/gaps.h"

#include "core/analysis/frames/frame.h"

#define FALLBACK_HZ 120.0F

/* Outside the voice, a pitch is followed while it moves less than this from frame to frame, */
#define SMOOTH_RATIO 1.04F
/* and is this strong; or, with no voice to lead into it, this strong for this many frames. */
#define WEAKEST_TAIL 0.02F
#define WEAKEST_ISLAND 0.25F
#define SHORTEST_ISLAND 5
/* A followed pitch stops short of the next voice, to leave room for a glide of this many octaves a
 * frame. */
#define STEEPEST_GLIDE 0.06F

static gboolean continues(VmCandidate from, VmCandidate to, float weakest)
{
    return to.strength >= weakest && to.hz < from.hz * SMOOTH_RATIO &&
           from.hz < to.hz * SMOOTH_RATIO;
}

static void trust_islands(const VmCandidate *path, gint64 n, guint8 *trusted)
{
    for (gint64 start = 0, end = 1; start < n; start = end++) {
        while (end < n && continues(path[end - 1], path[end], WEAKEST_ISLAND))
            end++;
        for (gint64 i = start + 1; end - start > SHORTEST_ISLAND && i < end; i++)
            trusted[i] = TRUE;
    }
}

static guint8 *find_trusted(const VmCandidate *path, const guint8 *voiced, gint64 n)
{
    guint8 *trusted = g_new0(guint8, n);
    for (gint64 i = 0; i < n; i++)
        trusted[i] = voiced[i] && path[i].hz > 0;
    trust_islands(path, n, trusted);
    for (gint64 i = 1; i < n; i++)
        trusted[i] |= trusted[i - 1] && continues(path[i - 1], path[i], WEAKEST_TAIL);
    for (gint64 i = n - 2; i >= 0; i--)
        trusted[i] |= trusted[i + 1] && continues(path[i + 1], path[i], WEAKEST_TAIL);
    return trusted;
}

/* Widens a gap, over frames that are not voiced, until the glide across it is gentle. */
static VmSpan make_room(const float *hz, const guint8 *voiced, const guint8 *trusted, gint64 n,
                        VmSpan gap)
{
    while (fabsf(log2f(hz[gap.end] / hz[gap.start - 1])) >
           STEEPEST_GLIDE * (float)(gap.end - gap.start + 1)) {
        const gboolean back = gap.start > 1 && !voiced[gap.start - 1];
        const gboolean on = gap.end + 1 < n && !voiced[gap.end] && trusted[gap.end + 1];
        if (!back && !on)
            break;
        gap = (VmSpan){gap.start - back, gap.end + on};
    }
    return gap;
}

static void glide(float *hz, VmSpan gap, float from_hz, float to_hz)
{
    const double ratio = pow(to_hz / from_hz, 1.0 / (double)(gap.end - gap.start + 1));
    double value = from_hz;
    for (gint64 i = gap.start; i < gap.end; i++) {
        value *= ratio;
        hz[i] = (float)value;
    }
}

float *vm_pitch_fill_gaps(const VmCandidate *path, const guint8 *voiced, gint64 n_frames)
{
    g_autofree guint8 *trusted = find_trusted(path, voiced, n_frames);
    float *hz = g_new0(float, n_frames);
    for (gint64 i = 0; i < n_frames; i++)
        hz[i] = path[i].hz;

    gint64 last = -1;
    for (gint64 i = 0; i < n_frames; i++) {
        if (!trusted[i])
            continue;
        VmSpan gap = {last + 1, i};
        if (last >= 0)
            gap = make_room(hz, voiced, trusted, n_frames, gap);
        if (!vm_span_is_empty(gap))
            glide(hz, gap, hz[last >= 0 ? gap.start - 1 : i], hz[gap.end]);
        last = i = gap.end;
    }
    const float last_hz = last >= 0 ? hz[last] : FALLBACK_HZ;
    glide(hz, (VmSpan){last + 1, n_frames}, last_hz, last_hz);
    return hz;
}
