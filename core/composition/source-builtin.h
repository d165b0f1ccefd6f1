/* Sounds for trying cross synthesis with no file to hand. */
#pragma once

#include "core/base/sound.h"
#include "core/settings/settings.h"

/* Makes "builtin:strings" or "builtin:ocean". */
VmSound *vm_builtin_source_new(const char *name, int rate_hz, GError **error);
