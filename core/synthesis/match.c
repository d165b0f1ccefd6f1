#include "core/synthesis/match.h"

#include "core/composition/timbre.h"
#include "core/dsp/fft.h"
#include "core/dsp/kernels.h"
#include "core/dsp/taper.h"
#include "core/synthesis/partials.h"
#include "core/synthesis/sounding.h"
#include "core/synthesis/trust.h"

#include <string.h>

#define HOP_S 0.007
#define HALF_WINDOW_PERIODS 1.5
#define MIN_HALF_WINDOW_S 0.0105
#define MAX_HALF_WINDOW_S 0.03
/* A source's pitch is not known: windows allow for a low one, and bands for a high one. */
#define LOW_SOURCE_HZ 100.0
#define SOURCE_BAND_HZ 400.0
#define NOISE_BAND_HZ 120.0
/* How far a band may depart from the gain of the whole, and that from 1. */
#define MAX_BAND_GAIN 3.0
#define MAX_GAIN 100.0F
#define LEAST_BAND_SHARE 1e-9F
#define TRUST_FADE_S 0.02

typedef struct {
    const float *first_pass;
    const float *sounding; /* 1, falling to 0 in silence */
    VmSpan wide;           /* of those two */
    int hop;
    float *fade;           /* [2 hop] */
    const float *partials; /* of the span; NULL if it has none */
    VmFftCache ffts;
} Matcher;

/* One hop's window, and the spacing of its bands in cycles a sample. */
typedef struct {
    const VmEngine *engine;
    gint64 centre;
    gint64 origin;
    int half_width;
    double spacing;
    double formant_ratio;
    float band_limit;
    gboolean voiced;
    float trust; /* how far the recording's own partials take the place of the lower band */
    /* At a join, the energies aimed for move by this share to those of another leg's edge. */
    const VmLeg *other;
    float share;
} Place;

static int hop_of(const VmEngine *engine)
{
    return (int)(HOP_S * engine->method.filter.rate_hz);
}

static double tracked_period(const VmVoice *voice, gint64 origin)
{
    const double rate_hz = voice->sound->rate_hz;
    return rate_hz / vm_pitch_track_at(voice->pitch, (double)origin / rate_hz);
}

static int half_width_for(double longest_period, double rate_hz)
{
    return (int)CLAMP(HALF_WINDOW_PERIODS * longest_period, MIN_HALF_WINDOW_S * rate_hz,
                      MAX_HALF_WINDOW_S * rate_hz);
}

VmSpan vm_match_reach(const VmEngine *engine, VmSpan span)
{
    if (!engine->method.matches)
        return span;
    const int widest = half_width_for(G_MAXINT, engine->method.filter.rate_hz);
    return vm_span_widen(span, hop_of(engine) + widest);
}

static float find_trust(const VmLeg *leg, const VmFrame *frame, gint64 centre)
{
    const double inside = (double)MIN(centre - leg->trusted.start, leg->trusted.end - centre);
    const double fade = TRUST_FADE_S * leg->engine.method.filter.rate_hz;
    if (inside <= 0)
        return 0;
    const float trust = vm_trust_partials(&leg->engine, frame, centre);
    return inside < fade ? trust * vm_rise((float)(inside / fade)) : trust;
}

/* Near a leap the window holds some of both legs, even where they are spliced. Within a join only
 * the level of the whole is matched, so that the formants go where the filter takes them. */
static void meet_neighbour(VmRoute route, const VmLeg *leg, Place *place)
{
    const gint64 since = place->centre - leg->span.start;
    const gint64 until = leg->span.end - place->centre;
    const VmLeg *later = since < until ? leg : leg + 1;
    if (later == route.legs || later == route.legs + route.n || !later->leaps)
        return;
    const double half = MAX(later->half_join, place->half_width / 2.0);
    if ((double)MIN(since, until) >= half)
        return;
    place->other = later == leg ? leg - 1 : later;
    place->share = vm_rise((float)(0.5 - (double)MIN(since, until) / (2 * half)));
    place->band_limit = powf(place->band_limit, powf(1 - 2 * place->share, 4));
}

static Place find_place(const VmLeg *leg, const VmFrame *frame, gint64 centre)
{
    const VmEngine *engine = &leg->engine;
    const VmVoice *voice = engine->method.voice;
    const double rate_hz = engine->method.filter.rate_hz;
    Place place = {
        .engine = engine,
        .centre = centre,
        .origin = llround(vm_leg_get_origin(leg, (double)centre)),
        .voiced = frame->label == VM_LABEL_VOICED,
        .band_limit = 1,
        .trust = find_trust(leg, frame, centre),
    };
    const gboolean crossed = engine->treatment->source != NULL;
    place.formant_ratio =
        vm_timbre_get_formant_ratio(&engine->method, engine->treatment, (double)place.origin);
    if (engine->method.corrects)
        place.band_limit =
            (float)pow(MAX_BAND_GAIN, vm_timbre_get_likeness(&engine->method, engine->treatment,
                                                             (double)place.origin));

    double longest = crossed ? rate_hz / LOW_SOURCE_HZ : 0;
    place.spacing = NOISE_BAND_HZ / rate_hz;
    if (place.voiced || vm_marks_is_locked(voice->marks, place.origin)) {
        const double tracked = tracked_period(voice, place.origin);
        const double old = frame->other_period > 0 ? frame->other_period : tracked;
        const double period = place.voiced && engine->method.resamples ? frame->length : tracked;
        longest = MAX(longest, MAX(old, period));
        place.spacing = 1 / MIN(old / place.formant_ratio, period);
    }
    if (crossed)
        place.spacing = MAX(place.spacing, SOURCE_BAND_HZ / rate_hz);
    place.half_width = half_width_for(longest, rate_hz);
    return place;
}

/* Transforms the windowed samples at the start of the FFT's input, less their mean, and fills
 * bands[VM_N_BANDS] with their energies. Returns the mean. */
VM_WIDE_LOOPS static float measure(VmFft *fft, const float *window, Place place, float *scratch,
                                   float *bands)
{
    const int n = 2 * place.half_width;
    const float mean = vm_dot(fft->samples, window, n) / (float)place.half_width;
    for (int i = 0; i < n; i++)
        fft->samples[i] = (fft->samples[i] - mean) * window[i];
    memset(fft->samples + n, 0, (fft->size - n) * sizeof *fft->samples);
    vm_fft_forward(fft);
    for (int i = 0; i < fft->n_bins; i++)
        scratch[i] = vm_power(fft->bins[i]);
    vm_bands_gather(scratch, fft->n_bins, 1 / (fft->size * place.spacing), bands);
    /* The slope below the first harmonic holds nothing but a share of that harmonic. */
    if (place.voiced)
        bands[0] = bands[1] = bands[0] + bands[1];
    return mean;
}

/* Turns wanted[] into gains, each within `limit` of the gain of the whole, or its square below. */
VM_WIDE_LOOPS static void find_gains(float *wanted, const float *found, float limit)
{
    float wanted_sum = 0;
    float found_sum = G_MINFLOAT;
    for (int band = 1; band < VM_N_BANDS; band++) {
        wanted_sum += wanted[band];
        found_sum += found[band];
    }
    const float whole = MIN(sqrtf(wanted_sum / found_sum), MAX_GAIN);
    for (int band = 0; band < VM_N_BANDS; band++) {
        const float gain = sqrtf(wanted[band] / (found[band] + G_MINFLOAT));
        wanted[band] = CLAMP(gain, whole / limit / limit, whole * limit);
    }
    vm_bands_fill_gaps(found, wanted);
}

/* Takes from gains[fft->n_bins] the power that the partials will bring. */
static void make_room(Place place, const VmFft *fft, float *gains)
{
    const VmEngine *engine = place.engine;
    const double bin_hz = (double)engine->method.filter.rate_hz / fft->size;
    const double ratio =
        vm_treatment_get_pitch_ratio(engine->treatment, engine->method.voice, (double)place.origin);
    float share = 1;
    for (int i = 0; i < fft->n_bins && share > 0; i++) {
        share = place.trust * vm_partials_passband(i * bin_hz, engine->partials_hz, ratio);
        gains[i] *= sqrtf(MAX(1 - share * share, 0));
    }
}

/* Fills bands[VM_N_BANDS] with the recording's energies. `window` is followed by scratch. */
VM_WIDE_LOOPS static void measure_wanted(VmFft *fft, float *window, const float *sounding,
                                         Place place, float *bands)
{
    const int n = 2 * place.half_width;
    vm_sound_read(place.engine->method.voice->sound,
                  (VmSpan){place.origin - place.half_width, place.origin + place.half_width},
                  fft->samples);
    const float offset = vm_dot(fft->samples, window, n) / (float)place.half_width;
    for (int i = 0; i < n; i++)
        fft->samples[i] = (fft->samples[i] - offset) * sounding[i];
    place.spacing /= place.formant_ratio;
    measure(fft, window, place, window + n, bands);
}

/* Each band moves evenly in decibels, and the whole evenly in amplitude, as the frames' level does.
 */
static void join_wanted(VmFft *fft, float *window, const float *sounding, Place place, float *bands)
{
    float others[VM_N_BANDS];
    place.engine = &place.other->engine;
    place.origin = llround(vm_leg_get_origin(place.other, (double)place.centre));
    measure_wanted(fft, window, sounding, place, others);
    const float own = sqrtf(vm_sum(bands, VM_N_BANDS));
    const float level = own + place.share * (sqrtf(vm_sum(others, VM_N_BANDS)) - own);
    const float least = level * level * LEAST_BAND_SHARE;
    for (int band = 0; band < VM_N_BANDS; band++)
        bands[band] =
            powf(bands[band] + least, 1 - place.share) * powf(others[band] + least, place.share);
    const float scale = level * level / (vm_sum(bands, VM_N_BANDS) + G_MINFLOAT);
    for (int band = 0; band < VM_N_BANDS; band++)
        bands[band] *= scale;
}

VM_WIDE_LOOPS static void match_hop(Matcher *matcher, Place place, VmSpan span, float *out)
{
    const int n = 2 * place.half_width;
    const gint64 first = place.centre - place.half_width;
    const float *sounding = matcher->sounding + (first - matcher->wide.start);
    VmFft *fft = vm_fft_cache_get(&matcher->ffts, n);
    g_autofree float *window = g_new(float, n + fft->n_bins);
    float *scratch = window + n;
    vm_taper_fill(vm_taper_around(0, place.half_width), window);
    if (vm_dot(sounding, window, n) == 0)
        return;

    float gains[VM_N_BANDS];
    float found[VM_N_BANDS];
    measure_wanted(fft, window, sounding, place, gains);
    if (place.other)
        join_wanted(fft, window, sounding, place, gains);
    memcpy(fft->samples, matcher->first_pass + (first - matcher->wide.start), n * sizeof(float));
    const float mean = measure(fft, window, place, scratch, found);

    find_gains(gains, found, place.band_limit);
    vm_bands_spread(gains, fft->n_bins, 1 / (fft->size * place.spacing), scratch);
    if (place.trust > 0)
        make_room(place, fft, scratch);
    for (int i = 0; i < fft->n_bins; i++)
        fft->bins[i] *= scratch[i] / (float)fft->size;
    vm_fft_inverse(fft);

    const VmSpan faded = {place.centre - matcher->hop, place.centre + matcher->hop};
    const VmSpan inside = vm_span_intersect(span, faded);
    for (gint64 s = inside.start; s < inside.end; s++)
        out[s - span.start] +=
            matcher->fade[s - faded.start] *
            (fft->samples[s - first] / window[s - first] + mean * gains[0] * (1 - place.trust));
    for (gint64 s = inside.start; place.trust > 0 && matcher->partials && s < inside.end; s++)
        out[s - span.start] += matcher->fade[s - faded.start] * place.trust * sounding[s - first] *
                               matcher->partials[s - span.start];
}

void vm_match(VmRoute route, const VmFrames *frames, const float *first_pass, const float *partials,
              VmSpan span, float *out)
{
    const VmEngine *engine = &route.legs->engine;
    const VmSpan wide = vm_match_reach(engine, span);
    const int hop = hop_of(engine);
    /* What is labelled S is not to be made up for. */
    g_autofree float *sounding = vm_sounding_new(frames, wide);
    g_autofree float *fade = g_new(float, 2 * (gsize)hop);
    vm_taper_fill(vm_taper_around(0, hop), fade);
    Matcher matcher = {first_pass, sounding, wide, hop, fade, partials, {{0}}};

    memset(out, 0, vm_span_length(span) * sizeof *out);
    const VmFrame *frame = frames->at;
    for (gint64 centre = span.start / hop * hop; centre - hop < span.end; centre += hop) {
        while (frame[1].start <= (double)centre)
            frame++;
        const VmLeg *leg = vm_route_find(route, (double)centre);
        Place place = find_place(leg, frame, centre);
        meet_neighbour(route, leg, &place);
        match_hop(&matcher, place, span, out);
    }
    vm_fft_cache_clear(&matcher.ffts);
}
