#include "core/review/doubts-scan.h"

#include <glib/gi18n.h>

/* A mistake shorter than this, 25 ms, is not worth a person's time. */
#define MISTAKE_FRAMES 5
#define LONGEST_DOUBT_FRAMES 80
/* The mean suspicion over MISTAKE_FRAMES that makes a doubt, which then takes in the frames beside
 * it that have this share of that. */
#define LEAST_SUSPICION 0.03F
#define EDGE_SHARE 0.6F

#define SAME_PITCH_RATIO 1.15F
#define JUMP_RATIO 1.3F
#define JUMP_SUSPICION 0.3F
#define OCTAVE_TOLERANCE 0.12F
/* Pitch is wrong less often than its candidates alone would have it, as the path has its reasons.
 */
#define RIVAL_WEIGHT 0.25F
#define WEAKEST_RIVAL 0.1F
/* Rendering takes time, so only what is this suspect is compared. */
#define MISMATCH_FROM 0.7F

typedef struct {
    const VmVoice *voice;
    const VmAnalysis *analysis;
    VmLabel label; /* of the segment being scanned */
    VmSpan frames;
    GArray *doubts;
} Scan;

/* How far one frame speaks for a mistake, from 0 to 1. */
typedef float (*SuspicionFunc)(const Scan *scan, gint64 frame);
typedef void (*ReportFunc)(const Scan *scan, VmSpan frames, float suspicion);
typedef void (*SegmentFunc)(const Scan *scan);

static void scan_segments(const VmVoice *voice, const VmAnalysis *analysis, SegmentFunc visit,
                          GArray *doubts)
{
    for (VmSpan segment = {0}; segment.end < voice->sound->n_samples;) {
        segment = vm_labels_segment_at(voice->labels, segment.end);
        const Scan scan = {
            .voice = voice,
            .analysis = analysis,
            .label = vm_labels_at(voice->labels, segment.start),
            .frames = vm_pitch_track_frames_in(voice->pitch, segment, voice->sound->rate_hz),
            .doubts = doubts,
        };
        if (!vm_span_is_empty(scan.frames))
            visit(&scan);
    }
}

/* A doubt that reaches the first or last frame of its segment goes on to the segment's very end. */
static void add(const Scan *scan, VmSpan frames, VmDoubt doubt)
{
    const int rate_hz = scan->voice->sound->rate_hz;
    const VmSpan segment =
        vm_labels_segment_at(scan->voice->labels, vm_frame_to_sample(frames.start, rate_hz));
    doubt.span = segment;
    if (frames.start > scan->frames.start)
        doubt.span.start = vm_frame_to_sample(2 * frames.start - 1, rate_hz) / 2;
    if (frames.end < scan->frames.end)
        doubt.span.end = vm_frame_to_sample(2 * frames.end - 1, rate_hz) / 2;
    g_array_append_val(scan->doubts, doubt);
}

/* Widens `core` over the frames that are nearly as suspect, but not back before `from`. */
static VmSpan widen(const float *suspicions, gint64 from, gint64 n, VmSpan core, float least)
{
    while (core.start > from && suspicions[core.start - 1] >= least &&
           vm_span_length(core) < LONGEST_DOUBT_FRAMES)
        core.start--;
    while (core.end < n && suspicions[core.end] >= least &&
           vm_span_length(core) < LONGEST_DOUBT_FRAMES)
        core.end++;
    return core;
}

/* A mistake takes every one of its frames, so the least suspect of them counts most. */
static float harmonic_mean(const float *suspicions, gint64 n)
{
    float sum = 0;
    for (gint64 i = 0; i < n; i++)
        sum += 1 / MAX(suspicions[i], FLT_EPSILON);
    return (float)n / sum;
}

/* Reports the worst moment of each stretch of the segment that is suspect. */
static void find_suspects(const Scan *scan, SuspicionFunc suspect, ReportFunc report)
{
    const gint64 n = vm_span_length(scan->frames);
    const gint64 width = MIN(n, MISTAKE_FRAMES);
    g_autofree float *suspicions = g_new0(float, n);
    for (gint64 i = 0; i < n; i++)
        suspicions[i] = suspect(scan, scan->frames.start + i);

    gint64 from = 0;
    gint64 worst_at = 0;
    float worst = 0;
    for (gint64 i = 0; i + width <= n; i++) {
        const float mean = harmonic_mean(suspicions + i, width) * (float)width / MISTAKE_FRAMES;
        if (mean > worst) {
            worst = mean;
            worst_at = i;
        }
        if (worst < LEAST_SUSPICION || (mean >= EDGE_SHARE * worst && i + width < n))
            continue;
        const VmSpan found =
            widen(suspicions, from, n, (VmSpan){worst_at, worst_at + width}, EDGE_SHARE * worst);
        report(scan, (VmSpan){scan->frames.start + found.start, scan->frames.start + found.end},
               worst);
        from = found.end;
        i = MAX(i, from - 1);
        worst = 0;
    }
}

static float suspect_voicing(const Scan *scan, gint64 frame)
{
    const float voiced = scan->analysis->posteriors[frame][VM_LABEL_VOICED];
    return scan->label == VM_LABEL_VOICED ? 1 - voiced : voiced;
}

static VmLabel likeliest_unvoiced_label(const Scan *scan, VmSpan frames)
{
    float lead = 0;
    for (gint64 i = frames.start; i < frames.end; i++)
        lead += scan->analysis->posteriors[i][VM_LABEL_SILENT] -
                scan->analysis->posteriors[i][VM_LABEL_UNVOICED];
    return lead > 0 ? VM_LABEL_SILENT : VM_LABEL_UNVOICED;
}

static void report_voicing(const Scan *scan, VmSpan frames, float suspicion)
{
    /* By whether the segment is voiced, then whether the doubt reaches its start, and its end. */
    static const char *const reasons[2][2][2] = {
        {{N_("There may be voice here"), N_("The voice may start earlier")},
         {N_("The voice may go on longer"), N_("The voice may not break here")}},
        {{N_("The voice may break here"), N_("The voice may stop sooner")},
         {N_("The voice may start later"), N_("This may not be voice at all")}},
    };
    const gboolean is_voiced = scan->label == VM_LABEL_VOICED;
    const VmLabels *labels = scan->voice->labels;
    const int rate_hz = scan->voice->sound->rate_hz;
    const gboolean meets_before =
        is_voiced !=
        (vm_labels_at(labels, vm_frame_to_sample(frames.start - 1, rate_hz)) == VM_LABEL_VOICED);
    const gboolean meets_after =
        is_voiced !=
        (vm_labels_at(labels, vm_frame_to_sample(frames.end, rate_hz)) == VM_LABEL_VOICED);
    add(scan, frames,
        (VmDoubt){
            .likelihood = suspicion,
            .reason = reasons[is_voiced][meets_before][meets_after],
            .label = is_voiced ? likeliest_unvoiced_label(scan, frames) : VM_LABEL_VOICED,
            .pitch_ratio = 1,
        });
}

static void scan_voicing(const Scan *scan)
{
    find_suspects(scan, suspect_voicing, report_voicing);
}

void vm_doubts_scan_labels(const VmVoice *voice, const VmAnalysis *analysis, GArray *doubts)
{
    scan_segments(voice, analysis, scan_voicing, doubts);
}

static gboolean is_within(float ratio, float limit)
{
    return ratio < limit && ratio * limit > 1;
}

/* The strongest candidate that is, or is not, the track's pitch. Its `hz` is a ratio to that. */
static VmCandidate find_candidate(const Scan *scan, gint64 frame, gboolean on_track)
{
    const VmCandidate *candidates = scan->analysis->candidates[frame];
    for (int i = 0; i < VM_N_CANDIDATES && candidates[i].hz > 0; i++) {
        const float ratio = candidates[i].hz / scan->voice->pitch->hz[frame];
        if (is_within(ratio, SAME_PITCH_RATIO) == on_track)
            return (VmCandidate){ratio, candidates[i].strength};
    }
    return (VmCandidate){1, 0};
}

static float suspect_pitch(const Scan *scan, gint64 frame)
{
    return MAX(scan->analysis->off_pitch[frame],
               RIVAL_WEIGHT * find_candidate(scan, frame, FALSE).strength);
}

/* A ratio near an octave becomes exactly that. */
static float round_to_octave(float ratio)
{
    const float octaves = log2f(ratio);
    return fabsf(octaves - rintf(octaves)) < OCTAVE_TOLERANCE ? exp2f(rintf(octaves)) : ratio;
}

static void report_pitch(const Scan *scan, VmSpan frames, float suspicion)
{
    VmCandidate rival = {1, 0};
    for (gint64 i = frames.start; i < frames.end; i++) {
        const VmCandidate other = find_candidate(scan, i, FALSE);
        rival = other.strength > rival.strength ? other : rival;
    }
    if (rival.strength < WEAKEST_RIVAL) {
        add(scan, frames,
            (VmDoubt){
                {0}, suspicion, N_("No pitch fits well here"), VM_LABEL_UNVOICED, 1, FALSE, FALSE});
        return;
    }
    const float ratio = round_to_octave(rival.hz);
    const char *reason = ratio > 1 ? N_("A higher pitch fits about as well")
                                   : N_("A lower pitch fits about as well");
    add(scan, frames, (VmDoubt){{0}, suspicion, reason, VM_LABEL_VOICED, ratio, FALSE, FALSE});
}

static gint64 next_jump(const Scan *scan, gint64 after)
{
    const float *hz = scan->voice->pitch->hz;
    gint64 i = after + 1;
    while (i < scan->frames.end && is_within(hz[i] / hz[i - 1], JUMP_RATIO))
        i++;
    return i;
}

/* Of the two sides of a jump, the shorter is suspect, unless it is long enough to be a note. */
static void find_jumps(const Scan *scan)
{
    const float *hz = scan->voice->pitch->hz;
    VmSpan before = {scan->frames.start, next_jump(scan, scan->frames.start)};
    while (before.end < scan->frames.end) {
        const VmSpan after = {before.end, next_jump(scan, before.end)};
        const gboolean blames_after = vm_span_length(after) < vm_span_length(before);
        const VmSpan odd = blames_after ? after : before;
        const float rise = hz[after.start] / hz[after.start - 1];
        float weakness = 0;
        for (gint64 i = odd.start; i < odd.end; i++)
            weakness += 1 - find_candidate(scan, i, TRUE).strength;
        weakness /= (float)MAX(vm_span_length(odd), MISTAKE_FRAMES);
        if (vm_span_length(odd) <= LONGEST_DOUBT_FRAMES)
            add(scan, odd,
                (VmDoubt){{0},
                          JUMP_SUSPICION * sqrtf(weakness),
                          N_("The pitch jumps"),
                          VM_LABEL_VOICED,
                          round_to_octave(blames_after ? 1 / rise : rise),
                          FALSE,
                          FALSE});
        before = after;
    }
}

static void scan_pitch(const Scan *scan)
{
    if (scan->label != VM_LABEL_VOICED)
        return;
    find_suspects(scan, suspect_pitch, report_pitch);
    find_jumps(scan);
}

void vm_doubts_scan_pitch(const VmVoice *voice, const VmAnalysis *analysis, GArray *doubts)
{
    scan_segments(voice, analysis, scan_pitch, doubts);
}

/* Pulses where the sound hardly repeats, noise where it does, and silence where there is sound. */
static float suspect_mismatch(const Scan *scan, gint64 frame)
{
    const float strength = find_candidate(scan, frame, TRUE).strength;
    const float suspicion = scan->label == VM_LABEL_VOICED ? 1 - strength
                            : scan->label == VM_LABEL_UNVOICED
                                ? strength
                                : 1 - scan->analysis->posteriors[frame][VM_LABEL_SILENT];
    return MAX(suspicion - MISMATCH_FROM, 0) / (1 - MISMATCH_FROM);
}

static void report_mismatch(const Scan *scan, VmSpan frames, float suspicion)
{
    const VmLabel label = scan->label == VM_LABEL_UNVOICED ? VM_LABEL_VOICED : VM_LABEL_UNVOICED;
    add(scan, frames, (VmDoubt){.label = label, .pitch_ratio = 1});
}

static void scan_mismatches(const Scan *scan)
{
    find_suspects(scan, suspect_mismatch, report_mismatch);
}

void vm_doubts_scan_mismatches(const VmVoice *voice, const VmAnalysis *analysis, GArray *doubts)
{
    scan_segments(voice, analysis, scan_mismatches, doubts);
}
