/* Two channels: left, then right. Only a score that is panned has them. */
#pragma once

#define VM_STEREO 2
