#include "core/composition/new-marks.h"

#include "core/composition/timing.h"

#include <stddef.h>

/* There is one on every pitch frame and every corner. Between them the pitch moves in a straight
 * line, and beyond the ends it is held. */
typedef struct {
    double position; /* samples of the result */
    double pitch;    /* cycles a sample */
    double phase;    /* cycles since the start */
} Node;

typedef struct {
    const VmTreatment *treatment;
    const VmVoice *voice;
    Node *nodes;
    guint n;
} Count;

static void add_node(Count *count, guint next_corner, double origin)
{
    const VmVoice *voice = count->voice;
    Node *node = &count->nodes[count->n++];
    *node = (Node){
        vm_time_warp_to_result_before(&count->treatment->warp, next_corner, origin),
        vm_treatment_find_curved_hz(count->treatment, voice, origin) / voice->sound->rate_hz, 0};
    if (count->n > 1) {
        const Node last = node[-1];
        node->phase =
            last.phase + (node->position - last.position) * (last.pitch + node->pitch) / 2;
    }
}

GArray *vm_new_marks_count_cycles(const VmTreatment *treatment, const VmVoice *voice,
                                  const int *gives_up)
{
    const GArray *corners = treatment->warp.corners;
    g_autoptr(GArray) nodes = g_array_set_size(g_array_new(FALSE, FALSE, sizeof(Node)),
                                               voice->pitch->n_frames + corners->len);
    Count count = {treatment, voice, &g_array_index(nodes, Node, 0), 0};
    gint64 frame = 0;
    for (guint i = 0; i < corners->len; i++) {
        const double corner = g_array_index(corners, VmCorner, i).origin;
        for (; frame < voice->pitch->n_frames; frame++) {
            const double origin = (double)frame * voice->sound->rate_hz / VM_FRAMES_PER_S;
            if (gives_up && g_atomic_int_get(gives_up))
                return NULL;
            if (origin > corner + VM_MIN_CORNER_GAP)
                break;
            if (origin < corner - VM_MIN_CORNER_GAP)
                add_node(&count, i, origin);
        }
        add_node(&count, i, corner);
    }
    return g_array_set_size(g_steal_pointer(&nodes), count.n);
}

static double field_of(const Node *node, gsize offset)
{
    return *(const double *)((const char *)node + offset);
}

/* The nodes on either side of where a field has `value`; beyond the ends, one of them is made up.
 */
static void bracket(const GArray *nodes, gsize offset, double value, Node *from, Node *to)
{
    const Node *low = &g_array_index(nodes, Node, 0);
    const Node *high = low + nodes->len - 1;
    if (value < field_of(low, offset) || value >= field_of(high, offset)) {
        *from = value < field_of(low, offset) ? *low : *high;
        *to = (Node){from->position + 1, from->pitch, from->phase + from->pitch};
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

/* Where the phase reaches a whole number of cycles. */
static double find_mark(const GArray *nodes, gint64 cycle)
{
    Node from;
    Node to;
    bracket(nodes, offsetof(Node, phase), (double)cycle, &from, &to);
    const double glide = (to.pitch - from.pitch) / (to.position - from.position);
    const double wait = (double)cycle - from.phase;
    return from.position +
           2 * wait / (from.pitch + sqrt(MAX(from.pitch * from.pitch + 2 * glide * wait, 0)));
}

/* The number of the first mark at or after `position`. */
static gint64 first_cycle_from(const GArray *nodes, double position)
{
    Node from;
    Node to;
    bracket(nodes, offsetof(Node, position), position, &from, &to);
    gint64 cycle = llround(from.phase + (position - from.position) * from.pitch);
    while (find_mark(nodes, cycle) >= position)
        cycle--;
    while (find_mark(nodes, cycle) < position)
        cycle++;
    return cycle;
}

GArray *vm_new_marks_list(const GArray *cycles, VmSpan span, int n_extra)
{
    GArray *list = g_array_new(FALSE, FALSE, sizeof(double));
    const gint64 end = first_cycle_from(cycles, (double)span.end) + n_extra;
    for (gint64 cycle = first_cycle_from(cycles, (double)span.start) - n_extra; cycle < end;
         cycle++) {
        const double mark = find_mark(cycles, cycle);
        g_array_append_val(list, mark);
    }
    return list;
}
