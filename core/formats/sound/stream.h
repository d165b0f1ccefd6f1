/* Sound that is made as it is written, so that it is never all in memory. */
#pragma once

#include "core/base/job.h"
#include "core/base/sound.h"

/* Fills out[length of span × channels], one frame after another. */
typedef gboolean (*VmStreamReadFunc)(gpointer data, VmSpan span, float *out, const VmJob *job,
                                     GError **error);

/* It is read once, in order, a block at a time. */
typedef struct {
    gint64 n_samples; /* of each channel */
    int n_channels;
    int rate_hz;
    gint64 block_length;
    VmStreamReadFunc read;
    gpointer data;
} VmSoundStream;

/* Takes samples[n_frames × channels], which it may change. */
typedef gboolean (*VmStreamTakeFunc)(gpointer data, float *samples, gint64 n_frames,
                                     GError **error);

/* Hands each block to `take`, until that fails. */
gboolean vm_sound_stream_pour(const VmSoundStream *stream, VmStreamTakeFunc take, gpointer data,
                              const VmJob *job, GError **error);

/* All of a stream, set aside in a file with no name so that its peak is known before it is used. */
typedef struct VmSpool VmSpool;

/* The file lies beside `path` if it can: the folder for temporary files is often in memory. */
VmSpool *vm_spool_new(const VmSoundStream *stream, const char *path, const VmJob *job,
                      GError **error);
void vm_spool_free(VmSpool *spool);
float vm_spool_get_peak(const VmSpool *spool);
/* The same sound again. It borrows the spool. */
VmSoundStream vm_spool_replay(VmSpool *spool);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(VmSpool, vm_spool_free)
