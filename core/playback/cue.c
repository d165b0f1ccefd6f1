#include "core/playback/cue.h"

#include "core/dsp/resample.h"

#include <math.h>
#include <string.h>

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

static gint64 position_in_loop(const VmCue *cue, gint64 time)
{
    const VmSpan span = cue->span;
    return span.start + (cue->from - span.start + time) % (span.end - span.start);
}

void vm_cue_set_loop(VmCue *cue, gboolean loop, gint64 time)
{
    cue->end_time = loop ? VM_CUE_ENDLESS : time + cue->span.end - position_in_loop(cue, time);
}

gboolean vm_cue_move_end(VmCue *cue, gint64 end, gint64 time)
{
    const gint64 position = position_in_loop(cue, time);
    if (time >= cue->end_time || position >= end)
        return FALSE;
    const gint64 length = end - cue->span.start;
    cue->span.end = end;
    cue->from = cue->span.start + (position - cue->span.start + length - time % length) % length;
    vm_cue_set_loop(cue, cue->end_time == VM_CUE_ENDLESS, time);
    return TRUE;
}

gint64 vm_cue_get_position(const VmCue *cue, gint64 time)
{
    return position_in_loop(cue, CLAMP(time, 0, cue->end_time - 1));
}

static float rise(gint64 distance, gint64 length)
{
    if (distance >= length)
        return 1;
    return (float)(0.5 - 0.5 * cos(G_PI * ((double)distance + 0.5) / (double)length));
}

static int count_channels(const VmPlayerSource *source)
{
    return source->is_stereo ? VM_STEREO : 1;
}

/* Fills out[channels][length of times], but adds nothing outside the cue. Each pass is faded at
 * both ends. */
static void read_times(const VmCue *cue, VmSpan times, float *out)
{
    const VmPlayerSource *source = cue->source;
    const int n_channels = count_channels(source);
    const gint64 fade = MIN(llround(EDGE_FADE_S * source->rate_hz), vm_span_length(cue->span) / 4);
    const VmSpan heard = vm_span_intersect(times, (VmSpan){0, cue->end_time});
    g_autofree float *samples = g_new(float, n_channels *vm_span_length(heard));
    for (gint64 time = heard.start; time < heard.end;) {
        const gint64 start = position_in_loop(cue, time);
        const VmSpan part = {start, MIN(cue->span.end, start + heard.end - time)};
        source->read(source->data, part, samples);
        for (gint64 at = part.start; at < part.end; at++, time++) {
            const float gain =
                rise(MIN(time, at - cue->span.start), fade) * rise(cue->span.end - 1 - at, fade);
            for (int c = 0; c < n_channels; c++)
                out[c * vm_span_length(times) + time - times.start] =
                    gain * samples[c * vm_span_length(part) + at - part.start];
        }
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
gboolean vm_cue_render(const VmCue *cue, int rate_hz, gint64 frame, int n_frames, VmReel *reel,
                       GError **error)
{
    reel->start = (VmPlace){cue->id, frame};
    reel->n_frames = 0;
    if (!cue->source)
        return TRUE;

    const int source_hz = cue->source->rate_hz;
    const gint64 margin = llround(RESAMPLER_REACH_S * rate_hz);
    const gint64 step = count_common_frames(source_hz, rate_hz);
    const gint64 first = step * (gint64)floor((double)(frame - margin) / (double)step);
    const VmSpan times = {first * source_hz / rate_hz,
                          (frame + n_frames + margin) * source_hz / rate_hz};
    const int n_channels = count_channels(cue->source);
    const gint64 length = vm_span_length(times);
    g_autofree float *samples = g_new0(float, length *n_channels);
    read_times(cue, times, samples);
    for (int c = 0; c < n_channels; c++) {
        const VmSound piece = {samples + c * length, length, source_hz};
        g_autoptr(VmSound) resampled = vm_resample(&piece, rate_hz, NULL, error);
        if (!resampled)
            return FALSE;
        vm_sound_read(resampled, (VmSpan){frame - first, frame - first + n_frames},
                      reel->samples[c]);
    }
    if (n_channels == 1)
        memcpy(reel->samples[1], reel->samples[0], n_frames * sizeof(float));
    reel->n_frames = n_frames;
    return TRUE;
}
