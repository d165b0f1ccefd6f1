#include "core/composition/score/edits/shared.h"

VmClipsExtent vm_clips_find_extent(const GPtrArray *clips)
{
    VmClipsExtent extent = {G_MAXDOUBLE, -G_MAXDOUBLE};
    for (guint i = 0; i < clips->len; i++) {
        const VmClip *clip = clips->pdata[i];
        extent.start_s = MIN(extent.start_s, clip->at_s);
        extent.end_s = MAX(extent.end_s, vm_clip_end_s(clip));
    }
    return extent;
}

VmClip *vm_clip_find_touching(const VmScore *score, const VmClip *clip)
{
    for (guint i = (guint)(clip - vm_score_get_clip(score, 0)); i-- > 0;) {
        VmClip *before = vm_score_get_clip(score, i);
        if (before->part == clip->part)
            return vm_clip_end_s(before) + VM_TOUCH_S >= clip->at_s ? before : NULL;
    }
    return NULL;
}

void vm_clip_take_bend(VmClip *clip, VmCurve *bend)
{
    g_clear_pointer(&clip->bend, vm_curve_unref);
    clip->bend = bend;
}

void vm_clip_set_duration(VmClip *clip, double duration_s)
{
    duration_s = MAX(duration_s, VM_MIN_CLIP_S);
    if (clip->bend && !clip->bend->is_constant && duration_s != clip->duration_s) {
        VmCurve *bend = vm_curve_new(clip->bend->points, clip->bend->n_points);
        for (gsize i = 0; i < bend->n_points; i++)
            bend->points[i].time_s *= duration_s / clip->duration_s;
        vm_clip_take_bend(clip, bend);
    }
    clip->duration_s = duration_s;
}

/* Rounding may bring two times together, which a curve does not allow. */
static void append_point(GArray *points, double time_s, double value)
{
    const VmBreakpoint point = {time_s, value};
    if (points->len == 0 || time_s > g_array_index(points, VmBreakpoint, points->len - 1).time_s)
        g_array_append_val(points, point);
}

VmCurve *vm_bend_cut(const VmCurve *bend, double start_s, double end_s)
{
    if (!bend || bend->is_constant)
        return bend ? vm_curve_new_constant(bend->points[0].value) : NULL;
    g_autoptr(GArray) points = g_array_new(FALSE, FALSE, sizeof(VmBreakpoint));
    append_point(points, 0, vm_curve_at(bend, start_s));
    for (gsize i = 0; i < bend->n_points && bend->points[i].time_s < end_s; i++)
        append_point(points, bend->points[i].time_s - start_s, bend->points[i].value);
    append_point(points, end_s - start_s, vm_curve_at(bend, end_s));
    return vm_curve_new(&g_array_index(points, VmBreakpoint, 0), points->len);
}

VmCurve *vm_bend_reverse(const VmCurve *bend, double duration_s)
{
    VmCurve *heard = vm_bend_cut(bend, 0, duration_s);
    if (!heard || heard->is_constant)
        return heard;
    g_autoptr(GArray) points = g_array_new(FALSE, FALSE, sizeof(VmBreakpoint));
    for (gsize i = heard->n_points; i-- > 0;)
        append_point(points, duration_s - heard->points[i].time_s, heard->points[i].value);
    vm_curve_unref(heard);
    return vm_curve_new(&g_array_index(points, VmBreakpoint, 0), points->len);
}
