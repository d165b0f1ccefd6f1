/* The voice as other programs and the editor's spectrum see it, whatever the model and preset. */
#pragma once

#include "core/composition/treatment.h"

/* The order of the filter in use. */
int vm_voice_get_order(const VmVoice *voice, const VmTreatment *treatment);

/* One period's parameters. With A(z) = 1 + a1/z + …, the filter 1/A(z), driven by a white
 * excitation whose RMS is `gain`, gives the period's spectrum. */
typedef struct {
    double start; /* samples */
    double length;
    double centre; /* the moment that it describes */
    VmLabel label;
    double gain;
    const float *reflection; /* [order]; the last equals the last of a1 … ap */
} VmPeriod;

/* Returns FALSE, with the error set, to stop. */
typedef gboolean (*VmPeriodFunc)(const VmPeriod *period, gpointer data, GError **error);

/* An order at which an all-pole filter can stand for the voice's own. */
int vm_voice_get_all_pole_order(const VmVoice *voice);

/* Visits in order each period that starts within the recording, fitted over --frames if that is
 * set. Each has the all-pole filter of `order` that sounds most like it, whatever the model. */
gboolean vm_voice_foreach_period(const VmVoice *voice, int order, VmPeriodFunc visit, gpointer data,
                                 const VmJob *job, GError **error);

/* The spectrum that the model gives the period at `sample`, whatever its label. Fills
 * power[n_points], at even steps from 0 Hz to half the rate, on a scale where white noise has its
 * mean square at every frequency. */
void vm_voice_get_envelope(const VmVoice *voice, gint64 sample, int n_points, float *power);
