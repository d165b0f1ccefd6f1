#include "core/base/error.h"
#include "core/formats/files/input.h"
#include "core/formats/files/path.h"
#include "core/formats/sound/sound-file.h"

#include <glib/gi18n.h>
#include <math.h>
#include <sndfile.h>
#include <string.h>

#define BLOCK_FRAMES 16384
#define LOG_BYTES 4096
#define MP3_SEARCH_BYTES 4096
#define MP3_SYNC_BYTE 0xFF
/* Channels cancel when their sum has less than this share of their separate powers. */
#define CANCELLED_SHARE 0.5
/* Some programs store floats on the scale of their integers. Beyond that scale lies only damage. */
#define MAX_PEAK 64.0F
#define MAX_CREDIBLE_SAMPLE 0x1p32F
/* Writers differ on whether a chunk's size counts its header. */
#define CHUNK_SIZE_SLACK 8
/* What a writer that cannot seek puts for a size. */
#define UNKNOWN_CHUNK_SIZE 0x7FFFF000

G_DEFINE_AUTOPTR_CLEANUP_FUNC(SNDFILE, sf_close)

typedef struct {
    double sum;
    double sum_of_squares;
} Moments;

/* One pass through a file. */
typedef struct {
    SF_INFO info;
    int channel; /* from 1; 0 sums them */
    float *samples;
    gint64 n_samples;
    gint64 capacity;
    gint64 n_mended;
    gboolean cut_off;
    Moments channels[VM_MAX_CHANNELS]; /* only where several are summed */
    Moments summed;
} Reading;

static void reading_clear(Reading *reading)
{
    g_clear_pointer(&reading->samples, g_free);
}

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(Reading, reading_clear)

static gboolean has_known_length(const SF_INFO *info)
{
    return info->frames != SF_COUNT_MAX;
}

static gboolean check_length(gint64 n_samples, GError **error)
{
    if (n_samples > VM_MAX_SAMPLES)
        g_set_error(error, VM_ERROR, VM_ERROR_INPUT,
                    _("the recording is longer than the limit of %d million samples"),
                    (int)(VM_MAX_SAMPLES / 1000000));
    return n_samples <= VM_MAX_SAMPLES;
}

static gboolean check_limits(const SF_INFO *info, int channel, GError **error)
{
    if (info->samplerate < VM_MIN_RATE_HZ || info->samplerate > VM_MAX_RATE_HZ)
        g_set_error(error, VM_ERROR, VM_ERROR_INPUT,
                    _("the sample rate is %d Hz, outside the limits of %d to %d Hz"),
                    info->samplerate, VM_MIN_RATE_HZ, VM_MAX_RATE_HZ);
    else if (info->channels > VM_MAX_CHANNELS)
        g_set_error(error, VM_ERROR, VM_ERROR_INPUT, _("%d channels are over the limit of %d"),
                    info->channels, VM_MAX_CHANNELS);
    else if (channel > info->channels)
        g_set_error(error, VM_ERROR, VM_ERROR_INPUT,
                    _("there is no channel %d: the recording has %d"), channel, info->channels);
    else
        return !has_known_length(info) || check_length(info->frames, error);
    return FALSE;
}

/* libsndfile hands anything named .mp3 to a decoder that complains on standard error. */
static gboolean is_false_mp3(const char *path)
{
    char head[MP3_SEARCH_BYTES];
    const gsize length = vm_input_peek(path, head, sizeof head);
    return vm_path_has_suffix(path, ".mp3") && strlen(head) == length &&
           !memchr(head, MP3_SYNC_BYTE, length);
}

static SNDFILE *open_sound(const char *path, SF_INFO *info, GError **error)
{
    g_autofree char *real_path = vm_path_resolve(path); /* libsndfile takes "-" for a pipe */
    SNDFILE *file = is_false_mp3(path) ? NULL : sf_open(real_path, SFM_READ, info);
    if (file)
        return file;
    if (vm_path_has_suffix(path, ".mp3") || sf_error(NULL) == SF_ERR_UNRECOGNISED_FORMAT)
        g_set_error_literal(error, VM_ERROR, VM_ERROR_INPUT,
                            _("this is not a sound file of any known format"));
    else
        g_set_error(error, VM_ERROR, VM_ERROR_INPUT, _("the sound file cannot be read: %s"),
                    sf_strerror(NULL));
    return NULL;
}

/* libsndfile shortens a file to what is there, and says so only in its log. */
static gboolean header_promises_more(SNDFILE *file)
{
    char log[LOG_BYTES] = "";
    sf_command(file, SFC_GET_LOG_INFO, log, sizeof log);
    if (!strstr(log, "(should be"))
        return FALSE;
    g_autofree char *text = g_utf8_make_valid(log, -1);
    g_autoptr(GRegex) size_line =
        g_regex_new("^ *(?:RIF[FX]|Riff size|FORM|SSND|data(?: size)?) *: (\\d+) \\(should be "
                    "(\\d+)\\)",
                    G_REGEX_MULTILINE | G_REGEX_CASELESS, 0, NULL);
    g_autoptr(GMatchInfo) match = NULL;
    if (!g_regex_match(size_line, text, 0, &match))
        return FALSE;
    g_autofree char *promised_text = g_match_info_fetch(match, 1);
    g_autofree char *found_text = g_match_info_fetch(match, 2);
    const guint64 promised = g_ascii_strtoull(promised_text, NULL, 10);
    const gboolean unknown = promised >= UNKNOWN_CHUNK_SIZE && promised <= G_MAXUINT32;
    return !unknown && promised > g_ascii_strtoull(found_text, NULL, 10) + CHUNK_SIZE_SLACK;
}

/* Pages cost nothing until they are written, and a large block grows without being copied. */
static gboolean reserve(Reading *reading, gint64 n_samples, GError **error)
{
    if (n_samples <= reading->capacity)
        return TRUE;
    if (!check_length(n_samples, error))
        return FALSE;
    const gint64 expected = has_known_length(&reading->info) ? reading->info.frames : 2 * n_samples;
    reading->capacity = MAX(n_samples, expected);
    float *grown = g_try_renew(float, reading->samples, reading->capacity);
    if (!grown) {
        g_set_error_literal(error, VM_ERROR, VM_ERROR_FAILED,
                            _("there is not enough memory for the recording"));
        return FALSE;
    }
    reading->samples = grown;
    return TRUE;
}

/* Copies every `stride`th sample, and returns how many had to be set to zero. */
static gint64 extract(const float *in, gint64 stride, gint64 n, float *out)
{
    int n_mended = 0;
    for (gint64 i = 0; i < n; i++) {
        const float sample = in[i * stride];
        const gboolean credible = fabsf(sample) <= MAX_CREDIBLE_SAMPLE;
        out[i] = credible ? sample : 0;
        n_mended += !credible;
    }
    return n_mended;
}

static void add_moments(Moments *moments, const float *samples, gint64 n)
{
    Moments total = *moments;
    for (gint64 i = 0; i < n; i++) {
        total.sum += samples[i];
        total.sum_of_squares += (double)samples[i] * samples[i];
    }
    *moments = total;
}

static gboolean is_summing(const Reading *reading)
{
    return reading->channel == 0 && reading->info.channels > 1;
}

/* `scratch` holds n samples. */
static void append_block(Reading *reading, const float *frames, gint64 n, float *scratch)
{
    const int n_channels = reading->info.channels;
    float *out = reading->samples + reading->n_samples;
    reading->n_samples += n;
    reading->n_mended += extract(frames + MAX(reading->channel - 1, 0), n_channels, n, out);
    if (!is_summing(reading))
        return;
    add_moments(&reading->channels[0], out, n);
    for (int c = 1; c < n_channels; c++) {
        reading->n_mended += extract(frames + c, n_channels, n, scratch);
        add_moments(&reading->channels[c], scratch, n);
        for (gint64 i = 0; i < n; i++)
            out[i] += scratch[i];
    }
    add_moments(&reading->summed, out, n);
}

static gboolean read_blocks(Reading *reading, SNDFILE *file, const VmJob *job, GError **error)
{
    g_autofree float *frames = g_new(float, (gsize)BLOCK_FRAMES * reading->info.channels);
    g_autofree float *scratch = g_new(float, BLOCK_FRAMES);
    for (;;) {
        const gint64 n = sf_readf_float(file, frames, BLOCK_FRAMES);
        reading->cut_off |= sf_error(file) != SF_ERR_NO_ERROR;
        if (n <= 0)
            return TRUE;
        if (!reserve(reading, reading->n_samples + n, error))
            return FALSE;
        append_block(reading, frames, n, scratch);
        const double done = (double)reading->n_samples / (double)reading->info.frames;
        if (!vm_job_step(job, _("Reading the recording"), MIN(done, 1), error))
            return FALSE;
    }
}

/* Without such a tag, an MP3's length is only an estimate. */
static gboolean has_length_tag(const char *path)
{
    char head[MP3_SEARCH_BYTES];
    const gsize length = vm_input_peek(path, head, sizeof head);
    return memmem(head, length, "Xing", 4) || memmem(head, length, "Info", 4);
}

static gboolean ends_early(const Reading *reading, const char *path)
{
    const int container = reading->info.format & SF_FORMAT_TYPEMASK;
    if (!has_known_length(&reading->info))
        return container == SF_FORMAT_OGG; /* whose last page would tell it */
    return reading->n_samples < reading->info.frames &&
           (container != SF_FORMAT_MPEG || has_length_tag(path));
}

static gboolean read_pass(Reading *reading, const char *path, int channel, const VmJob *job,
                          GError **error)
{
    reading_clear(reading);
    *reading = (Reading){.channel = channel};
    g_autoptr(SNDFILE) file = open_sound(path, &reading->info, error);
    if (!file || !check_limits(&reading->info, channel, error) ||
        !read_blocks(reading, file, job, error))
        return FALSE;
    if (reading->n_samples == 0) {
        g_set_error_literal(error, VM_ERROR, VM_ERROR_INPUT, _("the sound file has no samples"));
        return FALSE;
    }
    reading->cut_off |= header_promises_more(file) || ends_early(reading, path);
    return TRUE;
}

static double energy_without_offset(Moments moments, gint64 n)
{
    return fmax(moments.sum_of_squares - moments.sum * moments.sum / (double)n, 0);
}

/* The loudest channel, from 1, if the channels cancel in their sum; else 0. */
static int find_channel_to_rescue(const Reading *reading)
{
    if (!is_summing(reading))
        return 0;
    int loudest = 0;
    double most = 0;
    double total = 0;
    for (int c = 0; c < reading->info.channels; c++) {
        const double energy = energy_without_offset(reading->channels[c], reading->n_samples);
        total += energy;
        if (energy > most) {
            most = energy;
            loudest = c + 1;
        }
    }
    const double left = energy_without_offset(reading->summed, reading->n_samples);
    return left < CANCELLED_SHARE * total ? loudest : 0;
}

static int count_sounding_channels(const Reading *reading)
{
    int n = 0;
    for (int c = 0; c < reading->info.channels; c++)
        n += reading->channels[c].sum_of_squares > 0;
    return MAX(n, 1);
}

static void scale(Reading *reading, float factor)
{
    if (factor != 1)
        for (gint64 i = 0; i < reading->n_samples; i++)
            reading->samples[i] *= factor;
}

/* Returns whether it had to. A power of two loses nothing. */
static gboolean bring_within_full_scale(Reading *reading)
{
    const int encoding = reading->info.format & SF_FORMAT_SUBMASK;
    if (encoding != SF_FORMAT_FLOAT && encoding != SF_FORMAT_DOUBLE)
        return FALSE;
    float peak = 0;
    for (gint64 i = 0; i < reading->n_samples; i++)
        peak = MAX(peak, fabsf(reading->samples[i]));
    if (peak > MAX_PEAK)
        scale(reading, ldexpf(1, -ilogbf(peak) - 1));
    return peak > MAX_PEAK;
}

static VmSound *finish(Reading *reading, const char *name, GPtrArray *notices)
{
    scale(reading, 1.0F / (float)count_sounding_channels(reading));
    if (bring_within_full_scale(reading))
        vm_notice(notices, _("%s: the samples are far over full scale, and were scaled down"),
                  name);
    if (reading->n_mended > 0)
        vm_notice(notices, _("%s: samples that are not finite numbers were set to zero (%lld)"),
                  name, (long long)reading->n_mended);
    if (reading->cut_off)
        vm_notice(notices, _("%s: the file is cut off or damaged; its first %.2f s were read"),
                  name, (double)reading->n_samples / reading->info.samplerate);
    float *samples = g_renew(float, g_steal_pointer(&reading->samples), reading->n_samples);
    return vm_sound_new_take(samples, reading->n_samples, reading->info.samplerate);
}

static VmSound *read_sound(const char *path, int channel, int *n_channels, GPtrArray *notices,
                           const VmJob *job, GError **error)
{
    g_auto(Reading) reading = {0};
    if (!vm_input_check(path, error) || !read_pass(&reading, path, channel, job, error))
        return NULL;

    g_autofree char *name = vm_path_dup_display(path);
    const int rescued = find_channel_to_rescue(&reading);
    if (rescued) {
        const VmJob again = vm_job_part(job, 1, 1);
        if (!read_pass(&reading, path, rescued, &again, error))
            return NULL;
        vm_notice(notices, _("%s: the channels cancel each other, so channel %d is used alone"),
                  name, rescued);
    }
    *n_channels = reading.info.channels;
    return finish(&reading, name, notices);
}

VmSound *vm_sound_file_read_counting(const char *path, int channel, int *n_channels,
                                     GPtrArray *notices, const VmJob *job, GError **error)
{
    g_assert(channel >= 0);
    VmSound *sound = read_sound(path, channel, n_channels, notices, job, error);
    if (!sound)
        vm_path_prefix_error(error, path);
    return sound;
}

VmSound *vm_sound_file_read(const char *path, int channel, GPtrArray *notices, const VmJob *job,
                            GError **error)
{
    int n_channels = 0;
    return vm_sound_file_read_counting(path, channel, &n_channels, notices, job, error);
}
