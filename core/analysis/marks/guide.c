#include "core/analysis/marks/guide.h"

#include "core/dsp/kernels.h"
#include "core/dsp/lpc.h"
#include "core/dsp/taper.h"

#include <glib/gi18n.h>

#define ORDER 10
#define HOP 128
#define HOPS_PER_PIECE 64
#define PIECE (HOP * HOPS_PER_PIECE)
/* Enough for a window that peaks on a piece's edge, and for the filter's history. */
#define MARGIN (HOP + ORDER)
/* These two keep the predictor from cancelling the few harmonics of a high voice outright. */
#define NOISE_SHARE 1e-3
#define SMOOTHING_HZ 80.0

G_STATIC_ASSERT(VM_SPEECH_RATE_HZ == 2 * VM_GUIDE_RATE_HZ);

typedef struct {
    VmSound *guide;
    double *skews; /* one for each piece */
} Work;

/* Halves the rate. Only where pulses lie matters here, so a little aliasing does no harm. */
static void read_halved(const VmSound *speech, VmSpan span, float *out)
{
    const VmSpan wide = {2 * span.start - 3, 2 * span.end + 3};
    g_autofree float *x = g_new(float, vm_span_length(wide));
    vm_sound_read(speech, wide, x);
    for (gint64 i = 0; i < vm_span_length(span); i++) {
        const float *at = x + 2 * i + 3;
        out[i] = 0.5F * at[0] + 0.28125F * (at[-1] + at[1]) - 0.03125F * (at[-3] + at[3]);
    }
}

/* Fits a[ORDER + 1] to x[2 HOP] and returns the share of it that is low in frequency. */
static double fit_predictor(const float *x, const float *window, double *a)
{
    float peak = G_MINFLOAT;
    for (int i = 0; i < 2 * HOP; i++)
        peak = MAX(peak, fabsf(x[i]));
    float windowed[2 * HOP];
    for (int i = 0; i < 2 * HOP; i++)
        windowed[i] = window[i] * x[i] / peak;

    double r[ORDER + 1];
    for (int lag = 0; lag <= ORDER; lag++) {
        const double spread = 2 * G_PI * SMOOTHING_HZ * lag / VM_GUIDE_RATE_HZ;
        r[lag] = vm_dot(windowed, windowed + lag, 2 * HOP - lag) / (1 + spread * spread / 2);
    }
    r[0] *= 1 + NOISE_SHARE;
    float reflection[ORDER];
    vm_lpc_from_autocorrelation(r, ORDER, reflection);
    vm_lpc_to_direct(reflection, ORDER, a);
    return MAX(-reflection[0], 0);
}

/* Adds the windowed residual of x[−ORDER … 2 HOP) to out[2 HOP], and returns its vote on polarity:
 * its skewness, counted for more where the sound is loud and vowel-like. */
static double add_residual(const float *x, const float *window, float *out)
{
    double a[ORDER + 1];
    const double lowness = fit_predictor(x, window, a);
    float residual[2 * HOP] = {0};
    for (int lag = 0; lag <= ORDER; lag++)
        for (int i = 0; i < 2 * HOP; i++)
            residual[i] += (float)a[lag] * x[i - lag];

    double squares = 0;
    double cubes = 0;
    for (int i = 0; i < 2 * HOP; i++) {
        const double value = window[i] * residual[i];
        out[i] += (float)value;
        squares += value * value;
        cubes += value * value * value;
    }
    return squares > 0 ? lowness * cubes / squares : 0;
}

static void make_piece(gsize index, const VmSpeechExcerpt *excerpt, gpointer data)
{
    const Work *work = data;
    const VmSpan piece = {(gint64)index * PIECE, ((gint64)index + 1) * PIECE};
    g_autofree float *x = g_new0(float, PIECE + 2 * MARGIN);
    g_autofree float *residual = g_new0(float, PIECE + 2 * HOP);
    float window[2 * HOP];
    vm_taper_fill(vm_taper_around(0, HOP), window);
    const VmSpan within = {piece.start - excerpt->start / 2, piece.end - excerpt->start / 2};
    read_halved(excerpt->sound, vm_span_widen(within, MARGIN), x);

    for (gsize at = 0; at <= PIECE; at += HOP)
        work->skews[index] += add_residual(x + ORDER + at, window, residual + at);
    for (gint64 i = piece.start; i < MIN(piece.end, work->guide->n_samples); i++)
        work->guide->samples[i] = residual[i - piece.start + HOP];
}

VmSound *vm_marks_guide_new(const VmSpeech *speech, float *polarity, const VmJob *job,
                            GError **error)
{
    g_autoptr(VmSound) guide = vm_sound_new((speech->n_samples + 1) / 2, VM_GUIDE_RATE_HZ);
    const gsize n_pieces = guide->n_samples / PIECE + 1;
    g_autofree double *skews = g_new0(double, n_pieces);
    Work work = {guide, skews};
    const VmSpeechPass pass = {_("Finding pulses"), n_pieces, 2L * PIECE, make_piece, &work};
    if (!vm_speech_run(speech, &pass, job, error))
        return NULL;

    double skew = 0;
    for (gsize i = 0; i < n_pieces; i++)
        skew += skews[i];
    *polarity = skew < 0 ? -1 : 1;
    if (skew < 0)
        for (gint64 i = 0; i < guide->n_samples; i++)
            guide->samples[i] = -guide->samples[i];
    return g_steal_pointer(&guide);
}
