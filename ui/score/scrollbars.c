#include "ui/score/scrollbars.h"

#include "ui/lanes/drawing/canvas.h"
#include "ui/state/score-sight.h"

#include <glib/gi18n.h>

#define STEP_SHARE 0.125
#define PAGE_SHARE 0.9
/* The share of the view that can be scrolled to beyond the last clip, for what is to follow it. */
#define SPARE_SHARE 0.5

typedef struct {
    VmScoreView *view;
    VmScoreChange axis;
    gboolean is_busy; /* the one is being brought into line with the other */
} Link;

/* High notes are at the top, where a scrollbar's values are low. */
static VmInterval mirror(VmInterval notes)
{
    return (VmInterval){-notes.end, -notes.start};
}

static VmInterval get_shown(const Link *link)
{
    if (link->axis == VM_SCORE_NOTES)
        return mirror(vm_score_view_get_notes(link->view));
    return link->axis == VM_SCORE_TIMES ? vm_score_view_get_times(link->view)
                                        : vm_score_view_get_material(link->view);
}

static VmInterval find_whole(const Link *link, VmInterval shown)
{
    const VmSnapshot *state = vm_view_get_state(vm_score_view_get_view(link->view));

    if (link->axis == VM_SCORE_NOTES)
        return mirror((VmInterval){VM_MIN_NOTE - 0.5, VM_MAX_NOTE + 0.5});
    if (link->axis == VM_SCORE_MATERIAL)
        return (VmInterval){0, fmax(vm_sound_duration_s(state->sound), shown.end)};
    return (VmInterval){0, fmax(vm_score_find_end_s(state->project->score) +
                                    SPARE_SHARE * vm_interval_length(shown),
                                shown.end)};
}

static void view_changed_cb(GtkAdjustment *adjustment, guint changes)
{
    Link *link = g_object_get_data(G_OBJECT(adjustment), "link");

    if (link->is_busy || !(changes & (link->axis | VM_SCORE_EDITED)))
        return;

    VmInterval shown = get_shown(link);
    VmInterval whole = find_whole(link, shown);
    double length = vm_interval_length(shown);

    link->is_busy = TRUE;
    gtk_adjustment_configure(adjustment, shown.start, whole.start, whole.end, STEP_SHARE * length,
                             PAGE_SHARE * length, length);
    link->is_busy = FALSE;
}

static void value_changed_cb(GtkAdjustment *adjustment, Link *link)
{
    if (link->is_busy)
        return;

    VmInterval shown = get_shown(link);

    shown = vm_interval_shift(shown, gtk_adjustment_get_value(adjustment) - shown.start);
    link->is_busy = TRUE;
    if (link->axis == VM_SCORE_NOTES)
        vm_score_view_set_notes(link->view, mirror(shown));
    else if (link->axis == VM_SCORE_TIMES)
        vm_score_view_set_times(link->view, shown);
    else
        vm_score_view_set_material(link->view, shown);
    link->is_busy = FALSE;
}

GtkWidget *vm_score_scrollbar_new(VmScoreView *view, VmScoreChange axis)
{
    GtkAdjustment *adjustment = gtk_adjustment_new(0, 0, 0, 0, 0, 0);
    gboolean is_upright = axis == VM_SCORE_NOTES;
    GtkWidget *scrollbar = gtk_scrollbar_new(
        is_upright ? GTK_ORIENTATION_VERTICAL : GTK_ORIENTATION_HORIZONTAL, adjustment);
    const char *of_time =
        axis == VM_SCORE_TIMES ? _("Time of the score") : _("Time of the material");
    Link *link = g_new0(Link, 1);

    *link = (Link){view, axis, FALSE};
    g_object_set_data_full(G_OBJECT(adjustment), "link", link, g_free);
    view_changed_cb(adjustment, axis);
    g_signal_connect(adjustment, "value-changed", G_CALLBACK(value_changed_cb), link);
    g_signal_connect_object(view, "changed", G_CALLBACK(view_changed_cb), adjustment,
                            G_CONNECT_SWAPPED);

    /* Time runs rightwards in every language. */
    gtk_widget_set_direction(scrollbar, GTK_TEXT_DIR_LTR);
    gtk_widget_set_direction(gtk_widget_get_first_child(scrollbar), GTK_TEXT_DIR_LTR);
    gtk_widget_set_halign(scrollbar, is_upright ? GTK_ALIGN_END : GTK_ALIGN_FILL);
    gtk_widget_set_margin_start(scrollbar, is_upright ? 0 : VM_GUTTER_PX);
    gtk_accessible_update_property(GTK_ACCESSIBLE(scrollbar), GTK_ACCESSIBLE_PROPERTY_LABEL,
                                   is_upright ? _("Notes") : of_time, -1);
    return scrollbar;
}
