#include "core/synthesis/score/mix.h"

#include "core/composition/score/phrase-periods.h"
#include "core/dsp/kernels.h"
#include "core/dsp/taper.h"
#include "core/synthesis/score/phrase.h"

#include <string.h>

/* Gains are found this many samples apart, and joined by straight lines. */
#define GAIN_HOP 16
/* A phrase begins and ends within these times, so that a cut makes no click. */
#define ATTACK_S 0.002
#define RELEASE_S 0.012
#define CONSONANT_FADE_S 0.004

typedef struct {
    float channels[2];
} Gains;

static double find_own_gain(const VmPlacement *placement, double position)
{
    double gain_db = vm_placement_get_gain_db(placement);
    if (placement->unplaced->curves[VM_CURVE_GAIN])
        gain_db += vm_curves_at(placement->unplaced->curves, VM_CURVE_GAIN,
                                vm_placement_get_origin(placement, position) /
                                    placement->voice->sound->rate_hz);
    return gain_db == 0 ? 1 : pow(10, gain_db / 20);
}

/* A vowel cannot turn into a consonant or a pause. At such a join it dies away, or grows, in its
 * own half, and the other sound is cut cleanly. Returns the samples that this takes at one end of a
 * clip, or 0. */
static double find_fade(const VmPlacement *own, const VmPlacement *later, double edge)
{
    if (later->half_join == 0 || later->runs_on || vm_phrase_blends_into(later))
        return 0;
    return vm_placement_get_label(own, edge) != VM_LABEL_UNVOICED
               ? later->half_join
               : MIN(later->half_join, CONSONANT_FADE_S * own->voice->sound->rate_hz);
}

/* How each clip's gain begins and ends, in samples. */
typedef struct {
    const VmPlacement *placement;
    double fade_in;
    double fade_out;
    double half_before;
    double half_after;
} Envelope;

static Envelope make_envelope(const VmPlacement *own)
{
    const double rate_hz = own->voice->sound->rate_hz;
    const double room = (double)vm_span_length(own->span) / 2;
    const VmPlacement *after = vm_placement_get_after(own);
    Envelope envelope = {own, MIN(ATTACK_S * rate_hz, room), MIN(RELEASE_S * rate_hz, room), 0, 0};
    if (vm_placement_get_before(own)) {
        envelope.fade_in = find_fade(own, own, (double)own->span.start + 1);
        envelope.half_before = envelope.fade_in > 0 ? 0 : own->half_join;
    }
    if (after) {
        envelope.fade_out = find_fade(own, after, (double)own->span.end - 1);
        envelope.half_after = envelope.fade_out > 0 ? 0 : after->half_join;
    }
    return envelope;
}

/* The two channels' powers add up to that of the clip in mono. */
static Gains find_gains(const Envelope *envelope, gint64 position, int n_channels)
{
    const VmPlacement *own = envelope->placement;
    const VmJoining joining = vm_placement_find_joining(
        own, (double)position, envelope->half_before, envelope->half_after);
    double gain = find_own_gain(own, (double)position);
    double pan = own->clip->pan;
    if (joining.other) {
        gain += joining.share * (find_own_gain(joining.other, joining.edge) - gain);
        pan += joining.share * (joining.other->clip->pan - pan);
    }
    const double since = (double)(position - own->span.start);
    const double until = (double)(own->span.end - position);
    if (since < envelope->fade_in)
        gain *= vm_rise((float)(since / envelope->fade_in));
    if (until < envelope->fade_out)
        gain *= vm_rise((float)(until / envelope->fade_out));
    if (n_channels == 1)
        return (Gains){{(float)gain, 0}};
    return (Gains){
        {(float)(gain * sin(G_PI_4 * (1 - pan))), (float)(gain * sin(G_PI_4 * (1 + pan)))}};
}

/* Where the result is added, in a part's time. */
typedef struct {
    VmSpan span;
    int n_channels;
    float *samples;
} Bus;

/* `voice` holds the samples of `sung`. */
static void add_clip(const Bus *bus, const VmPlacement *placement, VmSpan sung, const float *voice)
{
    const Envelope envelope = make_envelope(placement);
    const VmSpan own = placement->span;
    const VmSpan part = vm_span_intersect(own, sung);
    gint64 start = own.start + (part.start - own.start) / GAIN_HOP * GAIN_HOP;
    Gains from = find_gains(&envelope, start, bus->n_channels);
    for (; start < part.end; start += GAIN_HOP) {
        const gint64 end = MIN(start + GAIN_HOP, own.end);
        const Gains to = find_gains(&envelope, end, bus->n_channels);
        for (int c = 0; c < bus->n_channels; c++) {
            float *out = bus->samples + c * vm_span_length(bus->span);
            const float slope = (to.channels[c] - from.channels[c]) / (float)(end - start);
            for (gint64 s = MAX(start, part.start); s < MIN(end, part.end); s++)
                out[s - bus->span.start] +=
                    voice[s - sung.start] * (from.channels[c] + slope * (float)(s - start));
        }
        from = to;
    }
}

/* The index of the first that ends after `position`. */
static guint find_placement(const VmPlacement *placements, guint n, gint64 position)
{
    guint low = 0;
    while (low < n) {
        const guint middle = low + (n - low) / 2;
        if (placements[middle].span.end <= position)
            low = middle + 1;
        else
            n = middle;
    }
    return low;
}

static void add_part(const VmArrangement *arrangement, int part, Bus bus)
{
    guint n = 0;
    const VmPlacement *placements = vm_arrangement_get_placements(arrangement, part, &n);
    if (n == 0)
        return;
    bus.span = (VmSpan){bus.span.start + placements->shift, bus.span.end + placements->shift};
    guint i = find_placement(placements, n, bus.span.start);
    while (i < n && placements[i].span.start < bus.span.end) {
        const VmSpan sung = vm_span_intersect(placements[i].phrase, bus.span);
        g_autofree float *voice = g_new(float, vm_span_length(sung));
        vm_phrase_render(arrangement, &placements[i], sung, voice);
        for (; i < n && placements[i].span.start < sung.end; i++)
            add_clip(&bus, &placements[i], sung, voice);
    }
}

void vm_mix_render_span(const VmArrangement *arrangement, int part, VmSpan span, float *out)
{
    if (vm_span_is_empty(span))
        return;
    const VmScore *score = vm_arrangement_get_score(arrangement);
    const Bus bus = {span, vm_arrangement_count_channels(arrangement), out};
    const guint denormals = vm_denormals_off();
    memset(out, 0, bus.n_channels * vm_span_length(span) * sizeof *out);
    for (int i = 0; i < (int)score->parts->len; i++)
        if (part == VM_HEARD_PARTS ? vm_score_part_is_heard(score, i) : i == part)
            add_part(arrangement, i, bus);
    vm_denormals_restore(denormals);
}
