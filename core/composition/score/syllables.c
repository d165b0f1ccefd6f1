#include "core/composition/score/syllables.h"

#include "core/composition/score/nuclei.h"

/* A peak of sonority carries a syllable unless it is very short, or far weaker than one nearby. */
#define SHORTEST_VOWEL_S 0.025
#define RANGE_DB 20.0
#define REACH_S 0.5

#define LONGEST_ONSET_S 0.22
#define LONGEST_CODA_S 0.3
/* A longer silence is a pause, and not the closure of a stop. */
#define LONGEST_CLOSURE_S 0.12
/* A longer unvoiced sound may be a breath, and only its nearest part is kept. */
#define LONGEST_HISS_S 0.22
#define KEPT_HISS_S 0.1
/* Of voiced consonants between two vowels, the second vowel has at least this much. */
#define VOICED_ONSET_S 0.06
/* It has only so much if they dip less than this under what lies beside them. */
#define FAINT_ONSET_S 0.012
#define CLEAR_DIP_DB 7.0
#define BESIDE_S 0.04
/* A syllable depends on nothing further from its vowel than its neighbours, and what masks them. */
#define CONTEXT_S (LONGEST_ONSET_S + LONGEST_CODA_S + REACH_S)

static gint64 to_samples(const VmVoice *voice, double length_s)
{
    return llround(length_s * voice->sound->rate_hz);
}

static GArray *find_nuclei(const VmVoice *voice, VmSpan span)
{
    GArray *nuclei = g_array_new(FALSE, FALSE, sizeof(VmNucleus));
    for (VmSpan segment = {0, span.start}; segment.end < span.end;) {
        segment = vm_labels_segment_at(voice->labels, segment.end);
        if (vm_labels_at(voice->labels, segment.start) != VM_LABEL_VOICED)
            continue;
        g_autofree VmSonority *sonority = vm_sonority_new(voice->sound, segment);
        vm_nuclei_append(nuclei, sonority, segment);
    }
    return nuclei;
}

/* To whole segments, as a vowel that starts in `span` may end far beyond it. */
static VmSpan add_context(const VmVoice *voice, VmSpan span)
{
    const VmSpan whole = {vm_labels_segment_at(voice->labels, span.start).start,
                          vm_labels_segment_at(voice->labels, span.end).end};
    return vm_span_intersect(vm_span_widen(whole, to_samples(voice, CONTEXT_S)),
                             vm_sound_span(voice->sound));
}

/* An array of VmSpan, of those in and around `span`. */
static GArray *find_vowels(const VmVoice *voice, VmSpan span)
{
    g_autoptr(GArray) nuclei = find_nuclei(voice, add_context(voice, add_context(voice, span)));
    GArray *vowels = g_array_new(FALSE, FALSE, sizeof(VmSpan));
    for (guint i = 0; i < nuclei->len; i++) {
        const VmSpan vowel = g_array_index(nuclei, VmNucleus, i).span;
        if (vm_span_length(vowel) >= to_samples(voice, SHORTEST_VOWEL_S) &&
            !vm_nuclei_is_masked(nuclei, i, to_samples(voice, REACH_S), RANGE_DB))
            g_array_append_val(vowels, vowel);
    }
    return vowels;
}

/* Whether consonants can reach across a silence. Before a vowel, a hiss beyond it is a breath,
 * unless the silence ends in a burst, as in "st". */
static gboolean is_closure(const VmVoice *voice, VmSpan silence, gboolean is_back)
{
    const gboolean follows_breath =
        is_back && vm_labels_at(voice->labels, silence.start - 1) == VM_LABEL_UNVOICED &&
        vm_labels_at(voice->labels, silence.end) != VM_LABEL_UNVOICED;
    return !follows_breath && vm_span_length(silence) <= to_samples(voice, LONGEST_CLOSURE_S);
}

/* How far consonants can go from a vowel's edge: backwards if `longest_s` is negative. A sound
 * beyond a silence is taken whole or not at all, as the end of a breath is no consonant. */
static gint64 find_reach(const VmVoice *voice, gint64 edge, double longest_s)
{
    const gboolean is_back = longest_s < 0;
    const gint64 limit = CLAMP(edge + to_samples(voice, longest_s), 0, voice->sound->n_samples);
    gint64 reached = edge;
    for (gint64 at = edge; at != limit;) {
        const VmSpan segment = vm_labels_segment_at(voice->labels, is_back ? at - 1 : at);
        const VmLabel label = vm_labels_at(voice->labels, segment.start);
        const gint64 far = is_back ? segment.start : segment.end;
        const gint64 length = vm_span_length(segment);
        if (label == VM_LABEL_SILENT && !is_closure(voice, segment, is_back))
            break;
        if (label == VM_LABEL_UNVOICED && at != reached && ABS(far - edge) > ABS(limit - edge))
            break;
        if (label == VM_LABEL_UNVOICED && length > to_samples(voice, LONGEST_HISS_S))
            return at + to_samples(voice, copysign(KEPT_HISS_S, longest_s));
        at = is_back ? MAX(far, limit) : MIN(far, limit);
        if (label != VM_LABEL_SILENT)
            reached = at;
    }
    return reached;
}

/* A sound that is nearly a vowel itself would be heard as the note starting early. */
static gint64 find_voiced_onset(const VmVoice *voice, VmSpan between)
{
    const VmSpan around = vm_span_widen(between, to_samples(voice, BESIDE_S));
    g_autofree VmSonority *sonority = vm_sonority_new(voice->sound, around);
    if (vm_sonority_find_dip_db(sonority) < CLEAR_DIP_DB)
        return to_samples(voice, FAINT_ONSET_S);
    return MAX(vm_span_length(between) / 2, to_samples(voice, VOICED_ONSET_S));
}

/* Singers give a consonant to the vowel after it. So a syllable starts with the last closure
 * between the vowels, or else with the last unvoiced sound. */
static gint64 find_boundary(const VmVoice *voice, VmSpan between)
{
    gint64 starts[VM_N_LABELS] = {-1, -1, -1};
    for (gint64 at = between.start; at < between.end;
         at = vm_labels_segment_at(voice->labels, at).end)
        starts[vm_labels_at(voice->labels, at)] = at;
    if (starts[VM_LABEL_SILENT] >= 0)
        return starts[VM_LABEL_SILENT];
    if (starts[VM_LABEL_UNVOICED] >= 0)
        return starts[VM_LABEL_UNVOICED];
    return MAX(between.end - find_voiced_onset(voice, between), between.start);
}

/* What neither vowel's syllable takes of the samples between them; it is empty where they touch. */
static VmSpan find_gap(const VmVoice *voice, VmSpan between)
{
    const VmSpan gap = {find_reach(voice, between.start, LONGEST_CODA_S),
                        find_reach(voice, between.end, -LONGEST_ONSET_S)};
    if (!vm_span_is_empty(gap))
        return gap;
    const gint64 wanted = find_boundary(voice, between);
    const gint64 boundary = CLAMP(wanted, gap.end, gap.start);
    return (VmSpan){boundary, boundary};
}

static VmSyllable find_syllable(const VmVoice *voice, const GArray *vowels, guint index)
{
    const VmSpan *vowel = &g_array_index(vowels, VmSpan, index);
    const gint64 start = index > 0 ? find_gap(voice, (VmSpan){vowel[-1].end, vowel->start}).end
                                   : find_reach(voice, vowel->start, -LONGEST_ONSET_S);
    const gint64 end = index + 1 < vowels->len
                           ? find_gap(voice, (VmSpan){vowel->end, vowel[1].start}).start
                           : find_reach(voice, vowel->end, LONGEST_CODA_S);
    const double rate_hz = voice->sound->rate_hz;
    return (VmSyllable){(double)start / rate_hz, (double)end / rate_hz};
}

GArray *vm_syllables_find(const VmVoice *voice, VmSpan span)
{
    GArray *syllables = g_array_new(FALSE, FALSE, sizeof(VmSyllable));
    g_autoptr(GArray) vowels = find_vowels(voice, span);
    for (guint i = 0; i < vowels->len; i++) {
        const gint64 start = g_array_index(vowels, VmSpan, i).start;
        if (start < span.start || start >= span.end)
            continue;
        const VmSyllable syllable = find_syllable(voice, vowels, i);
        g_array_append_val(syllables, syllable);
    }
    return syllables;
}

GArray *vm_syllables_dup(const VmScore *score, const VmVoice *voice)
{
    return score->syllables ? g_array_copy(score->syllables)
                            : vm_syllables_find(voice, vm_sound_span(voice->sound));
}
