#include "core/composition/source-builtin.h"

#include "core/base/error.h"
#include "core/dsp/noise.h"

#include <glib/gi18n.h>
#include <math.h>

#define BUILTIN_S 8
#define STRINGS_TOP_HZ 12000.0

/* A band-limited sawtooth with a slow vibrato. */
static void add_string(VmSound *sound, double hz, double vibrato_hz)
{
    const int n_harmonics = (int)(MIN(0.45 * sound->rate_hz, STRINGS_TOP_HZ) / hz);
    double angle = 0;
    for (gint64 i = 0; i < sound->n_samples; i++) {
        const double vibrato = 1 + 0.003 * sin(2 * G_PI * vibrato_hz * (double)i / sound->rate_hz);
        angle += 2 * G_PI * hz * vibrato / sound->rate_hz;
        const double twice_cos = 2 * cos(angle);
        double term = sin(angle);
        double before = 0;
        double sum = 0;
        for (int h = 1; h <= n_harmonics; h++) {
            sum += term / h;
            const double next = twice_cos * term - before;
            before = term;
            term = next;
        }
        sound->samples[i] += (float)sum;
    }
}

/* An open fifth and its octave, on A2. */
static void make_strings(VmSound *sound)
{
    add_string(sound, 110, 5.1);
    add_string(sound, 164.81, 5.6);
    add_string(sound, 220.4, 4.7);
}

/* Noise that brightens and swells as each wave breaks. */
static void make_ocean(VmSound *sound)
{
    vm_noise_gaussian((VmSpan){-2 * sound->n_samples, -sound->n_samples}, sound->samples);
    double low = 0;
    for (gint64 i = 0; i < sound->n_samples; i++) {
        const double swell = pow(sin(2 * G_PI * (double)i / (double)sound->n_samples + 1), 2);
        low += (sound->samples[i] - low) * 2 * G_PI * (200 + 900 * swell) / sound->rate_hz;
        sound->samples[i] = (float)(low + 0.05 * swell * sound->samples[i]);
    }
}

VmSound *vm_builtin_source_new(const char *name, int rate_hz, GError **error)
{
    static const struct {
        const char *name;
        void (*make)(VmSound *sound);
    } builtins[] = {
        {VM_BUILTIN_PREFIX "strings", make_strings},
        {VM_BUILTIN_PREFIX "ocean", make_ocean},
    };
    for (gsize i = 0; i < G_N_ELEMENTS(builtins); i++) {
        if (g_str_equal(name, builtins[i].name)) {
            VmSound *sound = vm_sound_new((gint64)BUILTIN_S * rate_hz, rate_hz);
            builtins[i].make(sound);
            return sound;
        }
    }
    g_set_error(error, VM_ERROR, VM_ERROR_USAGE,
                _("--source knows only builtin:strings and builtin:ocean"));
    return NULL;
}
