#include "core/analysis/labels/gaussian.h"

#include "core/analysis/labels/learned.h"
#include "core/analysis/labels/trained.h"

#include <string.h>

/* Far from its mean a Gaussian is much too sure, so no one frame may outvote its neighbours. */
#define SUREST 6.0F

static float log_density(const VmGaussian *gaussian, const float *features)
{
    float white[VM_N_CLASSIC_FEATURES] = {0};
    for (int i = 0; i < VM_N_CLASSIC_FEATURES; i++)
        for (int k = 0; k < VM_N_CLASSIC_FEATURES; k++)
            white[k] += (features[i] - gaussian->mean[i]) * gaussian->whitening[i][k];
    float distance = 0;
    for (int k = 0; k < VM_N_CLASSIC_FEATURES; k++)
        distance += white[k] * white[k];
    return gaussian->log_weight - distance / 2;
}

void vm_gaussian_weigh(const VmContext *context, VmSpan span, VmOdds *odds)
{
    vm_learned_weigh(context, span, odds);
    const VmGaussian *classes = vm_trained_gaussians();
    for (gint64 i = span.start; i < span.end; i++) {
        VmFeatures features;
        float x[VM_N_CLASSIC_FEATURES];
        vm_features_read(context, (VmSpan){i, i + 1}, &features);
        memcpy(x, &features, sizeof x);
        const float unvoiced = log_density(&classes[VM_LABEL_UNVOICED], x);
        const float silent = log_density(&classes[VM_LABEL_SILENT], x);
        const float either = MAX(unvoiced, silent) + log1pf(expf(-fabsf(unvoiced - silent)));
        const float lead = log_density(&classes[VM_LABEL_VOICED], x) - either;
        odds[i - span.start] = (VmOdds){
            .voiced = features.is_empty > 0 ? -SUREST : CLAMP(lead, -SUREST, SUREST),
            .off_pitch = -INFINITY,
            .sound = odds[i - span.start].sound,
        };
    }
}
