/* ID3 and APE tags, which taggers put before and after files of any kind. */
#pragma once

#include "core/formats/sound/bytes.h"

/* The offset after any tags that start at `offset`. It is past the end of a file cut within one. */
gint64 vm_tags_skip(VmBytes *bytes, gint64 offset);
/* The end of `range` without the tags that close it. */
gint64 vm_tags_trim(VmBytes *bytes, VmSpan range);
