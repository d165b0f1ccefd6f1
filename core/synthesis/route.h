/* Which engine makes which samples. A replica or a result has one leg throughout. A phrase of a
 * score has one for each clip, and they share a method but for its voice. */
#pragma once

#include "core/synthesis/engine.h"

typedef struct {
    VmEngine engine;
    VmSpan span;
    /* Where the recording's partials may be used. They fade in from its ends. */
    VmSpan trusted;
    /* Whether it takes up another place in the recording than where the leg before ended. */
    gboolean leaps;
    /* Half the samples over which the leg before turns into it. */
    double half_join;
} VmLeg;

/* The legs are in order, and touch. */
typedef struct {
    const VmLeg *legs;
    int n;
} VmRoute;

#define VM_ENDLESS ((VmSpan){-(G_GINT64_CONSTANT(1) << 50), G_GINT64_CONSTANT(1) << 50})

/* The leg that holds `position`, or is nearest to it. */
static inline const VmLeg *vm_route_find(VmRoute route, double position)
{
    const VmLeg *leg = route.legs;
    while (leg + 1 < route.legs + route.n && position >= (double)leg->span.end)
        leg++;
    return leg;
}

/* The sample of the leg's recording, at a position that is held to the leg. */
static inline double vm_leg_get_origin(const VmLeg *leg, double position)
{
    return vm_treatment_to_origin(leg->engine.treatment,
                                  CLAMP(position, (double)leg->span.start, (double)leg->span.end));
}
