/* Products are summed once for each hop, and each window is a weighted
 * sum of hops. Even and odd lags are kept apart until the end, so that all loops run straight. */
#include "core/analysis/pitch/correlogram.h"

#include "core/analysis/frames/kernels.h"
#include "core/analysis/frames/views.h"

#define REACH_HOPS 3
#define N_HOPS (2 * REACH_HOPS + 1)
#define REACH (VM_VIEWS_REACH - VM_HOP)
/* The energy of a window of digital silence. */
#define NO_ENERGY (VM_NO_POWER * VM_SPEECH_RATE_HZ / VM_FRAMES_PER_S / 10)

/* The weights of the hops 0, 1, 2 and 3 from the centre: about 10 and 25 ms in all. */
static const float weights[VM_N_WINDOWS][REACH_HOPS + 1] = {
    [VM_WINDOW_SHORT] = {1, 0.55F, 0, 0},
    [VM_WINDOW_LONG] = {1, 0.95F, 0.7F, 0.35F},
};

/* A signal, and the same backward: back[i] is forth[−i]. */
typedef struct {
    const float *forth;
    const float *back;
} Mirrored;

struct VmCorrelogram {
    int frame;
    int stride;
    int n_lags;
    Mirrored signal;
    Mirrored scales[VM_N_WINDOWS]; /* 1 / √energy of the window centred on each sample */
    float hops[N_HOPS][VM_N_LAGS]; /* a ring; in each, the even lags and then the odd */
    float *storage;
};

/* `forth` and `back` have n samples, of which the one at REACH becomes sample 0. */
VM_WIDE_LOOPS static Mirrored mirror(const float *restrict forth, int n, float *restrict back)
{
    for (int i = 0; i < n; i++)
        back[i] = forth[n - 1 - i];
    return (Mirrored){forth + REACH, back + n - 1 - REACH};
}

/* For each sample, the energy of every `stride`th sample of the hop centred there. */
VM_WIDE_LOOPS static void sum_hop_energies(const float *restrict signal, int n, int stride,
                                           float *restrict out)
{
    enum {
        N_PARTS = 5,
        PART = VM_HOP / N_PARTS
    };
    g_autofree float *parts = g_new0(float, n + VM_HOP);
    const float *x = signal - VM_HOP / 2 + stride / 2;
    for (int k = 0; k < PART; k += stride)
        for (int i = 0; i < n + VM_HOP - PART; i++)
            parts[i] += x[i + k] * x[i + k];
    for (int i = 0; i < n; i++) {
        float sum = 0;
        for (int k = 0; k < VM_HOP; k += PART)
            sum += parts[i + k];
        out[i] = sum;
    }
}

VM_WIDE_LOOPS static void find_scales(const float *restrict energies, int n, const float *w,
                                      float *restrict out)
{
    for (int i = REACH_HOPS * VM_HOP; i < n - REACH_HOPS * VM_HOP; i++) {
        float sum = NO_ENERGY + w[0] * energies[i];
        for (int k = 1; k <= REACH_HOPS; k++)
            sum += w[k] * (energies[i - k * VM_HOP] + energies[i + k * VM_HOP]);
        out[i] = 1 / sqrtf(sum);
    }
}

static float *hop_sums(VmCorrelogram *self, int hop)
{
    return self->hops[(hop + N_HOPS) % N_HOPS];
}

static void sum_hop(VmCorrelogram *self, int hop)
{
    const int first = hop * VM_HOP - VM_HOP / 2 + self->stride / 2;
    const float *forth = self->signal.forth + first;
    const float *back = self->signal.back - first;
    vm_correlate_outward(back, forth, VM_HOP, self->stride, self->n_lags / 2, hop_sums(self, hop));
}

VmCorrelogram *vm_correlogram_new(const float *signal, int n_frames, int stride, int n_lags)
{
    const int n = n_frames * VM_HOP + 2 * REACH;
    VmCorrelogram *self = g_new0(VmCorrelogram, 1);
    float *room = self->storage = g_new0(float, (gsize)n *(1 + 2 * VM_N_WINDOWS));
    self->stride = stride;
    self->n_lags = n_lags;
    sum_hop_energies(signal - REACH, n, stride, room);
    for (int window = 0; window < VM_N_WINDOWS; window++) {
        float *scales = room + (gsize)n * (1 + 2 * window);
        find_scales(room, n, weights[window], scales);
        self->scales[window] = mirror(scales, n, scales + n);
    }
    self->signal = mirror(signal - REACH, n, room);
    for (int hop = -REACH_HOPS; hop < REACH_HOPS; hop++)
        sum_hop(self, hop);
    return self;
}

void vm_correlogram_free(VmCorrelogram *correlogram)
{
    g_free(correlogram->storage);
    g_free(correlogram);
}

VM_WIDE_LOOPS static void sum_window(VmCorrelogram *self, const float *w, float *restrict sums)
{
    const float *hops[N_HOPS];
    for (int k = 0; k < N_HOPS; k++)
        hops[k] = hop_sums(self, self->frame + k - REACH_HOPS);
    for (int i = 0; i < self->n_lags; i++) {
        float sum = w[0] * hops[REACH_HOPS][i];
        for (int k = 1; k <= REACH_HOPS; k++)
            sum += w[k] * (hops[REACH_HOPS - k][i] + hops[REACH_HOPS + k][i]);
        sums[i] = sum;
    }
}

VM_WIDE_LOOPS static void normalise(const float *restrict sums, const float *restrict before,
                                    const float *restrict after, gsize n_half, float *restrict out)
{
    for (gsize k = 0; k < n_half; k++) {
        out[2 * k] = sums[k] * before[k] * after[k];
        out[2 * k + 1] = sums[n_half + k] * before[k] * after[k + 1];
    }
}

void vm_correlogram_next(VmCorrelogram *correlogram, VmCorrelation *correlation)
{
    const int centre = correlogram->frame * VM_HOP;
    sum_hop(correlogram, correlogram->frame + REACH_HOPS);
    for (int window = 0; window < VM_N_WINDOWS; window++) {
        const Mirrored scales = correlogram->scales[window];
        float sums[VM_N_LAGS];
        sum_window(correlogram, weights[window], sums);
        normalise(sums, scales.back - centre, scales.forth + centre, correlogram->n_lags / 2,
                  correlation->at[window]);
    }
    correlogram->frame++;
}
