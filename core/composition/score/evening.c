#include "core/composition/score/evening.h"

#include "core/composition/score/vowels.h"

/* Under full scale by enough for a chord of four. */
#define EVEN_LEVEL_DB (-24.0)
#define MAX_RISE_DB 30.0
/* A hold is measured over this much to either side. */
#define LEAST_HALF_S 0.015

double vm_clip_find_evening_db(const VmVoice *voice, const VmClip *clip)
{
    if (voice->settings->even == 0 || clip->note == VM_OWN_PITCH)
        return 0;
    const double rate_hz = voice->sound->rate_hz;
    const double middle_s = (clip->from_s + clip->to_s) / 2;
    const double half_s = MAX(fabs(clip->to_s - clip->from_s) / 2, LEAST_HALF_S);
    g_autoptr(GArray) vowels =
        vm_vowels_find(voice, (VmSpan){llround((middle_s - half_s) * rate_hz),
                                       llround((middle_s + half_s) * rate_hz)});
    double sum = 0;
    double energy = 0;
    double n = 0;
    for (guint i = 0; i < vowels->len; i++) {
        const VmSpan core = g_array_index(vowels, VmVowel, i).core;
        for (gint64 s = core.start; s < core.end; s++) {
            sum += voice->sound->samples[s];
            energy += (double)voice->sound->samples[s] * voice->sound->samples[s];
        }
        n += (double)vm_span_length(core);
    }
    const double power = n > 0 ? (energy - sum * sum / n) / n : 0;
    return power > 0 ? voice->settings->even * MIN(EVEN_LEVEL_DB - 10 * log10(power), MAX_RISE_DB)
                     : 0;
}
