#include "core/synthesis/plan.h"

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
    GArray *nodes; /* NULL if nothing moves */
};

gboolean vm_plan_is_needed(const VmSettings *settings)
{
    return settings->curves[VM_CURVE_TRANSPOSE] != NULL;
}

static double find_pitch(const VmVoice *voice, double origin)
{
    const int rate_hz = voice->sound->rate_hz;
    const double time_s = origin / rate_hz;
    double hz = vm_pitch_track_at(voice->pitch, time_s + PITCH_LEAD_S);
    hz *= exp2(vm_curve_at(voice->settings->curves[VM_CURVE_TRANSPOSE], time_s) / 12);
    return CLAMP(hz / rate_hz, MIN_PITCH_HZ / rate_hz, MAX_PITCH_SHARE);
}

static GArray *lay_out(const VmVoice *voice)
{
    GArray *nodes = g_array_new(FALSE, FALSE, sizeof(Node));
    Node last = {.pitch = find_pitch(voice, 0)};
    g_array_append_val(nodes, last);
    for (gint64 frame = 1; frame <= voice->pitch->n_frames; frame++) {
        Node node = {.origin = (double)frame * voice->sound->rate_hz / VM_FRAMES_PER_S};
        node.position = node.origin;
        node.pitch = find_pitch(voice, node.origin);
        node.phase = last.phase + (node.position - last.position) * (last.pitch + node.pitch) / 2;
        g_array_append_val(nodes, node);
        last = node;
    }
    return nodes;
}

VmPlan *vm_plan_new(const VmVoice *voice)
{
    VmPlan *plan = g_atomic_rc_box_new0(VmPlan);
    if (!vm_curve_is(voice->settings->curves[VM_CURVE_TRANSPOSE], 0))
        plan->nodes = lay_out(voice);
    plan->n_samples = llround(vm_plan_to_result(plan, (double)voice->sound->n_samples));
    return plan;
}

VmPlan *vm_plan_ref(VmPlan *plan)
{
    return g_atomic_rc_box_acquire(plan);
}

static void clear_plan(gpointer plan)
{
    g_clear_pointer(&((VmPlan *)plan)->nodes, g_array_unref);
}

void vm_plan_unref(VmPlan *plan)
{
    g_atomic_rc_box_release_full(plan, clear_plan);
}

gboolean vm_plan_moves(const VmPlan *plan)
{
    return plan && plan->nodes;
}

gint64 vm_plan_get_n_samples(const VmPlan *plan)
{
    return plan->n_samples;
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
