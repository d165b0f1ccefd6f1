#include "ui/sidebar/spin-hold.h"

typedef enum {
    HOLD_NONE,
    /* The gesture waits for the first step: a press also takes the focus from another field, whose
     * edit would be lost in it. */
    HOLD_PRESSED,
    HOLD_STEPPING,
    HOLD_CANCELLED,
} Stage;

struct VmSpinHold {
    VmView *view; /* the window's */
    Stage stage;
};

static void finish(VmSpinHold *self, Stage next)
{
    gboolean was_stepping = self->stage == HOLD_STEPPING;

    self->stage = next;
    if (!was_stepping)
        return;

    vm_document_end_gesture(vm_view_get_document(self->view), next != HOLD_CANCELLED);
    vm_view_set_dragging(self->view, FALSE);
}

static void let_go(VmSpinHold *self)
{
    finish(self, HOLD_NONE);
}

static gboolean event_cb(VmSpinHold *self, GdkEvent *event)
{
    GdkEventType type = gdk_event_get_event_type(event);

    /* Another button may open a menu, which would get the release. */
    if (type == GDK_TOUCH_BEGIN ||
        (type == GDK_BUTTON_PRESS && gdk_button_event_get_button(event) == GDK_BUTTON_PRIMARY))
        finish(self, HOLD_PRESSED);
    else if (type == GDK_KEY_PRESS && self->stage == HOLD_PRESSED)
        self->stage = HOLD_NONE;
    else if (type == GDK_BUTTON_RELEASE || type == GDK_TOUCH_END || type == GDK_TOUCH_CANCEL ||
             type == GDK_GRAB_BROKEN)
        let_go(self);
    return GDK_EVENT_PROPAGATE;
}

static void view_changed_cb(GObject *spin, guint changes, VmView *view)
{
    VmSpinHold *self = g_object_get_data(spin, "hold");

    if ((changes & VM_VIEW_DRAGGING) && self->stage == HOLD_STEPPING && !vm_view_is_dragging(view))
        finish(self, HOLD_CANCELLED);
}

/* At the end of its range the button goes dead, and its release is not passed on. */
static void value_changed_cb(GtkSpinButton *spin, VmSpinHold *self)
{
    double low = 0;
    double high = 0;

    gtk_spin_button_get_range(spin, &low, &high);
    if (self->stage == HOLD_STEPPING &&
        (gtk_spin_button_get_value(spin) <= low || gtk_spin_button_get_value(spin) >= high))
        let_go(self);
}

VmSpinHold *vm_spin_hold_new(GtkSpinButton *spin, VmView *view)
{
    VmSpinHold *self = g_new0(VmSpinHold, 1);
    GtkEventController *controller = gtk_event_controller_legacy_new();

    self->view = view;
    g_object_set_data_full(G_OBJECT(spin), "hold", self, g_free);
    gtk_event_controller_set_propagation_phase(controller, GTK_PHASE_CAPTURE);
    g_signal_connect_swapped(controller, "event", G_CALLBACK(event_cb), self);
    gtk_widget_add_controller(GTK_WIDGET(spin), controller);
    g_signal_connect_after(spin, "value-changed", G_CALLBACK(value_changed_cb), self);
    g_signal_connect_swapped(spin, "unmap", G_CALLBACK(let_go), self);
    g_signal_connect_object(view, "changed", G_CALLBACK(view_changed_cb), spin, G_CONNECT_SWAPPED);
    return self;
}

gboolean vm_spin_hold_step(VmSpinHold *self)
{
    if (self->stage == HOLD_PRESSED) {
        vm_view_set_dragging(self->view, TRUE);
        vm_document_begin_gesture(vm_view_get_document(self->view));
        self->stage = HOLD_STEPPING;
    }
    return self->stage != HOLD_CANCELLED;
}
