#include "core/review/doubts.h"

#include "core/review/answer.h"

#include <glib/gi18n.h>
#include <string.h>

#define LEAST_SUSPICION 0.02F
/* A doubt's worth is the chance that its frames are wrong, times how well that would be heard.
 * Under this much, a look costs more time than it is likely to mend. */
#define MAJOR_WORTH 0.062F
/* Nor may the queue outgrow the half minute that a stanza of 12 s is to take. */
#define MOST_MAJOR_PER_S 0.95
#define FEWEST_MAJOR 4
/* A mistake is fully heard at the first level, and least at the second. */
#define HEARD_DB (-23.0F)
#define BARELY_HEARD_DB (-33.0F)
#define LEAST_HEARD 0.2F
/* Whatever lies this near a doubt's middle shows in its window. */
#define WINDOW_REACH_FRAMES 15

typedef struct {
    gint64 frame;
    VmMistake kind;
    float worth;
} Peak;

static float find_audibility(const VmReading *reading, gint64 frame)
{
    const float level_db = reading->analysis->standings[frame].level_db;
    return CLAMP((level_db - BARELY_HEARD_DB) / (HEARD_DB - BARELY_HEARD_DB), LEAST_HEARD, 1);
}

static int worthiest_first(gconstpointer a, gconstpointer b)
{
    const float first = ((const Peak *)a)->worth;
    const float second = ((const Peak *)b)->worth;
    return (first < second) - (first > second);
}

/* Every frame that is suspect, for each kind of mistake. */
static GArray *list_suspects(const VmReading *reading, const VmSuspicion *suspicions)
{
    GArray *peaks = g_array_new(FALSE, FALSE, sizeof(Peak));
    for (gint64 i = 0; i < reading->pitch->n_frames; i++)
        for (VmMistake kind = 0; kind < VM_N_MISTAKES; kind++) {
            const Peak peak = {i, kind, suspicions[i].of[kind] * find_audibility(reading, i)};
            if (suspicions[i].of[kind] >= LEAST_SUSPICION && vm_answer_applies(reading, kind, i))
                g_array_append_val(peaks, peak);
        }
    g_array_sort(peaks, worthiest_first);
    return peaks;
}

/* What the doubts so far have made of each frame. */
enum {
    UNSEEN,
    SHOWN,
    ASKED
};

static void cover(guint8 *states, gint64 n_frames, VmSpan frames)
{
    const gint64 middle = (frames.start + frames.end) / 2;
    const VmSpan window = vm_span_widen((VmSpan){middle, middle}, WINDOW_REACH_FRAMES);
    for (gint64 i = MAX(window.start, 0); i < MIN(window.end, n_frames); i++)
        states[i] = MAX(states[i], SHOWN);
    memset(states + frames.start, ASKED, vm_span_length(frames));
}

/* What a person has edited is read as the analysis has it, so that answering one doubt raises no
 * others, and a finished review is still finished when the project is opened again. */
static VmLabels *unedit_labels(const VmLabels *labels, const VmAnalysis *analysis)
{
    g_autoptr(GArray) stretches = g_array_new(FALSE, FALSE, sizeof(VmStretch));
    const VmStretch *own = vm_labels_get_stretches(labels);
    const gsize n = vm_labels_get_n_stretches(labels);
    for (gsize i = 0; i < n; i++)
        vm_labels_copy_span(own[i].state == VM_STATE_EDITED ? analysis->labels : labels,
                            own[i].span, stretches);
    VmLabels *unedited = vm_labels_new(own[n - 1].span.end);
    for (guint i = 0; i < stretches->len; i++)
        vm_labels_set(&unedited, g_array_index(stretches, VmStretch, i));
    return unedited;
}

static VmPitchTrack *unedit_pitch(const VmPitchTrack *pitch, const VmAnalysis *analysis)
{
    VmPitchTrack *unedited = vm_pitch_track_ref(analysis->pitch);
    for (gint64 i = 0; i < pitch->n_frames; i++)
        if (pitch->states[i] != VM_STATE_EDITED && pitch->hz[i] != unedited->hz[i])
            vm_pitch_track_set(&unedited, i, pitch->hz[i], VM_STATE_AUTOMATIC);
    return unedited;
}

GArray *vm_doubts_find(const VmVoice *voice, const VmAnalysis *analysis, const VmJob *job,
                       GError **error)
{
    g_autoptr(VmLabels) labels = unedit_labels(voice->labels, analysis);
    g_autoptr(VmPitchTrack) pitch = unedit_pitch(voice->pitch, analysis);
    const VmReading reading = {labels, pitch, analysis, voice->sound->rate_hz};
    g_autofree VmSuspicion *suspicions = vm_suspicions_new(&reading, job, error);
    if (!suspicions)
        return NULL;
    g_autoptr(GArray) peaks = list_suspects(&reading, suspicions);
    g_autofree guint8 *states = g_new0(guint8, voice->pitch->n_frames);
    const double most_major =
        MAX(floor(MOST_MAJOR_PER_S * vm_sound_duration_s(voice->sound)), FEWEST_MAJOR);
    GArray *doubts = g_array_new(FALSE, FALSE, sizeof(VmDoubt));
    for (guint i = 0; i < peaks->len; i++) {
        const Peak peak = g_array_index(peaks, Peak, i);
        if (states[peak.frame] != UNSEEN)
            continue;
        const VmSpan frames = vm_answer_find_extent(&reading, suspicions, peak.kind, peak.frame);
        if (vm_span_is_empty(frames) ||
            memchr(states + frames.start, ASKED, vm_span_length(frames)))
            continue;
        cover(states, voice->pitch->n_frames, frames);
        const gint64 middle = (frames.start + frames.end) / 2;
        VmDoubt doubt = vm_answer_make(&reading, peak.kind, frames);
        doubt.likelihood = suspicions[middle].window;
        doubt.is_likelier = suspicions[middle].of[peak.kind] > 0.5F;
        doubt.is_minor = peak.worth < MAJOR_WORTH || doubts->len >= most_major;
        g_array_append_val(doubts, doubt);
    }
    return doubts;
}

const char *vm_doubt_describe_fix(const VmDoubt *doubt)
{
    static const char *const labelling[VM_N_LABELS] = {
        [VM_LABEL_VOICED] = N_("Label voiced"),
        [VM_LABEL_UNVOICED] = N_("Label unvoiced"),
        [VM_LABEL_SILENT] = N_("Label silent"),
    };
    if (doubt->pitch_ratio == 1)
        return _(labelling[doubt->label]);
    if (doubt->pitch_ratio > 1)
        return doubt->pitch_ratio == 2 ? _("Raise an octave") : _("Raise the pitch");
    return doubt->pitch_ratio == 0.5F ? _("Lower an octave") : _("Lower the pitch");
}
