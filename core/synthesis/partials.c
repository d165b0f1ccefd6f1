#include "core/synthesis/partials.h"

#include "core/composition/slide.h"
#include "core/composition/timbre.h"
#include "core/dsp/fft.h"
#include "core/dsp/kernels.h"
#include "core/dsp/taper.h"

#include <complex.h>
#include <string.h>

#define MAX_PARTIALS VM_MAX_SLID_HARMONICS
#define CROSSOVER_HZ 300.0
#define HIGHEST_SOURCE_HZ 2600.0
/* A harmonic is measured over this many knots to either side. */
#define WINDOW_KNOTS 4
/* Copies of the window a period apart would add up to 1 but for this ripple, through which each
 * harmonic would leak into the next, and the old pitch into the new. */
#define WINDOW_RIPPLE 0.0246F
/* The envelope is that of the harmonics' powers over this long to either side. */
#define ENVELOPE_REACH_S 0.012
/* In a lowered voice, each harmonic's unsteadiness would reach its neighbours and sound rough. So
 * it is averaged, over this many more knots for each period that the result's is longer. */
#define STEADYING_KNOTS 4.0
/* Neither average reaches further than this. */
#define MAX_REACH_KNOTS 16
/* Marks that are listed beyond those of a span: for an average, its windows, and the cubic. */
#define N_EXTRA_MARKS ((MAX_REACH_KNOTS + WINDOW_KNOTS) / 2 + 3)
#define CHUNK 256
#define N_LANES 8

/* Two to a period: on each mark, and halfway to the next. */
typedef struct {
    double origin;
    double period;
    int n; /* of its harmonics, from 0 Hz; 0 until they are measured */
    float complex *measured;
    int n_shaped; /* likewise, for the result */
    float complex *shaped;
    float *phases; /* cosines and then sines, up to the next knot; NULL until they are wanted */
} Knot;

typedef struct {
    const VmMethod *method;
    const VmTreatment *treatment;
    double top_hz;
    const double *marks;
    Knot *knots;
} Tracker;

float vm_partials_passband(double hz, double top_hz, double pitch_ratio)
{
    top_hz = MIN(top_hz, HIGHEST_SOURCE_HZ * pitch_ratio);
    return sqrtf(MAX(vm_rise((float)CLAMP((top_hz - hz) / CROSSOVER_HZ + 0.5, 0, 1)), 0));
}

/* Fills cosines[n] and sines[n] with the phase of the samples from `start`, which turns once from
 * each mark to the next. `marks` begins at or before `start`. */
static void fill_phases(const double *marks, gint64 start, int n, float *cosines, float *sines)
{
    for (int i = 0; i < n;) {
        while (marks[1] <= (double)(start + i))
            marks++;
        const double step = 2 * G_PI / (marks[1] - marks[0]);
        const double complex turn = cexp(I * step);
        gint64 sample = (gint64)ceil(marks[0]);
        double re = cos(step * ((double)sample - marks[0]));
        double im = sin(step * ((double)sample - marks[0]));
        for (; (double)sample < marks[1] && i < n; sample++) {
            if (sample >= start + i) {
                cosines[i] = (float)re;
                sines[i++] = (float)im;
            }
            const double next = re * creal(turn) - im * cimag(turn);
            im = re * cimag(turn) + im * creal(turn);
            re = next;
        }
    }
}

/* (re, im) *= (cosines, sines) */
static inline void turn_all(float *restrict re, float *restrict im, const float *restrict cosines,
                            const float *restrict sines, int n)
{
    for (int i = 0; i < n; i++) {
        const float next = re[i] * cosines[i] - im[i] * sines[i];
        im[i] = re[i] * sines[i] + im[i] * cosines[i];
        re[i] = next;
    }
}

/* The result's pitch, and the place in the recording's envelope that it stands for, each over the
 * recording's pitch. */
typedef struct {
    double pitch;
    double envelope;
} Ratios;

static Ratios find_ratios(const Tracker *tracker, const Knot *knot)
{
    const VmMethod *method = tracker->method;
    const double pitch =
        vm_treatment_get_pitch_ratio(tracker->treatment, method->voice, knot->origin);
    return (Ratios){pitch,
                    pitch / vm_timbre_get_formant_ratio(method, tracker->treatment, knot->origin)};
}

/* The window, at a distance in knots. It is a tapered sinc, so that each frequency goes to the
 * harmonics on either side of it in shares that add up to 1, and mostly to the nearer. */
static inline float window_at(float distance)
{
    const float x = MAX(fabsf(distance), 0.02F);
    /* sin(πx/2), from the raised cosine about its nearest peak. */
    const float from_peak = MIN(fabsf(x - 1), fabsf(x - 5));
    const float sine = 2 * vm_rise(1 - from_peak / 2) - 1;
    return vm_rise(1 - x / WINDOW_KNOTS) * sine /
           ((float)G_PI_2 * x * (1 + WINDOW_RIPPLE * sine * sine));
}

/* Adds to sums[2][N_LANES] the real and imaginary parts, and then turns them. */
static inline void sum_and_turn(float *restrict re, float *restrict im,
                                const float *restrict cosines, const float *restrict sines, int n,
                                float (*restrict sums)[N_LANES])
{
    typedef float Lanes
        __attribute__((vector_size(N_LANES * sizeof(float)), aligned(sizeof(float)), may_alias));
    Lanes real = *(Lanes *)sums[0];
    Lanes imaginary = *(Lanes *)sums[1];
    for (int i = 0; i < n; i += N_LANES) {
        const Lanes x = *(Lanes *)(re + i);
        const Lanes y = *(Lanes *)(im + i);
        const Lanes c = *(const Lanes *)(cosines + i);
        const Lanes s = *(const Lanes *)(sines + i);
        real += x;
        imaginary += y;
        *(Lanes *)(re + i) = x * c - y * s;
        *(Lanes *)(im + i) = x * s + y * c;
    }
    *(Lanes *)sums[0] = real;
    *(Lanes *)sums[1] = imaginary;
}

/* Adds to a knot's sums, for each harmonic, the samples from the k-th knot after it to the next. */
VM_WIDE_LOOPS static void add_half_period(const Tracker *tracker, int index, int k,
                                          float (*sums)[2][N_LANES])
{
    Knot *from = &tracker->knots[index + k];
    const VmSpan span = {(gint64)ceil(from[0].origin), (gint64)ceil(from[1].origin)};
    const int length = (int)vm_span_length(span);
    const int n = (length / N_LANES + 1) * N_LANES;
    if (!from->phases) {
        from->phases = g_new0(float, 2 * (gsize)n);
        fill_phases(tracker->marks + (index + k) / 2, span.start, length, from->phases,
                    from->phases + n);
    }
    g_autofree float *re = g_new0(float, 2 * (gsize)n);
    vm_sound_read(tracker->method->voice->sound, span, re);
    const double half = from[1].origin - from[0].origin;
    const float step = (float)(1 / half);
    const float start = (float)(k + ((double)span.start - from->origin) / half);
    for (int i = 0; i < length; i++)
        re[i] *= window_at(start + step * (float)i) * step;
    for (int h = 0; h < tracker->knots[index].n; h++)
        sum_and_turn(re, re + n, from->phases, from->phases + n, n, sums[h]);
}

/* Enough harmonics are measured for the band, and for its envelope. */
static const Knot *measure(const Tracker *tracker, int index)
{
    Knot *knot = &tracker->knots[index];
    if (knot->n > 0)
        return knot;
    const VmSound *sound = tracker->method->voice->sound;
    const Ratios ratios = find_ratios(tracker, knot);
    const double n_heard =
        (tracker->top_hz + CROSSOVER_HZ) * knot->period / sound->rate_hz / ratios.pitch;
    const double n_wanted = n_heard * MAX(ratios.envelope, 1) + 5;
    knot->n = (int)CLAMP(MIN(n_wanted, knot->period / 2), 2, MAX_PARTIALS);
    knot->measured = g_new0(float complex, 2 * (gsize)knot->n);
    knot->shaped = knot->measured + knot->n;

    float sums[MAX_PARTIALS][2][N_LANES];
    memset(sums, 0, knot->n * sizeof *sums);
    for (int k = -WINDOW_KNOTS; k < WINDOW_KNOTS; k++)
        add_half_period(tracker, index, k, sums);
    knot->measured[0] = vm_sum(sums[0][0], N_LANES) / 2;
    for (int h = 1; h < knot->n; h++)
        knot->measured[h] = vm_complex(vm_sum(sums[h][0], N_LANES), -vm_sum(sums[h][1], N_LANES));
    return knot;
}

/* Fills powers[own->n] with the mean over the knots around. */
static void average_powers(const Tracker *tracker, int index, float *powers)
{
    const Knot *own = &tracker->knots[index];
    const double half_width =
        MIN(2 * ENVELOPE_REACH_S * tracker->method->filter.rate_hz / own->period, MAX_REACH_KNOTS);
    memset(powers, 0, own->n * sizeof *powers);
    for (int k = -(int)half_width; k <= (int)half_width; k++) {
        const Knot *knot = measure(tracker, index + k);
        const float weight = vm_rise((float)(1 - abs(k) / half_width));
        for (int h = 1; h < own->n; h++)
            powers[h] += weight * vm_power(knot->measured[MIN(h, knot->n - 1)]);
    }
}

/* Fills out[own->n] with the mean over the knots around, if the voice is lowered. */
static void steady(const Tracker *tracker, int index, double pitch_ratio, float complex *out)
{
    const int n = tracker->knots[index].n;
    const double half_width =
        CLAMP(1 + STEADYING_KNOTS * (1 / pitch_ratio - 1), 1, MAX_REACH_KNOTS);
    const int reach = (int)ceil(half_width) - 1;
    float total = 0;
    for (int k = -reach; k <= reach; k++) {
        const Knot *knot = measure(tracker, index + k);
        const float weight = vm_rise((float)(1 - abs(k) / half_width));
        for (int h = 0; h < MIN(n, knot->n); h++)
            out[h] += weight * knot->measured[h];
        total += weight;
    }
    for (int h = 0; h < n; h++)
        out[h] /= total;
}

static const Knot *shape(const Tracker *tracker, int index)
{
    Knot *knot = &tracker->knots[index];
    if (knot->n_shaped > 0)
        return knot;
    measure(tracker, index);
    const Ratios ratios = find_ratios(tracker, knot);
    steady(tracker, index, ratios.pitch, knot->shaped);
    if (ratios.envelope != 1) {
        float powers[MAX_PARTIALS];
        average_powers(tracker, index, powers);
        vm_slide_harmonics(powers, knot->n, ratios.envelope, knot->shaped);
    }
    const double rate_hz = tracker->method->filter.rate_hz;
    const double pitch_hz = ratios.pitch * rate_hz / knot->period;
    const double last_hz = MIN(tracker->top_hz + CROSSOVER_HZ / 2, rate_hz / 2);
    knot->shaped[0] = tracker->treatment->keeps_pauses ? knot->measured[0] : 0;
    int h = 1;
    for (; h < knot->n && h * pitch_hz < last_hz; h++)
        knot->shaped[h] *= vm_partials_passband(h * pitch_hz, tracker->top_hz, ratios.pitch);
    knot->n_shaped = h;
    return knot;
}

static inline float complex shaped_at(const Knot *knot, int harmonic)
{
    return harmonic < knot->n_shaped ? knot->shaped[harmonic] : 0;
}

/* Renders samples that lie between the places of a knot and the next, by Catmull and Rom's cubic.
 */
VM_WIDE_LOOPS static void render_chunk(const Tracker *tracker, int index, const double *marks,
                                       VmSpan span, float *out)
{
    const int n = (int)vm_span_length(span);
    const double from = vm_treatment_to_result(tracker->treatment, tracker->knots[index].origin);
    const double to = vm_treatment_to_result(tracker->treatment, tracker->knots[index + 1].origin);
    float cosines[CHUNK];
    float sines[CHUNK];
    float re[CHUNK];
    float im[CHUNK];
    float along[CHUNK];
    fill_phases(marks, span.start, n, cosines, sines);
    for (int i = 0; i < n; i++) {
        along[i] = (float)(((double)(span.start + i) - from) / (to - from));
        re[i] = 1;
        im[i] = out[i] = 0;
    }
    int n_harmonics = 0;
    for (int k = -1; k <= 2; k++)
        n_harmonics = MAX(n_harmonics, shape(tracker, index + k)->n_shaped);
    const Knot *knots = &tracker->knots[index];
    for (int h = 0; h < n_harmonics; h++) {
        const float complex a = shaped_at(&knots[-1], h);
        const float complex b = shaped_at(&knots[0], h);
        const float complex c = shaped_at(&knots[1], h);
        const float complex d = shaped_at(&knots[2], h);
        const float complex first = (c - a) * 0.5F;
        const float complex second = a - 2.5F * b + 2 * c - 0.5F * d;
        const float complex third = (d - a) * 0.5F + 1.5F * (b - c);
        for (int i = 0; i < n; i++) {
            const float u = along[i];
            out[i] +=
                re[i] *
                    (crealf(b) + u * (crealf(first) + u * (crealf(second) + u * crealf(third)))) -
                im[i] *
                    (cimagf(b) + u * (cimagf(first) + u * (cimagf(second) + u * cimagf(third))));
        }
        turn_all(re, im, cosines, sines, n);
    }
}

void vm_partials_render(const VmMethod *method, const VmTreatment *treatment, double top_hz,
                        const GArray *new_marks, VmSpan span, float *out)
{
    const VmSpan origins = {(gint64)floor(vm_treatment_to_origin(treatment, (double)span.start)),
                            (gint64)ceil(vm_treatment_to_origin(treatment, (double)span.end))};
    g_autoptr(GArray) old_marks = vm_marks_list(method->voice->marks, origins, N_EXTRA_MARKS);
    const int n_knots = 2 * ((int)old_marks->len - 1);
    g_autofree Knot *knots = g_new0(Knot, n_knots);
    const Tracker tracker = {method, treatment, top_hz, &g_array_index(old_marks, double, 0),
                             knots};
    for (int i = 0; i < n_knots; i++) {
        const double *marks = tracker.marks + i / 2;
        knots[i].origin = i % 2 ? (marks[0] + marks[1]) / 2 : marks[0];
        knots[i].period = i % 2 || i == 0 ? marks[1] - marks[0] : (marks[1] - marks[-1]) / 2;
    }

    const double *marks = &g_array_index(new_marks, double, 0);
    int index = 0;
    for (VmSpan chunk = {0, span.start}; chunk.end < span.end;) {
        chunk.start = chunk.end;
        double next = 0;
        while ((next = vm_treatment_to_result(treatment, knots[index + 1].origin)) <=
               (double)chunk.start)
            index++;
        while (marks[1] <= (double)chunk.start)
            marks++;
        chunk.end = MIN(MIN((gint64)ceil(next), chunk.start + CHUNK), span.end);
        render_chunk(&tracker, index, marks, chunk, out + (chunk.start - span.start));
    }
    for (int i = 0; i < n_knots; i++) {
        g_free(knots[i].measured);
        g_free(knots[i].phases);
    }
}

VmSpan vm_partials_reach(const VmMethod *method, VmSpan changed)
{
    g_autoptr(GArray) before =
        vm_marks_list(method->voice->marks, (VmSpan){changed.start, changed.start}, N_EXTRA_MARKS);
    g_autoptr(GArray) after =
        vm_marks_list(method->voice->marks, (VmSpan){changed.end, changed.end}, N_EXTRA_MARKS);
    return (VmSpan){(gint64)floor(g_array_index(before, double, 0)),
                    (gint64)ceil(g_array_index(after, double, after->len - 1))};
}
