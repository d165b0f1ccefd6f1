#include "core/composition/score/clip-timing.h"

#include "core/composition/score/vowels.h"

#define LEAST_VOWEL_SHARE 0.4

typedef enum {
    CONSONANT,
    VOWEL_EDGE,
    VOWEL_CORE,
    N_KINDS
} Kind;

/* A stretch of the recording, from where the one before it ends. */
typedef struct {
    double end;
    Kind kind;
} Piece;

typedef struct {
    double start; /* of the first piece */
    GArray *pieces;
    double totals[N_KINDS];
} Division;

static double start_of(const Division *division, guint index)
{
    return index > 0 ? g_array_index(division->pieces, Piece, index - 1).end : division->start;
}

static void add_piece(Division *division, double end, Kind kind)
{
    const double length = end - start_of(division, division->pieces->len);
    const Piece piece = {end, kind};
    if (length <= 0)
        return;
    g_array_append_val(division->pieces, piece);
    division->totals[kind] += length;
}

static void divide_by_vowels(Division *division, const VmVoice *voice, VmSpan span)
{
    g_autoptr(GArray) vowels = vm_vowels_find(voice, span);
    for (guint i = 0; i < vowels->len; i++) {
        const VmVowel *vowel = &g_array_index(vowels, VmVowel, i);
        add_piece(division, (double)vowel->span.start, CONSONANT);
        add_piece(division, (double)vowel->core.start, VOWEL_EDGE);
        add_piece(division, (double)vowel->core.end, VOWEL_CORE);
        add_piece(division, (double)vowel->span.end, VOWEL_EDGE);
    }
}

static void divide_by_labels(Division *division, const VmVoice *voice, VmSpan span)
{
    span = vm_span_intersect(span, vm_sound_span(voice->sound));
    for (VmSpan segment = {0, span.start}; segment.end < span.end;) {
        segment = vm_span_intersect(vm_labels_segment_at(voice->labels, segment.end), span);
        const gboolean is_kept = vm_labels_at(voice->labels, segment.start) == VM_LABEL_UNVOICED;
        add_piece(division, (double)segment.end, is_kept ? CONSONANT : VOWEL_CORE);
    }
}

/* A vowel is drawn out in its core alone, so that the way into it keeps the pace of speech. */
static void find_scales(const double *totals, double length, double *scales)
{
    const double vowels = totals[VOWEL_EDGE] + totals[VOWEL_CORE];
    const double least = MIN(vowels, LEAST_VOWEL_SHARE * length);
    const double given = vowels > 0 ? MAX(length - totals[CONSONANT], least) : 0;
    scales[CONSONANT] = totals[CONSONANT] > 0 ? (length - given) / totals[CONSONANT] : 1;
    scales[VOWEL_EDGE] = scales[VOWEL_CORE] = vowels > 0 ? given / vowels : 1;
    if (given > vowels) {
        scales[VOWEL_EDGE] = 1;
        scales[VOWEL_CORE] = (given - totals[VOWEL_EDGE]) / totals[VOWEL_CORE];
    }
}

/* Unless it is NULL, `beat` gets the position of the first vowel, or is left if there is none. */
static GArray *lay_out(const VmVoice *voice, const VmClip *clip, double *beat)
{
    const double rate_hz = voice->sound->rate_hz;
    const double length = clip->duration_s * rate_hz;
    const double low = MIN(clip->from_s, clip->to_s) * rate_hz;
    const double high = MAX(clip->from_s, clip->to_s) * rate_hz;
    const VmSpan inside = {(gint64)ceil(low), (gint64)floor(high)};
    g_autoptr(GArray) pieces = g_array_new(FALSE, FALSE, sizeof(Piece));
    Division division = {low, pieces, {0}};
    if (clip->note != VM_OWN_PITCH && !vm_span_is_empty(inside))
        divide_by_vowels(&division, voice, inside);
    else if (voice->settings->keep_consonants)
        divide_by_labels(&division, voice, inside);
    add_piece(&division, high, CONSONANT);
    double scales[N_KINDS];
    find_scales(division.totals, length, scales);

    GArray *timing = g_array_new(FALSE, FALSE, sizeof(VmMoment));
    VmMoment moment = {clip->from_s * rate_hz, 0};
    g_array_append_val(timing, moment);
    const gboolean is_reversed = clip->to_s < clip->from_s;
    for (guint n = 0; n < pieces->len; n++) {
        const guint i = is_reversed ? pieces->len - 1 - n : n;
        const Piece piece = g_array_index(pieces, Piece, i);
        if (beat && piece.kind != CONSONANT) {
            *beat = moment.position;
            beat = NULL;
        }
        moment.origin = is_reversed ? start_of(&division, i) : piece.end;
        moment.position += scales[piece.kind] * (piece.end - start_of(&division, i));
        if (n + 1 < pieces->len && moment.position < length)
            g_array_append_val(timing, moment);
    }
    moment = (VmMoment){clip->to_s * rate_hz, length};
    return g_array_append_val(timing, moment);
}

GArray *vm_clip_timing_new(const VmVoice *voice, const VmClip *clip)
{
    return lay_out(voice, clip, NULL);
}

GArray *vm_clip_timing_new_with_lead(const VmVoice *voice, const VmClip *clip, double *lead_s)
{
    double beat = 0;
    GArray *timing = lay_out(voice, clip, clip->note != VM_OWN_PITCH ? &beat : NULL);
    *lead_s = beat / voice->sound->rate_hz;
    return timing;
}

double vm_clip_timing_get_origin(const GArray *timing, double position)
{
    const VmMoment *low = &g_array_index(timing, VmMoment, 0);
    const VmMoment *high = low + timing->len - 1;
    if (position <= 0 || position >= high->position)
        return position <= 0 ? low->origin : high->origin;
    while (high - low > 1) {
        const VmMoment *middle = low + (high - low) / 2;
        *(middle->position <= position ? &low : &high) = middle;
    }
    return low->origin + (position - low->position) / (high->position - low->position) *
                             (high->origin - low->origin);
}

double vm_clip_find_lead_s(const VmVoice *voice, const VmClip *clip)
{
    double lead_s = 0;
    g_array_unref(vm_clip_timing_new_with_lead(voice, clip, &lead_s));
    return lead_s;
}
