/* Sounds that are held whole. The programs render and write theirs in blocks. */
#pragma once

#include "core/composition/treatment.h"

/* On all cores. */
VmSound *test_render_whole(const VmVoice *voice, const VmTreatment *treatment);
/* As vm_sound_file_write_stream() does. */
gboolean test_write_whole(const VmSound *sound, const char *path, GPtrArray *notices,
                          GError **error);
