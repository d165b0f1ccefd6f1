#include "core/composition/treatment.h"

#include "core/base/error.h"
#include "core/composition/formant-curves.h"
#include "core/composition/timing.h"
#include "core/settings/melody.h"

#include <glib/gi18n.h>

/* The pitch was measured after the vocal tract, which answers a pulse about this much later. */
#define PITCH_LEAD_S 0.0015
#define MIN_PITCH_HZ 20.0
#define MAX_PITCH_SHARE 0.25 /* of the sample rate */

/* Between nodes, time and pitch move in straight lines. Beyond the ends, time is not stretched and
 * the pitch is held. */
typedef struct {
    double origin;   /* samples of the recording */
    double position; /* samples of the result */
    double pitch;    /* cycles a sample */
    double phase;    /* cycles since the start */
} Node;

const VmTreatment vm_replica_treatment = {.is_neutral = TRUE};

static gboolean changes(const VmSettings *settings, VmCurveKind kind, double neutral)
{
    return settings->curves[kind] && !vm_curve_is(settings->curves[kind], neutral);
}

static gboolean moves(const VmSettings *settings)
{
    return changes(settings, VM_CURVE_TRANSPOSE, 0) || settings->curves[VM_CURVE_PITCH] ||
           changes(settings, VM_CURVE_INTONATION, 1) || changes(settings, VM_CURVE_STRETCH, 1) ||
           settings->curves[VM_CURVE_TIME_MAP];
}

gboolean vm_settings_compose(const VmSettings *settings)
{
    return moves(settings) || changes(settings, VM_CURVE_GAIN, 0) ||
           changes(settings, VM_CURVE_FORMANT, 0) || vm_formant_curves_act(settings->curves) ||
           settings->curves[VM_CURVE_DEPTH] || changes(settings, VM_CURVE_WHISPER, 0) ||
           settings->window_ms > 0 || settings->source || settings->pauses == VM_PAUSES_KEEP;
}

gboolean vm_treatment_check_length(const VmSettings *settings, const VmSound *sound, GError **error)
{
    const double longest_s = vm_timing_longest_s(settings, vm_sound_duration_s(sound));
    if (longest_s * sound->rate_hz <= (double)VM_MAX_SAMPLES + 1)
        return TRUE;
    g_set_error(
        error, VM_ERROR, VM_ERROR_USAGE,
        _("--stretch and --time-map would make %.0f s, over the limit of 500 million samples"),
        longest_s);
    return FALSE;
}

/* What intonation moves about: the voice's median pitch as corrected, or the mean of a melody that
 * leaves nothing spoken. Where intonation changes nothing, any will do. */
static double find_centre_hz(const VmVoice *voice)
{
    const VmCurve *drawn = voice->settings->curves[VM_CURVE_PITCH];
    if (!changes(voice->settings, VM_CURVE_INTONATION, 1))
        return voice->typical_pitch_hz;
    if (!drawn || vm_curve_is_partial(drawn))
        return vm_typical_pitch_hz(voice->labels, voice->pitch, voice->sound->rate_hz);
    double octaves = 0;
    for (gsize i = 0; i < drawn->n_points; i++)
        octaves += log2(drawn->points[i].value) / (double)drawn->n_points;
    return exp2(octaves);
}

static double find_pitch(const VmVoice *voice, double centre_hz, double origin)
{
    const VmSettings *settings = voice->settings;
    const int rate_hz = voice->sound->rate_hz;
    const double time_s = origin / rate_hz;
    const VmCurve *drawn = settings->curves[VM_CURVE_PITCH];
    const gboolean is_partial = drawn && vm_curve_is_partial(drawn);
    const double contour_hz = drawn && !is_partial
                                  ? vm_curve_at(drawn, time_s)
                                  : vm_pitch_track_at(voice->pitch, time_s + PITCH_LEAD_S);
    double octaves =
        log2(contour_hz / centre_hz) * vm_settings_curve_at(settings, VM_CURVE_INTONATION, time_s);
    /* Intonation is then for the speech, and leaves the notes among it in tune. */
    if (is_partial)
        octaves = log2(vm_melody_at(drawn, time_s, centre_hz * exp2(octaves)) / centre_hz);
    octaves += vm_settings_curve_at(settings, VM_CURVE_TRANSPOSE, time_s) / 12;
    const double hz = centre_hz * exp2(octaves);
    return CLAMP(hz / rate_hz, MIN_PITCH_HZ / rate_hz, MAX_PITCH_SHARE);
}

static GArray *lay_out(const VmVoice *voice, double centre_hz)
{
    g_autoptr(GArray) moments = vm_timing_new(voice);
    GArray *nodes = g_array_sized_new(FALSE, FALSE, sizeof(Node), moments->len);
    Node last = {0};
    for (guint i = 0; i < moments->len; i++) {
        const VmMoment moment = g_array_index(moments, VmMoment, i);
        Node node = {moment.origin, moment.position, find_pitch(voice, centre_hz, moment.origin),
                     0};
        if (i > 0)
            node.phase =
                last.phase + (node.position - last.position) * (last.pitch + node.pitch) / 2;
        g_array_append_val(nodes, node);
        last = node;
    }
    return nodes;
}

/* Of one that has no nodes. */
static VmTreatment *copy_treatment(const VmTreatment *original)
{
    VmTreatment *treatment = g_atomic_rc_box_new(VmTreatment);
    *treatment = *original;
    for (int i = 0; i < VM_N_CURVES; i++)
        if (treatment->curves[i])
            vm_curve_ref(treatment->curves[i]);
    if (treatment->source)
        vm_source_ref(treatment->source);
    return treatment;
}

VmTreatment *vm_treatment_new_unplaced(const VmVoice *voice, VmSource *source)
{
    const VmSettings *settings = voice->settings;
    VmTreatment treatment = {
        .window_ms = settings->window_ms,
        .source = source,
        .unvoiced = settings->unvoiced,
        .keeps_pauses = settings->pauses == VM_PAUSES_KEEP,
        .centre_hz = find_centre_hz(voice),
    };
    for (int i = 0; i < VM_N_CURVES; i++)
        treatment.curves[i] = settings->curves[i];
    return copy_treatment(&treatment);
}

VmTreatment *vm_treatment_new(const VmVoice *voice, VmSource *source)
{
    if (!vm_settings_compose(voice->settings))
        return copy_treatment(&vm_replica_treatment);
    VmTreatment *treatment = vm_treatment_new_unplaced(voice, source);
    if (moves(voice->settings))
        treatment->nodes = lay_out(voice, treatment->centre_hz);
    return treatment;
}

VmTreatment *vm_treatment_new_placed(const VmTreatment *unplaced, const GArray *timing,
                                     double start, VmPitchFunc find_pitch_hz, gconstpointer data)
{
    VmTreatment *treatment = copy_treatment(unplaced);
    treatment->find_pitch_hz = find_pitch_hz;
    treatment->pitch_data = data;
    treatment->nodes = g_array_sized_new(FALSE, FALSE, sizeof(Node), timing->len);
    for (guint i = 0; i < timing->len; i++) {
        const VmMoment moment = g_array_index(timing, VmMoment, i);
        const Node node = {.origin = moment.origin, .position = start + moment.position};
        g_array_append_val(treatment->nodes, node);
    }
    return treatment;
}

VmTreatment *vm_treatment_ref(VmTreatment *treatment)
{
    return g_atomic_rc_box_acquire(treatment);
}

static void clear_treatment(gpointer data)
{
    VmTreatment *treatment = data;
    for (int i = 0; i < VM_N_CURVES; i++)
        g_clear_pointer(&treatment->curves[i], vm_curve_unref);
    g_clear_pointer(&treatment->nodes, g_array_unref);
    g_clear_pointer(&treatment->source, vm_source_unref);
}

void vm_treatment_unref(VmTreatment *treatment)
{
    g_atomic_rc_box_release_full(treatment, clear_treatment);
}

gboolean vm_treatment_moves(const VmTreatment *treatment)
{
    return treatment->nodes != NULL;
}

gboolean vm_treatment_outlasts_relabelling(const VmTreatment *treatment, const VmVoice *voice)
{
    return !voice->settings->keep_consonants && treatment->centre_hz == find_centre_hz(voice);
}

gint64 vm_treatment_count_samples(const VmTreatment *treatment, const VmSound *recording)
{
    return MAX(llround(vm_treatment_to_result(treatment, (double)recording->n_samples)), 1);
}

static double field_of(const Node *node, gsize offset)
{
    return *(const double *)((const char *)node + offset);
}

/* The nodes on either side of where a field has `value`; beyond the ends, one of them is made up.
 */
static void bracket(const VmTreatment *treatment, gsize offset, double value, Node *from, Node *to)
{
    const Node *low = &g_array_index(treatment->nodes, Node, 0);
    const Node *high = low + treatment->nodes->len - 1;
    if (value < field_of(low, offset) || value >= field_of(high, offset)) {
        *from = value < field_of(low, offset) ? *low : *high;
        *to = (Node){from->origin + 1, from->position + 1, from->pitch, from->phase + from->pitch};
        return;
    }
    while (high - low > 1) {
        const Node *middle = low + (high - low) / 2;
        if (field_of(middle, offset) <= value)
            low = middle;
        else
            high = middle;
    }
    *from = *low;
    *to = *high;
}

static double convert(const VmTreatment *treatment, gsize known, double value, gsize wanted)
{
    if (!vm_treatment_moves(treatment))
        return value;
    Node from;
    Node to;
    bracket(treatment, known, value, &from, &to);
    const double along =
        (value - field_of(&from, known)) / (field_of(&to, known) - field_of(&from, known));
    return field_of(&from, wanted) + along * (field_of(&to, wanted) - field_of(&from, wanted));
}

double vm_treatment_get_pitch_hz(const VmTreatment *treatment, double origin, int rate_hz)
{
    return rate_hz * convert(treatment, offsetof(Node, origin), origin, offsetof(Node, pitch));
}

double vm_treatment_find_curved_hz(const VmTreatment *treatment, const VmVoice *voice,
                                   double origin)
{
    return find_pitch(voice, treatment->centre_hz, origin) * voice->sound->rate_hz;
}

double vm_treatment_get_pitch_ratio(const VmTreatment *treatment, const VmVoice *voice,
                                    double origin)
{
    if (!vm_treatment_moves(treatment))
        return 1;
    const double pitch_hz =
        treatment->find_pitch_hz
            ? treatment->find_pitch_hz(treatment->pitch_data,
                                       vm_treatment_to_result(treatment, origin))
            : vm_treatment_find_curved_hz(treatment, voice, origin);
    return pitch_hz /
           vm_pitch_track_at(voice->pitch, origin / voice->sound->rate_hz + PITCH_LEAD_S);
}

double vm_treatment_to_result(const VmTreatment *treatment, double origin)
{
    return convert(treatment, offsetof(Node, origin), origin, offsetof(Node, position));
}

double vm_treatment_to_origin(const VmTreatment *treatment, double position)
{
    return convert(treatment, offsetof(Node, position), position, offsetof(Node, origin));
}

/* Where the phase reaches a whole number of cycles. */
static double find_mark(const VmTreatment *treatment, gint64 cycle)
{
    Node from;
    Node to;
    bracket(treatment, offsetof(Node, phase), (double)cycle, &from, &to);
    const double glide = (to.pitch - from.pitch) / (to.position - from.position);
    const double wait = (double)cycle - from.phase;
    return from.position +
           2 * wait / (from.pitch + sqrt(MAX(from.pitch * from.pitch + 2 * glide * wait, 0)));
}

/* The number of the first mark at or after `position`. */
static gint64 first_cycle_from(const VmTreatment *treatment, double position)
{
    gint64 cycle =
        llround(convert(treatment, offsetof(Node, position), position, offsetof(Node, phase)));
    while (find_mark(treatment, cycle) >= position)
        cycle--;
    while (find_mark(treatment, cycle) < position)
        cycle++;
    return cycle;
}

GArray *vm_treatment_list_marks(const VmTreatment *treatment, const VmVoice *voice, VmSpan span,
                                int n_extra)
{
    if (!vm_treatment_moves(treatment))
        return vm_marks_list(voice->marks, span, n_extra);
    GArray *list = g_array_new(FALSE, FALSE, sizeof(double));
    const gint64 end = first_cycle_from(treatment, (double)span.end) + n_extra;
    for (gint64 cycle = first_cycle_from(treatment, (double)span.start) - n_extra; cycle < end;
         cycle++) {
        const double mark = find_mark(treatment, cycle);
        g_array_append_val(list, mark);
    }
    return list;
}
