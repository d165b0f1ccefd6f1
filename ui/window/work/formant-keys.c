#include "ui/window/work/formant-keys.h"

#include <glib/gi18n.h>

/* Of a semitone, or of a doubling of the width. */
#define STEP 0.5

/* Returns whether they were on show already. */
static gboolean show_formants(VmWorkplace *place)
{
    if (g_settings_get_boolean(place->settings, "show-spectrograms") ||
        g_settings_get_boolean(place->settings, "show-spectrum"))
        return TRUE;

    g_settings_set_boolean(place->settings, "show-spectrograms", TRUE);
    return FALSE;
}

void vm_formant_keys_choose(VmWorkplace *place, int direction)
{
    if (show_formants(place))
        vm_view_set_formant(place->view,
                            (vm_view_get_formant(place->view) + direction + VM_N_FORMANTS) %
                                VM_N_FORMANTS);
}

/* The cursor; or with a selection, the middle of the first voiced stretch in it. */
static gint64 find_moment(VmView *view)
{
    const VmLabels *labels = vm_view_get_state(view)->project->labels;
    VmSpan rest = vm_view_get_selection(view);
    VmPassage passage;

    if (vm_composing_find_passage(view, &passage) == NULL)
        return vm_view_get_cursor(view);

    while (!vm_span_is_empty(rest)) {
        VmSpan part = vm_span_intersect(vm_labels_segment_at(labels, rest.start), rest);

        if (vm_labels_at(labels, rest.start) == VM_LABEL_VOICED)
            return (part.start + part.end) / 2;
        rest.start = part.end;
    }
    return VM_NOWHERE;
}

void vm_formant_keys_step(VmWorkplace *place, VmFormantAspect aspect, int direction)
{
    VmView *view = place->view;
    int formant = vm_view_get_formant(view);
    double amount = direction * STEP;
    g_autoptr(GError) error = NULL;
    VmFormantGrip grip;

    if (!show_formants(place))
        return;
    if (!vm_formant_grip(view, formant, find_moment(view), &grip)) {
        vm_toasts_tell(place->toasts, _("There is no F%d here. Select or click a voiced sound"),
                       formant + 1);
        return;
    }

    gboolean is_done = vm_formant_change(view, vm_view_get_state(view)->project->settings, &grip,
                                         aspect, amount, &error);
    g_autofree char *text = is_done ? vm_formant_describe(view, &grip, aspect)
                                    : vm_curves_name_controls(error->message);

    vm_toasts_tell(place->toasts, "%s", text);
    if (is_done)
        vm_transport_try_result(place->transport, vm_formant_find_audition(view, &grip));
}
