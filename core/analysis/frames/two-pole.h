/* The gross shape of a spectrum as two poles: J. Makhoul and J. Wolf, "The use of a two-pole linear
 * prediction model in speech recognition", BBN report 2537, 1973. */
#pragma once

/* As in the paper, the model describes 0 to 5 kHz. */
#define VM_TWO_POLE_RATE_HZ 10000

typedef enum {
    VM_PROTOTYPE_RESONANT, /* a conjugate pair: most vowels */
    VM_PROTOTYPE_LOW,      /* both at 0 Hz: nasals and close vowels */
    VM_PROTOTYPE_SPLIT,    /* one at each end: voiced fricatives */
    VM_PROTOTYPE_HIGH,     /* both at half the rate: strident fricatives */
} VmPrototype;
#define VM_N_PROTOTYPES 4

typedef struct {
    float hz[2];                /* the lower first; of two alike, the narrower */
    float half_bandwidth_hz[2]; /* positive, and at most half the rate */
    float range_db;             /* from the model spectrum's lowest point to its highest */
    float error;                /* normalised: 1 for a flat spectrum, toward 0 for a peaked one */
    int slope;                  /* 1 if the highest point is in the band's upper half, else −1 */
    VmPrototype prototype;
} VmTwoPole;

/* Fits the model to the autocorrelation at lags 1 and 2, each divided by that at lag 0. */
VmTwoPole vm_two_pole_fit(double r1, double r2, double rate_hz);

/* "resonant", "low", "split" or "high", as files spell them. */
const char *vm_prototype_name(VmPrototype prototype);
