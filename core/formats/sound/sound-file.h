/* Sound files. docs/formats.md says which can be read, and what happens to flawed ones. */
#pragma once

#include "core/formats/sound/stream.h"

#define VM_MAX_CHANNELS 64

/* Reads one channel, counted from 1, or with 0 the mean of those that are not silent; where these
 * cancel each other, the loudest. The sound has at least one sample, and all its samples are
 * finite. A file that is missing fails with G_IO_ERROR_NOT_FOUND. */
VmSound *vm_sound_file_read(const char *path, int channel, GPtrArray *notices, const VmJob *job,
                            GError **error);

typedef struct {
    int n_channels;
    gboolean is_inexact;     /* another machine may decode slightly different samples */
    gboolean exceeds_header; /* a reader that trusts the file's first header may stop sooner */
} VmSoundFileInfo;

/* Likewise, and tells more of the file. */
VmSound *vm_sound_file_read_with_info(const char *path, int channel, VmSoundFileInfo *info,
                                      GPtrArray *notices, const VmJob *job, GError **error);
/* Reads the file as if it ended after n_samples, which can change how its channels are mixed. */
VmSound *vm_sound_file_read_start(const char *path, int channel, gint64 n_samples, const VmJob *job,
                                  GError **error);

/* Fails with VM_ERROR_USAGE unless the name's ending is that of a format that can be written. */
gboolean vm_sound_file_check_name(const char *path, GError **error);

/* Writes the format that the name's ending calls for; .wav is 32-bit float. Where the format would
 * clip the sound, it is scaled down, with a notice. Atomic. */
gboolean vm_sound_file_write_stream(const VmSoundStream *stream, const char *path,
                                    GPtrArray *notices, const VmJob *job, GError **error);

/* Text that tells these samples from any others. */
char *vm_sound_dup_checksum(const VmSound *sound);
/* Likewise for the bytes of a file. */
char *vm_sound_file_dup_checksum(const char *path, const VmJob *job, GError **error);
