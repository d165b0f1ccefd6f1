/* Compares the replica with the original where there is a doubt. */
#pragma once

#include "core/review/doubts.h"

/* Raises the doubt's likelihood by how far the two differ in the way that its fix would mend. If
 * that is the better ground for it, it becomes the reason. */
void vm_doubt_compare_replica(const VmVoice *voice, VmDoubt *doubt);
