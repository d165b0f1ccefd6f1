#include "ui/commands/score/playing.h"

#include "ui/commands/score/material.h"

void vm_score_audition(VmScoreContext *context)
{
    g_autoptr(GPtrArray) clips = vm_score_pick_selected(context);

    if (clips->len == 1)
        vm_transport_audition_clip(context->transport, ((VmClip *)clips->pdata[0])->id);
    else
        vm_score_audition_chord(context);
}

void vm_score_audition_chord(VmScoreContext *context)
{
    g_autoptr(GPtrArray) clips = vm_score_pick_selected(context);

    if (clips->len > 0)
        vm_transport_audition_chord(context->transport, ((VmClip *)clips->pdata[0])->id);
}

void vm_score_audition_material(VmScoreContext *context, VmInterval stretch)
{
    int rate_hz = vm_score_get_state(context)->sound->rate_hz;

    vm_transport_audition_stretch(context->transport, (VmSpan){llround(stretch.start * rate_hz),
                                                               llround(stretch.end * rate_hz)});
}

void vm_score_play_signal(VmScoreContext *context, int signal)
{
    VmView *view = vm_score_view_get_view(context->view);
    VmInterval stretch = vm_material_find_selected(context);
    int rate_hz = vm_score_get_state(context)->sound->rate_hz;
    VmSpan span = {llround(stretch.start * rate_hz), llround(stretch.end * rate_hz)};

    if (signal == VM_SIGNAL_RESULT) {
        vm_transport_present_result(context->transport);
        return;
    }
    span = vm_span_intersect(span, vm_sound_span(vm_score_get_state(context)->sound));
    if (!vm_span_is_empty(span))
        vm_view_select(view, span, span.start);
    vm_transport_play(context->transport, signal);
}
