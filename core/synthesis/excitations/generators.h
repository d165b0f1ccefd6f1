/* The functions behind the table of excitations. Each vm_excite_… is a VmExciteFunc. */
#pragma once

#include "core/synthesis/excitations/excitation.h"

/* The classic excitation: table pulses in V, Gaussian noise in U, nothing in S. Both have the
 * frames' level as their RMS, whatever the pitch and sample rate. */
void vm_excite_plain(const VmMethod *method, const VmTreatment *treatment, const VmFrames *frames,
                     VmSpan span, float *out);

/* Pulses and noise with the frames' colours. Each frame adds one grain, made by inverse FFT: a
 * band-limited pulse on its mark, and noise that fades in and out over its neighbours. */
void vm_excite_coloured(const VmMethod *method, const VmTreatment *treatment,
                        const VmFrames *frames, VmSpan span, float *out);

/* The recording's own excitation: what the inverse filter leaves of it. Only for a treatment that
 * changes neither pitch nor timing. */
void vm_excite_residual(const VmMethod *method, const VmTreatment *treatment,
                        const VmFrames *frames, VmSpan span, float *out);

/* Cross synthesis: another sound, whitened, in place of the pulses (Moorer 1979, section 6). */
void vm_excite_source(const VmMethod *method, const VmTreatment *treatment, const VmFrames *frames,
                      VmSpan span, float *out);

/* A source as it is heard in time, for vm_excite_fed(). */
typedef struct {
    void (*read)(gconstpointer data, VmSpan span, float *out);
    double (*find_whitening)(gconstpointer data, double position); /* the order */
    gconstpointer data;
    int rate_hz;
} VmFeed;

/* The same, where the source does not simply play on. */
void vm_excite_fed(const VmFeed *feed, VmUnvoiced unvoiced, const VmFrames *frames, VmSpan span,
                   float *out);
