/* A new message is written into the toast on show, because libadwaita 1.2 crashes if
 * a toast is dismissed while it is still sliding in. */
#include "ui/dialogs/toasts.h"

#define TELL_MS 3000
#define OFFER_MS 15000

struct VmToasts {
    AdwToastOverlay *overlay;
    AdwToast *toast; /* the one on show */
    guint timeout_id;
};

static void forget(VmToasts *self)
{
    g_clear_handle_id(&self->timeout_id, g_source_remove);
    if (self->toast != NULL)
        g_signal_handlers_disconnect_by_data(self->toast, self);
    g_clear_object(&self->toast);
}

/* The overlay would take Escape to dismiss a toast, when it was meant to stop the sound or to leave
 * note entry. A toast goes by itself. */
static void give_up_keys(GtkWidget *overlay)
{
    g_autoptr(GListModel) controllers = gtk_widget_observe_controllers(overlay);

    for (guint i = 0; i < g_list_model_get_n_items(controllers); i++) {
        g_autoptr(GtkEventController) controller = g_list_model_get_item(controllers, i);

        if (GTK_IS_SHORTCUT_CONTROLLER(controller))
            gtk_event_controller_set_propagation_phase(controller, GTK_PHASE_NONE);
    }
}

VmToasts *vm_toasts_new(AdwToastOverlay *overlay)
{
    VmToasts *self = g_new0(VmToasts, 1);

    self->overlay = overlay;
    give_up_keys(GTK_WIDGET(overlay));
    return self;
}

void vm_toasts_free(VmToasts *self)
{
    forget(self);
    g_free(self);
}

AdwToast *vm_toasts_get_shown(VmToasts *self)
{
    return self->toast;
}

static void expire_cb(gpointer data)
{
    VmToasts *self = data;

    self->timeout_id = 0;
    adw_toast_dismiss(self->toast);
}

static void show(VmToasts *self, const char *text, guint duration_ms)
{
    g_autofree char *markup = g_markup_escape_text(text, -1);

    if (self->toast == NULL) {
        self->toast = g_object_new(ADW_TYPE_TOAST, "title", markup, "timeout", 0, NULL);
        g_signal_connect_swapped(self->toast, "dismissed", G_CALLBACK(forget), self);
        adw_toast_overlay_add_toast(self->overlay, g_object_ref(self->toast));
    }
    adw_toast_set_title(self->toast, markup);
    adw_toast_set_button_label(self->toast, NULL);
    adw_toast_set_action_name(self->toast, NULL);
    g_clear_handle_id(&self->timeout_id, g_source_remove);
    self->timeout_id = g_timeout_add_once(duration_ms, expire_cb, self);
}

void vm_toasts_tell(VmToasts *self, const char *format, ...)
{
    va_list arguments;

    va_start(arguments, format);
    g_autofree char *text = g_strdup_vprintf(format, arguments);
    va_end(arguments);

    show(self, text, TELL_MS);
}

void vm_toasts_offer(VmToasts *self, const char *text, const char *label, const char *action,
                     GVariant *target)
{
    show(self, text, OFFER_MS);
    adw_toast_set_action_target_value(self->toast, target);
    adw_toast_set_action_name(self->toast, action);
    adw_toast_set_button_label(self->toast, label);
}
