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

/* `convert` and `mix` may fail. Poles have no `mix`: they follow a path, planned for both ends. */
typedef struct {
    int max_order;
    gboolean (*convert)(const float *reflection, int order, double *form);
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
    VmPolePath path;
    gboolean planned;
    gboolean path_trusted;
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

static const Method methods[] = {
    [VM_INTERPOLATION_LAR] = {VM_MAX_ORDER, convert_to_lar, mix_lar},
    [VM_INTERPOLATION_LSP] = {VM_MAX_LSP_ORDER, convert_to_lsp, mix_lsp},
    [VM_INTERPOLATION_POLES] = {VM_MAX_POLES_ORDER, convert_to_poles, NULL},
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
    return blend;
}

void vm_blend_free(VmBlend *blend)
{
    g_free(blend->from.form);
    g_free(blend->to.form);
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
    blend->planned = FALSE;
}

static gboolean is_faithful(const VmBlend *blend, const End *end, const float *back)
{
    for (int m = 0; m < blend->order; m++) {
        const float k = end->reflection[m];
        if (fabsf(back[m] - k) > TRUSTED_ERROR * (1 - k * k))
            return FALSE;
    }
    return TRUE;
}

static gboolean survives(const VmBlend *blend, const End *end)
{
    float back[VM_MAX_ORDER];
    return blend->method->mix(end->form, end->form, blend->order, 0, back) &&
           is_faithful(blend, end, back);
}

static gboolean convert(const VmBlend *blend, End *end)
{
    if (!end->converted)
        end->trusted = blend->method->convert(end->reflection, blend->order, end->form) &&
                       (!blend->method->mix || survives(blend, end));
    end->converted = TRUE;
    return end->trusted;
}

static gboolean follow_path(const VmBlend *blend, double along, float *out)
{
    double a[VM_MAX_POLES_ORDER + 1];
    vm_pole_path_follow(&blend->path, along, a);
    return vm_polynomial_to_reflection(a, blend->order, out);
}

static gboolean plan_path(VmBlend *blend, gboolean may_glide)
{
    float back[VM_MAX_POLES_ORDER];
    return vm_pole_path_plan((const VmRootPair *)blend->from.form,
                             (const VmRootPair *)blend->to.form, blend->order, may_glide,
                             &blend->path) &&
           follow_path(blend, 0, back) && is_faithful(blend, &blend->from, back) &&
           follow_path(blend, 1, back) && is_faithful(blend, &blend->to, back);
}

static gboolean mix_by_method(VmBlend *blend, float along, float *out)
{
    if (!convert(blend, &blend->from) || !convert(blend, &blend->to))
        return FALSE;
    if (blend->method->mix)
        return blend->method->mix(blend->from.form, blend->to.form, blend->order, along, out);
    /* Without those that glide, the poles can crowd too closely to convert accurately. */
    if (!blend->planned)
        blend->path_trusted = plan_path(blend, TRUE) || plan_path(blend, FALSE);
    blend->planned = TRUE;
    return blend->path_trusted && follow_path(blend, along, out);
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
