#include "core/review/answer.h"

#include <glib/gi18n.h>

/* A frame that is half as suspect as the worst is as likely as not to share its mistake. */
#define EDGE_SHARE 0.5F
/* Anything shorter than 20 ms is a sliver. */
#define SHORTEST_FRAMES 4
#define LONGEST_FRAMES 600
#define CONTRADICTION 0.8F

/* Nothing is there to be voiced at this level, nor at the other where it is silent or at the floor.
 */
#define FLAT_DB (-40.0F)
#define SOFT_DB (-25.0F)
#define NEAR_FLOOR_DB 4.0F

#define JUMP_RATIO 1.25F
#define OCTAVE_TOLERANCE 0.12F
/* Most wrong pitches are an octave off, so that ratio has this much strength on every frame. */
#define OCTAVE_PRIOR 0.1F

static gboolean is_pitch(VmMistake kind)
{
    return kind == VM_MISTAKE_TOO_LOW || kind == VM_MISTAKE_TOO_HIGH;
}

static gboolean is_voiced(const VmReading *reading, gint64 frame)
{
    return vm_reading_label(reading, frame) == VM_LABEL_VOICED;
}

static gboolean is_flat(const VmReading *reading, gint64 frame)
{
    const VmStanding standing = reading->analysis->standings[frame];
    const gboolean is_room = standing.clear_db < NEAR_FLOOR_DB ||
                             reading->analysis->posteriors[frame][VM_LABEL_SILENT] > 0.5F;
    return standing.level_db < (is_room ? SOFT_DB : FLAT_DB);
}

gboolean vm_answer_applies(const VmReading *reading, VmMistake kind, gint64 frame)
{
    if (frame < 0 || frame >= reading->pitch->n_frames)
        return FALSE;
    if (kind == VM_MISTAKE_LOST_SOUND)
        return vm_reading_label(reading, frame) == VM_LABEL_SILENT;
    return is_voiced(reading, frame) || (kind == VM_MISTAKE_VOICING && !is_flat(reading, frame));
}

typedef struct {
    const VmReading *reading;
    const VmSuspicion *suspicions;
    VmMistake kind;
    gboolean is_voiced;
} Search;

/* Below 0 where the answer cannot reach. */
static float suspicion_at(const Search *search, gint64 frame)
{
    if (!vm_answer_applies(search->reading, search->kind, frame) ||
        is_voiced(search->reading, frame) != search->is_voiced)
        return -1;
    /* Where an earlier analysis is flatly contradicted, the extent is plain. */
    const float *p = search->reading->analysis->posteriors[frame];
    const float other = search->kind == VM_MISTAKE_LOST_SOUND ? 1 - p[VM_LABEL_SILENT]
                        : search->is_voiced                   ? 1 - p[VM_LABEL_VOICED]
                                                              : p[VM_LABEL_VOICED];
    const gboolean is_contradicted = !is_pitch(search->kind) && other > CONTRADICTION;
    return is_contradicted ? 1 : search->suspicions[frame].of[search->kind];
}

/* Takes in the more suspect of the frames on either side, while that is suspect enough. */
static VmSpan grow(const Search *search, gint64 peak)
{
    const float least = EDGE_SHARE * suspicion_at(search, peak);
    VmSpan frames = {peak, peak + 1};
    while (vm_span_length(frames) < LONGEST_FRAMES) {
        const float before = suspicion_at(search, frames.start - 1);
        const float after = suspicion_at(search, frames.end);
        if (MAX(before, after) < (vm_span_length(frames) < SHORTEST_FRAMES ? 0 : least))
            break;
        if (before > after)
            frames.start--;
        else
            frames.end++;
    }
    return frames;
}

/* Whether the label, or for a mistake of pitch the pitch, breaks between two frames. */
static gboolean breaks(const Search *search, gint64 frame, gint64 next)
{
    const VmReading *reading = search->reading;
    if (MIN(frame, next) < 0 || MAX(frame, next) >= reading->pitch->n_frames ||
        vm_reading_label(reading, frame) != vm_reading_label(reading, next))
        return TRUE;
    const float ratio = reading->pitch->hz[next] / reading->pitch->hz[frame];
    return is_pitch(search->kind) && (ratio > JUMP_RATIO || ratio * JUMP_RATIO < 1);
}

/* Moves the answer's last frame in one direction out to a break nearby. Where it cannot reach that,
 * the frame moves in, so that more than a sliver is left. */
static gint64 settle_edge(const Search *search, gint64 last, int direction)
{
    gboolean reaches = TRUE;
    for (gint64 n = 0, frame = last; n < SHORTEST_FRAMES; n++, frame += direction) {
        if (breaks(search, frame, frame + direction))
            return reaches ? frame : last - direction * (SHORTEST_FRAMES - n);
        reaches &= suspicion_at(search, frame + direction) >= 0;
    }
    return last;
}

VmSpan vm_answer_find_extent(const VmReading *reading, const VmSuspicion *suspicions,
                             VmMistake kind, gint64 peak)
{
    const Search search = {reading, suspicions, kind, is_voiced(reading, peak)};
    VmSpan frames = grow(&search, peak);
    frames = (VmSpan){settle_edge(&search, frames.start, -1),
                      settle_edge(&search, frames.end - 1, 1) + 1};
    /* A brief answer is no sliver if it takes all that lies between two breaks. */
    if (vm_span_length(frames) < SHORTEST_FRAMES &&
        (vm_span_is_empty(frames) || !breaks(&search, frames.start, frames.start - 1) ||
         !breaks(&search, frames.end - 1, frames.end)))
        return (VmSpan){0, 0};
    return frames;
}

/* An answer that reaches the first or last frame of a segment goes on to the segment's very end. */
static VmSpan to_samples(const VmReading *reading, VmSpan frames)
{
    const int rate_hz = reading->rate_hz;
    const VmSpan first =
        vm_labels_segment_at(reading->labels, vm_frame_to_sample(frames.start, rate_hz));
    const VmSpan last =
        vm_labels_segment_at(reading->labels, vm_frame_to_sample(frames.end - 1, rate_hz));
    VmSpan span = {first.start, last.end};
    if (vm_frame_to_sample(frames.start - 1, rate_hz) >= first.start)
        span.start = vm_frame_to_sample(2 * frames.start - 1, rate_hz) / 2;
    if (vm_frame_to_sample(frames.end, rate_hz) < last.end)
        span.end = vm_frame_to_sample(2 * frames.end - 1, rate_hz) / 2;
    return span;
}

/* What a voice gives way to: S only if that is likelier and a silence is there to be joined, so
 * that no hole is cut in a sound. */
static VmLabel choose_unvoiced_label(const VmReading *reading, VmSpan frames)
{
    float lead = 0;
    for (gint64 i = frames.start; i < frames.end; i++)
        lead += reading->analysis->posteriors[i][VM_LABEL_SILENT] -
                reading->analysis->posteriors[i][VM_LABEL_UNVOICED];
    const gboolean meets_silence = vm_reading_label(reading, frames.start - 1) == VM_LABEL_SILENT ||
                                   vm_reading_label(reading, frames.end) == VM_LABEL_SILENT;
    return lead > 0 && meets_silence ? VM_LABEL_SILENT : VM_LABEL_UNVOICED;
}

static void answer_voicing(const VmReading *reading, VmSpan frames, VmDoubt *doubt)
{
    /* By whether the frames are voiced, then whether the other label lies before them, and after.
     */
    static const char *const reasons[2][2][2] = {
        {{N_("There may be voice here"), N_("The voice may start earlier")},
         {N_("The voice may go on longer"), N_("The voice may not break here")}},
        {{N_("The voice may break here"), N_("The voice may stop sooner")},
         {N_("The voice may start later"), N_("This may not be voice at all")}},
    };
    const gboolean voiced = is_voiced(reading, frames.start);
    doubt->reason = reasons[voiced][voiced != is_voiced(reading, frames.start - 1)]
                           [voiced != is_voiced(reading, frames.end)];
    doubt->label = voiced ? choose_unvoiced_label(reading, frames) : VM_LABEL_VOICED;
}

/* The strength of the candidates that the track would lie on, were it scaled by `ratio`. */
static float find_support(const VmReading *reading, VmSpan frames, float ratio)
{
    float support = 0;
    for (gint64 i = frames.start; i < frames.end; i++)
        for (int k = 0; k < VM_N_CANDIDATES; k++) {
            const VmCandidate candidate = reading->analysis->candidates[i][k];
            if (vm_is_same_pitch(candidate.hz / (ratio * reading->pitch->hz[i])))
                support += candidate.strength;
        }
    return support;
}

static float choose_ratio(const VmReading *reading, VmSpan frames, float octave)
{
    const gint64 middle = (frames.start + frames.end) / 2;
    float best = octave;
    float most =
        find_support(reading, frames, octave) + OCTAVE_PRIOR * (float)vm_span_length(frames);
    for (int k = 0; k < VM_N_CANDIDATES; k++) {
        const float ratio =
            reading->analysis->candidates[middle][k].hz / reading->pitch->hz[middle];
        if (ratio == 0 || vm_is_same_pitch(ratio) || (ratio > 1) != (octave > 1))
            continue;
        const float support = find_support(reading, frames, ratio);
        best = support > most ? ratio : best;
        most = MAX(support, most);
    }
    const float octaves = log2f(best);
    return fabsf(octaves - rintf(octaves)) < OCTAVE_TOLERANCE ? exp2f(rintf(octaves)) : best;
}

VmDoubt vm_answer_make(const VmReading *reading, VmMistake kind, VmSpan frames)
{
    VmDoubt doubt = {.span = to_samples(reading, frames), .pitch_ratio = 1};
    if (kind == VM_MISTAKE_VOICING) {
        answer_voicing(reading, frames, &doubt);
    } else if (kind == VM_MISTAKE_LOST_SOUND) {
        doubt.reason = N_("The original has sound where the replica has none");
        doubt.label = VM_LABEL_UNVOICED;
    } else {
        const gboolean raises = kind == VM_MISTAKE_TOO_LOW;
        doubt.reason = raises ? N_("The pitch may be higher") : N_("The pitch may be lower");
        doubt.label = VM_LABEL_VOICED;
        doubt.pitch_ratio = choose_ratio(reading, frames, raises ? 2 : 0.5F);
    }
    return doubt;
}
