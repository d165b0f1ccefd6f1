/* Sound files, through libsndfile. */
#pragma once

#include "core/base/job.h"
#include "core/base/sound.h"

/* Reads one channel, counted from 1, or with 0 their mix. The sound has at least one sample, and
 * all its samples are finite. */
VmSound *vm_sound_file_read(const char *path, int channel, GPtrArray *notices, const VmJob *job,
                            GError **error);

/* Writes the format that the name's ending calls for; .wav is 32-bit float. Atomic. */
gboolean vm_sound_file_write(const VmSound *sound, const char *path, GPtrArray *notices,
                             const VmJob *job, GError **error);

/* Text that tells these samples from any others. */
char *vm_sound_dup_checksum(const VmSound *sound);
