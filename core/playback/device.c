#include "core/playback/device.h"

#include "core/base/error.h"
#include "core/playback/device-name.h"

#include <dlfcn.h>
#include <glib/gi18n.h>
#include <portaudio.h>

#define DEFAULT_LATENCY_MS 30
#define MAX_LATENCY_MS 1000
/* A sound server may keep a new stream waiting for two seconds. */
#define STALL_US (4 * G_TIME_SPAN_SECOND)

struct VmDevice {
    char *name;
    PaStream *stream;
    VmDeck *deck;
    int rate_hz;
    int n_channels;
    int latency_frames;
    gint64 last_n_played;
    gint64 last_progress_us;
};

static void ignore_alsa(const char *file, int line, const char *function, int code,
                        const char *format, ...)
{
}

static void ignore_jack(const char *message)
{
}

/* Both complain on standard error of every device that is not there. They are looked up by name,
 * as PortAudio may have been built without either. */
static void silence_libraries(void)
{
    int (*set_alsa)(__typeof__(ignore_alsa) *) = dlsym(RTLD_DEFAULT, "snd_lib_error_set_handler");
    if (set_alsa)
        set_alsa(ignore_alsa);
    static const char *const jack_setters[] = {"jack_set_error_function", "jack_set_info_function"};
    for (gsize i = 0; i < G_N_ELEMENTS(jack_setters); i++) {
        void (*set_jack)(__typeof__(ignore_jack) *) = dlsym(RTLD_DEFAULT, jack_setters[i]);
        if (set_jack)
            set_jack(ignore_jack);
    }
}

/* ALSA lists its converters as devices too, and the default needs no name. */
static gboolean is_worth_listing(const PaDeviceInfo *info)
{
    static const char *const hidden[] = {"default",   "a52",   "lavrate",  "samplerate", "speex",
                                         "speexrate", "upmix", "vdownmix", NULL};
    return info->maxOutputChannels > 0 && !g_strv_contains(hidden, info->name);
}

static PaDeviceIndex find_device(const char *wanted, GStrv *found)
{
    g_autoptr(GStrvBuilder) names = g_strv_builder_new();
    g_autoptr(GArray) indices = g_array_new(FALSE, FALSE, sizeof(PaDeviceIndex));
    for (PaDeviceIndex i = 0; i < Pa_GetDeviceCount(); i++) {
        const PaDeviceInfo *info = Pa_GetDeviceInfo(i);
        if (!is_worth_listing(info))
            continue;
        g_autofree char *name = g_utf8_make_valid(info->name, -1);
        g_strv_builder_add(names, name);
        g_array_append_val(indices, i);
    }
    *found = g_strv_builder_end(names);
    const int chosen = vm_device_name_find((const char *const *)*found, wanted);
    return chosen < 0 ? Pa_GetDefaultOutputDevice() : g_array_index(indices, PaDeviceIndex, chosen);
}

static int on_callback(const void *in, void *out, unsigned long n_frames,
                       const PaStreamCallbackTimeInfo *times, PaStreamCallbackFlags flags,
                       void *data)
{
    const VmDevice *device = data;
    vm_deck_play(device->deck, out, n_frames, device->n_channels);
    return paContinue;
}

static double find_latency_s(void)
{
    const char *text = g_getenv("VOICEMARK_LATENCY_MS");
    gint64 ms = DEFAULT_LATENCY_MS;
    if (text)
        g_ascii_string_to_signed(text, 10, 1, MAX_LATENCY_MS, &ms, NULL);
    return (double)ms / 1000;
}

/* 48 kHz comes first: sound servers mostly run at it, though ALSA suggests 44.1 kHz for them. */
static int choose_rate_hz(const PaStreamParameters *parameters, const PaDeviceInfo *info)
{
    const int suggested_hz = (int)info->defaultSampleRate;
    const int rates_hz[] = {48000, suggested_hz, 44100};
    for (gsize i = 0; i < G_N_ELEMENTS(rates_hz); i++)
        if (Pa_IsFormatSupported(NULL, parameters, rates_hz[i]) == paFormatIsSupported)
            return rates_hz[i];
    return suggested_hz;
}

static PaError start_stream(VmDevice *device, PaDeviceIndex index)
{
    const PaDeviceInfo *info = Pa_GetDeviceInfo(index);
    device->name = g_utf8_make_valid(info->name, -1);
    device->n_channels = MIN(info->maxOutputChannels, 2);
    const PaStreamParameters parameters = {
        .device = index,
        .channelCount = device->n_channels,
        .sampleFormat = paFloat32,
        .suggestedLatency = find_latency_s(),
    };
    device->rate_hz = choose_rate_hz(&parameters, info);
    const PaError failure =
        Pa_OpenStream(&device->stream, NULL, &parameters, device->rate_hz,
                      paFramesPerBufferUnspecified, paDitherOff, on_callback, device);
    if (failure != paNoError) {
        device->stream = NULL;
        return failure;
    }
    device->latency_frames =
        (int)(Pa_GetStreamInfo(device->stream)->outputLatency * device->rate_hz);
    device->deck = vm_deck_new(device->rate_hz, device->latency_frames);
    device->last_progress_us = g_get_monotonic_time();
    return Pa_StartStream(device->stream);
}

static gboolean start(VmDevice *device, PaDeviceIndex index, GError **error)
{
    if (index == paNoDevice) {
        g_set_error_literal(error, VM_ERROR, VM_ERROR_FAILED, _("No audio device was found."));
        return FALSE;
    }
    const PaError failure = start_stream(device, index);
    if (failure != paNoError)
        g_set_error(error, VM_ERROR, VM_ERROR_FAILED,
                    _("The audio device “%s” cannot be opened: %s."), device->name,
                    Pa_GetErrorText(failure));
    return failure == paNoError;
}

VmDevice *vm_device_open(const char *name, GStrv *found, GError **error)
{
    silence_libraries();
    const PaError failure = Pa_Initialize();
    if (failure != paNoError) {
        *found = g_new0(char *, 1);
        g_set_error(error, VM_ERROR, VM_ERROR_FAILED, _("The audio system cannot be started: %s."),
                    Pa_GetErrorText(failure));
        return NULL;
    }
    VmDevice *device = g_new0(VmDevice, 1);
    if (start(device, find_device(name, found), error))
        return device;
    vm_device_close(device);
    return NULL;
}

void vm_device_close(VmDevice *device)
{
    if (device->stream)
        Pa_CloseStream(device->stream);
    Pa_Terminate();
    g_clear_pointer(&device->deck, vm_deck_free);
    g_free(device->name);
    g_free(device);
}

VmDeck *vm_device_get_deck(const VmDevice *device)
{
    return device->deck;
}

int vm_device_get_rate_hz(const VmDevice *device)
{
    return device->rate_hz;
}

int vm_device_get_latency_frames(const VmDevice *device)
{
    return device->latency_frames;
}

gboolean vm_device_check(VmDevice *device, GError **error)
{
    const gint64 now_us = g_get_monotonic_time();
    const gint64 n_played = vm_deck_get_n_played(device->deck);
    if (n_played != device->last_n_played) {
        device->last_n_played = n_played;
        device->last_progress_us = now_us;
    }
    if (Pa_IsStreamActive(device->stream) == 1 && now_us - device->last_progress_us < STALL_US)
        return TRUE;
    g_set_error(error, VM_ERROR, VM_ERROR_FAILED, _("The audio device “%s” has stopped working."),
                device->name);
    return FALSE;
}
