/* The guide's spikes are demodulated by the pitch track. Where they keep step with it, the angle of
 * the result says where in the cycle they fall. Picking peaks would put each mark on its own pulse
 * more exactly, but its jitter roughens a high voice, and one false peak breaks a period in two. */
#include "core/analysis/marks/lock.h"

#include "core/analysis/marks/guide.h"
#include "core/dsp/taper.h"

#include <complex.h>

#define HOP (VM_GUIDE_RATE_HZ / VM_FRAMES_PER_S)
/* The averaging window reaches this far each way. */
#define HALF_WIDTH_PERIODS 2.5
#define MIN_HALF_WIDTH_FRAMES 5.0
#define MAX_HALF_WIDTH_FRAMES 12
/* Noise reaches a coherence of about 0.2, and a perfect pulse train 1. */
#define MIN_COHERENCE 0.3
/* How far the pulses may stray from the track's pitch and still count as following it. */
#define MAX_DRIFT 0.05
#define STEADY_FRAMES 2

G_STATIC_ASSERT(MAX_HALF_WIDTH_FRAMES + STEADY_FRAMES + 2 <= VM_LOCK_REACH);

typedef struct {
    float hz;
    double complex spikes; /* this frame's, demodulated with phase 0 at its centre */
    double total;
    double complex turn; /* the pitch's rotation from here to the next frame */
    double phase;
    gboolean coherent;
    gboolean steady;
} Frame;

static void demodulate(const VmSound *guide, gint64 index, Frame *frame)
{
    float x[HOP];
    vm_sound_read(guide, (VmSpan){index * HOP - HOP / 2, index * HOP + HOP / 2}, x);
    const double step = 2 * G_PI * frame->hz / VM_GUIDE_RATE_HZ;

    /* Goertzel's recursion, which leaves the phase counted from the last sample. */
    const double feedback = 2 * cos(step);
    double last = 0;
    double before = 0;
    for (int i = 0; i < HOP; i++) {
        const double spike = x[i] > 0 ? (double)x[i] * x[i] : 0;
        const double next = spike - before + feedback * last;
        before = last;
        last = next;
        frame->total += spike;
    }
    frame->spikes = (last - before * cexp(-I * step)) *
                    cexp(-I * step * (0.5 * VM_GUIDE_RATE_HZ / VM_FRAMES_PER_S - 1));
}

static void find_phase(Frame *frame)
{
    const double half_width = CLAMP(HALF_WIDTH_PERIODS * VM_FRAMES_PER_S / frame->hz,
                                    MIN_HALF_WIDTH_FRAMES, MAX_HALF_WIDTH_FRAMES);
    double complex sum = frame->spikes;
    double complex ahead = 1;
    double complex behind = 1;
    double total = frame->total;
    for (int i = 1; i < half_width; i++) {
        const double weight = vm_rise((float)(1 - i / half_width));
        ahead *= conj(frame[i - 1].turn);
        behind *= frame[-i].turn;
        sum += weight * (frame[i].spikes * ahead + frame[-i].spikes * behind);
        total += weight * (frame[i].total + frame[-i].total);
    }
    frame->phase = carg(sum) / (2 * G_PI);
    frame->coherent = cabs(sum) > MIN_COHERENCE * total;
}

static gboolean keeps_step(const Frame *frame)
{
    const double cycles = vm_cycles_between(frame[0].hz, frame[1].hz);
    const double drift = remainder(frame[1].phase - frame[0].phase - cycles, 1);
    return frame[0].coherent && frame[1].coherent && fabs(drift) < MAX_DRIFT * cycles;
}

static float locked_phase(const Frame *frame)
{
    for (int i = -STEADY_FRAMES - 1; i < STEADY_FRAMES; i++)
        if (!frame[i].steady)
            return VM_UNLOCKED;
    const float phase = (float)(frame->phase - floor(frame->phase));
    return phase < 1 ? phase : 0;
}

void vm_marks_lock(const VmSound *guide, const VmPitchTrack *pitch, VmSpan frames, float *phases)
{
    const VmSpan wide = vm_span_widen(frames, VM_LOCK_REACH);
    const gint64 n = vm_span_length(wide);
    g_autofree Frame *all = g_new0(Frame, n);
    for (gint64 i = 0; i < n; i++) {
        all[i].hz = pitch->hz[CLAMP(wide.start + i, 0, pitch->n_frames - 1)];
        demodulate(guide, wide.start + i, &all[i]);
    }
    for (gint64 i = 0; i + 1 < n; i++)
        all[i].turn = cexp(2 * G_PI * I * vm_cycles_between(all[i].hz, all[i + 1].hz));
    for (gint64 i = MAX_HALF_WIDTH_FRAMES; i < n - MAX_HALF_WIDTH_FRAMES; i++)
        find_phase(&all[i]);
    for (gint64 i = 0; i + 1 < n; i++)
        all[i].steady = keeps_step(&all[i]);
    for (gint64 i = 0; i < vm_span_length(frames); i++)
        phases[i] = locked_phase(&all[VM_LOCK_REACH + i]);
}
