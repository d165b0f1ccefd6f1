#include "tests/playback/tone.h"

#include <math.h>

#define AUDIBLE 0.001F

static void read_tone(gpointer data, VmSpan span, float *out)
{
    Tone *tone = data;
    const double amplitude = tone->amplitude;
    for (gint64 i = span.start; i < span.end; i++)
        *out++ = (float)(amplitude * cos(2 * G_PI * tone->hz * (double)i / tone->rate_hz));
}

static void release_tone(gpointer tone)
{
    ((Tone *)tone)->n_users--;
}

VmPlayerSource tone_source(Tone *tone)
{
    tone->n_users++;
    return (VmPlayerSource){read_tone, tone, release_tone, tone->rate_hz, FALSE};
}

VmSpan find_sounding(const VmSound *sound)
{
    VmSpan span = {0};
    for (gint64 i = 0; i < sound->n_samples; i++)
        if (fabsf(sound->samples[i]) > AUDIBLE)
            span = vm_span_join(span, (VmSpan){i, i + 1});
    return span;
}

double find_steepest_step(const VmSound *sound)
{
    float steepest = 0;
    for (gint64 i = 1; i < sound->n_samples; i++)
        steepest = fmaxf(steepest, fabsf(sound->samples[i] - sound->samples[i - 1]));
    return steepest;
}

double tone_get_steepest_step(const Tone *tone, int rate_hz)
{
    const double amplitude = tone->amplitude;
    return fabs(amplitude) * 2 * G_PI * tone->hz / rate_hz;
}
