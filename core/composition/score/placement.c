#include "core/composition/score/placement.h"

#include "core/composition/score/clip-timing.h"
#include "core/composition/score/evening.h"
#include "core/dsp/noise.h"
#include "core/dsp/taper.h"

#define N_VIBRATO_STEPS 64
/* A singer's vibrato grows from a straight tone. */
#define VIBRATO_ONSET_S 0.15
/* No voice holds a pitch exactly. This much, at random, keeps a note from sounding like a buzzer.
 */
#define FLUTTER_SEMITONES 0.04
#define SLOW_FLUTTER_HZ 4.7
#define QUICK_FLUTTER_HZ 13.1

struct VmClipLayout {
    GArray *timing;
    VmTreatment *treatment;
    double lead_s;
    double gain_db;
    double swings[N_VIBRATO_STEPS + 1]; /* of the vibrato, at even steps through the clip */
};

static void free_layout(VmClipLayout *layout)
{
    g_array_unref(layout->timing);
    vm_treatment_unref(layout->treatment);
    g_free(layout);
}

void vm_placement_clear(VmPlacement *placement)
{
    g_clear_pointer(&placement->layout, free_layout);
}

static double find_pitch_hz(gconstpointer placement, double position)
{
    return vm_placement_find_pitch_hz(placement, position);
}

static VmClipLayout *lay_out(const VmPlacement *placement)
{
    const double rate_hz = placement->voice->sound->rate_hz;
    VmClipLayout *layout = g_new0(VmClipLayout, 1);
    layout->timing =
        vm_clip_timing_new_with_lead(placement->voice, placement->clip, &layout->lead_s);
    layout->treatment =
        vm_treatment_new_placed(placement->unplaced, layout->timing, (double)placement->span.start,
                                find_pitch_hz, placement);
    layout->gain_db =
        placement->clip->gain_db + vm_clip_find_evening_db(placement->voice, placement->clip);
    const double step_s = placement->clip->duration_s / N_VIBRATO_STEPS;
    for (int i = 0; i < N_VIBRATO_STEPS; i++) {
        const double origin =
            vm_clip_timing_get_origin(layout->timing, (i + 0.5) * step_s * rate_hz);
        layout->swings[i + 1] =
            layout->swings[i] + step_s * vm_curves_at(placement->unplaced->curves,
                                                      VM_CURVE_VIBRATO_RATE, origin / rate_hz);
    }
    return layout;
}

static const VmClipLayout *get_layout(const VmPlacement *placement)
{
    VmClipLayout **slot = &((VmPlacement *)placement)->layout;
    if (!g_atomic_pointer_get(slot)) {
        VmClipLayout *layout = lay_out(placement);
        if (!g_atomic_pointer_compare_and_exchange(slot, NULL, layout))
            free_layout(layout);
    }
    return g_atomic_pointer_get(slot);
}

const VmPlacement *vm_placement_seek(const VmPlacement *placement, double position)
{
    while (position < (double)placement->span.start && vm_placement_get_before(placement))
        placement--;
    while (position >= (double)placement->span.end && vm_placement_get_after(placement))
        placement++;
    return placement;
}

const VmTreatment *vm_placement_get_treatment(const VmPlacement *placement)
{
    return get_layout(placement)->treatment;
}

double vm_placement_get_lead_s(const VmPlacement *placement)
{
    return get_layout(placement)->lead_s;
}

double vm_placement_get_gain_db(const VmPlacement *placement)
{
    return get_layout(placement)->gain_db;
}

/* Samples since its start. */
static double hold_within(const VmPlacement *placement, double position)
{
    return CLAMP(position - (double)placement->span.start, 0,
                 (double)vm_span_length(placement->span));
}

double vm_placement_get_origin(const VmPlacement *placement, double position)
{
    return vm_clip_timing_get_origin(get_layout(placement)->timing,
                                     hold_within(placement, position));
}

VmLabel vm_placement_get_label(const VmPlacement *placement, double position)
{
    const gint64 sample = llround(vm_placement_get_origin(placement, position));
    return sample > placement->voice->sound->n_samples
               ? VM_LABEL_SILENT
               : vm_labels_at(placement->voice->labels, sample);
}

/* Smooth, and between −1 and 1. It takes a new value at each whole `time`. */
static double wander(double time)
{
    const gint64 step = (gint64)floor(time);
    const float from = vm_noise_uniform(step);
    return from + vm_rise((float)(time - (double)step)) * (vm_noise_uniform(step + 1) - from);
}

static double find_vibrato(const VmPlacement *placement, double since_s, double origin_s)
{
    const double cents = vm_curves_at(placement->unplaced->curves, VM_CURVE_VIBRATO, origin_s);
    if (cents == 0)
        return 0;
    const double *swings = get_layout(placement)->swings;
    const double steps = since_s / placement->clip->duration_s * N_VIBRATO_STEPS;
    const int i = MIN((int)steps, N_VIBRATO_STEPS - 1);
    const double swing = swings[i] + (steps - i) * (swings[i + 1] - swings[i]);
    return cents / 100 * vm_rise((float)(since_s / VIBRATO_ONSET_S)) * sin(2 * G_PI * swing);
}

/* As a note, without regard to its neighbours. */
static double find_own_note(const VmPlacement *placement, double position)
{
    const VmClip *clip = placement->clip;
    const double rate_hz = placement->voice->sound->rate_hz;
    const double since_s = hold_within(placement, position) / rate_hz;
    const double origin = vm_placement_get_origin(placement, position);
    const double time_s = (double)placement->span.start / rate_hz + since_s;
    double note = clip->bend ? vm_curve_at(clip->bend, since_s) : 0;
    if (clip->note != VM_OWN_PITCH || clip->from_s == clip->to_s)
        note += FLUTTER_SEMITONES *
                (wander(time_s * SLOW_FLUTTER_HZ) + wander(-time_s * QUICK_FLUTTER_HZ));
    if (clip->note == VM_OWN_PITCH)
        return note + vm_hz_to_note(vm_treatment_find_curved_hz(placement->unplaced,
                                                                placement->voice, origin));
    return note + clip->note + find_vibrato(placement, since_s, origin / rate_hz) +
           vm_curves_at(placement->unplaced->curves, VM_CURVE_TRANSPOSE, origin / rate_hz);
}

VmJoining vm_placement_find_joining(const VmPlacement *placement, double position,
                                    double half_before, double half_after)
{
    const double start = (double)placement->span.start;
    const double end = (double)placement->span.end;
    position = CLAMP(position, start, end);
    if (position - start < half_before)
        return (VmJoining){placement - 1, start - 1,
                           vm_rise((float)(0.5 - (position - start) / (2 * half_before)))};
    if (end - position < half_after)
        return (VmJoining){placement + 1, end,
                           vm_rise((float)(0.5 - (end - position) / (2 * half_after)))};
    return (VmJoining){0};
}

double vm_placement_find_pitch_hz(const VmPlacement *placement, double position)
{
    const VmPlacement *after = vm_placement_get_after(placement);
    const VmJoining joining = vm_placement_find_joining(placement, position, placement->half_glide,
                                                        after ? after->half_glide : 0);
    double note = find_own_note(placement, position);
    if (joining.other)
        note += joining.share * (find_own_note(joining.other, joining.edge) - note);
    const double pitch_hz = vm_note_to_hz(note);
    return CLAMP(pitch_hz, VM_MIN_RESULT_HZ,
                 VM_MAX_RESULT_SHARE * placement->voice->sound->rate_hz);
}
