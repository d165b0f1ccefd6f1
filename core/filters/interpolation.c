#include "core/filters/interpolation.h"

#include "core/dsp/kernels.h"
#include "core/dsp/lpc.h"
#include "core/dsp/lsp.h"
#include "core/filters/interpolation-poles.h"

#include <string.h>

/* How far a log area ratio may move on the way there and back. */
#define TRUSTED_ERROR 0.01

/* A filter's form is at most this many numbers for each coefficient, and two more. */
#define FORM_WIDTH 2

/* `convert` and `mix` may fail. `match` may reorder `to`. */
typedef struct {
    int max_order;
    gboolean (*convert)(const float *reflection, int order, double *form);
    void (*match)(const double *from, double *to, int order);
    gboolean (*mix)(const double *from, const double *to, int order, double along, float *out);
} Method;

typedef struct {
    const float *reflection;
    double *form;
    gboolean converted;
    gboolean trusted;
} End;

struct VmBlend {
    const Method *method; /* NULL for reflection coefficients */
    int order;
    End from;
    End to;
    double *matched; /* the form of `to`, matched to that of `from` */
    gboolean ready;
};

static gboolean convert_to_lar(const float *reflection, int order, double *form)
{
    for (int m = 0; m < order; m++)
        form[m] = log((1 + (double)reflection[m]) / (1 - (double)reflection[m])) / 2;
    return TRUE;
}

/* Lambert's continued fraction for an eighth of x, then the doubling formula three times. Up to the
 * largest log area ratio it is as exact as a float, and unlike tanh() it runs in vectors. */
static inline double quick_tanh(double x)
{
    const double y = x / 8;
    const double v = y * y;
    double odd = y * (10395 + v * (1260 + v * 21));
    double even = 10395 + v * (4725 + v * (210 + v));
    for (int i = 0; i < 3; i++) {
        const double product = odd * even;
        even = even * even + odd * odd;
        odd = 2 * product;
    }
    return odd / even;
}

VM_WIDE_LOOPS static gboolean mix_lar(const double *from, const double *to, int order, double along,
                                      float *out)
{
    for (int m = 0; m < order; m++)
        out[m] = vm_lpc_bound(quick_tanh(from[m] + along * (to[m] - from[m])));
    return TRUE;
}

static gboolean convert_to_lsp(const float *reflection, int order, double *form)
{
    double a[VM_MAX_LSP_ORDER + 1];
    vm_lpc_to_direct(reflection, order, a);
    return vm_lsp_from_direct(a, order, form);
}

static gboolean mix_lsp(const double *from, const double *to, int order, double along, float *out)
{
    double angles[VM_MAX_LSP_ORDER] = {0};
    double a[VM_MAX_LSP_ORDER + 1];
    for (int m = 0; m < order; m++)
        angles[m] = from[m] + along * (to[m] - from[m]);
    vm_lsp_to_direct(angles, order, a);
    return vm_polynomial_to_reflection(a, order, out);
}

static gboolean convert_to_poles(const float *reflection, int order, double *form)
{
    double a[VM_MAX_POLES_ORDER + 1];
    vm_lpc_to_direct(reflection, order, a);
    return vm_polynomial_find_roots(a, order, (VmRootPair *)form);
}

static void match_poles(const double *from, double *to, int order)
{
    vm_poles_match((const VmRootPair *)from, (VmRootPair *)to, order / 2);
}

static gboolean mix_poles(const double *from, const double *to, int order, double along, float *out)
{
    VmFactor factors[VM_MAX_POLES_ORDER / 2];
    double a[VM_MAX_POLES_ORDER + 1];
    for (int i = 0; i < vm_count_pairs(order); i++)
        factors[i] =
            vm_poles_mix(((const VmRootPair *)from)[i], ((const VmRootPair *)to)[i], along);
    vm_polynomial_expand(factors, vm_count_pairs(order), a);
    return vm_polynomial_to_reflection(a, order, out);
}

static const Method methods[] = {
    [VM_INTERPOLATION_LAR] = {VM_MAX_ORDER, convert_to_lar, NULL, mix_lar},
    [VM_INTERPOLATION_LSP] = {VM_MAX_LSP_ORDER, convert_to_lsp, NULL, mix_lsp},
    [VM_INTERPOLATION_POLES] = {VM_MAX_POLES_ORDER, convert_to_poles, match_poles, mix_poles},
};

static gsize form_size(int order)
{
    return (FORM_WIDTH * order + 2) * sizeof(double);
}

VmBlend *vm_blend_new(VmInterpolation method, int order)
{
    g_assert(method != VM_INTERPOLATION_AUTO);
    VmBlend *blend = g_new0(VmBlend, 1);
    blend->order = order;
    if (method == VM_INTERPOLATION_REFLECTION)
        return blend;
    blend->method = &methods[order <= methods[method].max_order ? method : VM_INTERPOLATION_LAR];
    blend->from.form = g_malloc0(form_size(order));
    blend->to.form = g_malloc0(form_size(order));
    blend->matched = g_malloc0(form_size(order));
    return blend;
}

void vm_blend_free(VmBlend *blend)
{
    g_free(blend->from.form);
    g_free(blend->to.form);
    g_free(blend->matched);
    g_free(blend);
}

void vm_blend_set_ends(VmBlend *blend, const float *from, const float *to)
{
    if (from == blend->from.reflection && to == blend->to.reflection)
        return;
    double *spare = blend->from.form;
    blend->from = blend->to;
    if (from != blend->from.reflection)
        blend->from = (End){.reflection = from, .form = blend->from.form};
    blend->to = (End){.reflection = to, .form = spare};
    blend->ready = FALSE;
}

static gboolean survives(const VmBlend *blend, const End *end)
{
    float back[VM_MAX_ORDER];
    if (!blend->method->mix(end->form, end->form, blend->order, 0, back))
        return FALSE;
    for (int m = 0; m < blend->order; m++) {
        const float k = end->reflection[m];
        if (fabsf(back[m] - k) > TRUSTED_ERROR * (1 - k * k))
            return FALSE;
    }
    return TRUE;
}

static gboolean convert(const VmBlend *blend, End *end)
{
    if (!end->converted)
        end->trusted = blend->method->convert(end->reflection, blend->order, end->form) &&
                       survives(blend, end);
    end->converted = TRUE;
    return end->trusted;
}

static gboolean mix_by_method(VmBlend *blend, float along, float *out)
{
    if (!convert(blend, &blend->from) || !convert(blend, &blend->to))
        return FALSE;
    if (!blend->ready) {
        memcpy(blend->matched, blend->to.form, form_size(blend->order));
        if (blend->method->match)
            blend->method->match(blend->from.form, blend->matched, blend->order);
        blend->ready = TRUE;
    }
    return blend->method->mix(blend->from.form, blend->matched, blend->order, along, out);
}

void vm_blend_get(VmBlend *blend, float along, float *out)
{
    const float *from = blend->from.reflection;
    const float *to = blend->to.reflection;
    const int order = blend->order;
    if (!blend->method || memcmp((const void *)from, (const void *)to, order * sizeof *to) == 0) {
        for (int m = 0; m < order; m++)
            out[m] = from[m] + along * (to[m] - from[m]);
    } else if (!mix_by_method(blend, along, out)) {
        double ratios[2][VM_MAX_ORDER];
        convert_to_lar(from, order, ratios[0]);
        convert_to_lar(to, order, ratios[1]);
        mix_lar(ratios[0], ratios[1], order, along, out);
    }
}
