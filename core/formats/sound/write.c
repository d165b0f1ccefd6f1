#include "core/base/error.h"
#include "core/formats/files/output.h"
#include "core/formats/files/path.h"
#include "core/formats/sound/sound-file.h"

#include <glib/gi18n.h>
#include <math.h>
#include <sndfile.h>
#include <string.h>

#define BLOCK_SAMPLES 16384
#define INTEGER_CEILING 1.0F
#define LOSSY_CEILING 0.891F /* −1 dB, as decoding overshoots */

#define WAV_FLOAT_TAG 3
#define WAV_FORMAT_BYTES 18
#define WAV_BYTES_AFTER_SIZE 50 /* of the header */

G_STATIC_ASSERT(VM_MAX_SAMPLES < G_MAXINT32 / sizeof(float));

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

static float find_gain(const VmSound *sound, float ceiling)
{
    if (isinf(ceiling))
        return 1;
    float peak = 0;
    for (gint64 i = 0; i < sound->n_samples; i++)
        peak = MAX(peak, fabsf(sound->samples[i]));
    return peak > ceiling ? ceiling / peak : 1;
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

static gboolean report_written(const VmSound *sound, gint64 n, const VmJob *job, GError **error)
{
    return vm_job_step(job, _("Writing the sound"), (double)n / (double)sound->n_samples, error);
}

/* A failure of the sink is left for vm_output_commit() to report. */
static gboolean encode(const VmSound *sound, float gain, const SoundFormat *format, Sink *sink,
                       const VmJob *job, GError **error)
{
    SF_VIRTUAL_IO io = {sink_get_length, sink_seek, sink_read, sink_write, sink_tell};
    SF_INFO info = {.samplerate = sound->rate_hz, .channels = 1, .format = format->format};
    SNDFILE *file = sf_open_virtual(&io, SFM_WRITE, &info, sink);
    if (!file) {
        if (!sink->failed)
            set_encoder_error(NULL, error);
        return sink->failed;
    }
    sf_command(file, SFC_SET_ADD_PEAK_CHUNK, NULL, SF_FALSE); /* It holds the time of day. */
    sf_command(file, SFC_SET_CLIPPING, NULL, SF_TRUE);        /* +1 must not wrap round. */

    g_autofree float *block = g_new(float, BLOCK_SAMPLES);
    gboolean going = TRUE;
    for (gint64 at = 0; going && !sink->failed && at < sound->n_samples; at += BLOCK_SAMPLES) {
        const gint64 n = MIN(BLOCK_SAMPLES, sound->n_samples - at);
        for (gint64 i = 0; i < n; i++)
            block[i] = gain * sound->samples[at + i];
        going = sf_write_float(file, block, n) == n || sink->failed;
        if (!going)
            set_encoder_error(file, error);
        else
            going = report_written(sound, at + n, job, error);
    }
    sf_close(file);
    return going;
}

static void put_little_endian(VmOutput *output, gsize value, gsize n_bytes)
{
    vm_output_write(output, &(guint64){GUINT64_TO_LE(value)}, n_bytes);
}

static void put_wav_header(VmOutput *output, const VmSound *sound)
{
    const gsize n_bytes = sound->n_samples * sizeof(float);
    vm_output_text(output, "RIFF");
    put_little_endian(output, WAV_BYTES_AFTER_SIZE + n_bytes, 4);
    vm_output_text(output, "WAVEfmt ");
    put_little_endian(output, WAV_FORMAT_BYTES, 4);
    put_little_endian(output, WAV_FLOAT_TAG, 2);
    put_little_endian(output, 1, 2); /* channels */
    put_little_endian(output, sound->rate_hz, 4);
    put_little_endian(output, sound->rate_hz * sizeof(float), 4);
    put_little_endian(output, sizeof(float), 2);
    put_little_endian(output, sizeof(float) * CHAR_BIT, 2);
    put_little_endian(output, 0, 2); /* the size of the extension */
    vm_output_text(output, "fact");
    put_little_endian(output, 4, 4);
    put_little_endian(output, sound->n_samples, 4);
    vm_output_text(output, "data");
    put_little_endian(output, n_bytes, 4);
}

/* A float WAV must state the size of its format's extension, even if that is 0. libsndfile cannot
 * be made to, and SoX warns of it. A failure to write is left for vm_output_commit() to report. */
static gboolean write_wav(const VmSound *sound, VmOutput *output, const VmJob *job, GError **error)
{
    put_wav_header(output, sound);
    g_autofree guint32 *block = g_new(guint32, BLOCK_SAMPLES);
    for (gint64 at = 0; at < sound->n_samples; at += BLOCK_SAMPLES) {
        const gint64 n = MIN(BLOCK_SAMPLES, sound->n_samples - at);
        memcpy(block, sound->samples + at, n * sizeof *block);
        for (gint64 i = 0; i < n; i++)
            block[i] = GUINT32_TO_LE(block[i]);
        if (!vm_output_write(output, block, n * sizeof *block))
            break;
        if (!report_written(sound, at + n, job, error))
            return FALSE;
    }
    return TRUE;
}

gboolean vm_sound_file_write(const VmSound *sound, const char *path, GPtrArray *notices,
                             const VmJob *job, GError **error)
{
    const SoundFormat *format = find_format(path, error);
    if (!format || !check_rate(format, sound->rate_hz, path, error))
        return FALSE;
    g_autoptr(VmOutput) output = vm_output_open(path, error);
    if (!output)
        return FALSE;

    const float gain = find_gain(sound, format->ceiling);
    Sink sink = {.output = output};
    const gboolean is_wav = (format->format & SF_FORMAT_TYPEMASK) == SF_FORMAT_WAV;
    if (!(is_wav ? write_wav(sound, output, job, error)
                 : encode(sound, gain, format, &sink, job, error))) {
        vm_path_prefix_error(error, path);
        return FALSE;
    }
    if (!vm_output_commit(output, error))
        return FALSE;
    if (gain < 1) {
        g_autofree char *name = vm_path_dup_display(path);
        vm_notice(notices, _("%s: scaled down by %.2f dB so as not to clip; .wav keeps the level"),
                  name, -20 * log10f(gain));
    }
    return TRUE;
}
