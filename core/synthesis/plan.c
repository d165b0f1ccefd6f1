#include "core/synthesis/plan.h"

#include "core/base/error.h"
#include "core/synthesis/timing.h"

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

struct VmPlan {
    gint64 n_samples;
    VmSource *source;
    double centre_hz;
    GArray *nodes; /* NULL if nothing moves */
};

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

gboolean vm_plan_is_needed(const VmSettings *settings)
{
    return moves(settings) || changes(settings, VM_CURVE_GAIN, 0) ||
           changes(settings, VM_CURVE_FORMANT, 0) || settings->curves[VM_CURVE_DEPTH] ||
           changes(settings, VM_CURVE_WHISPER, 0) || settings->window_ms > 0 || settings->source;
}

gboolean vm_plan_check_length(const VmSettings *settings, const VmSound *sound, GError **error)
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

/* What intonation moves about: the voice's median pitch as corrected, or the mean of a drawn one.
 * Where intonation changes nothing, any will do. */
static double find_centre_hz(const VmVoice *voice)
{
    const VmCurve *drawn = voice->settings->curves[VM_CURVE_PITCH];
    if (!changes(voice->settings, VM_CURVE_INTONATION, 1))
        return voice->typical_pitch_hz;
    if (!drawn)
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
    const double contour_hz =
        drawn ? vm_curve_at(drawn, time_s) : vm_pitch_track_at(voice->pitch, time_s + PITCH_LEAD_S);
    const double octaves =
        log2(contour_hz / centre_hz) * vm_settings_curve_at(settings, VM_CURVE_INTONATION, time_s) +
        vm_settings_curve_at(settings, VM_CURVE_TRANSPOSE, time_s) / 12;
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

VmPlan *vm_plan_new(const VmVoice *voice, VmSource *source)
{
    VmPlan *plan = g_atomic_rc_box_new0(VmPlan);
    plan->source = source ? vm_source_ref(source) : NULL;
    plan->centre_hz = find_centre_hz(voice);
    if (moves(voice->settings))
        plan->nodes = lay_out(voice, plan->centre_hz);
    plan->n_samples = MAX(llround(vm_plan_to_result(plan, (double)voice->sound->n_samples)), 1);
    return plan;
}

VmPlan *vm_plan_ref(VmPlan *plan)
{
    return g_atomic_rc_box_acquire(plan);
}

static void clear_plan(gpointer plan)
{
    g_clear_pointer(&((VmPlan *)plan)->nodes, g_array_unref);
    g_clear_pointer(&((VmPlan *)plan)->source, vm_source_unref);
}

void vm_plan_unref(VmPlan *plan)
{
    g_atomic_rc_box_release_full(plan, clear_plan);
}

gboolean vm_plan_moves(const VmPlan *plan)
{
    return plan && plan->nodes;
}

gboolean vm_plan_outlasts_relabelling(const VmPlan *plan, const VmVoice *voice)
{
    return !voice->settings->keep_consonants && plan->centre_hz == find_centre_hz(voice);
}

gint64 vm_plan_get_n_samples(const VmPlan *plan)
{
    return plan->n_samples;
}

const VmSource *vm_plan_get_source(const VmPlan *plan)
{
    return plan ? plan->source : NULL;
}

static double field_of(const Node *node, gsize offset)
{
    return *(const double *)((const char *)node + offset);
}

/* The nodes on either side of where a field has `value`; beyond the ends, one of them is made up.
 */
static void bracket(const VmPlan *plan, gsize offset, double value, Node *from, Node *to)
{
    const Node *low = &g_array_index(plan->nodes, Node, 0);
    const Node *high = low + plan->nodes->len - 1;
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

static double convert(const VmPlan *plan, gsize known, double value, gsize wanted)
{
    if (!vm_plan_moves(plan))
        return value;
    Node from;
    Node to;
    bracket(plan, known, value, &from, &to);
    const double along =
        (value - field_of(&from, known)) / (field_of(&to, known) - field_of(&from, known));
    return field_of(&from, wanted) + along * (field_of(&to, wanted) - field_of(&from, wanted));
}

double vm_plan_get_pitch_hz(const VmPlan *plan, double origin, int rate_hz)
{
    return rate_hz * convert(plan, offsetof(Node, origin), origin, offsetof(Node, pitch));
}

double vm_plan_to_result(const VmPlan *plan, double origin)
{
    return convert(plan, offsetof(Node, origin), origin, offsetof(Node, position));
}

double vm_plan_to_origin(const VmPlan *plan, double position)
{
    return convert(plan, offsetof(Node, position), position, offsetof(Node, origin));
}

/* Where the phase reaches a whole number of cycles. */
static double find_mark(const VmPlan *plan, gint64 cycle)
{
    Node from;
    Node to;
    bracket(plan, offsetof(Node, phase), (double)cycle, &from, &to);
    const double glide = (to.pitch - from.pitch) / (to.position - from.position);
    const double wait = (double)cycle - from.phase;
    return from.position +
           2 * wait / (from.pitch + sqrt(MAX(from.pitch * from.pitch + 2 * glide * wait, 0)));
}

/* The number of the first mark at or after `position`. */
static gint64 first_cycle_from(const VmPlan *plan, double position)
{
    gint64 cycle =
        llround(convert(plan, offsetof(Node, position), position, offsetof(Node, phase)));
    while (find_mark(plan, cycle) >= position)
        cycle--;
    while (find_mark(plan, cycle) < position)
        cycle++;
    return cycle;
}

GArray *vm_plan_list_marks(const VmPlan *plan, VmSpan span, int n_extra)
{
    GArray *list = g_array_new(FALSE, FALSE, sizeof(double));
    const gint64 end = first_cycle_from(plan, (double)span.end) + n_extra;
    for (gint64 cycle = first_cycle_from(plan, (double)span.start) - n_extra; cycle < end;
         cycle++) {
        const double mark = find_mark(plan, cycle);
        g_array_append_val(list, mark);
    }
    return list;
}
