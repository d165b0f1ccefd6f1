/* Each segment of V is tracked alone, at knots that lie on every second frame of the recording.
 * Every stage looks only a fixed number of knots each way. A best path through the whole segment
 * would let one edit change all of a long note. */
#include "core/voice/formants/formants.h"

#include "core/voice/formants/choose.h"

#include <string.h>

#define KNOT_FRAMES 2
/* How many knots each way the stages look. */
#define CHOICE_KNOTS 7
#define MEDIAN_KNOTS 1
#define MEAN_KNOTS 1
#define REACH_KNOTS (CHOICE_KNOTS + MEDIAN_KNOTS + MEAN_KNOTS)
G_STATIC_ASSERT(2 * CHOICE_KNOTS + 1 <= VM_FORMANTS_MAX_NEIGHBOURS);

#define MIN_GAP_HZ 80
#define MIN_BANDWIDTH_HZ 30
#define MAX_BANDWIDTH_HZ 800
/* No formant lies above this share of the sample rate. */
#define HIGHEST 0.475F

typedef float (*Smoother)(float before, float own, float after);

static float median_of(float before, float own, float after)
{
    return CLAMP(own, MIN(before, after), MAX(before, after));
}

static float mean_of(float before, float own, float after)
{
    return (before + 2 * own + after) / 4;
}

static void smooth(VmFormants *knots, gint64 n, Smoother smoother)
{
    VmFormants before = knots[MIN(1, n - 1)];
    for (gint64 i = 0; i < n; i++) {
        const VmFormants own = knots[i];
        const VmFormants after = i + 1 < n ? knots[i + 1] : before;
        for (int f = 0; f < VM_N_FORMANTS; f++) {
            knots[i].hz[f] = smoother(before.hz[f], own.hz[f], after.hz[f]);
            knots[i].bandwidth_hz[f] =
                smoother(before.bandwidth_hz[f], own.bandwidth_hz[f], after.bandwidth_hz[f]);
        }
        before = own;
    }
}

/* Makes the formants rise, within the band. Medians and means of such knots do so too. */
static void confine(VmFormants *formants, int rate_hz, double spacing_hz)
{
    const float top_hz = HIGHEST * (float)rate_hz;
    const int n = vm_formants_count_below(top_hz, spacing_hz);
    VmFormants confined = {0};
    float low_hz = 0;
    for (int f = 0; f < n; f++) {
        const float high_hz = top_hz - (float)(n - 1 - f) * MIN_GAP_HZ;
        confined.hz[f] = CLAMP(formants->hz[f], low_hz, high_hz);
        confined.bandwidth_hz[f] =
            CLAMP(formants->bandwidth_hz[f], MIN_BANDWIDTH_HZ, MAX_BANDWIDTH_HZ);
        low_hz = confined.hz[f] + MIN_GAP_HZ;
    }
    *formants = confined;
}

/* The knots between which some frames lie. */
static VmSpan knots_around(VmSpan frames)
{
    return (VmSpan){frames.start / KNOT_FRAMES, (frames.end + KNOT_FRAMES - 2) / KNOT_FRAMES + 1};
}

/* Those within REACH_KNOTS of an end of `knots` are right only if the segment ends there too. */
static VmFormants *track_knots(const VmVoice *voice, VmSpan segment, VmSpan knots)
{
    const gint64 n = vm_span_length(knots);
    g_autoptr(VmResonanceFinder) finder = vm_resonance_finder_new(voice);
    g_autofree VmResonances *resonances = g_new(VmResonances, n);
    g_autofree VmFormants *alone = g_new(VmFormants, n);
    for (gint64 i = 0; i < n; i++) {
        const gint64 frame = (knots.start + i) * KNOT_FRAMES;
        resonances[i] = vm_resonances_find(finder, CLAMP(frame, segment.start, segment.end - 1));
        alone[i] = vm_formants_choose(&resonances[i]);
    }
    VmFormants *tracks = g_new0(VmFormants, n);
    for (gint64 i = 0; i < n; i++) {
        const VmSpan near =
            vm_span_intersect(vm_span_widen((VmSpan){i, i + 1}, CHOICE_KNOTS), (VmSpan){0, n});
        tracks[i] =
            vm_formants_choose_among(&resonances[i], alone + near.start, (int)vm_span_length(near));
        confine(&tracks[i], voice->sound->rate_hz, resonances[i].spacing_hz);
    }
    smooth(tracks, n, median_of);
    smooth(tracks, n, mean_of);
    return tracks;
}

static VmFormants halfway(const VmFormants *a, const VmFormants *b)
{
    VmFormants between;
    for (int f = 0; f < VM_N_FORMANTS; f++) {
        between.hz[f] = (a->hz[f] + b->hz[f]) / 2;
        between.bandwidth_hz[f] = (a->bandwidth_hz[f] + b->bandwidth_hz[f]) / 2;
    }
    return between;
}

/* Fills out[length of `frames`], which lie within the frames of a segment of V. */
static void track(const VmVoice *voice, VmSpan segment, VmSpan frames, VmFormants *out)
{
    const VmSpan knots =
        vm_span_intersect(vm_span_widen(knots_around(frames), REACH_KNOTS), knots_around(segment));
    g_autofree VmFormants *tracks = track_knots(voice, segment, knots);
    for (gint64 frame = frames.start; frame < frames.end; frame++) {
        const VmFormants *knot = &tracks[frame / KNOT_FRAMES - knots.start];
        out[frame - frames.start] = frame % KNOT_FRAMES ? halfway(knot, knot + 1) : *knot;
    }
}

void vm_formants_find(const VmVoice *voice, VmSpan frames, VmFormants *out)
{
    if (vm_span_is_empty(frames))
        return;
    memset(out, 0, vm_span_length(frames) * sizeof *out);
    const int rate_hz = voice->sound->rate_hz;
    const gint64 end = MIN(vm_frame_to_sample(frames.end, rate_hz), voice->sound->n_samples);
    for (gint64 sample = MAX(vm_frame_to_sample(frames.start, rate_hz), 0); sample < end;) {
        const VmSpan samples = vm_labels_segment_at(voice->labels, sample);
        const VmSpan segment = vm_pitch_track_frames_in(voice->pitch, samples, rate_hz);
        const VmSpan wanted = vm_span_intersect(segment, frames);
        if (vm_labels_at(voice->labels, sample) == VM_LABEL_VOICED && !vm_span_is_empty(wanted))
            track(voice, segment, wanted, out + (wanted.start - frames.start));
        sample = samples.end;
    }
}

VmSpan vm_formants_reach(const VmVoice *voice, VmSpan changed)
{
    if (vm_span_is_empty(changed))
        return changed;
    /* A knot more for the frames between knots, and one for the samples between frames. */
    const int n_frames = (REACH_KNOTS + 2) * KNOT_FRAMES;
    return vm_span_widen(changed, vm_frame_to_sample(n_frames, voice->sound->rate_hz));
}
