/* The ffmpeg program, for what the libraries cannot read. As a process of its own it costs nothing
 * until it is needed, may be of any version, and cannot take the editor down with it.
 *
 * It is given the open file and never its name. It is told the container, from a list of those that
 * cannot refer to other files, and may use no other container and no network. */
#include "core/base/error.h"
#include "core/formats/sound/decoders/decoders.h"
#include "core/formats/sound/decoders/ffmpeg-log.h"

#include <errno.h>
#include <glib/gi18n.h>
#include <signal.h>
#include <string.h>
#include <sys/wait.h>
#include <unistd.h>

#define PROGRAM "ffmpeg"
#define BUFFER_BYTES 65536
#define LINE_BYTES 512
#define POLL_MS 100

/* The words of the Sun header with which its output starts. */
enum {
    AU_MAGIC,
    AU_SOUND_START,
    AU_SIZE,
    AU_ENCODING,
    AU_RATE,
    AU_CHANNELS,
    AU_N_WORDS
};
enum {
    PIPE_SOUND,
    PIPE_LOG,
    N_PIPES
};

typedef struct {
    VmDecoding *decoding;
    GPid pid;
    GPollFD pipes[N_PIPES];

    VmFfmpegLog log;
    char line[LINE_BYTES];
    gsize line_length;

    union {
        guint8 bytes[BUFFER_BYTES];
        guint32 words[BUFFER_BYTES / sizeof(guint32)];
        float samples[BUFFER_BYTES / sizeof(float)];
    } pending;
    gsize n_pending;
    int rate_hz; /* 0 until the header has come */
    int n_channels;
    gint64 n_to_skip; /* frames */
} Process;

static GStrv build_command(const char *program, const VmPart *part)
{
    const char *demuxer = part->kind->demuxer;
    g_autofree char *input =
        g_strdup_printf("subfile,,start,%" G_GINT64_FORMAT ",end,%" G_GINT64_FORMAT ",,:/dev/fd/0",
                        part->range.start, part->range.end);
    g_autoptr(GStrvBuilder) command = g_strv_builder_new();
    g_strv_builder_add_many(command, program, "-nostdin", "-hide_banner", "-nostats", "-loglevel",
                            "repeat+level+info", "-protocol_whitelist", "subfile,file",
                            "-format_whitelist", demuxer, "-f", demuxer, NULL);
    if (part->patches[1].n_bytes && g_str_equal(demuxer, "wav"))
        g_strv_builder_add_many(command, "-ignore_length", "1", NULL);
    g_strv_builder_add_many(command, "-i", input, "-map", "0:a:0", "-map_metadata", "-1", "-af",
                            "ashowinfo", "-rematrix_maxval", "1", "-c:a", "pcm_f32be", "-f", "au",
                            "-flush_packets", "0", "pipe:1", NULL);
    return g_strv_builder_end(command);
}

gboolean vm_ffmpeg_is_installed(void)
{
    g_autofree char *program = g_find_program_in_path(PROGRAM);
    return program != NULL;
}

static gboolean start(Process *process, GError **error)
{
    const VmDecoding *decoding = process->decoding;
    g_autofree char *program = g_find_program_in_path(PROGRAM);
    if (!program) {
        g_set_error(error, VM_ERROR, VM_ERROR_INPUT,
                    decoding->part->kind->decoder == VM_DECODER_FFMPEG
                        ? _("reading %s files needs FFmpeg; install the package “ffmpeg”")
                        : _("this %s file is damaged, or in an encoding that needs FFmpeg; install "
                            "the package “ffmpeg”"),
                    decoding->part->kind->name);
        return FALSE;
    }
    g_auto(GStrv) command = build_command(program, decoding->part);
    g_auto(GStrv) environment = g_environ_unsetenv(g_get_environ(), "FFREPORT");
    environment = g_environ_setenv(environment, "AV_LOG_FORCE_NOCOLOR", "1", TRUE);
    const int file = vm_bytes_get_fd(decoding->bytes);
    lseek(file, 0, SEEK_SET); /* On macOS, an earlier run has moved it. */
    if (!g_spawn_async_with_pipes_and_fds(
            NULL, (const char *const *)command, (const char *const *)environment,
            G_SPAWN_DO_NOT_REAP_CHILD | G_SPAWN_CLOEXEC_PIPES, NULL, NULL, file, -1, -1, NULL, NULL,
            0, &process->pid, NULL, &process->pipes[PIPE_SOUND].fd, &process->pipes[PIPE_LOG].fd,
            NULL)) {
        g_set_error(error, VM_ERROR, VM_ERROR_FAILED,
                    _("FFmpeg, which reads %s files, could not be started"),
                    decoding->part->kind->name);
        return FALSE;
    }
    process->pipes[PIPE_SOUND].events = process->pipes[PIPE_LOG].events = G_IO_IN;
    return TRUE;
}

static void close_pipe(GPollFD *pipe)
{
    if (pipe->fd >= 0)
        close(pipe->fd);
    pipe->fd = -1;
}

/* Takes what is waiting, and closes the pipe at its end. */
static gsize read_pipe(GPollFD *pipe, void *out, gsize size)
{
    if (!pipe->revents)
        return 0;
    const gssize n = read(pipe->fd, out, size);
    if (n == 0 || (n < 0 && errno != EINTR))
        close_pipe(pipe);
    return MAX(n, 0);
}

static void read_log(Process *process)
{
    char text[BUFFER_BYTES / 4];
    const gsize n = read_pipe(&process->pipes[PIPE_LOG], text, sizeof text);
    for (gsize i = 0; i < n; i++) {
        if (text[i] == '\n') {
            process->line[process->line_length] = '\0';
            process->line_length = 0;
            vm_ffmpeg_log_read(&process->log, process->line);
        } else if (process->line_length < LINE_BYTES - 1) {
            process->line[process->line_length++] = text[i];
        }
    }
}

static void drop_pending(Process *process, gsize n)
{
    process->n_pending -= n;
    memmove(process->pending.bytes, process->pending.bytes + n, process->n_pending);
}

static gboolean take_header(Process *process, GError **error)
{
    const guint32 *header = process->pending.words;
    if (process->n_pending < AU_N_WORDS * sizeof *header ||
        process->n_pending < GUINT32_FROM_BE(header[AU_SOUND_START]))
        return TRUE;
    process->rate_hz = (int)GUINT32_FROM_BE(header[AU_RATE]);
    process->n_channels = (int)GUINT32_FROM_BE(header[AU_CHANNELS]);
    drop_pending(process, GUINT32_FROM_BE(header[AU_SOUND_START]));
    return vm_mixdown_set_format(process->decoding->mixdown, process->rate_hz, process->n_channels,
                                 0, error);
}

static gboolean read_sound(Process *process, GError **error)
{
    process->n_pending +=
        read_pipe(&process->pipes[PIPE_SOUND], process->pending.bytes + process->n_pending,
                  BUFFER_BYTES - process->n_pending);
    if (!process->rate_hz && !take_header(process, error))
        return FALSE;
    if (!process->rate_hz)
        return vm_job_step(&process->decoding->job, _("Reading the recording"), 0, error);

    const gsize n_frames = process->n_pending / sizeof(float) / process->n_channels;
    const gsize n_samples = n_frames * process->n_channels;
    for (gsize i = 0; i < n_samples; i++)
        process->pending.words[i] = GUINT32_FROM_BE(process->pending.words[i]);
    const double read_s = (double)process->decoding->n_frames / process->rate_hz;
    const double done = process->log.duration_s > 0 ? read_s / process->log.duration_s : 0;
    const gint64 n_skipped = MIN(process->n_to_skip, (gint64)n_frames);
    process->n_to_skip -= n_skipped;
    if (!vm_decoding_add(process->decoding,
                         process->pending.samples + n_skipped * process->n_channels,
                         (gint64)n_frames - n_skipped, done, error))
        return FALSE;
    drop_pending(process, n_samples * sizeof(float));
    return TRUE;
}

static gboolean read_output(Process *process, GError **error)
{
    while (process->pipes[PIPE_SOUND].fd >= 0 || process->pipes[PIPE_LOG].fd >= 0) {
        if (g_poll(process->pipes, N_PIPES, POLL_MS) < 0)
            process->pipes[PIPE_SOUND].revents = process->pipes[PIPE_LOG].revents = 0;
        read_log(process);
        if (!read_sound(process, error))
            return FALSE;
    }
    return TRUE;
}

/* Returns its status, as waitpid() gives it. */
static int stop(Process *process, gboolean at_once)
{
    if (at_once)
        kill(process->pid, SIGKILL);
    for (int i = 0; i < N_PIPES; i++)
        close_pipe(&process->pipes[i]);
    int status = 0;
    while (waitpid(process->pid, &status, 0) < 0 && errno == EINTR)
        continue;
    return status;
}

/* The file is not to blame if the program was killed, or never got as far as to complain of it. */
static gboolean has_broken_down(const Process *process, int status)
{
    const VmFfmpegLog *log = &process->log;
    return WIFSIGNALED(status) || (status != 0 && !log->has_complained);
}

gboolean vm_decode_ffmpeg(VmDecoding *decoding, GError **error)
{
    const VmSoundKind *kind = decoding->part->kind;
    g_autofree Process *process = g_new0(Process, 1);
    process->decoding = decoding;
    process->n_to_skip = decoding->n_frames;
    process->log.demuxer = kind->demuxer;
    if (!start(process, error))
        return FALSE;
    const gboolean was_read = read_output(process, error);
    const int status = stop(process, !was_read);
    const VmFfmpegLog *log = &process->log;
    if (!was_read)
        return FALSE;
    if (has_broken_down(process, status)) {
        g_set_error(error, VM_ERROR, VM_ERROR_FAILED,
                    _("FFmpeg stopped before it had read this %s file"), kind->name);
        return FALSE;
    }
    if (log->is_open && log->n_tracks == 0 && !decoding->flaws) {
        g_set_error(error, VM_ERROR, VM_ERROR_INPUT, _("this %s file has no sound track"),
                    kind->name);
        return FALSE;
    }
    /* WAV and its like have no packets: it reads them in blocks, of which the last is short. */
    const gboolean lacks_bytes = log->has_short_packet && kind->decoder == VM_DECODER_FFMPEG;
    if ((log->found_damage || lacks_bytes || status != 0) && !(decoding->flaws & VM_FLAW_CUT_OFF))
        decoding->flaws |= VM_FLAW_DAMAGED;
    decoding->n_tracks = log->n_tracks;
    decoding->is_inexact = TRUE;
    vm_mixdown_note_change(decoding->mixdown, log->rate_changes, log->channels_change);
    return TRUE;
}
