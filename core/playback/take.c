#include "core/playback/take.h"

#include "core/dsp/resample.h"

#include <math.h>

#define EDGE_FADE_S 0.002
#define RESAMPLER_REACH_S 0.02 /* at the lowest rate */

VmPlayerSource *vm_source_share(VmPlayerSource source)
{
    return g_atomic_rc_box_dup(sizeof source, &source);
}

VmPlayerSource *vm_shared_source_ref(VmPlayerSource *source)
{
    return g_atomic_rc_box_acquire(source);
}

static void clear_source(gpointer data)
{
    const VmPlayerSource *source = data;
    if (source->destroy)
        source->destroy(source->data);
}

void vm_shared_source_unref(VmPlayerSource *source)
{
    g_atomic_rc_box_release_full(source, clear_source);
}

static gint64 position_in_loop(const VmTake *take, gint64 time)
{
    const VmSpan span = take->span;
    return span.start + (take->from - span.start + time) % (span.end - span.start);
}

void vm_take_set_loop(VmTake *take, gboolean loop, gint64 time)
{
    take->end_time = loop ? VM_TAKE_ENDLESS : time + take->span.end - position_in_loop(take, time);
}

gint64 vm_take_get_position(const VmTake *take, gint64 time)
{
    return position_in_loop(take, CLAMP(time, 0, take->end_time - 1));
}

static float rise(gint64 distance, gint64 length)
{
    if (distance >= length)
        return 1;
    return (float)(0.5 - 0.5 * cos(G_PI * ((double)distance + 0.5) / (double)length));
}

/* Adds nothing to `out` outside the take. Each pass is faded at both ends. */
static void read_times(const VmTake *take, VmSpan times, float *out)
{
    const VmPlayerSource *source = take->source;
    const gint64 fade = MIN(llround(EDGE_FADE_S * source->rate_hz), vm_span_length(take->span) / 4);
    const VmSpan heard = vm_span_intersect(times, (VmSpan){0, take->end_time});
    for (gint64 time = heard.start; time < heard.end;) {
        const gint64 start = position_in_loop(take, time);
        const VmSpan part = {start, MIN(take->span.end, start + heard.end - time)};
        float *sample = out + (time - times.start);
        source->read(source->data, part, sample);
        for (gint64 at = part.start; at < part.end; at++, time++, sample++)
            *sample *=
                rise(MIN(time, at - take->span.start), fade) * rise(take->span.end - 1 - at, fade);
    }
}

/* The least number of frames that is also a whole number of samples. */
static gint64 count_common_frames(int source_hz, int device_hz)
{
    gint64 n = 1;
    while (n * source_hz % device_hz != 0)
        n++;
    return n;
}

/* Resampling starts where a frame falls on a sample, so that overlapping reels agree. */
gboolean vm_take_render(const VmTake *take, int rate_hz, gint64 frame, int n_frames, VmReel *reel,
                        GError **error)
{
    reel->start = (VmPlace){take->id, frame};
    reel->n_frames = 0;
    if (!take->source)
        return TRUE;

    const int source_hz = take->source->rate_hz;
    const gint64 margin = llround(RESAMPLER_REACH_S * rate_hz);
    const gint64 step = count_common_frames(source_hz, rate_hz);
    const gint64 first = step * (gint64)floor((double)(frame - margin) / (double)step);
    const VmSpan times = {first * source_hz / rate_hz,
                          (frame + n_frames + margin) * source_hz / rate_hz};
    g_autoptr(VmSound) piece = vm_sound_new(vm_span_length(times), source_hz);
    read_times(take, times, piece->samples);
    g_autoptr(VmSound) resampled = vm_resample(piece, rate_hz, NULL, error);
    if (!resampled)
        return FALSE;
    vm_sound_read(resampled, (VmSpan){frame - first, frame - first + n_frames}, reel->samples);
    reel->n_frames = n_frames;
    return TRUE;
}
