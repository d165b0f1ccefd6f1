/* A second-order section with its zeros and its poles at one frequency. It cuts or raises a peak
 * there, and its gain is 1 at both ends of the band. It is a state-variable filter with trapezoidal
 * integrators, whose state cannot grow however fast it is retuned. */
#pragma once

typedef struct {
    double tuning; /* the tangent of half the frequency in radians */
    double zero_damping;
    double pole_damping;
} VmBell;

/* All zero at rest. */
typedef struct {
    double band;
    double low;
} VmBellState;

/* In cycles a sample. With equal bandwidths it changes nothing. */
VmBell vm_bell_make(double frequency, double zero_bandwidth, double pole_bandwidth);

/* Filters samples[n] in place, while the section moves evenly from one setting to the other. */
void vm_bell_run(VmBell from, VmBell to, VmBellState *state, float *samples, int n);
