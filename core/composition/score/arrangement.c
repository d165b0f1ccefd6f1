#include "core/composition/score/arrangement.h"

#include "core/composition/formant-curves.h"
/* Parts are shifted by this many samples, times a number that their name gives. */
#define SHIFT_STEP 1000003
#define N_SHIFTS 2039

typedef struct {
    VmMaterial *material; /* NULL if the take is missing */
    VmTreatment *unplaced;
} Voicing;

struct VmArrangement {
    VmScore *score;
    Voicing *voicings;       /* this project's, and then each take's */
    VmPlacement *placements; /* one for each clip: by part, and in each first those that sound */
    guint *indexes;          /* of each clip's placement */
    guint firsts[VM_MAX_PARTS + 1];
    guint counts[VM_MAX_PARTS]; /* of those that sound */
    gint64 n_samples;
    int n_channels;
};

int vm_arrangement_get_rate_hz(const VmArrangement *arrangement)
{
    return arrangement->voicings[0].material->voice.sound->rate_hz;
}

static VmPlacement place(const VmArrangement *arrangement, const VmClip *clip, gint64 shift)
{
    const Voicing *voicing = &arrangement->voicings[clip->take + 1];
    const int rate_hz = vm_arrangement_get_rate_hz(arrangement);
    const VmSpan span = {shift + llround(clip->at_s * rate_hz),
                         shift + llround(vm_clip_end_s(clip) * rate_hz)};
    return (VmPlacement){.clip = clip,
                         .voice = voicing->material ? &voicing->material->voice : NULL,
                         .unplaced = voicing->unplaced,
                         .shift = shift,
                         .span = span};
}

static void place_all(VmArrangement *arrangement)
{
    const VmScore *score = arrangement->score;
    guint next[VM_MAX_PARTS] = {0};
    gint64 shifts[VM_MAX_PARTS] = {0};
    for (guint i = 0; i < score->clips->len; i++)
        arrangement->counts[vm_score_get_clip(score, i)->part]++;
    for (int part = 0; part < (int)score->parts->len; part++) {
        next[part] = arrangement->firsts[part];
        arrangement->firsts[part + 1] = next[part] + arrangement->counts[part];
        shifts[part] =
            (gint64)SHIFT_STEP * (2 + g_str_hash(vm_score_get_part(score, part)->name) % N_SHIFTS);
    }
    for (guint i = 0; i < score->clips->len; i++) {
        const VmClip *clip = vm_score_get_clip(score, i);
        arrangement->placements[next[clip->part]++] = place(arrangement, clip, shifts[clip->part]);
    }
}

/* Ends each clip where the next begins, if they overlap or touch, and moves those that sound to the
 * front. Returns how many do. */
static guint cut_short(VmPlacement *placements, guint n, int rate_hz)
{
    guint n_sounding = 0;
    for (guint i = 0; i < n; i++) {
        VmPlacement own = placements[i];
        if (i + 1 < n &&
            (double)(placements[i + 1].span.start - own.span.end) <= VM_TOUCH_S * rate_hz)
            own.span.end = placements[i + 1].span.start;
        own.phrase = own.span;
        placements[i] = own;
        if (own.voice && !vm_span_is_empty(own.span)) {
            placements[i] = placements[n_sounding];
            placements[n_sounding++] = own;
        }
    }
    return n_sounding;
}

/* No join takes more than half of a clip, so that each has room for two. */
static void join_to_before(VmPlacement *own)
{
    const VmClip *before = own[-1].clip;
    const VmClip *clip = own->clip;
    const VmSettings *settings = own->voice->settings;
    const double half_ms = own->voice->sound->rate_hz / 2000.0;
    const double room = (double)MIN(vm_span_length(own[-1].span), vm_span_length(own->span)) / 2;
    const gboolean are_notes = before->note != VM_OWN_PITCH && clip->note != VM_OWN_PITCH;
    const gboolean are_spoken =
        before->note == VM_OWN_PITCH && clip->note == VM_OWN_PITCH && !before->bend && !clip->bend;
    own->runs_on = before->take == clip->take && fabs(before->to_s - clip->from_s) <= VM_TOUCH_S &&
                   vm_clip_end_s(before) - clip->at_s <= VM_TOUCH_S;
    own->half_join = MIN(settings->join_ms * half_ms, room);
    own->half_glide = own->runs_on && are_spoken ? 0 : own->half_join;
    if (are_notes)
        own->half_glide = CLAMP(settings->glide_ms * half_ms, own->half_glide, room);
}

static void form_phrases(VmPlacement *placements, guint n)
{
    for (guint i = 1; i < n; i++) {
        if (placements[i - 1].span.end == placements[i].span.start) {
            placements[i].phrase.start = placements[i - 1].phrase.start;
            join_to_before(&placements[i]);
        }
    }
    for (guint i = n; i > 1; i--)
        if (placements[i - 2].phrase.start == placements[i - 1].phrase.start)
            placements[i - 2].phrase.end = placements[i - 1].phrase.end;
}

VmArrangement *vm_arrangement_new(VmScore *score, const VmVoice *voice, VmSource *source,
                                  VmMaterial *const *takes)
{
    g_assert(score->parts->len <= VM_MAX_PARTS);
    VmArrangement *arrangement = g_atomic_rc_box_new0(VmArrangement);
    const int rate_hz = voice->sound->rate_hz;
    arrangement->score = vm_score_ref(score);
    arrangement->n_samples = MAX(llround(vm_score_find_end_s(score) * rate_hz), 1);
    arrangement->n_channels = vm_score_is_stereo(score) ? 2 : 1;
    arrangement->voicings = g_new0(Voicing, score->takes->len + 1);
    for (guint i = 0; i <= score->takes->len; i++) {
        if (i > 0 && !takes[i - 1])
            continue;
        VmMaterial *material =
            i > 0 ? vm_material_new_adopted(takes[i - 1], voice) : vm_material_new(voice);
        arrangement->voicings[i] =
            (Voicing){material, vm_treatment_new_unplaced(&material->voice, source)};
    }

    arrangement->placements = g_new0(VmPlacement, score->clips->len + 1);
    arrangement->indexes = g_new(guint, score->clips->len);
    place_all(arrangement);
    for (guint part = 0; part < score->parts->len; part++) {
        VmPlacement *placements = arrangement->placements + arrangement->firsts[part];
        arrangement->counts[part] = cut_short(placements, arrangement->counts[part], rate_hz);
        form_phrases(placements, arrangement->counts[part]);
    }
    for (guint i = 0; i < score->clips->len; i++)
        arrangement->indexes[arrangement->placements[i].clip - vm_score_get_clip(score, 0)] = i;
    return arrangement;
}

VmArrangement *vm_arrangement_ref(VmArrangement *arrangement)
{
    return g_atomic_rc_box_acquire(arrangement);
}

static void clear_arrangement(gpointer data)
{
    VmArrangement *arrangement = data;
    for (guint i = 0; i < arrangement->score->clips->len; i++)
        vm_placement_clear(&arrangement->placements[i]);
    for (guint i = 0; i <= arrangement->score->takes->len; i++) {
        g_clear_pointer(&arrangement->voicings[i].unplaced, vm_treatment_unref);
        g_clear_pointer(&arrangement->voicings[i].material, vm_material_free);
    }
    g_free(arrangement->voicings);
    g_free(arrangement->placements);
    g_free(arrangement->indexes);
    vm_score_unref(arrangement->score);
}

void vm_arrangement_unref(VmArrangement *arrangement)
{
    g_atomic_rc_box_release_full(arrangement, clear_arrangement);
}

gint64 vm_arrangement_count_samples(const VmArrangement *arrangement)
{
    return arrangement->n_samples;
}

int vm_arrangement_count_channels(const VmArrangement *arrangement)
{
    return arrangement->n_channels;
}

static const VmPlacement *placement_of(const VmArrangement *arrangement, guint clip)
{
    return &arrangement->placements[arrangement->indexes[clip]];
}

static double position_of(const VmPlacement *placement, double time_s)
{
    return (double)placement->shift + time_s * placement->voice->sound->rate_hz;
}

const VmVoice *vm_arrangement_get_voice(const VmArrangement *arrangement, guint clip)
{
    return placement_of(arrangement, clip)->voice;
}

double vm_arrangement_find_pitch_hz(const VmArrangement *arrangement, guint clip, double time_s)
{
    const VmPlacement *placement = placement_of(arrangement, clip);
    if (!placement->voice)
        return 0;
    const double position = position_of(placement, time_s);
    const gboolean sings = position + 1 > (double)placement->span.start &&
                           position - 1 < (double)placement->span.end &&
                           vm_placement_get_label(placement, position) == VM_LABEL_VOICED;
    return sings ? vm_placement_find_pitch_hz(placement, position) : 0;
}

double vm_arrangement_find_lead_s(const VmArrangement *arrangement, guint clip)
{
    const VmPlacement *placement = placement_of(arrangement, clip);
    return placement->voice ? vm_placement_get_lead_s(placement) : 0;
}

const VmScore *vm_arrangement_get_score(const VmArrangement *arrangement)
{
    return arrangement->score;
}

const VmPlacement *vm_arrangement_get_placements(const VmArrangement *arrangement, int part,
                                                 guint *n)
{
    *n = arrangement->counts[part];
    return arrangement->placements + arrangement->firsts[part];
}

gboolean vm_arrangement_has_curve(const VmArrangement *arrangement, VmCurveKind kind)
{
    for (guint i = 0; i <= arrangement->score->takes->len; i++)
        if (arrangement->voicings[i].unplaced && arrangement->voicings[i].unplaced->curves[kind])
            return TRUE;
    return FALSE;
}

gboolean vm_arrangement_moves_formants(const VmArrangement *arrangement)
{
    for (guint i = 0; i <= arrangement->score->takes->len; i++) {
        const VmTreatment *unplaced = arrangement->voicings[i].unplaced;
        if (unplaced && vm_formant_curves_act(unplaced->curves))
            return TRUE;
    }
    return FALSE;
}

float vm_arrangement_get_polarity(const VmArrangement *arrangement)
{
    return vm_marks_get_polarity(arrangement->voicings[0].material->voice.marks);
}

gboolean vm_arrangement_is_shaped_alike(const VmArrangement *a, const VmArrangement *b)
{
    return a->voicings[0].unplaced->centre_hz == b->voicings[0].unplaced->centre_hz &&
           vm_arrangement_get_polarity(a) == vm_arrangement_get_polarity(b) &&
           vm_arrangement_has_curve(a, VM_CURVE_WHISPER) ==
               vm_arrangement_has_curve(b, VM_CURVE_WHISPER);
}
