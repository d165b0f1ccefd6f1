#include "core/formats/sound/mixdown.h"

#include "core/base/error.h"
#include "core/dsp/resample.h"
#include "core/formats/sound/sound-file.h"

#include <glib/gi18n.h>
#include <math.h>
#include <string.h>

#define BLOCK_FRAMES 4096
/* Channels cancel when their sum has less than this share of their separate powers. */
#define CANCELLED_SHARE 0.5
/* Some programs store floats on the scale of their integers. Beyond that scale lies only damage. */
#define MAX_PEAK 64.0F
#define MAX_CREDIBLE_SAMPLE 0x1p32F

typedef struct {
    double sum;
    double sum_of_squares;
} Moments;

/* A stretch of one rate and one number of channels. */
typedef struct {
    int rate_hz; /* 0 before the first */
    int n_channels;
    int channel; /* from 1; 0 sums them */
    gint64 start;
    Moments channels[VM_MAX_CHANNELS]; /* only where several are summed */
    Moments summed;
} Run;

struct VmMixdown {
    int channel;
    gint64 max_samples;
    GByteArray *rescues; /* for each run, the channel to use alone, or 0 */
    int first_rescue;
    gboolean is_second_pass;

    float *samples;
    gint64 n_samples;
    gint64 capacity;
    int rate_hz;
    int most_channels;
    Run run;
    guint n_runs; /* that have ended */

    gint64 n_mended;
    gboolean rate_changes;
    gboolean channels_change;
    gboolean is_overfull;
};

VmMixdown *vm_mixdown_new(int channel, gint64 max_samples)
{
    VmMixdown *self = g_new0(VmMixdown, 1);
    self->channel = channel;
    self->max_samples = max_samples;
    self->rescues = g_byte_array_new();
    return self;
}

void vm_mixdown_free(VmMixdown *self)
{
    g_byte_array_unref(self->rescues);
    g_free(self->samples);
    g_free(self);
}

static gboolean check_length(VmMixdown *self, gint64 n_samples, GError **error)
{
    self->is_overfull = n_samples > VM_MAX_SAMPLES;
    if (self->is_overfull)
        g_set_error(error, VM_ERROR, VM_ERROR_INPUT,
                    _("the recording is longer than the limit of %d million samples"),
                    (int)(VM_MAX_SAMPLES / 1000000));
    return !self->is_overfull;
}

static gboolean try_capacity(VmMixdown *self, gint64 capacity)
{
    float *grown = g_try_renew(float, self->samples, capacity);
    if (grown) {
        self->samples = grown;
        self->capacity = capacity;
    }
    return grown != NULL;
}

/* Pages cost nothing until they are written, and a large block grows without being copied. */
static gboolean reserve(VmMixdown *self, gint64 n_samples, GError **error)
{
    if (!check_length(self, n_samples, error))
        return FALSE;
    if (n_samples <= self->capacity || try_capacity(self, MAX(n_samples, self->capacity * 3 / 2)) ||
        try_capacity(self, n_samples))
        return TRUE;
    g_set_error_literal(error, VM_ERROR, VM_ERROR_FAILED,
                        _("there is not enough memory for the recording"));
    return FALSE;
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

static gboolean is_summing(const Run *run)
{
    return run->channel == 0 && run->n_channels > 1;
}

static void append_block(VmMixdown *self, const float *frames, gint64 n)
{
    Run *run = &self->run;
    float *out = self->samples + self->n_samples;
    self->n_samples += n;
    self->n_mended += extract(frames + MAX(run->channel - 1, 0), run->n_channels, n, out);
    if (!is_summing(run))
        return;
    add_moments(&run->channels[0], out, n);
    float scratch[BLOCK_FRAMES];
    for (int c = 1; c < run->n_channels; c++) {
        self->n_mended += extract(frames + c, run->n_channels, n, scratch);
        add_moments(&run->channels[c], scratch, n);
        for (gint64 i = 0; i < n; i++)
            out[i] += scratch[i];
    }
    add_moments(&run->summed, out, n);
}

gboolean vm_mixdown_add(VmMixdown *self, const float *frames, gint64 n_frames, GError **error)
{
    g_assert(self->run.rate_hz > 0);
    const gint64 n = MIN(n_frames, self->max_samples - self->n_samples);
    if (!reserve(self, self->n_samples + n, error))
        return FALSE;
    for (gint64 done = 0; done < n; done += BLOCK_FRAMES)
        append_block(self, frames + done * self->run.n_channels, MIN(n - done, BLOCK_FRAMES));
    return TRUE;
}

static double energy_without_offset(Moments moments, gint64 n)
{
    return fmax(moments.sum_of_squares - moments.sum * moments.sum / (double)n, 0);
}

/* The loudest channel, from 1, if the channels cancel in their sum of n samples; else 0. */
static int find_channel_to_rescue(const Run *run, gint64 n)
{
    if (!is_summing(run))
        return 0;
    int loudest = 0;
    double most = 0;
    double total = 0;
    for (int c = 0; c < run->n_channels; c++) {
        const double energy = energy_without_offset(run->channels[c], n);
        total += energy;
        if (energy > most) {
            most = energy;
            loudest = c + 1;
        }
    }
    return energy_without_offset(run->summed, n) < CANCELLED_SHARE * total ? loudest : 0;
}

static int count_sounding_channels(const Run *run)
{
    int n = 0;
    for (int c = 0; c < run->n_channels; c++)
        n += run->channels[c].sum_of_squares > 0;
    return MAX(n, 1);
}

static void scale(VmSound *sound, float factor)
{
    if (factor != 1)
        for (gint64 i = 0; i < sound->n_samples; i++)
            sound->samples[i] *= factor;
}

static gboolean convert_run(VmMixdown *self, const VmSound *run, GError **error)
{
    const gint64 start = self->run.start;
    if (!check_length(self, start + run->n_samples * self->rate_hz / run->rate_hz, error))
        return FALSE;
    g_autoptr(VmSound) converted = vm_resample(run, self->rate_hz, NULL, error);
    if (!converted || !reserve(self, start + converted->n_samples, error))
        return FALSE;
    memcpy(self->samples + start, converted->samples, converted->n_samples * sizeof(float));
    self->n_samples = start + converted->n_samples;
    return TRUE;
}

static gboolean end_run(VmMixdown *self, GError **error)
{
    const Run *run = &self->run;
    if (self->n_samples == run->start)
        return TRUE;
    VmSound sound = {self->samples + run->start, self->n_samples - run->start, run->rate_hz};
    if (!self->is_second_pass) {
        const guint8 rescue = (guint8)find_channel_to_rescue(run, sound.n_samples);
        g_byte_array_append(self->rescues, &rescue, 1);
        self->first_rescue = self->first_rescue ? self->first_rescue : rescue;
    }
    scale(&sound, 1.0F / (float)count_sounding_channels(run));
    if (self->n_runs++ == 0)
        self->rate_hz = run->rate_hz;
    else
        vm_mixdown_note_change(self, run->rate_hz != self->rate_hz,
                               run->n_channels != self->most_channels);
    self->most_channels = MAX(self->most_channels, run->n_channels);
    return run->rate_hz == self->rate_hz || convert_run(self, &sound, error);
}

static gboolean check_format(int rate_hz, int n_channels, GError **error)
{
    if (rate_hz < VM_MIN_RATE_HZ || rate_hz > VM_MAX_RATE_HZ)
        g_set_error(error, VM_ERROR, VM_ERROR_INPUT,
                    _("the sample rate is %d Hz, outside the limits of %d to %d Hz"), rate_hz,
                    VM_MIN_RATE_HZ, VM_MAX_RATE_HZ);
    else if (n_channels < 1 || n_channels > VM_MAX_CHANNELS)
        g_set_error(error, VM_ERROR, VM_ERROR_INPUT, _("%d channels are over the limit of %d"),
                    n_channels, VM_MAX_CHANNELS);
    else
        return TRUE;
    return FALSE;
}

gboolean vm_mixdown_set_format(VmMixdown *self, int rate_hz, int n_channels, gint64 n_expected,
                               GError **error)
{
    if (!check_format(rate_hz, n_channels, error) || !check_length(self, n_expected, error))
        return FALSE;
    if (rate_hz != self->run.rate_hz || n_channels != self->run.n_channels) {
        if (!end_run(self, error))
            return FALSE;
        const int rescue =
            self->n_runs < self->rescues->len ? self->rescues->data[self->n_runs] : 0;
        const int channel = rescue ? rescue : self->channel;
        self->run = (Run){.rate_hz = rate_hz,
                          .n_channels = n_channels,
                          .channel = channel <= n_channels ? channel : 0,
                          .start = self->n_samples};
    }
    return reserve(self, MIN(self->n_samples + n_expected, self->max_samples), error);
}

void vm_mixdown_note_change(VmMixdown *self, gboolean of_rate, gboolean of_channels)
{
    self->rate_changes |= of_rate;
    self->channels_change |= of_channels;
}

gboolean vm_mixdown_is_empty(const VmMixdown *self)
{
    return self->n_samples == 0;
}

gboolean vm_mixdown_is_overfull(const VmMixdown *self)
{
    return self->is_overfull;
}

int vm_mixdown_get_n_channels(const VmMixdown *self)
{
    return self->most_channels;
}

gboolean vm_mixdown_end(VmMixdown *self, gboolean *again, GError **error)
{
    if (!end_run(self, error))
        return FALSE;
    if (self->n_samples == 0)
        return vm_refuse_input(error, _("the sound file has no samples"));
    if (self->channel > self->most_channels) {
        g_set_error(error, VM_ERROR, VM_ERROR_INPUT,
                    _("there is no channel %d: the recording has %d"), self->channel,
                    self->most_channels);
        return FALSE;
    }
    *again = self->first_rescue && !self->is_second_pass;
    if (*again) {
        self->is_second_pass = TRUE;
        self->n_samples = self->n_mended = 0;
        self->n_runs = 0;
        self->most_channels = 0;
        self->run = (Run){0};
    }
    return TRUE;
}

/* Returns whether it had to. A power of two loses nothing. */
static gboolean bring_within_full_scale(VmSound *sound)
{
    gboolean is_over = FALSE;
    for (gint64 i = 0; i < sound->n_samples; i++)
        is_over |= fabsf(sound->samples[i]) > MAX_PEAK;
    if (!is_over)
        return FALSE;
    float peak = 0;
    for (gint64 i = 0; i < sound->n_samples; i++)
        peak = MAX(peak, fabsf(sound->samples[i]));
    scale(sound, ldexpf(1, -ilogbf(peak) - 1));
    return TRUE;
}

VmSound *vm_mixdown_finish(VmMixdown *self, const char *name, GPtrArray *notices)
{
    float *samples = g_renew(float, g_steal_pointer(&self->samples), self->n_samples);
    VmSound *sound = vm_sound_new_take(samples, self->n_samples, self->rate_hz);
    if (self->first_rescue)
        vm_notice(notices, _("%s: the channels cancel each other, so channel %d is used alone"),
                  name, self->first_rescue);
    if (bring_within_full_scale(sound))
        vm_notice(notices, _("%s: the samples are far over full scale, and were scaled down"),
                  name);
    if (self->n_mended > 0)
        vm_notice(notices, _("%s: samples that are not finite numbers were set to zero (%lld)"),
                  name, (long long)self->n_mended);
    if (self->rate_changes)
        vm_notice(notices,
                  _("%s: the sample rate changes midway; all was converted to the first, %d Hz"),
                  name, self->rate_hz);
    if (self->channels_change)
        vm_notice(notices, _("%s: the number of channels changes midway; all of it was read"),
                  name);
    return sound;
}
