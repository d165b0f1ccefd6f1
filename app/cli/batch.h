/* One command on many inputs, with --out-dir. */
#pragma once

#include "app/cli/command.h"

/* Goes on past an input that fails. Each failure is added to the call's `failures`, and the error
 * sums them up. */
gboolean vm_batch_run(const VmCall *call, const VmCommand *command, GError **error);
