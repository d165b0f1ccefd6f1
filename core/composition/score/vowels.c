#include "core/composition/score/vowels.h"

#include "core/composition/score/nuclei.h"
#include "core/dsp/kernels.h"

/* Where the span cuts through the voice, sonority is measured this much further. A vowel's edges
 * then stay where they are as a clip is trimmed. */
#define CONTEXT_S 0.1
/* Beside a vowel, a peak that is this much weaker is a consonant, as is a very short one. */
#define RANGE_DB 8.0
#define REACH_S 0.25
#define SHORTEST_S 0.025

/* What a frame's worth as part of the core loses: for each dB by which the spectrum changes
 * across it, and for having no periodicity at all. */
#define CHANGE_COST 1.0
#define NOISE_COST_DB 20.0
#define PERIODICITY_WINDOW_S 0.02
/* The core has at least this much of its vowel. It has more as far as the frames are within these
 * bounds of the best one. */
#define CORE_SHARE 0.25
#define CORE_FRAMES 2
#define CORE_WORTH_DB 2.5
#define CORE_CHANGE_DB 2.5

static double measure_periodicity(const VmVoice *voice, gint64 sample)
{
    const VmSound *sound = voice->sound;
    const double pitch_hz = vm_pitch_track_at(voice->pitch, (double)sample / sound->rate_hz);
    const gint64 lag = llround(sound->rate_hz / pitch_hz);
    const gint64 length = llround(PERIODICITY_WINDOW_S * sound->rate_hz);
    const gint64 start = sample - (length + lag) / 2;
    if (start < 0 || start + lag + length > sound->n_samples)
        return 0;
    const float *a = sound->samples + start;
    const float *b = a + lag;
    const double energy = vm_dot(a, a, (gsize)length) + vm_dot(b, b, (gsize)length);
    return energy > 0 ? 2 * vm_dot(a, b, (gsize)length) / energy : 0;
}

static double measure_change_db(const VmSonority *sonority, gint64 from, gint64 to)
{
    const float *a = sonority->frames[MAX(from, 0)].bands_db;
    const float *b = sonority->frames[MIN(to, sonority->n_frames - 1)].bands_db;
    double sum = 0;
    for (int band = 0; band < VM_N_SONORITY_BANDS; band++)
        sum += (a[band] - b[band]) * (a[band] - b[band]);
    return sqrt(sum / VM_N_SONORITY_BANDS);
}

static double measure_worth_db(const VmVoice *voice, const VmSonority *sonority, gint64 index)
{
    const VmSonorityFrame *frame = &sonority->frames[index];
    const gint64 sample = vm_sonority_to_sample(sonority, (double)index);
    return (frame->sonority_db + frame->level_db) / 2 -
           CHANGE_COST * measure_change_db(sonority, index - 1, index + 1) -
           NOISE_COST_DB * (1 - measure_periodicity(voice, sample));
}

/* The run of `length` frames that is worth most. */
static VmSpan find_best_run(const double *worths_db, gint64 n_frames, gint64 length)
{
    gint64 best = 0;
    double gain_db = 0;
    for (gint64 start = 1; start + length <= n_frames; start++) {
        gain_db += worths_db[start + length - 1] - worths_db[start - 1];
        if (gain_db > 0) {
            best = start;
            gain_db = 0;
        }
    }
    return (VmSpan){best, best + length};
}

static VmSpan find_core(const VmVoice *voice, const VmSonority *sonority, VmSpan vowel)
{
    const VmSpan frames = vm_sonority_find_frames(sonority, vowel);
    const gint64 n_frames = vm_span_length(frames);
    if (n_frames < CORE_FRAMES)
        return vowel;
    g_autofree double *worths_db = g_new0(double, n_frames);
    for (gint64 i = 0; i < n_frames; i++)
        worths_db[i] = measure_worth_db(voice, sonority, frames.start + i);
    VmSpan run = find_best_run(worths_db, n_frames,
                               MAX(llround(CORE_SHARE * (double)n_frames), CORE_FRAMES));
    const gint64 middle = (run.start + run.end) / 2;
    for (int outward = -1; outward <= 1; outward += 2)
        for (gint64 i = outward < 0 ? run.start - 1 : run.end; i >= 0 && i < n_frames;
             i += outward) {
            if (worths_db[i] < worths_db[middle] - CORE_WORTH_DB ||
                measure_change_db(sonority, frames.start + i, frames.start + middle) >
                    CORE_CHANGE_DB)
                break;
            run = vm_span_join(run, (VmSpan){i, i + 1});
        }
    const VmSpan core = {vm_sonority_to_sample(sonority, (double)(frames.start + run.start)),
                         vm_sonority_to_sample(sonority, (double)(frames.start + run.end - 1))};
    return vm_span_intersect(core, vowel);
}

/* Appends to the two arrays in step. */
static void search_segment(const VmVoice *voice, VmSpan segment, VmSpan span, GArray *nuclei,
                           GArray *vowels)
{
    const gint64 context = llround(CONTEXT_S * voice->sound->rate_hz);
    const VmSpan measured = {segment.start - (segment.start == span.start ? context : 0),
                             segment.end + (segment.end == span.end ? context : 0)};
    g_autofree VmSonority *sonority = vm_sonority_new(voice->sound, measured);
    vm_nuclei_append(nuclei, sonority, segment);
    for (guint i = vowels->len; i < nuclei->len; i++) {
        const VmSpan found = g_array_index(nuclei, VmNucleus, i).span;
        const VmVowel vowel = {found, find_core(voice, sonority, found)};
        g_array_append_val(vowels, vowel);
    }
}

/* Leaves out the very short ones, unless there are no others. */
static void drop_short(GArray *nuclei, GArray *vowels, gint64 shortest)
{
    guint n_kept = 0;
    for (guint i = 0; i < nuclei->len; i++)
        if (vm_span_length(g_array_index(nuclei, VmNucleus, i).span) >= shortest) {
            g_array_index(nuclei, VmNucleus, n_kept) = g_array_index(nuclei, VmNucleus, i);
            g_array_index(vowels, VmVowel, n_kept++) = g_array_index(vowels, VmVowel, i);
        }
    if (n_kept == 0)
        return;
    g_array_set_size(nuclei, n_kept);
    g_array_set_size(vowels, n_kept);
}

GArray *vm_vowels_find(const VmVoice *voice, VmSpan span)
{
    g_autoptr(GArray) nuclei = g_array_new(FALSE, FALSE, sizeof(VmNucleus));
    g_autoptr(GArray) candidates = g_array_new(FALSE, FALSE, sizeof(VmVowel));
    span = vm_span_intersect(span, vm_sound_span(voice->sound));
    for (VmSpan segment = {0, span.start}; segment.end < span.end;) {
        segment = vm_span_intersect(vm_labels_segment_at(voice->labels, segment.end), span);
        if (vm_labels_at(voice->labels, segment.start) == VM_LABEL_VOICED)
            search_segment(voice, segment, span, nuclei, candidates);
    }
    drop_short(nuclei, candidates, llround(SHORTEST_S * voice->sound->rate_hz));
    GArray *vowels = g_array_new(FALSE, FALSE, sizeof(VmVowel));
    for (guint i = 0; i < nuclei->len; i++)
        if (!vm_nuclei_is_masked(nuclei, i, llround(REACH_S * voice->sound->rate_hz), RANGE_DB))
            g_array_append_val(vowels, g_array_index(candidates, VmVowel, i));
    return vowels;
}
