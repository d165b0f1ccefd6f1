/* Makes the copy of a recording that analysis works on. */
#include "core/analysis/frames/speech.h"

#include "core/base/memory.h"
#include "core/dsp/resample.h"

#include <glib/gi18n.h>
#include <math.h>

/* For all that is found in this copy, as measured at the peak. */
#define ANALYSIS_BYTES_PER_S 86e3
#define LONGEST_HELD_S 1800
#define EXCERPT_S 240
/* Both the resampler's pieces and the filter's begin at each multiple of this. An excerpt that is
 * cut there, with as much to spare, therefore has the very samples of the whole. */
#define GRID_S 6
#define RUMBLE_HZ 35.0
#define PIECE_SAMPLES 32000
/* Time for the filter to forget how it started, to −130 dB. */
#define MARGIN_SAMPLES 1600
/* The filter's tail is cut before it turns denormal, and what has overflowed is dropped. */
#define SMALLEST 1e-36
#define LARGEST 1e38
/* Resampling leaves a ripple of up to this share of a DC offset, which is not sound. */
#define OFFSET_ROUNDING 4e-6

typedef struct {
    VmSound *sound;
    float (*seams)[2 * MARGIN_SAMPLES]; /* the unfiltered sound round each piece's start */
} Filtering;

/* Copies `span`, holding the end samples beyond the ends, so that a DC offset makes no step. */
static void read_held(const VmSound *sound, VmSpan span, float *out)
{
    for (gint64 i = span.start; i < span.end; i++)
        out[i - span.start] = sound->samples[CLAMP(i, 0, sound->n_samples - 1)];
}

/* A second-order Butterworth high-pass, run from x[0] in steps of `step`. */
static void high_pass(double *x, gint64 n, gint64 step)
{
    const double k = tan(G_PI * RUMBLE_HZ / VM_SPEECH_RATE_HZ);
    const double gain = 1 / (1 + G_SQRT2 * k + k * k);
    const double a1 = 2 * (k * k - 1) * gain;
    const double a2 = (1 - G_SQRT2 * k + k * k) * gain;
    double x1 = x[0];
    double x2 = x[0];
    double y1 = 0;
    double y2 = 0;
    for (gint64 i = 0; i < n; i++, x += i < n ? step : 0) {
        const double y = gain * ((*x - x1) - (x1 - x2)) - a2 * y2 - a1 * y1;
        x2 = x1;
        x1 = *x;
        y2 = y1;
        *x = y1 = y;
    }
}

/* Filters forward and then backward, which leaves every pulse its place and shape. */
static void filter_piece(gsize index, gpointer data)
{
    const Filtering *filtering = data;
    const gint64 start = (gint64)index * PIECE_SAMPLES;
    const gint64 n = MIN(PIECE_SAMPLES, filtering->sound->n_samples - start);
    const gint64 n_padded = n + 2 * (gint64)MARGIN_SAMPLES;
    float *samples = filtering->sound->samples + start;

    g_autofree double *x = g_new0(double, n_padded);
    for (int i = 0; i < MARGIN_SAMPLES; i++) {
        x[i] = filtering->seams[index][i];
        x[MARGIN_SAMPLES + n + i] = filtering->seams[index + 1][MARGIN_SAMPLES + i];
    }
    for (gint64 i = 0; i < n; i++)
        x[MARGIN_SAMPLES + i] = samples[i];
    high_pass(x, n_padded, 1);
    high_pass(x + n_padded - 1, n_padded, -1);
    for (gint64 i = 0; i < n; i++) {
        const double y = x[MARGIN_SAMPLES + i];
        const double least = SMALLEST + OFFSET_ROUNDING * fabsf(samples[i]);
        samples[i] = fabs(y) > least && fabs(y) < LARGEST ? (float)y : 0;
    }
}

static VmSound *convert(const VmSound *recording, const VmJob *job, GError **error)
{
    const VmJob resampling = vm_job_part(job, 0, 0.8);
    g_autoptr(VmSound) speech = vm_resample(recording, VM_SPEECH_RATE_HZ, &resampling, error);
    if (!speech)
        return NULL;

    const gint64 n_pieces = (speech->n_samples + PIECE_SAMPLES - 1) / PIECE_SAMPLES;
    Filtering filtering = {.sound = speech};
    g_autofree gpointer seams = g_malloc_n(n_pieces + 1, sizeof *filtering.seams);
    filtering.seams = seams;
    for (gint64 i = 0; i <= n_pieces; i++) {
        const gint64 seam = MIN(i * PIECE_SAMPLES, speech->n_samples);
        read_held(speech, vm_span_widen((VmSpan){seam, seam}, MARGIN_SAMPLES), filtering.seams[i]);
    }
    const VmJob rest = vm_job_part(job, 0.8, 1);
    if (!vm_job_run_parallel(&rest, _("Removing rumble"), n_pieces, filter_piece, &filtering,
                             error))
        return NULL;
    return g_steal_pointer(&speech);
}

VmSpeech *vm_speech_new(const VmSound *recording, const VmJob *job, GError **error)
{
    const double duration_s = vm_sound_duration_s(recording);
    const gboolean is_held = duration_s <= LONGEST_HELD_S;
    const double held_bytes =
        (is_held ? duration_s : EXCERPT_S) * VM_SPEECH_RATE_HZ * sizeof(float);
    if (!vm_memory_check((gsize)(ANALYSIS_BYTES_PER_S * duration_s + held_bytes),
                         _("to analyse the recording"), error))
        return NULL;
    g_autoptr(VmSpeech) speech = g_new0(VmSpeech, 1);
    speech->recording = recording;
    speech->n_samples =
        (recording->n_samples * VM_SPEECH_RATE_HZ + recording->rate_hz - 1) / recording->rate_hz;
    if (is_held)
        speech->whole = convert(recording, job, error);
    return !is_held || speech->whole ? g_steal_pointer(&speech) : NULL;
}

void vm_speech_free(VmSpeech *speech)
{
    g_clear_pointer(&speech->whole, vm_sound_unref);
    g_free(speech);
}

typedef struct {
    const VmSpeechPass *pass;
    gsize first;
    VmSpeechExcerpt excerpt;
} Round;

static void run_task(gsize index, gpointer data)
{
    const Round *round = data;
    round->pass->task(round->first + index, &round->excerpt, round->pass->data);
}

static gboolean run_round(const VmSound *recording, const VmSpeechPass *pass, VmSpan pieces,
                          const VmJob *job, GError **error)
{
    const gint64 grid = (gint64)GRID_S * VM_SPEECH_RATE_HZ;
    const gint64 from = pieces.start * pass->piece_length - VM_SPEECH_RATE_HZ;
    const gint64 to = pieces.end * pass->piece_length + VM_SPEECH_RATE_HZ;
    const VmSpan seconds = {MAX(from / grid - 1, 0) * GRID_S, (to / grid + 2) * GRID_S};
    const VmSpan span = {seconds.start * recording->rate_hz,
                         MIN(seconds.end * recording->rate_hz, recording->n_samples)};
    const VmSound part = {recording->samples + span.start, vm_span_length(span),
                          recording->rate_hz};
    const VmJob quiet = {.cancellable = job->cancellable};
    g_autoptr(VmSound) sound = convert(&part, &quiet, error);
    Round round = {pass, pieces.start, {sound, seconds.start * VM_SPEECH_RATE_HZ}};
    return sound &&
           vm_job_run_parallel(job, pass->stage, vm_span_length(pieces), run_task, &round, error);
}

gboolean vm_speech_run(const VmSpeech *speech, const VmSpeechPass *pass, const VmJob *job,
                       GError **error)
{
    if (speech->whole)
        return vm_job_run_parallel(job, pass->stage, pass->n_pieces, run_task,
                                   &(Round){pass, 0, {speech->whole, 0}}, error);
    const gint64 n = (gint64)pass->n_pieces;
    const gint64 n_at_once = (gint64)EXCERPT_S * VM_SPEECH_RATE_HZ / pass->piece_length;
    for (gint64 first = 0; first < n; first += n_at_once) {
        const VmSpan pieces = {first, MIN(first + n_at_once, n)};
        const VmJob part =
            vm_job_part(job, (double)first / (double)n, (double)pieces.end / (double)n);
        if (!run_round(speech->recording, pass, pieces, &part, error))
            return FALSE;
    }
    return TRUE;
}
