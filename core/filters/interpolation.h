/* The filters between two others, each held as reflection coefficients. Every result is stable.
 *
 * Log area ratios stand in for line spectrum pairs and poles wherever those cannot be trusted or
 * afforded: above the orders below, and for a filter that does not survive the way there and back.
 */
#pragma once

#include "core/settings/settings.h"

#define VM_MAX_LSP_ORDER 256
#define VM_MAX_POLES_ORDER 128

typedef struct VmBlend VmBlend;

VmBlend *vm_blend_new(VmInterpolation method, int order);
void vm_blend_free(VmBlend *blend);

/* Borrows from[order] and to[order], which must not change. Where `from` was the last `to`, it is
 * not converted again; the results do not depend on that. */
void vm_blend_set_ends(VmBlend *blend, const float *from, const float *to);
/* Fills out[order] with the filter `along` the way, from 0 to 1. */
void vm_blend_get(VmBlend *blend, float along, float *out);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(VmBlend, vm_blend_free)
