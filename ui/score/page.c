#include "ui/score/page.h"

#include "ui/score/follower.h"
#include "ui/score/lanes/strips.h"
#include "ui/score/scrollbars.h"
#include "ui/score/strip/strip.h"

#include <glib/gi18n.h>

struct _VmScorePage {
    AdwBin parent_instance;

    VmScoreView *view;
    VmTransport *transport;
    GtkBuilder *parts; /* NULL until the score is first shown */
    GtkWidget *roll;
    GtkWidget *menu;
};

G_DEFINE_FINAL_TYPE(VmScorePage, vm_score_page, ADW_TYPE_BIN)

static gpointer get_part(VmScorePage *self, const char *id)
{
    return gtk_builder_get_object(self->parts, id);
}

static void show_menu(VmScorePage *self, const char *id, double x, double y, GtkWidget *strip)
{
    gtk_widget_translate_coordinates(strip, GTK_WIDGET(self), x, y, &x, &y);
    gtk_popover_menu_set_menu_model(GTK_POPOVER_MENU(self->menu), get_part(self, id));
    gtk_popover_set_pointing_to(GTK_POPOVER(self->menu), &(GdkRectangle){(int)x, (int)y, 1, 1});
    gtk_popover_popup(GTK_POPOVER(self->menu));
}

static GtkWidget *make_strip(VmScorePage *self, const VmStripKind *kind)
{
    GtkWidget *strip = vm_strip_new(kind, self->view, self->transport, self->roll);

    g_signal_connect_swapped(strip, "menu", G_CALLBACK(show_menu), self);
    return strip;
}

static void build(VmScorePage *self)
{
    self->parts = gtk_builder_new_from_resource(VM_RESOURCES "/score-page.ui");

    GtkBox *box = get_part(self, "strips");
    GtkWidget *notes = vm_score_scrollbar_new(self->view, VM_SCORE_NOTES);

    self->roll = make_strip(self, &vm_roll_strip);
    gtk_overlay_set_child(get_part(self, "overlay"), self->roll);
    gtk_widget_set_margin_bottom(notes, VM_OWN_ROW_PX);
    gtk_overlay_add_overlay(get_part(self, "overlay"), notes);
    gtk_box_prepend(box, make_strip(self, &vm_ruler_strip));
    gtk_box_append(box, make_strip(self, &vm_result_strip));
    gtk_box_append(box, vm_score_scrollbar_new(self->view, VM_SCORE_TIMES));
    gtk_box_append(box, make_strip(self, &vm_material_strip));
    gtk_box_append(box, vm_score_scrollbar_new(self->view, VM_SCORE_MATERIAL));
    adw_bin_set_child(ADW_BIN(self), GTK_WIDGET(box));

    self->menu = get_part(self, "menu");
    gtk_widget_set_parent(self->menu, GTK_WIDGET(self));
    vm_follower_attach(G_OBJECT(self), self->view);
}

static void view_changed_cb(VmScorePage *self, guint changes)
{
    if (!vm_score_view_is_shown(self->view))
        return;
    if (self->parts == NULL)
        build(self);
    gtk_widget_set_visible(get_part(self, "hint"),
                           !vm_score_has_clips(vm_score_view_get_score(self->view)) &&
                               !vm_score_view_has_mode(self->view, VM_SCORE_MODE_ENTRY));
}

static void vm_score_page_dispose(GObject *object)
{
    VmScorePage *self = VM_SCORE_PAGE(object);

    g_clear_pointer(&self->menu, gtk_widget_unparent);
    g_clear_object(&self->parts);
    G_OBJECT_CLASS(vm_score_page_parent_class)->dispose(object);
}

static void vm_score_page_class_init(VmScorePageClass *klass)
{
    G_OBJECT_CLASS(klass)->dispose = vm_score_page_dispose;
    gtk_widget_class_set_css_name(GTK_WIDGET_CLASS(klass), "score");
    gtk_widget_class_set_accessible_role(GTK_WIDGET_CLASS(klass), GTK_ACCESSIBLE_ROLE_GROUP);
}

static void vm_score_page_init(VmScorePage *self)
{
    GtkGesture *click = gtk_gesture_click_new();

    gtk_gesture_single_set_button(GTK_GESTURE_SINGLE(click), 0);
    gtk_event_controller_set_propagation_phase(GTK_EVENT_CONTROLLER(click), GTK_PHASE_CAPTURE);
    g_signal_connect_swapped(click, "pressed", G_CALLBACK(gtk_widget_grab_focus), self);
    gtk_widget_add_controller(GTK_WIDGET(self), GTK_EVENT_CONTROLLER(click));
    gtk_widget_set_focusable(GTK_WIDGET(self), TRUE);
    gtk_accessible_update_property(GTK_ACCESSIBLE(self), GTK_ACCESSIBLE_PROPERTY_LABEL, _("Score"),
                                   -1);
}

void vm_score_page_follow(VmScorePage *self, VmScoreView *view, VmTransport *transport)
{
    self->view = view;
    self->transport = transport;
    g_signal_connect_object(view, "changed", G_CALLBACK(view_changed_cb), self, G_CONNECT_SWAPPED);
}

void vm_score_page_show_menu(VmScorePage *self)
{
    VmStage stage = vm_strip_measure(VM_STRIP(self->roll));
    double x = CLAMP(vm_stage_x(&stage, vm_score_view_get_cursor_s(self->view)), 0, stage.width);

    show_menu(self, vm_score_view_get_selection(self->view)->len > 0 ? "clips" : "roll",
              VM_GUTTER_PX + x, stage.height / 2, self->roll);
}
