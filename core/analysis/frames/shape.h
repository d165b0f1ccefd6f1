/* A frame's level and the shape of its spectrum, under a 20 ms Hamming window. */
#pragma once

#include "core/analysis/frames/frame.h"

/* How far to either side of a frame's centre the meter reads. */
#define VM_SHAPE_REACH 160

typedef struct VmShapeMeter VmShapeMeter;

VmShapeMeter *vm_shape_meter_new(void);
void vm_shape_meter_free(VmShapeMeter *meter);

/* `speech` and `voice_band` point at the frame's centre. Returns the paper's two-pole model. */
VmTwoPole vm_shape_measure(VmShapeMeter *meter, const float *speech, const float *voice_band,
                           VmShape *shape);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(VmShapeMeter, vm_shape_meter_free)
