#include "core/voice/formants/resonances.h"

#include "core/dsp/polynomial.h"
#include "core/voice/formants/partials.h"

/* Higher voices mostly come from shorter throats: a man's formants lie 1000 Hz apart, a woman's
 * 1100 and a child's 1250. */
#define MAN_PITCH_HZ 115
#define MAN_SPACING_HZ 1000
#define MAX_SPACING_HZ 1250
#define SPACING_EXPONENT 0.2
/* The filter spans the band of this many formants. */
#define N_MODELLED 5
#define SPARE_POLES 1
/* Above this share of the sample rate, a converter's filter has cut the sound. */
#define USABLE_BAND 0.475
#define EMPHASIS_FROM_HZ 50
#define FLOOR 1e-8F
/* The fewer the harmonics, the more a guess at what lies between them must count. */
#define GUESS_FROM_HZ 120
#define GUESS_FULL_HZ 700
#define MIN_FORMANT_HZ 150

static double expect_spacing_hz(const VmVoice *voice, double pitch_hz)
{
    const double height = sqrt(voice->typical_pitch_hz * pitch_hz) / MAN_PITCH_HZ;
    const double spacing_hz = MAN_SPACING_HZ * pow(height, SPACING_EXPONENT);
    return CLAMP(spacing_hz, MAN_SPACING_HZ, MAX_SPACING_HZ);
}

static void add_point(VmSpectrumPoints *points, float angle, float power, float weight)
{
    points->angle[points->n] = angle;
    points->power[points->n] = power;
    points->weight[points->n++] = weight;
}

/* The partials, raised by 6 dB an octave to undo the slope of the glottal pulse. */
static void lay_out(const VmPartials *partials, double top_hz, VmSpectrumPoints *points)
{
    const float to_angle = (float)(G_PI / top_hz);
    const float corner = EMPHASIS_FROM_HZ * to_angle;
    points->n = 0;
    for (int i = 0; i < partials->n; i++) {
        const float angle = partials->hz[i] * to_angle;
        const float rise = 2 * sinf(angle / 2);
        add_point(points, angle, (partials->power[i] + FLOOR) * (rise * rise + corner * corner), 1);
    }
}

/* Left free between the harmonics, the filter could put a sharp peak anywhere there. */
static void guess_between(const VmPartials *partials, VmSpectrumPoints *points)
{
    const double need = (partials->spacing_hz - GUESS_FROM_HZ) / (GUESS_FULL_HZ - GUESS_FROM_HZ);
    if (need <= 0)
        return;
    const float weight = (float)MIN(need * need, 1);
    add_point(points, points->angle[0] / 2, points->power[0] / 2, weight);
    for (int i = 1; i < partials->n; i++)
        add_point(points, (points->angle[i - 1] + points->angle[i]) / 2,
                  sqrtf(points->power[i - 1]) * sqrtf(points->power[i]), weight);
}

static void factor(const double *a, int order, double top_hz, VmResonances *resonances)
{
    VmRootPair pairs[VM_MAX_RESONANCES];
    if (!vm_polynomial_find_roots(a, order, pairs))
        return;
    for (int i = 0; i < order / 2; i++) {
        const double complex root = pairs[i].first;
        const double hz = carg(root) * top_hz / G_PI;
        if (cimag(root) > 0 && hz >= MIN_FORMANT_HZ)
            resonances->at[resonances->n++] =
                (VmResonance){(float)hz, (float)(fabs(log(cabs(root))) * 2 * top_hz / G_PI)};
    }
}

void vm_resonances_find(const VmVoice *voice, gint64 frame, VmFftCache *ffts,
                        VmResonances *resonances)
{
    const int rate_hz = voice->sound->rate_hz;
    const double pitch_hz = voice->pitch->hz[frame];
    const double spacing_hz = expect_spacing_hz(voice, pitch_hz);
    const double top_hz = MIN(N_MODELLED * spacing_hz, USABLE_BAND * rate_hz);
    const int order = (int)lround(2 * top_hz / spacing_hz) + SPARE_POLES;
    *resonances = (VmResonances){.spacing_hz = (float)spacing_hz};

    VmPartials partials;
    vm_partials_measure(voice->sound, vm_frame_to_sample(frame, rate_hz), pitch_hz, top_hz, ffts,
                        &partials);
    if (partials.n == 0)
        return;
    VmSpectrumPoints points;
    lay_out(&partials, top_hz, &points);
    guess_between(&partials, &points);
    double a[VM_ALL_POLE_MAX_ORDER + 1];
    vm_all_pole_fit(&points, order, a);
    factor(a, order, top_hz, resonances);
}
