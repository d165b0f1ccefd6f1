/* Choosing which channel of the recording to work on, which opens it anew. */
#pragma once

#include "ui/window/work/opener.h"

void vm_ask_channel(const VmWorkplace *place, VmOpener *opener);
