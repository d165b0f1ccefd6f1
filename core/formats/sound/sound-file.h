/* Sound files, through libsndfile. */
#pragma once

#include "core/base/job.h"
#include "core/base/sound.h"

#define VM_MAX_CHANNELS 64

/* Reads one channel, counted from 1, or with 0 the mean of those that are not silent; where these
 * cancel each other, the loudest. The sound has at least one sample, and all its samples are
 * finite. A file that is missing fails with G_IO_ERROR_NOT_FOUND. */
VmSound *vm_sound_file_read(const char *path, int channel, GPtrArray *notices, const VmJob *job,
                            GError **error);
/* Likewise, and tells how many channels the file has. */
VmSound *vm_sound_file_read_counting(const char *path, int channel, int *n_channels,
                                     GPtrArray *notices, const VmJob *job, GError **error);

/* Fails with VM_ERROR_USAGE unless the name's ending is that of a format that can be written. */
gboolean vm_sound_file_check_name(const char *path, GError **error);

/* Writes the format that the name's ending calls for; .wav is 32-bit float. Where the format would
 * clip the sound, it is scaled down, with a notice. Atomic. */
gboolean vm_sound_file_write(const VmSound *sound, const char *path, GPtrArray *notices,
                             const VmJob *job, GError **error);

/* Text that tells these samples from any others. */
char *vm_sound_dup_checksum(const VmSound *sound);
