/* The lanes that show sound, and the ruler of its time. */
#pragma once

#include "ui/lanes/lane/kind.h"

extern const VmLaneKind vm_overview_lane;
extern const VmLaneKind vm_ruler_lane;
extern const VmLaneKind vm_original_lane;
extern const VmLaneKind vm_replica_lane;
extern const VmLaneKind vm_overlaid_lane;
extern const VmLaneKind vm_difference_lane;
extern const VmLaneKind vm_result_lane;
extern const VmLaneKind vm_original_spectrogram_lane;
extern const VmLaneKind vm_replica_spectrogram_lane;
extern const VmLaneKind vm_result_spectrogram_lane;
extern const VmLaneKind vm_two_pole_lane;
extern const VmLaneKind vm_spectrum_lane;
