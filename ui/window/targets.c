#include "ui/window/targets.h"

GtkWidget *vm_targets_get_lanes(const VmTargets *targets)
{
    return vm_score_view_is_shown(vm_score_view_of(targets->place->view))
               ? GTK_WIDGET(targets->score_page)
               : GTK_WIDGET(targets->timeline);
}

void vm_targets_focus_lanes(const VmTargets *targets)
{
    gtk_widget_grab_focus(vm_targets_get_lanes(targets));
}
