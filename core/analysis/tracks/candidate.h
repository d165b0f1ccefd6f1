/* A pitch that a frame might have. */
#pragma once

#define VM_N_CANDIDATES 6
/* Where the pitch is sought unless the options bound it. */
#define VM_SEARCH_LOW_HZ 50.0
#define VM_SEARCH_HIGH_HZ 1100.0

typedef struct {
    float hz;       /* 0 for an unused place */
    float strength; /* 0 to 1 */
} VmCandidate;
