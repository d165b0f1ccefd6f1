#include "core/base/error.h"
#include "core/formats/sound/sound-file.h"
#include "tests/support/files.h"
#include "tests/support/signals.h"

#include <glib/gstdio.h>
#include <math.h>
#include <sndfile.h>
#include <unistd.h>

#define RATE_HZ 16000
#define N_SAMPLES 160000
#define TONE_HZ 440
#define FLOAT_WAV (SF_FORMAT_WAV | SF_FORMAT_FLOAT)
#define MONO ((const float[]){0.5F})

typedef struct {
    TestFolder *folder;
    const char *path;
    GPtrArray *notices;
    VmSound *sound;
    GError *error;
} Rig;

typedef struct {
    const char *name;
    int format;
    double tolerance;
} Encoding;

static const Encoding encodings[] = {
    {"wav-8", SF_FORMAT_WAV | SF_FORMAT_PCM_U8, 0.01},
    {"wav-16", SF_FORMAT_WAV | SF_FORMAT_PCM_16, 1e-4},
    {"wav-24", SF_FORMAT_WAVEX | SF_FORMAT_PCM_24, 1e-5},
    {"wav-32", SF_FORMAT_WAV | SF_FORMAT_PCM_32, 1e-5},
    {"wav-float", FLOAT_WAV, 1e-5},
    {"wav-double", SF_FORMAT_WAV | SF_FORMAT_DOUBLE, 1e-5},
    {"rf64", SF_FORMAT_RF64 | SF_FORMAT_PCM_16, 1e-4},
    {"aiff", SF_FORMAT_AIFF | SF_FORMAT_PCM_16, 1e-4},
    {"flac", SF_FORMAT_FLAC | SF_FORMAT_PCM_16, 1e-4},
    {"vorbis", SF_FORMAT_OGG | SF_FORMAT_VORBIS, 0.03},
    {"mp3", SF_FORMAT_MPEG | SF_FORMAT_MPEG_LAYER_III, 0.03},
};

static void set_up(Rig *rig, gconstpointer data)
{
    rig->folder = test_folder_new();
    rig->path = test_path(rig->folder, "prise <1> & été");
    rig->notices = g_ptr_array_new_with_free_func(g_free);
}

static void forget(Rig *rig)
{
    g_clear_pointer(&rig->sound, vm_sound_unref);
    g_clear_error(&rig->error);
    g_ptr_array_set_size(rig->notices, 0);
}

static void tear_down(Rig *rig, gconstpointer data)
{
    forget(rig);
    g_ptr_array_unref(rig->notices);
    test_folder_free(rig->folder);
}

static void write_frames(Rig *rig, SF_INFO info, const float *frames, int n_frames)
{
    SNDFILE *file = sf_open(rig->path, SFM_WRITE, &info);
    g_assert_nonnull(file);
    g_assert_cmpint(sf_writef_float(file, frames, n_frames), ==, n_frames);
    sf_close(file);
}

static void write_mono(Rig *rig, int rate_hz, const float *samples, int n_samples)
{
    write_frames(rig, (SF_INFO){.samplerate = rate_hz, .channels = 1, .format = FLOAT_WAV}, samples,
                 n_samples);
}

static void write_tone(Rig *rig, int format, const float *amplitudes, int n_channels)
{
    g_autofree float *frames = g_new(float, N_SAMPLES *n_channels);
    for (int i = 0; i < N_SAMPLES; i++)
        for (int c = 0; c < n_channels; c++)
            frames[i * n_channels + c] =
                amplitudes[c] * (float)sin(2 * G_PI * TONE_HZ * i / RATE_HZ);
    write_frames(rig, (SF_INFO){.samplerate = RATE_HZ, .channels = n_channels, .format = format},
                 frames, N_SAMPLES);
}

static void read_channel(Rig *rig, int channel)
{
    forget(rig);
    rig->sound = vm_sound_file_read(rig->path, channel, rig->notices, NULL, &rig->error);
}

/* `notice` is part of the only one, or NULL for none. */
static void assert_read(Rig *rig, int channel, const char *notice)
{
    read_channel(rig, channel);
    g_assert_no_error(rig->error);
    g_assert_cmpuint(rig->notices->len, ==, notice != NULL);
    if (notice)
        test_assert_contains(rig->notices->pdata[0], notice);
}

static void assert_refused(Rig *rig, int channel, const char *cause)
{
    read_channel(rig, channel);
    g_assert_null(rig->sound);
    g_assert_error(rig->error, VM_ERROR, VM_ERROR_INPUT);
    test_assert_contains(rig->error->message, "prise <1> & été: ");
    test_assert_contains(rig->error->message, cause);
}

static void assert_amplitude(const Rig *rig, double amplitude, double tolerance)
{
    g_assert_cmpfloat_with_epsilon(
        test_amplitude_at(rig->sound, vm_sound_span(rig->sound), TONE_HZ), amplitude, tolerance);
}

static void test_encoding(Rig *rig, gconstpointer data)
{
    const Encoding *encoding = data;
    write_tone(rig, encoding->format, MONO, 1);
    assert_read(rig, 0, NULL);
    g_assert_cmpint(rig->sound->rate_hz, ==, RATE_HZ);
    g_assert_cmpint(rig->sound->n_samples, ==, N_SAMPLES);
    assert_amplitude(rig, 0.5, encoding->tolerance);
}

static void test_cut_off(Rig *rig, gconstpointer data)
{
    const Encoding *encoding = data;
    write_tone(rig, encoding->format, MONO, 1);
    GStatBuf status;
    g_stat(rig->path, &status);
    g_assert_cmpint(truncate(rig->path, status.st_size * 19 / 20), ==, 0);
    assert_read(rig, 0, "cut off");
    g_assert_cmpint(rig->sound->n_samples, <, N_SAMPLES);
    g_assert_cmpint(rig->sound->n_samples, >, N_SAMPLES / 2);
    assert_amplitude(rig, 0.5, encoding->tolerance);
}

static void test_channels(Rig *rig, gconstpointer data)
{
    write_tone(rig, FLOAT_WAV, (float[]){0.2F, 0.4F, 0.9F}, 3);
    assert_read(rig, 0, NULL);
    assert_amplitude(rig, 0.5, 1e-4);
    assert_read(rig, 2, NULL);
    assert_amplitude(rig, 0.4, 1e-4);
    assert_refused(rig, 4, "no channel 4: the recording has 3");

    write_tone(rig, FLOAT_WAV, (float[]){0, 0.5F}, 2);
    assert_read(rig, 0, NULL);
    assert_amplitude(rig, 0.5, 1e-4);

    write_tone(rig, FLOAT_WAV, (float[]){0.4F, -0.5F}, 2);
    assert_read(rig, 0, "cancel each other, so channel 2");
    assert_amplitude(rig, 0.5, 1e-4);

    write_tone(rig, FLOAT_WAV, (float[]){0, 0}, 2);
    assert_read(rig, 0, NULL);
    g_assert_cmpfloat(test_rms(rig->sound, vm_sound_span(rig->sound)), ==, 0);
}

static void test_odd_samples(Rig *rig, gconstpointer data)
{
    write_mono(rig, RATE_HZ, (float[]){0.5F, NAN, -INFINITY, 1e30F, -2}, 5);
    assert_read(rig, 0, "set to zero (3)");
    const float mended[] = {0.5F, 0, 0, 0, -2};
    g_assert_cmpint(rig->sound->n_samples, ==, G_N_ELEMENTS(mended));
    for (gsize i = 0; i < G_N_ELEMENTS(mended); i++)
        g_assert_cmpfloat(rig->sound->samples[i], ==, mended[i]);

    write_mono(rig, RATE_HZ, (float[]){24576}, 1);
    assert_read(rig, 0, "scaled down");
    g_assert_cmpfloat(rig->sound->samples[0], ==, 0.75);
}

static void test_limits(Rig *rig, gconstpointer data)
{
    write_mono(rig, VM_MIN_RATE_HZ, MONO, 1);
    assert_read(rig, 0, NULL);
    write_mono(rig, VM_MAX_RATE_HZ, MONO, 1);
    assert_read(rig, 0, NULL);
    write_mono(rig, VM_MIN_RATE_HZ - 1, MONO, 1);
    assert_refused(rig, 0, "7999 Hz, outside the limits of 8000 to 192000 Hz");
    write_mono(rig, VM_MAX_RATE_HZ + 1, MONO, 1);
    assert_refused(rig, 0, "192001 Hz");

    const float silence[VM_MAX_CHANNELS + 1] = {0};
    write_tone(rig, FLOAT_WAV, silence, VM_MAX_CHANNELS);
    assert_read(rig, 0, NULL);
    write_tone(rig, FLOAT_WAV, silence, VM_MAX_CHANNELS + 1);
    assert_refused(rig, 0, "65 channels are over the limit of 64");

    /* A Sun header that leaves the length to the file's, which is all one hole. */
    static const char header[] = ".snd\0\0\0\x18\xFF\xFF\xFF\xFF\0\0\0\2\0\0\x3E\x80\0\0\0\1";
    g_assert_true(g_file_set_contents(rig->path, header, sizeof header - 1, NULL));
    g_assert_cmpint(truncate(rig->path, sizeof header + VM_MAX_SAMPLES), ==, 0);
    assert_refused(rig, 0, "limit of 500 million samples");
}

static void test_not_sound(Rig *rig, gconstpointer data)
{
    read_channel(rig, 0);
    g_assert_error(rig->error, G_IO_ERROR, G_IO_ERROR_NOT_FOUND);
    g_assert_cmpint(mkfifo(rig->path, 0600), ==, 0);
    assert_refused(rig, 0, "a pipe");
    g_unlink(rig->path);
    g_file_set_contents(rig->path, "", 0, NULL);
    assert_refused(rig, 0, "the file is empty");
    g_file_set_contents(rig->path, "Shall I compare thee to a summer's day?\n", -1, NULL);
    assert_refused(rig, 0, "not a sound file");
    write_mono(rig, RATE_HZ, MONO, 0);
    assert_refused(rig, 0, "no samples");
}

static void test_cancel(Rig *rig, gconstpointer data)
{
    write_tone(rig, FLOAT_WAV, MONO, 1);
    g_autoptr(GCancellable) cancellable = g_cancellable_new();
    g_cancellable_cancel(cancellable);
    g_assert_null(
        vm_sound_file_read(rig->path, 0, NULL, &(VmJob){.cancellable = cancellable}, &rig->error));
    g_assert_error(rig->error, G_IO_ERROR, G_IO_ERROR_CANCELLED);
}

static void add(const char *group, const char *name, void (*test)(Rig *, gconstpointer),
                gconstpointer data)
{
    g_autofree char *path = g_strconcat("/sound-read/", group, name, NULL);
    g_test_add(path, Rig, data, set_up, test, tear_down);
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    for (const Encoding *e = encodings; e < encodings + G_N_ELEMENTS(encodings); e++) {
        add("whole/", e->name, test_encoding, e);
        add("cut-off/", e->name, test_cut_off, e);
    }
    add("", "channels", test_channels, NULL);
    add("", "odd-samples", test_odd_samples, NULL);
    add("", "limits", test_limits, NULL);
    add("", "not-sound", test_not_sound, NULL);
    add("", "cancel", test_cancel, NULL);
    return g_test_run();
}
