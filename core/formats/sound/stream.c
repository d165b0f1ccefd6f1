#include "core/formats/sound/stream.h"

#include "core/formats/files/path.h"

#include <errno.h>
#include <fcntl.h>
#include <glib/gi18n.h>
#include <math.h>
#include <stdio.h>
#include <sys/stat.h>
#include <unistd.h>

#define REPLAY_SAMPLES 16384

struct VmSpool {
    VmSoundStream stream;
    FILE *file;
    float peak;
};

gboolean vm_sound_stream_pour(const VmSoundStream *stream, VmStreamTakeFunc take, gpointer data,
                              const VmJob *job, GError **error)
{
    const double n_samples = (double)stream->n_samples;
    const gsize n_values = MIN(stream->block_length, stream->n_samples) * stream->n_channels;
    g_autofree float *block = g_new(float, n_values);
    for (gint64 at = 0; at < stream->n_samples; at += stream->block_length) {
        const VmSpan span = {at, MIN(at + stream->block_length, stream->n_samples)};
        const VmJob part = vm_job_part(job, (double)at / n_samples, (double)span.end / n_samples);
        if (!stream->read(stream->data, span, block, &part, error) ||
            !take(data, block, vm_span_length(span), error))
            return FALSE;
    }
    return TRUE;
}

static gboolean fail(GError **error)
{
    const int cause = errno ? errno : EIO;
    g_set_error(error, G_IO_ERROR, g_io_error_from_errno(cause), _("cannot write: %s"),
                g_strerror(cause));
    return FALSE;
}

static FILE *open_nameless(const char *folder)
{
    g_autofree char *name = g_build_filename(folder, ".voicemark-XXXXXX", NULL);
    const int fd = g_mkstemp_full(name, O_RDWR | O_CLOEXEC, S_IRUSR | S_IWUSR);
    if (fd < 0)
        return NULL;
    unlink(name);
    FILE *file = fdopen(fd, "w+");
    if (!file)
        close(fd);
    return file;
}

static gboolean set_aside(gpointer data, float *samples, gint64 n_frames, GError **error)
{
    VmSpool *spool = data;
    const gsize n = n_frames * spool->stream.n_channels;
    for (gsize i = 0; i < n; i++)
        spool->peak = MAX(spool->peak, fabsf(samples[i]));
    return fwrite(samples, sizeof *samples, n, spool->file) == n || fail(error);
}

VmSpool *vm_spool_new(const VmSoundStream *stream, const char *path, const VmJob *job,
                      GError **error)
{
    g_autofree char *target = vm_path_resolve(path);
    g_autofree char *folder = g_path_get_dirname(target);
    const gboolean is_device =
        g_file_test(path, G_FILE_TEST_EXISTS) && !g_file_test(path, G_FILE_TEST_IS_REGULAR);
    g_autoptr(VmSpool) spool = g_new0(VmSpool, 1);
    spool->stream = *stream;
    spool->file = open_nameless(is_device ? g_get_tmp_dir() : folder);
    const gboolean filled = (spool->file || fail(error)) &&
                            vm_sound_stream_pour(stream, set_aside, spool, job, error) &&
                            (fseek(spool->file, 0, SEEK_SET) == 0 || fail(error));
    return filled ? g_steal_pointer(&spool) : NULL;
}

void vm_spool_free(VmSpool *spool)
{
    if (spool->file)
        (void)fclose(spool->file);
    g_free(spool);
}

float vm_spool_get_peak(const VmSpool *spool)
{
    return spool->peak;
}

static gboolean read_back(gpointer data, VmSpan span, float *out, const VmJob *job, GError **error)
{
    const VmSpool *spool = data;
    const gsize n = vm_span_length(span) * spool->stream.n_channels;
    return (fread(out, sizeof *out, n, spool->file) == n || fail(error)) &&
           vm_job_step(job, _("Writing the sound"), 1, error);
}

VmSoundStream vm_spool_replay(VmSpool *spool)
{
    VmSoundStream stream = spool->stream;
    stream.block_length = REPLAY_SAMPLES;
    stream.read = read_back;
    stream.data = spool;
    return stream;
}
