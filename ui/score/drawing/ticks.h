/* The divisions of time that a strip has room to show. */
#pragma once

#include "ui/score/drawing/stage.h"

typedef enum {
    VM_TICK_FINE,  /* a step of the grid, or a fifth of a round time */
    VM_TICK_BEAT,  /* or a bar that has no room for its number */
    VM_TICK_NAMED, /* a bar, or a round time */
} VmTickRank;

typedef struct {
    double time_s;
    double x;
    VmTickRank rank;
} VmTick;

/* Arrays of VmTick: those in the plot, and far enough left of it for a name to reach in. */
GArray *vm_ticks_list_seconds(const VmStage *stage);
/* Whichever of them the ruler shows. */
GArray *vm_ticks_list(const VmStage *stage);

/* The name of a tick of vm_ticks_list_seconds(). */
char *vm_ticks_name_second(const VmStage *stage, double time_s);
/* "3" for the start of the third bar, and "3.2" for its second beat. */
char *vm_ticks_name_beat(const VmGrid *grid, double time_s);
/* A time in words, counted as the ruler counts. */
char *vm_ticks_describe(VmScoreView *view, double time_s);
