/* The lanes that show what is known of the recording, and correct it. */
#pragma once

#include "ui/lanes/lane/kind.h"

extern const VmLaneKind vm_label_lane;
extern const VmLaneKind vm_text_lane;
extern const VmLaneKind vm_pitch_lane;
