#include "core/dsp/resample.h"

#include "core/base/error.h"
#include "core/base/memory.h"

#include <glib/gi18n.h>
#include <soxr.h>
#include <stdatomic.h>
#include <string.h>

/* Whole seconds start on a sample at both rates, so pieces can be converted apart. */
#define PIECE_S 3
#define MARGIN_S 0.03

typedef struct {
    const VmSound *from;
    VmSound *to;
    gint64 from_margin; /* the same time at both rates */
    gint64 to_margin;
    _Atomic(const char *) failure;
} Conversion;

static int common_divisor(int a, int b)
{
    while (b) {
        const int rest = a % b;
        a = b;
        b = rest;
    }
    return a;
}

static void convert_piece(gsize index, gpointer data)
{
    Conversion *c = data;
    const gint64 start_s = (gint64)index * PIECE_S;
    const VmSpan from = {start_s * c->from->rate_hz,
                         MIN((start_s + PIECE_S) * c->from->rate_hz, c->from->n_samples)};
    const VmSpan to = {start_s * c->to->rate_hz,
                       MIN((start_s + PIECE_S) * c->to->rate_hz, c->to->n_samples)};
    const VmSpan padded = vm_span_widen(from, c->from_margin);
    const gint64 n_out = vm_span_length(to) + c->to_margin;

    g_autofree float *in = g_new(float, vm_span_length(padded));
    g_autofree float *out = g_new0(float, n_out);
    /* Holding the end samples keeps a DC offset from becoming a step. */
    vm_sound_read(c->from, padded, in);
    for (gint64 i = padded.start; i < 0; i++)
        in[i - padded.start] = c->from->samples[0];
    for (gint64 i = c->from->n_samples; i < padded.end; i++)
        in[i - padded.start] = c->from->samples[c->from->n_samples - 1];

    const soxr_quality_spec_t quality = soxr_quality_spec(SOXR_HQ, 0);
    soxr_error_t failure =
        soxr_oneshot(c->from->rate_hz, c->to->rate_hz, 1, in, vm_span_length(padded), NULL, out,
                     n_out, NULL, NULL, &quality, NULL);
    if (failure)
        atomic_store(&c->failure, failure);
    memcpy(c->to->samples + to.start, out + c->to_margin, vm_span_length(to) * sizeof *out);
}

static void convert_later_piece(gsize index, gpointer data)
{
    convert_piece(index + 1, data);
}

VmSound *vm_resample(const VmSound *sound, int rate_hz, const VmJob *job, GError **error)
{
    const gint64 n_samples = (sound->n_samples * rate_hz + sound->rate_hz - 1) / sound->rate_hz;
    if (!vm_memory_check(n_samples * sizeof(float), _("to resample the sound"), error))
        return NULL;
    g_autoptr(VmSound) result = vm_sound_new(n_samples, rate_hz);
    if (rate_hz == sound->rate_hz || n_samples == 0) {
        vm_sound_read(sound, vm_sound_span(result), result->samples);
        return g_steal_pointer(&result);
    }

    const int ticks_per_s = common_divisor(sound->rate_hz, rate_hz);
    const gint64 n_ticks = (gint64)(MARGIN_S * ticks_per_s) + 1;
    Conversion conversion = {
        .from = sound,
        .to = result,
        .from_margin = n_ticks * (sound->rate_hz / ticks_per_s),
        .to_margin = n_ticks * (rate_hz / ticks_per_s),
    };
    const gsize n_pieces = (n_samples - 1) / ((gint64)PIECE_S * rate_hz) + 1;

    /* libsoxr builds shared tables on first use without a lock, so one piece goes ahead alone. */
    convert_piece(0, &conversion);
    if (!vm_job_run_parallel(job, _("Resampling"), n_pieces - 1, convert_later_piece, &conversion,
                             error))
        return NULL;
    if (conversion.failure) {
        g_set_error(error, VM_ERROR, VM_ERROR_FAILED, _("cannot resample to %d Hz: %s"), rate_hz,
                    (const char *)conversion.failure);
        return NULL;
    }
    return g_steal_pointer(&result);
}
