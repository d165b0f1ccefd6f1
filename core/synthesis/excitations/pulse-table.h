/* One period of a band-limited pulse, as a table (Moorer 1979, section 5). */
#pragma once

#include <glib.h>

typedef struct {
    int size;
    float values[]; /* [size + 3]: the period, with one sample before it and two after */
} VmPulseTable;

/* The most harmonics that fit under half the sample rate. */
int vm_pulse_count_harmonics(double period_samples);

/* Equal harmonics, no DC, unit power, and the pulse in the middle. Free it with g_free(). */
VmPulseTable *vm_pulse_table_new(int n_harmonics);

/* `phase` is in cycles from the pulse, between −0.5 and 0.5. */
float vm_pulse_table_read(const VmPulseTable *table, double phase);
