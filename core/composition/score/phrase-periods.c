#include "core/composition/score/phrase-periods.h"

#include "core/composition/level.h"
#include "core/composition/period-blend.h"
#include "core/composition/score/pulses.h"
#include "core/composition/timbre.h"
#include "core/voice/estimate.h"

/* A clip that leaps further than this from one period to the next is estimated period by period. */
#define LEAP_S 0.08

/* Where a frame's parameters come from. */
typedef struct {
    const VmPlacement *placement; /* NULL in silence */
    const VmFrame *home;
} Root;

typedef struct {
    const VmMethod *method;
    GPtrArray *estimates; /* of VmFrames, which the roots point into */
    GArray *slots;
    GArray *roots;
} Draft;

static VmMethod method_for(const VmMethod *method, const VmPlacement *placement)
{
    VmMethod own = *method;
    own.voice = placement->voice;
    return own;
}

static void add_period(Draft *draft, const double *marks, Root root)
{
    const VmSlot period = {marks[0], marks[1] - marks[0],
                           root.placement ? root.home->label : VM_LABEL_SILENT};
    vm_append_parts(draft->slots, draft->method, period);
    while (draft->roots->len < draft->slots->len)
        g_array_append_val(draft->roots, root);
}

static double origin_of(const VmPlacement *placement, const double *marks)
{
    return vm_placement_get_origin(placement, (marks[0] + marks[1]) / 2);
}

/* The period that begins on the phrase's last sample is the phrase's still. */
static const VmPlacement *find_owner(const VmPlacement *placement, const double *marks)
{
    if (marks[0] < (double)placement->phrase.start || marks[0] >= (double)placement->phrase.end)
        return NULL;
    placement = vm_placement_seek(placement, (marks[0] + marks[1]) / 2);
    return origin_of(placement, marks) <= (double)placement->voice->sound->n_samples ? placement
                                                                                     : NULL;
}

static const VmFrames *estimate(Draft *draft, const VmPlacement *placement, double a, double b)
{
    const VmMethod method = method_for(draft->method, placement);
    const VmSpan origins = {(gint64)floor(MIN(a, b)), (gint64)floor(MAX(a, b)) + 1};
    VmFrames *recorded = vm_estimate(&method, origins, 2, FALSE);
    g_ptr_array_add(draft->estimates, recorded);
    return recorded;
}

/* Adds periods from the first of marks[n + 1], as many as one estimate serves. Returns how many. */
static guint add_run(Draft *draft, const VmPlacement *placement, const double *marks, guint n)
{
    const double leap = LEAP_S * draft->method->filter.rate_hz;
    guint end = 1;
    while (end < n && find_owner(placement, marks + end) == placement &&
           fabs(origin_of(placement, marks + end) - origin_of(placement, marks + end - 1)) < leap)
        end++;
    const VmFrames *recorded = estimate(draft, placement, origin_of(placement, marks),
                                        origin_of(placement, marks + end - 1));
    int home = 0;
    for (guint i = 0; i < end; i++) {
        home = vm_period_find(recorded, home, origin_of(placement, marks + i));
        add_period(draft, marks + i, (Root){placement, &recorded->at[home]});
    }
    return end;
}

/* The moment is kept near the frame's home, so that what is read does not depend on how much else
 * was estimated. */
static void fill(const VmMethod *shared, VmBlend *filters, Root root, double position,
                 VmFrame *frame)
{
    const VmMethod method = method_for(shared, root.placement);
    const double moment = vm_placement_get_origin(root.placement, position);
    vm_period_fill(
        &method, filters, root.home,
        CLAMP(moment, vm_frame_centre(root.home - 1), vm_frame_centre(root.home + 1) - 1), frame);
    vm_timbre_apply(&method, root.placement->unplaced, &(VmFrames){.n = 1, .at = frame});
}

gboolean vm_phrase_blends_into(const VmPlacement *placement)
{
    const double start = (double)placement->span.start;
    return placement->half_join > 0 && !placement->runs_on &&
           vm_placement_get_label(placement - 1, start - 1) ==
               vm_placement_get_label(placement, start + 1);
}

/* The one frame at a neighbour's edge. */
static VmFrames *new_edge(Draft *draft, VmJoining joining)
{
    const double origin = vm_placement_get_origin(joining.other, joining.edge);
    const VmFrames *recorded = estimate(draft, joining.other, origin, origin);
    const Root root = {joining.other, &recorded->at[vm_period_find(recorded, 0, origin)]};
    const VmSlot slot = {joining.edge, root.home->length, root.home->label};
    g_autoptr(GArray) slots = g_array_append_val(g_array_new(FALSE, FALSE, sizeof slot), slot);
    VmFrames *edge = vm_frames_new(slots, recorded->n_coefficients);
    const VmFilter *filter = &draft->method->filter;
    g_autoptr(VmBlend) filters = vm_blend_new(filter->interpolation, filter->order);
    edge->at->origin = origin;
    fill(draft->method, filters, root, joining.edge, edge->at);
    return edge;
}

static void join(Draft *draft, VmFrames *frames)
{
    g_autoptr(VmFrames) edge = NULL;
    for (int i = 0; i < frames->n; i++) {
        VmFrame *frame = &frames->at[i];
        const VmPlacement *own = g_array_index(draft->roots, Root, i).placement;
        if (frame->label == VM_LABEL_SILENT)
            continue;
        const VmPlacement *after = vm_placement_get_after(own);
        const VmJoining joining = vm_placement_find_joining(
            own, vm_frame_centre(frame), own->half_join, after ? after->half_join : 0);
        if (!joining.other || !vm_phrase_blends_into(MAX(own, joining.other)))
            continue;
        if (!edge || edge->at->start != joining.edge) {
            g_clear_pointer(&edge, vm_frames_free);
            edge = new_edge(draft, joining);
        }
        if (edge->at->label == frame->label)
            vm_period_join(draft->method, edge->at, (float)joining.share, frame);
    }
}

VmFrames *vm_phrase_periods(const VmMethod *method, const VmPlacement *placement, VmSpan span,
                            int n_extra)
{
    g_autoptr(GArray) list = vm_pulses_list(placement, span, n_extra + 1);
    g_autoptr(GPtrArray) estimates = g_ptr_array_new_with_free_func((GDestroyNotify)vm_frames_free);
    g_autoptr(GArray) slots = g_array_new(FALSE, FALSE, sizeof(VmSlot));
    g_autoptr(GArray) roots = g_array_new(FALSE, FALSE, sizeof(Root));
    Draft draft = {method, estimates, slots, roots};
    for (guint i = 0; i + 1 < list->len;) {
        const double *marks = &g_array_index(list, double, i);
        const VmPlacement *owner = find_owner(placement, marks);
        if (owner) {
            placement = owner;
            i += add_run(&draft, owner, marks, list->len - 1 - i);
        } else {
            add_period(&draft, marks, (Root){0});
            i++;
        }
    }

    const VmFilter *filter = &method->filter;
    VmFrames *frames = vm_frames_new(slots, filter->model->count_coefficients(filter->order));
    g_autoptr(VmBlend) filters = vm_blend_new(filter->interpolation, filter->order);
    for (int i = 0; i < frames->n; i++) {
        VmFrame *frame = &frames->at[i];
        const Root root = g_array_index(roots, Root, i);
        if (frame->label == VM_LABEL_SILENT)
            continue;
        frame->origin = vm_placement_get_origin(root.placement, vm_frame_middle(frame));
        fill(method, filters, root, vm_frame_centre(frame), frame);
    }
    join(&draft, frames);
    vm_level_make_up(method, frames);
    for (int i = 0; i < frames->n; i++)
        vm_period_steady_pitch(filter, &frames->at[i]);
    return frames;
}
