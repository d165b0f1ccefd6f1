#include "core/composition/source.h"

#include "core/base/error.h"
#include "core/dsp/resample.h"
#include "core/dsp/taper.h"

#include <glib/gi18n.h>

#define CROSSFADE_S 0.1
/* Silence at either end of a source, this far under its RMS, would be a hole in every loop. */
#define SILENT_SHARE 0.1F

static VmSpan find_sounding(const VmSound *sound, float threshold)
{
    VmSpan span = vm_sound_span(sound);
    while (span.start < span.end && fabsf(sound->samples[span.end - 1]) <= threshold)
        span.end--;
    while (span.start < span.end && fabsf(sound->samples[span.start]) <= threshold)
        span.start++;
    return span;
}

VmSource *vm_source_new(const VmSound *sound, int rate_hz, const VmJob *job, GError **error)
{
    if (vm_sound_duration_s(sound) * rate_hz > (double)VM_MAX_SAMPLES) {
        g_set_error(error, VM_ERROR, VM_ERROR_INPUT,
                    _("at the voice's rate it is over the limit of 500 million samples"));
        return NULL;
    }
    g_autoptr(VmSound) source = vm_resample(sound, rate_hz, job, error);
    if (!source)
        return NULL;
    double mean = 0;
    double power = 0;
    for (gint64 i = 0; i < source->n_samples; i++)
        mean += source->samples[i] / (double)source->n_samples;
    for (gint64 i = 0; i < source->n_samples; i++)
        power +=
            (source->samples[i] - mean) * (source->samples[i] - mean) / (double)source->n_samples;
    if (power <= 1e-12 * mean * mean) {
        g_set_error(error, VM_ERROR, VM_ERROR_INPUT, _("it is silent, so it cannot be a source"));
        return NULL;
    }
    for (gint64 i = 0; i < source->n_samples; i++)
        source->samples[i] = (float)((source->samples[i] - mean) / sqrt(power));

    VmSource *ready = g_atomic_rc_box_new0(VmSource);
    ready->loop = find_sounding(source, SILENT_SHARE);
    ready->sound = g_steal_pointer(&source);
    return ready;
}

VmSource *vm_source_ref(VmSource *source)
{
    return g_atomic_rc_box_acquire(source);
}

static void clear_source(gpointer source)
{
    vm_sound_unref(((VmSource *)source)->sound);
    g_free(((VmSource *)source)->cycles);
}

void vm_source_unref(VmSource *source)
{
    g_atomic_rc_box_release_full(source, clear_source);
}

/* The source plays once from its very start, so that it can keep time with the voice. Then the part
 * that sounds repeats, its start fading in over its end. */
void vm_source_read(const VmSource *source, VmSpan span, float *out)
{
    const float *x = source->sound->samples;
    const VmSpan loop = source->loop;
    const gint64 fade =
        MIN((gint64)(CROSSFADE_S * source->sound->rate_hz), vm_span_length(loop) / 3);
    const gint64 turn = loop.end - fade;
    for (gint64 i = span.start; i < span.end; i++) {
        if (i < turn) {
            out[i - span.start] = i < 0 ? 0 : x[i];
            continue;
        }
        const gint64 at = (i - turn) % (turn - loop.start);
        float value = x[loop.start + at];
        if (at < fade) {
            const float rise = vm_rise((float)at / (float)fade);
            value = sqrtf(MAX(rise, 0)) * value + sqrtf(MAX(1 - rise, 0)) * x[turn + at];
        }
        out[i - span.start] = value;
    }
}
