#include "core/filters/model.h"

const VmModel *vm_model_get(VmModelKind kind)
{
    static const VmModel *const models[] = {
        [VM_MODEL_LPC] = &vm_model_lpc,
        [VM_MODEL_WARPED] = &vm_model_warped,
        [VM_MODEL_KAUTZ] = &vm_model_kautz,
    };
    return models[kind];
}

float *vm_model_read_period(const VmSound *sound, const VmFrame *frame, int n_history, int *n)
{
    *n = MAX((int)lround(frame->length), 1);
    const gint64 start = llround(frame->start - VM_PERIOD_LEAD * frame->length);
    float *x = g_new(float, n_history + *n);
    vm_sound_read(sound, (VmSpan){start - n_history, start + *n}, x);

    double sum = 0;
    for (int i = 0; i < *n; i++)
        sum += x[n_history + i];
    for (int i = 0; i < n_history + *n; i++)
        x[i] -= (float)(sum / *n);
    return x;
}
