#include "core/synthesis/room.h"

#include "core/dsp/fft.h"
#include "core/dsp/kernels.h"
#include "core/dsp/noise.h"
#include "core/dsp/taper.h"

#include <string.h>

#define HOP_S 0.016
/* What is not a pause is faded out over this long before the spectrum is taken. */
#define EDGE_S 0.003
/* A grain that holds less pause than this is not made up to the full level. */
#define LEAST_SHARE 0.1F

typedef struct {
    const VmVoice *voice;
    const VmTreatment *treatment;
    int hop;
    const float *window; /* [2 hop] */
    VmFft *fft;
} Room;

static int hop_of(const VmVoice *voice)
{
    return (int)(HOP_S * voice->sound->rate_hz);
}

/* Fills weights[length of span] with 1 in the recording's pauses, and 0 outside them. */
static void weigh_pauses(const VmVoice *voice, VmSpan span, float *weights)
{
    const float edge = (float)(EDGE_S * voice->sound->rate_hz);
    const VmSpan near =
        vm_span_intersect(vm_span_widen(span, (gint64)edge + 1), vm_sound_span(voice->sound));
    memset(weights, 0, vm_span_length(span) * sizeof *weights);
    for (VmSpan segment = {0, near.start}; segment.end < near.end;) {
        segment = vm_labels_segment_at(voice->labels, segment.end);
        if (vm_labels_at(voice->labels, segment.start) != VM_LABEL_SILENT)
            continue;
        const VmSpan inside = vm_span_intersect(segment, span);
        for (gint64 s = inside.start; s < inside.end; s++)
            weights[s - span.start] =
                vm_rise(MIN((float)MIN(s - segment.start, segment.end - s) / edge, 1));
    }
}

/* Leaves in the transform's samples a noise with the spectrum of the pause at `origin`. The powers
 * are smoothed, so that the chance peaks of one moment are not held as tones. */
static void make_noise(const Room *room, gint64 origin, gint64 seed)
{
    VmFft *fft = room->fft;
    const int n = 2 * room->hop;
    const VmSpan span = {origin - room->hop, origin + room->hop};
    g_autofree float *weights = g_new0(float, n);
    g_autofree float *powers = g_new0(float, fft->n_bins);
    weigh_pauses(room->voice, span, weights);
    memset(fft->samples, 0, fft->size * sizeof *fft->samples);
    vm_sound_read(room->voice->sound, span, fft->samples);
    for (int i = 0; i < n; i++)
        weights[i] *= room->window[i];
    const float mean = vm_dot(fft->samples, weights, n) / (vm_sum(weights, n) + G_MINFLOAT);
    for (int i = 0; i < n; i++)
        fft->samples[i] = (fft->samples[i] - mean) * weights[i];
    vm_fft_forward(fft);
    const float energy = MAX(vm_dot(weights, weights, n), LEAST_SHARE * (float)room->hop);
    for (int i = 0; i < fft->n_bins; i++)
        powers[i] = vm_power(fft->bins[i]) / (energy * (float)fft->size * (float)fft->size);

    vm_noise_gaussian((VmSpan){seed, seed + fft->size}, fft->samples);
    vm_fft_forward(fft);
    for (int i = 0; i < fft->n_bins; i++) {
        const int reach = MIN(MIN(i / 8 + 1, 8), MIN(i, fft->n_bins - 1 - i));
        fft->bins[i] *= sqrtf(vm_sum(powers + i - reach, 2 * reach + 1) / (float)(2 * reach + 1));
    }
    vm_fft_inverse(fft);
}

static gboolean keeps_pace(const VmTreatment *treatment, VmSpan span)
{
    const double start = vm_treatment_to_origin(treatment, (double)span.start);
    const double end = vm_treatment_to_origin(treatment, (double)span.end);
    return fabs(end - start - (double)vm_span_length(span)) <= 0.5;
}

gboolean vm_room_is_verbatim(const VmVoice *voice, const VmTreatment *treatment, gint64 position)
{
    return keeps_pace(treatment, vm_span_widen((VmSpan){position, position}, 3L * hop_of(voice)));
}

/* Grains of noise are unrelated, so their powers are faded, not their amplitudes. */
static void add_grain(const Room *room, gint64 centre, VmSpan span, float *out)
{
    const VmSpan grain = {centre - room->hop, centre + room->hop};
    const gboolean is_stretched = !keeps_pace(room->treatment, grain);
    const gint64 origin = llround(vm_treatment_to_origin(room->treatment, (double)centre) + 0.25);
    if (is_stretched)
        make_noise(room, origin, -centre / room->hop * room->fft->size);
    else
        vm_sound_read(room->voice->sound, (VmSpan){origin - room->hop, origin + room->hop},
                      room->fft->samples);
    const VmSpan inside = vm_span_intersect(grain, span);
    for (gint64 s = inside.start; s < inside.end; s++) {
        const float weight = room->window[s - grain.start];
        out[s - span.start] +=
            (is_stretched ? sqrtf(MAX(weight, 0)) : weight) * room->fft->samples[s - grain.start];
    }
}

void vm_room_render(const VmVoice *voice, const VmTreatment *treatment, VmSpan span, float *out)
{
    const int hop = hop_of(voice);
    g_autofree float *window = g_new(float, 2 * (gsize)hop);
    vm_taper_fill(vm_taper_around(0, hop), window);
    VmFftCache ffts = {0};
    const Room room = {voice, treatment, hop, window, vm_fft_cache_get(&ffts, 2 * hop)};
    memset(out, 0, vm_span_length(span) * sizeof *out);
    for (gint64 centre = span.start / hop * hop; centre - hop < span.end; centre += hop)
        add_grain(&room, centre, span, out);
    vm_fft_cache_clear(&ffts);
}

VmSpan vm_room_reach(const VmVoice *voice, const VmTreatment *treatment, VmSpan changed)
{
    const VmSpan read = vm_span_widen(changed, 2L * hop_of(voice));
    const VmSpan placed = {(gint64)floor(vm_treatment_to_result(treatment, (double)read.start)),
                           (gint64)ceil(vm_treatment_to_result(treatment, (double)read.end))};
    return vm_span_widen(placed, hop_of(voice));
}
