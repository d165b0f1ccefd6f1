#include "core/analysis/frames/views.h"

#include "core/analysis/frames/kernels.h"

#define N_SIGNALS (2 + VM_N_VIEWS)
#define HALF_TAPS 24
#define N_TAPS (2 * HALF_TAPS + 1)
/* Room for the filters to settle. */
#define MARGIN (VM_VIEWS_REACH + 320)

#define VOICE_CUTOFF_HZ 3200.0
#define LOW_CUTOFF_HZ 1150.0
#define ENVELOPE_CUTOFF_HZ 700.0
#define TILT_HZ 110.0
#define EMPHASIS 0.94F
/* Smaller samples are made zero, so that no product of them is denormal. */
#define NEGLIGIBLE 1e-9F

static float unless_negligible(float x)
{
    return fabsf(x) < NEGLIGIBLE ? 0 : x;
}

/* A Hann-windowed sinc. The first and last HALF_TAPS of `out` are left as they are. */
static void low_pass(const float *in, int n, double cutoff_hz, float *out)
{
    const double angle = 2 * G_PI * cutoff_hz / VM_SPEECH_RATE_HZ;
    float taps[N_TAPS];
    for (int i = -HALF_TAPS; i <= HALF_TAPS; i++) {
        const double sinc = i ? sin(angle * i) / (G_PI * i) : angle / G_PI;
        taps[HALF_TAPS + i] = (float)(sinc * (0.5 + 0.5 * cos(G_PI * i / (HALF_TAPS + 1))));
    }
    vm_convolve(in, taps, N_TAPS, n - 2 * HALF_TAPS, out + HALF_TAPS);
}

/* A first-order high-pass, so that what is left of rumble does not pass for a slow period. */
static void tilt(const float *in, int n, float *out)
{
    const double keep = exp(-2 * G_PI * TILT_HZ / VM_SPEECH_RATE_HZ);
    double mean = 0;
    for (int i = 0; i < n; i++) {
        /* The constant keeps the mean from decaying into denormals. */
        mean = keep * mean + (1 - keep) * (in[i] + (double)FLT_MIN);
        out[i] = (float)(in[i] - mean);
    }
    for (int i = 0; i < n; i++)
        out[i] = unless_negligible(out[i]);
}

VmViews *vm_views_new(const VmSound *speech, VmSpan frames, double gain)
{
    const VmSpan span = vm_span_widen((VmSpan){frames.start * VM_HOP, frames.end * VM_HOP}, MARGIN);
    const int n = (int)vm_span_length(span);
    float *scaled = g_new0(float, (gsize)n *N_SIGNALS);
    float *voice_band = scaled + n;
    float *low = voice_band + n;
    float *wide = low + n;
    float *envelope = wide + n;
    g_autofree float *scratch = g_new0(float, n);

    vm_sound_read(speech, span, scaled);
    for (int i = 0; i < n; i++)
        scaled[i] = unless_negligible((float)(scaled[i] * gain));
    tilt(scaled, n, scratch);
    low_pass(scratch, n, VOICE_CUTOFF_HZ, voice_band);
    low_pass(scratch, n, LOW_CUTOFF_HZ, low);
    for (int i = 1; i < n; i++) {
        wide[i] = voice_band[i] - EMPHASIS * voice_band[i - 1];
        scratch[i] = fabsf(wide[i]);
    }
    tilt(scratch, n, scratch);
    low_pass(scratch, n, ENVELOPE_CUTOFF_HZ, envelope);

    VmViews *views = g_new(VmViews, 1);
    *views = (VmViews){
        .n_frames = (int)vm_span_length(frames),
        .speech = scaled + MARGIN,
        .voice_band = voice_band + MARGIN,
        .view = {low + MARGIN, wide + MARGIN, envelope + MARGIN},
        .storage = scaled,
    };
    return views;
}

void vm_views_free(VmViews *views)
{
    g_free(views->storage);
    g_free(views);
}
