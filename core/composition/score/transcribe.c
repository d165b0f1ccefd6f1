#include "core/composition/score/transcribe.h"

#include "core/composition/score/pitch-steps.h"
#include "core/composition/score/sonority.h"
#include "core/composition/score/syllables.h"

/* A bend follows the pitch track to within so many semitones. */
#define BEND_TOLERANCE 0.04
/* Between notes, a shorter sound gets no clip, and a shorter silence does not part two. */
#define SHORTEST_SOUND_S 0.03
#define SHORTEST_PAUSE_S 0.1
/* One note goes on through a boundary between syllables if, this far to either side, it has the
 * same pitch and no dip as deep as a consonant's. */
#define SIDE_S 0.18
#define SAME_NOTE 0.5
#define CONSONANT_DB 8.0

/* The voiced frames of a stretch. */
typedef struct {
    GArray *times_s;
    GArray *notes;
} Contour;

static void clear_contour(Contour *contour)
{
    g_array_unref(contour->times_s);
    g_array_unref(contour->notes);
}

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(Contour, clear_contour)

static Contour read_contour(const VmVoice *voice, VmSpan span)
{
    const int rate_hz = voice->sound->rate_hz;
    const VmSpan frames = vm_pitch_track_frames_in(voice->pitch, span, rate_hz);
    const Contour contour = {g_array_new(FALSE, FALSE, sizeof(double)),
                             g_array_new(FALSE, FALSE, sizeof(double))};
    for (gint64 frame = frames.start; frame < frames.end; frame++) {
        if (vm_labels_at(voice->labels, vm_frame_to_sample(frame, rate_hz)) != VM_LABEL_VOICED)
            continue;
        const double time_s = (double)frame / VM_FRAMES_PER_S;
        const double note = vm_hz_to_note(voice->pitch->hz[frame]);
        g_array_append_val(contour.times_s, time_s);
        g_array_append_val(contour.notes, note);
    }
    return contour;
}

/* The furthest frame that a straight line from `start` can reach. */
static guint follow_line(const double *times_s, const double *notes, guint start, guint n_frames)
{
    double least_slope = -G_MAXDOUBLE;
    double most_slope = G_MAXDOUBLE;
    for (guint i = start + 1; i < n_frames; i++) {
        const double run_s = times_s[i] - times_s[start];
        const double slope = (notes[i] - notes[start]) / run_s;
        if (slope < least_slope || slope > most_slope)
            return i - 1;
        least_slope = MAX(least_slope, slope - BEND_TOLERANCE / run_s);
        most_slope = MIN(most_slope, slope + BEND_TOLERANCE / run_s);
    }
    return n_frames - 1;
}

static double round_to(double value, double steps_per_unit)
{
    return round(value * steps_per_unit) / steps_per_unit;
}

/* To a cent and a tenth of a millisecond, which keeps files short. */
static VmCurve *make_bend(const VmClip *clip, const double *times_s, const double *notes,
                          guint n_frames)
{
    g_autoptr(GArray) points = g_array_new(FALSE, FALSE, sizeof(VmBreakpoint));
    for (guint i = 0;; i = follow_line(times_s, notes, i, n_frames)) {
        const double bend = CLAMP(notes[i] - clip->note, -VM_MAX_BEND, VM_MAX_BEND);
        const VmBreakpoint point = {round_to(MAX(times_s[i] - clip->at_s, 0), 1e4),
                                    round_to(bend, 100)};
        g_array_append_val(points, point);
        if (i + 1 == n_frames || points->len == VM_MAX_BREAKPOINTS)
            break;
    }
    return vm_curve_new(&g_array_index(points, VmBreakpoint, 0), points->len);
}

static VmClip make_clip(double start_s, double end_s, int part)
{
    return (VmClip){.at_s = start_s,
                    .duration_s = end_s - start_s,
                    .from_s = start_s,
                    .to_s = end_s,
                    .part = part,
                    .take = VM_THIS_PROJECT};
}

static void add_note(VmScore *score, VmClip clip, const double *times_s, const double *notes,
                     guint n_frames)
{
    clip.note = round_to(vm_contour_find_median(notes, n_frames), 100);
    g_autoptr(VmCurve) bend = make_bend(&clip, times_s, notes, n_frames);
    clip.bend = bend;
    vm_score_add_clip(score, clip);
}

/* A syllable that was found has voiced frames. */
static void add_syllable(VmScore *score, const VmVoice *voice, VmSpan span, int part)
{
    const double rate_hz = voice->sound->rate_hz;
    g_auto(Contour) contour = read_contour(voice, span);
    const double *times_s = &g_array_index(contour.times_s, double, 0);
    const double *notes = &g_array_index(contour.notes, double, 0);
    g_autoptr(GArray) steps = vm_pitch_steps_find(notes, contour.notes->len);
    for (guint i = 0; i <= steps->len; i++) {
        const guint first = i > 0 ? g_array_index(steps, guint, i - 1) : 0;
        const guint end = i < steps->len ? g_array_index(steps, guint, i) : contour.notes->len;
        const VmClip clip =
            make_clip(i > 0 ? times_s[first] : (double)span.start / rate_hz,
                      i < steps->len ? times_s[end] : (double)span.end / rate_hz, part);
        add_note(score, clip, times_s + first, notes + first, end - first);
    }
}

/* Breaths, and whatever else sounds between notes, keep their own pitch. */
static void add_other_sounds(VmScore *score, const VmVoice *voice, VmSpan span, int part)
{
    const double rate_hz = voice->sound->rate_hz;
    VmSpan sound = {0};
    for (VmSpan segment = {0, span.start}; segment.end < span.end;) {
        segment = vm_span_intersect(vm_labels_segment_at(voice->labels, segment.end), span);
        const gboolean is_silent = vm_labels_at(voice->labels, segment.start) == VM_LABEL_SILENT;
        if (!is_silent)
            sound = vm_span_join(sound, segment);
        if (segment.end < span.end &&
            (!is_silent || (double)vm_span_length(segment) < SHORTEST_PAUSE_S * rate_hz))
            continue;
        if ((double)vm_span_length(sound) >= SHORTEST_SOUND_S * rate_hz)
            vm_score_add_clip(
                score, make_clip((double)sound.start / rate_hz, (double)sound.end / rate_hz, part));
        sound = (VmSpan){0};
    }
}

/* A hummed consonant belongs to the note, however long it is. */
static VmSpan take_voice_around(const VmLabels *labels, VmSpan syllable, VmSpan room)
{
    if (vm_labels_at(labels, syllable.start) == VM_LABEL_VOICED)
        syllable.start = MAX(vm_labels_segment_at(labels, syllable.start).start, room.start);
    if (vm_labels_at(labels, syllable.end - 1) == VM_LABEL_VOICED)
        syllable.end = MIN(vm_labels_segment_at(labels, syllable.end - 1).end, room.end);
    return syllable;
}

static double find_median_note(const VmVoice *voice, VmSpan voiced)
{
    g_auto(Contour) contour = read_contour(voice, voiced);
    return vm_contour_find_median(&g_array_index(contour.notes, double, 0), contour.notes->len);
}

static gboolean note_goes_on(const VmVoice *voice, gint64 boundary)
{
    const VmSpan around =
        vm_span_widen((VmSpan){boundary, boundary}, llround(SIDE_S * voice->sound->rate_hz));
    const VmSpan voiced = vm_span_intersect(vm_labels_segment_at(voice->labels, boundary), around);
    if (vm_labels_at(voice->labels, boundary) != VM_LABEL_VOICED ||
        MIN(boundary - voiced.start, voiced.end - boundary) < vm_span_length(around) / 4)
        return FALSE;
    g_autofree VmSonority *sonority = vm_sonority_new(voice->sound, voiced);
    return vm_sonority_find_dip_db(sonority) < CONSONANT_DB &&
           fabs(find_median_note(voice, (VmSpan){voiced.start, boundary}) -
                find_median_note(voice, (VmSpan){boundary, voiced.end})) < SAME_NOTE;
}

/* An array of VmSpan: the syllables, but as one where a held note only wavers in level. */
static GArray *find_sung_syllables(const VmVoice *voice, VmSpan span)
{
    g_autoptr(GArray) syllables = vm_syllables_find(voice, span);
    GArray *sung = g_array_new(FALSE, FALSE, sizeof(VmSpan));
    for (guint i = 0; i < syllables->len; i++) {
        const VmSpan own =
            vm_syllable_to_span(*vm_syllables_get(syllables, i), voice->sound->rate_hz);
        VmSpan *last = i > 0 ? &g_array_index(sung, VmSpan, sung->len - 1) : NULL;
        if (last && last->end == own.start && note_goes_on(voice, own.start))
            last->end = own.end;
        else
            g_array_append_val(sung, own);
    }
    return sung;
}

guint vm_transcribe(VmScore *score, const VmVoice *voice, VmSpan span, int part)
{
    const guint n_before = score->clips->len;
    span = vm_span_intersect(span, vm_sound_span(voice->sound));
    g_autoptr(GArray) syllables = find_sung_syllables(voice, span);
    gint64 done = span.start;
    for (guint i = 0; i < syllables->len; i++) {
        const VmSpan *own = &g_array_index(syllables, VmSpan, i);
        const VmSpan room = {MIN(done, own->start),
                             i + 1 < syllables->len ? own[1].start : MAX(span.end, own->end)};
        const VmSpan taken = take_voice_around(voice->labels, *own, room);
        add_other_sounds(score, voice, (VmSpan){done, taken.start}, part);
        add_syllable(score, voice, taken, part);
        done = taken.end;
    }
    add_other_sounds(score, voice, (VmSpan){done, span.end}, part);
    vm_score_sort(score);
    return score->clips->len - n_before;
}
