#include "core/base/error.h"
#include "core/base/stereo.h"
#include "core/formats/files/output.h"
#include "core/formats/files/path.h"
#include "core/formats/sound/sound-file.h"

#include <glib/gi18n.h>
#include <math.h>
#include <sndfile.h>
#include <string.h>

#define INTEGER_CEILING 1.0F
#define LOSSY_CEILING 0.891F /* −1 dB, as decoding overshoots */

#define WAV_FLOAT_TAG 3
#define WAV_FORMAT_BYTES 18
#define WAV_BYTES_AFTER_SIZE 50 /* of the header */

#define SPOOLING_SHARE 0.9

/* A WAV holds the longest result. An AIFF's sizes have a sign, and its samples three bytes. */
G_STATIC_ASSERT(VM_MAX_SAMPLES < (G_MAXUINT32 - WAV_BYTES_AFTER_SIZE) / sizeof(float) / VM_STEREO);
#define AIFF_MAX_VALUES G_GINT64_CONSTANT(715000000)

typedef struct {
    const char *suffix;
    int format;
    float ceiling;       /* the highest peak that it holds */
    const int *rates_hz; /* ends with 0; NULL where it takes any */
} SoundFormat;

static const int opus_rates_hz[] = {8000, 12000, 16000, 24000, 48000, 0};
static const int mp3_rates_hz[] = {8000, 11025, 12000, 16000, 22050, 24000, 32000, 44100, 48000, 0};

static const SoundFormat formats[] = {
    {".wav", SF_FORMAT_WAV | SF_FORMAT_FLOAT, INFINITY, NULL},
    {".flac", SF_FORMAT_FLAC | SF_FORMAT_PCM_24, INTEGER_CEILING, NULL},
    {".aiff", SF_FORMAT_AIFF | SF_FORMAT_PCM_24, INTEGER_CEILING, NULL},
    {".aif", SF_FORMAT_AIFF | SF_FORMAT_PCM_24, INTEGER_CEILING, NULL},
    {".caf", SF_FORMAT_CAF | SF_FORMAT_FLOAT, INFINITY, NULL},
    {".w64", SF_FORMAT_W64 | SF_FORMAT_FLOAT, INFINITY, NULL},
    {".ogg", SF_FORMAT_OGG | SF_FORMAT_VORBIS, LOSSY_CEILING, NULL},
    {".opus", SF_FORMAT_OGG | SF_FORMAT_OPUS, LOSSY_CEILING, opus_rates_hz},
    {".mp3", SF_FORMAT_MPEG | SF_FORMAT_MPEG_LAYER_III, LOSSY_CEILING, mp3_rates_hz},
};

/* libsndfile writes through this, because its encoders do not all report a failed write. */
typedef struct {
    VmOutput *output;
    sf_count_t position;
    sf_count_t length;
    gboolean failed;
} Sink;

/* Where a write fails with no error set, the output has kept the cause. */
typedef struct {
    Sink sink;
    SNDFILE *encoder;
    int n_channels;
    float gain;
} Writer;

static sf_count_t sink_get_length(void *sink)
{
    return ((Sink *)sink)->length;
}

static sf_count_t sink_tell(void *sink)
{
    return ((Sink *)sink)->position;
}

static sf_count_t sink_seek(sf_count_t offset, int whence, void *data)
{
    Sink *sink = data;
    const sf_count_t position = vm_output_seek(sink->output, offset, whence);
    sink->failed |= position < 0;
    sink->position = MAX(position, 0);
    return position;
}

static sf_count_t sink_read(void *bytes, sf_count_t n_bytes, void *sink)
{
    return 0;
}

static sf_count_t sink_write(const void *bytes, sf_count_t n_bytes, void *data)
{
    Sink *sink = data;
    sink->failed |= !vm_output_write(sink->output, bytes, n_bytes);
    sink->position += n_bytes;
    sink->length = MAX(sink->length, sink->position);
    return n_bytes;
}

static const SoundFormat *find_format(const char *path, GError **error)
{
    g_autoptr(GString) known = g_string_new(NULL);
    for (gsize i = 0; i < G_N_ELEMENTS(formats); i++) {
        if (vm_path_has_suffix(path, formats[i].suffix))
            return &formats[i];
        g_string_append_printf(known, "%s%s", i > 0 ? ", " : "", formats[i].suffix);
    }
    g_set_error(error, VM_ERROR, VM_ERROR_USAGE, _("a sound file's name must end in one of %s"),
                known->str);
    vm_path_prefix_error(error, path);
    return NULL;
}

gboolean vm_sound_file_check_name(const char *path, GError **error)
{
    return find_format(path, error) != NULL;
}

static gboolean check_length(const SoundFormat *format, const VmSoundStream *stream,
                             const char *path, GError **error)
{
    const gint64 n_most = AIFF_MAX_VALUES / stream->n_channels;
    if ((format->format & SF_FORMAT_TYPEMASK) != SF_FORMAT_AIFF || stream->n_samples <= n_most)
        return TRUE;
    g_set_error(error, VM_ERROR, VM_ERROR_FAILED,
                _("%s holds %.0f s of this sound at most, not %.0f s; use .wav or .flac"),
                format->suffix, floor((double)n_most / stream->rate_hz),
                ceil((double)stream->n_samples / stream->rate_hz));
    vm_path_prefix_error(error, path);
    return FALSE;
}

static gboolean check_rate(const SoundFormat *format, int rate_hz, const char *path, GError **error)
{
    if (!format->rates_hz)
        return TRUE;
    g_autoptr(GString) known = g_string_new(NULL);
    for (const int *held_hz = format->rates_hz; *held_hz; held_hz++) {
        if (*held_hz == rate_hz)
            return TRUE;
        g_string_append_printf(known, "%s%d", known->len > 0 ? ", " : "", *held_hz);
    }
    g_set_error(error, VM_ERROR, VM_ERROR_FAILED,
                _("%s cannot hold sound at %d Hz, only at %s; use .wav or .flac"), format->suffix,
                rate_hz, known->str);
    vm_path_prefix_error(error, path);
    return FALSE;
}

static void set_encoder_error(SNDFILE *file, GError **error)
{
    g_set_error(error, VM_ERROR, VM_ERROR_FAILED, _("cannot write: %s"), sf_strerror(file));
}

static gboolean encode_block(gpointer data, float *samples, gint64 n_frames, GError **error)
{
    const Writer *writer = data;
    for (gint64 i = 0; i < n_frames * writer->n_channels; i++)
        samples[i] *= writer->gain;
    const gboolean written = sf_writef_float(writer->encoder, samples, n_frames) == n_frames;
    if (!written && !writer->sink.failed)
        set_encoder_error(writer->encoder, error);
    return written && !writer->sink.failed;
}

static gboolean encode(const VmSoundStream *stream, const SoundFormat *format, Writer *writer,
                       const VmJob *job, GError **error)
{
    SF_VIRTUAL_IO io = {sink_get_length, sink_seek, sink_read, sink_write, sink_tell};
    SF_INFO info = {
        .samplerate = stream->rate_hz, .channels = stream->n_channels, .format = format->format};
    SNDFILE *file = writer->encoder = sf_open_virtual(&io, SFM_WRITE, &info, &writer->sink);
    if (!file) {
        if (!writer->sink.failed)
            set_encoder_error(NULL, error);
        return FALSE;
    }
    sf_command(file, SFC_SET_ADD_PEAK_CHUNK, NULL, SF_FALSE); /* It holds the time of day. */
    sf_command(file, SFC_SET_CLIPPING, NULL, SF_TRUE);        /* +1 must not wrap round. */
    const gboolean encoded = vm_sound_stream_pour(stream, encode_block, writer, job, error);
    sf_close(file);
    return encoded;
}

static gboolean encode_below_ceiling(const VmSoundStream *stream, const SoundFormat *format,
                                     const char *path, Writer *writer, const VmJob *job,
                                     GError **error)
{
    const VmJob spooling = vm_job_part(job, 0, SPOOLING_SHARE);
    const VmJob encoding = vm_job_part(job, SPOOLING_SHARE, 1);
    g_autoptr(VmSpool) spool = vm_spool_new(stream, path, &spooling, error);
    if (!spool)
        return FALSE;
    if (vm_spool_get_peak(spool) > format->ceiling)
        writer->gain = format->ceiling / vm_spool_get_peak(spool);
    const VmSoundStream again = vm_spool_replay(spool);
    return encode(&again, format, writer, &encoding, error);
}

static void put_little_endian(VmOutput *output, gsize value, gsize n_bytes)
{
    vm_output_write(output, &(guint64){GUINT64_TO_LE(value)}, n_bytes);
}

static void put_wav_header(VmOutput *output, const VmSoundStream *sound)
{
    const gsize frame_bytes = sound->n_channels * sizeof(float);
    const gsize n_bytes = sound->n_samples * frame_bytes;
    vm_output_text(output, "RIFF");
    put_little_endian(output, WAV_BYTES_AFTER_SIZE + n_bytes, 4);
    vm_output_text(output, "WAVEfmt ");
    put_little_endian(output, WAV_FORMAT_BYTES, 4);
    put_little_endian(output, WAV_FLOAT_TAG, 2);
    put_little_endian(output, sound->n_channels, 2);
    put_little_endian(output, sound->rate_hz, 4);
    put_little_endian(output, sound->rate_hz * frame_bytes, 4);
    put_little_endian(output, frame_bytes, 2);
    put_little_endian(output, sizeof(float) * CHAR_BIT, 2);
    put_little_endian(output, 0, 2); /* the size of the extension */
    vm_output_text(output, "fact");
    put_little_endian(output, 4, 4);
    put_little_endian(output, sound->n_samples, 4);
    vm_output_text(output, "data");
    put_little_endian(output, n_bytes, 4);
}

static gboolean put_wav_block(gpointer data, float *samples, gint64 n_frames, GError **error)
{
    const Writer *writer = data;
    const gsize n = n_frames * writer->n_channels;
    for (gsize i = 0; G_BYTE_ORDER != G_LITTLE_ENDIAN && i < n; i++) {
        guint32 bits;
        memcpy(&bits, samples + i, sizeof bits);
        memcpy(samples + i, &(guint32){GUINT32_TO_LE(bits)}, sizeof bits);
    }
    return vm_output_write(writer->sink.output, samples, n * sizeof *samples);
}

/* A float WAV must state the size of its format's extension, even if that is 0. libsndfile cannot
 * be made to, and SoX warns of it. */
static gboolean write_wav(const VmSoundStream *stream, Writer *writer, const VmJob *job,
                          GError **error)
{
    put_wav_header(writer->sink.output, stream);
    return vm_sound_stream_pour(stream, put_wav_block, writer, job, error);
}

gboolean vm_sound_file_write_stream(const VmSoundStream *stream, const char *path,
                                    GPtrArray *notices, const VmJob *job, GError **error)
{
    g_assert(stream->n_samples <= VM_MAX_SAMPLES + 1);
    const SoundFormat *format = find_format(path, error);
    if (!format || !check_rate(format, stream->rate_hz, path, error) ||
        !check_length(format, stream, path, error))
        return FALSE;
    g_autoptr(VmOutput) output = vm_output_open(path, error);
    if (!output)
        return FALSE;

    Writer writer = {.sink.output = output, .n_channels = stream->n_channels, .gain = 1};
    GError *failure = NULL;
    if ((format->format & SF_FORMAT_TYPEMASK) == SF_FORMAT_WAV)
        write_wav(stream, &writer, job, &failure);
    else if (isinf(format->ceiling))
        encode(stream, format, &writer, job, &failure);
    else
        encode_below_ceiling(stream, format, path, &writer, job, &failure);
    if (failure) {
        if (!g_error_matches(failure, G_IO_ERROR, G_IO_ERROR_CANCELLED))
            vm_path_prefix_error(&failure, path);
        g_propagate_error(error, failure);
        return FALSE;
    }
    if (!vm_output_commit(output, error))
        return FALSE;
    if (writer.gain < 1) {
        g_autofree char *name = vm_path_dup_display(path);
        vm_notice(notices, _("%s: scaled down by %.2f dB so as not to clip; .wav keeps the level"),
                  name, -20 * log10f(writer.gain));
    }
    return TRUE;
}
