#include "ui/commands/score/playing.h"

void vm_score_audition(VmScoreContext *context)
{
    g_autoptr(GPtrArray) clips = vm_score_pick_selected(context);

    if (clips->len > 0)
        vm_transport_audition_clip(context->transport, ((VmClip *)clips->pdata[0])->id);
}

void vm_score_audition_material(VmScoreContext *context, VmInterval stretch)
{
    int rate_hz = vm_score_get_state(context)->sound->rate_hz;

    vm_transport_audition_stretch(context->transport, (VmSpan){llround(stretch.start * rate_hz),
                                                               llround(stretch.end * rate_hz)});
}
