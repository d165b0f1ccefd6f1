#include "core/analysis/frames/two-pole.h"

#include <glib.h>
#include <math.h>

/* Keeps the poles inside the unit circle when the sound is a pure tone. */
#define MAX_REFLECTION 0.999999

/* The model is 1 / (1 − a1 z⁻¹ − a2 z⁻²). */
typedef struct {
    double a1;
    double a2;
} Predictor;

static float half_bandwidth_hz(double radius, double rate_hz)
{
    return (float)(rate_hz / (2 * G_PI) * -log(MAX(radius, exp(-G_PI))));
}

static void place_conjugate_poles(VmTwoPole *model, Predictor p, double rate_hz)
{
    const double radius = sqrt(-p.a2);
    const double cosine = CLAMP(p.a1 / (2 * radius), -1, 1);
    model->prototype = VM_PROTOTYPE_RESONANT;
    model->hz[0] = model->hz[1] = (float)(rate_hz / (2 * G_PI) * acos(cosine));
    model->half_bandwidth_hz[0] = model->half_bandwidth_hz[1] = half_bandwidth_hz(radius, rate_hz);
}

static void place_real_poles(VmTwoPole *model, Predictor p, double rate_hz)
{
    const double spread = sqrt(p.a1 * p.a1 / 4 + p.a2);
    const double upper = p.a1 / 2 + spread;
    const double lower = p.a1 / 2 - spread;
    model->prototype = lower >= 0  ? VM_PROTOTYPE_LOW
                       : upper > 0 ? VM_PROTOTYPE_SPLIT
                                   : VM_PROTOTYPE_HIGH;
    const gboolean is_high = model->prototype == VM_PROTOTYPE_HIGH;
    model->hz[0] = is_high ? (float)rate_hz / 2 : 0;
    model->hz[1] = lower < 0 ? (float)rate_hz / 2 : 0;
    model->half_bandwidth_hz[0] = half_bandwidth_hz(fabs(is_high ? lower : upper), rate_hz);
    model->half_bandwidth_hz[1] = half_bandwidth_hz(fabs(is_high ? upper : lower), rate_hz);
}

/* The reciprocal of the model's spectrum is a parabola in cos ω. */
static double inverse_power(Predictor p, double cosine)
{
    return p.a1 * p.a1 + (1 + p.a2) * (1 + p.a2) - 2 * p.a1 * (1 - p.a2) * cosine -
           4 * p.a2 * cosine * cosine;
}

/* The extremes lie at the band's ends or the parabola's vertex: all the paper's cases in one. */
static float dynamic_range_db(Predictor p)
{
    const double vertex = p.a2 != 0 ? -p.a1 * (1 - p.a2) / (4 * p.a2) : 1;
    const double low = inverse_power(p, 1);
    const double high = inverse_power(p, -1);
    const double between = inverse_power(p, CLAMP(vertex, -1, 1));
    const double least = MAX(MIN(MIN(low, high), between), DBL_EPSILON);
    return 10 * log10f((float)(MAX(MAX(low, high), between) / least));
}

VmTwoPole vm_two_pole_fit(double r1, double r2, double rate_hz)
{
    const double k1 = CLAMP(r1, -MAX_REFLECTION, MAX_REFLECTION);
    const double k2 = CLAMP((r2 - k1 * k1) / (1 - k1 * k1), -MAX_REFLECTION, MAX_REFLECTION);
    const Predictor p = {.a1 = k1 * (1 - k2), .a2 = k2};
    VmTwoPole model = {
        .range_db = dynamic_range_db(p),
        .error = (float)((1 - k1 * k1) * (1 - k2 * k2)),
        .slope = p.a1 < 0 ? 1 : -1,
    };
    if (p.a1 * p.a1 / 4 + p.a2 < 0)
        place_conjugate_poles(&model, p, rate_hz);
    else
        place_real_poles(&model, p, rate_hz);
    return model;
}

const char *vm_prototype_name(VmPrototype prototype)
{
    static const char *const names[VM_N_PROTOTYPES] = {"resonant", "low", "split", "high"};
    return names[prototype];
}
