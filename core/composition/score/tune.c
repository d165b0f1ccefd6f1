#include "core/composition/score/tune.h"

#include "core/composition/score/clip-timing.h"
#include "core/composition/score/syllables.h"
#include "core/composition/score/vowels.h"

/* Of a note's length, the most that goes to its last consonants and to the next note's first. */
#define CODA_SHARE 0.15
#define YIELDED_SHARE 0.22
/* The most that its first consonants may last, also as a share of its length. */
#define ONSET_SHARE 0.5
#define PRECISION_S 1e-7
#define MAX_ROUNDS 40

/* The note before, in the same part. */
typedef struct {
    gboolean exists;
    guint index; /* of its clip */
    double beat_s;
} Previous;

/* Towards `to_s`, whichever way the clip plays. */
static void skip(VmClip *clip, double length_s)
{
    clip->from_s +=
        copysign(MIN(length_s, fabs(clip->to_s - clip->from_s)), clip->to_s - clip->from_s);
}

/* The lead depends on the length, and the length on the lead, so they are settled in rounds. */
void vm_tune_place_clip(const VmVoice *voice, VmClip *clip, double beat_s, double end_s)
{
    end_s = MAX(end_s, beat_s + 2 * VM_MIN_CLIP_S);
    clip->at_s = CLAMP(clip->at_s, 0, beat_s);
    for (int round = 0; round < MAX_ROUNDS; round++) {
        clip->duration_s = end_s - clip->at_s;
        const double at_s = beat_s - vm_clip_find_lead_s(voice, clip);
        if (fabs(at_s - clip->at_s) < PRECISION_S)
            break;
        if (at_s < 0)
            skip(clip, -at_s);
        clip->at_s = MAX(at_s, 0);
    }
    clip->duration_s = end_s - clip->at_s;
}

/* Keeps what is nearest to the vowels. Returns how long the first consonants are then. */
static double cut_consonants(const VmVoice *voice, VmClip *clip, double onset_s, double coda_s)
{
    const int rate_hz = voice->sound->rate_hz;
    const VmSpan span = vm_syllable_to_span((VmSyllable){clip->from_s, clip->to_s}, rate_hz);
    g_autoptr(GArray) vowels = vm_vowels_find(voice, span);
    if (vowels->len == 0)
        return 0;
    const double start_s = (double)g_array_index(vowels, VmVowel, 0).span.start / rate_hz;
    const double end_s = (double)g_array_index(vowels, VmVowel, vowels->len - 1).span.end / rate_hz;
    clip->from_s = MAX(clip->from_s, start_s - onset_s);
    clip->to_s = MIN(clip->to_s, end_s + coda_s);
    return MAX(start_s - clip->from_s, 0);
}

static VmCurve *delay_curve(const VmCurve *curve, double delay_s)
{
    if (curve->is_constant)
        return vm_curve_ref((VmCurve *)curve);
    VmCurve *delayed = vm_curve_new(curve->points, curve->n_points);
    for (gsize i = 0; i < delayed->n_points; i++)
        delayed->points[i].time_s += delay_s;
    return delayed;
}

static gboolean is_own_note(const VmClip *clip)
{
    return clip->take == VM_THIS_PROJECT && clip->note != VM_OWN_PITCH;
}

/* Gives a note a new end, and keeps its beat and its bend in place. If that moves its start, the
 * note that touched it there follows. */
static void move_end(VmScore *score, const VmVoice *voice, guint index, double end_s)
{
    for (VmClip *clip = vm_score_get_clip(score, index);;) {
        const VmClip was = *clip;
        vm_tune_place_clip(voice, clip, was.at_s + vm_clip_find_lead_s(voice, clip), end_s);
        if (clip->at_s == was.at_s)
            return;
        if (was.bend) {
            clip->bend = delay_curve(was.bend, was.at_s - clip->at_s);
            vm_curve_unref(was.bend);
        }
        end_s = clip->at_s;
        do {
            if (index == 0)
                return;
            clip = vm_score_get_clip(score, --index);
        } while (clip->part != was.part);
        if (!is_own_note(clip) || fabs(vm_clip_end_s(clip) - was.at_s) > VM_TOUCH_S)
            return;
    }
}

/* The earliest that the consonants of a note may start. */
static double find_earliest_s(const VmScore *score, Previous previous, double beat_s)
{
    if (!previous.exists)
        return 0;
    const double end_s = MIN(vm_clip_end_s(vm_score_get_clip(score, previous.index)), beat_s);
    return end_s - YIELDED_SHARE * (end_s - previous.beat_s);
}

static guint append_note(VmScore *score, const VmVoice *voice, VmSyllable syllable,
                         const VmTuneNote *note, Previous previous)
{
    VmClip clip = {.from_s = syllable.start_s,
                   .to_s = syllable.end_s,
                   .note = note->note,
                   .gain_db = note->gain_db,
                   .pan = note->pan,
                   .part = note->part,
                   .take = VM_THIS_PROJECT};
    const double room_s = note->beat_s - find_earliest_s(score, previous, note->beat_s);
    clip.at_s =
        note->beat_s - cut_consonants(voice, &clip, MIN(room_s, ONSET_SHARE * note->duration_s),
                                      CODA_SHARE * note->duration_s);
    vm_tune_place_clip(voice, &clip, note->beat_s, note->beat_s + note->duration_s);
    if (previous.exists && vm_clip_end_s(vm_score_get_clip(score, previous.index)) > clip.at_s)
        move_end(score, voice, previous.index, clip.at_s);
    g_autoptr(VmCurve) bend = note->bend ? delay_curve(note->bend, note->beat_s - clip.at_s) : NULL;
    clip.bend = bend;
    return vm_score_add_clip(score, clip);
}

static int compare_beats(gconstpointer first, gconstpointer second)
{
    const VmTuneNote *a = first;
    const VmTuneNote *b = second;
    return (a->beat_s > b->beat_s) - (a->beat_s < b->beat_s);
}

void vm_tune_set(VmScore *score, const VmVoice *voice, const GArray *syllables, guint first,
                 const GArray *notes)
{
    g_return_if_fail(syllables->len > 0);
    g_autoptr(GArray) sorted = g_array_copy((GArray *)notes);
    g_array_sort(sorted, compare_beats);
    g_autofree Previous *previous = g_new0(Previous, score->parts->len);
    g_autofree guint *n_sung = g_new0(guint, score->parts->len);
    for (guint i = 0; i < sorted->len; i++) {
        const VmTuneNote *note = &g_array_index(sorted, VmTuneNote, i);
        const guint index = (first + n_sung[note->part]++) % syllables->len;
        append_note(score, voice, *vm_syllables_get(syllables, index), note, previous[note->part]);
        previous[note->part] = (Previous){TRUE, score->clips->len - 1, note->beat_s};
    }
    vm_score_sort(score);
}

guint vm_tune_add_note(VmScore *score, const VmVoice *voice, VmSyllable syllable,
                       const VmTuneNote *note)
{
    VmTuneNote fitted = *note;
    Previous previous = {0};
    for (guint i = 0; i < score->clips->len; i++) {
        const VmClip *clip = vm_score_get_clip(score, i);
        if (clip->part != note->part)
            continue;
        if (clip->at_s > note->beat_s) {
            fitted.duration_s = MIN(note->duration_s, clip->at_s - note->beat_s);
            break;
        }
        previous = (Previous){is_own_note(clip), i, 0};
    }
    if (previous.exists) {
        const VmClip *clip = vm_score_get_clip(score, previous.index);
        previous.beat_s = clip->at_s + vm_clip_find_lead_s(voice, clip);
        previous.exists = previous.beat_s < note->beat_s - VM_TOUCH_S;
    }
    const guint id = append_note(score, voice, syllable, &fitted, previous);
    vm_score_sort(score);
    return id;
}
