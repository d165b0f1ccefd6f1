#include "ui/application.h"

#include "core/base/memory.h"
#include "ui/state/settings.h"
#include "ui/window/window.h"

#include <glib/gi18n.h>

struct _VmApplication {
    AdwApplication parent_instance;

    GSettings *settings;
};

G_DEFINE_FINAL_TYPE(VmApplication, vm_application, ADW_TYPE_APPLICATION)

static void about_cb(GSimpleAction *action, GVariant *parameter, gpointer application)
{
    adw_show_about_window(gtk_application_get_active_window(application), "application-name",
                          _("Voicemark"), "application-icon", VM_APP_ID, "version", VM_VERSION,
                          "comments", _("Label a recorded voice, and make it speak again"),
                          "license-type", GTK_LICENSE_GPL_3_0, NULL);
}

static void apply_style(VmApplication *self)
{
    /* As the settings schema numbers them. */
    static const AdwColorScheme schemes[] = {
        ADW_COLOR_SCHEME_DEFAULT,
        ADW_COLOR_SCHEME_FORCE_LIGHT,
        ADW_COLOR_SCHEME_FORCE_DARK,
    };

    adw_style_manager_set_color_scheme(adw_style_manager_get_default(),
                                       schemes[g_settings_get_enum(self->settings, "style")]);
}

static void vm_application_startup(GApplication *application)
{
    static const GActionEntry actions[] = {{.name = "about", .activate = about_cb}};
    VmApplication *self = VM_APPLICATION(application);

    vm_keep_freed_memory();
    G_APPLICATION_CLASS(vm_application_parent_class)->startup(application);
    g_action_map_add_action_entries(G_ACTION_MAP(self), actions, G_N_ELEMENTS(actions), self);
    gtk_window_set_default_icon_name(VM_APP_ID);

    self->settings = vm_editor_settings_new();
    g_signal_connect_object(self->settings, "changed::style", G_CALLBACK(apply_style), self,
                            G_CONNECT_SWAPPED);
    apply_style(self);
}

static void vm_application_open(GApplication *application, GFile **files, int n_files,
                                const char *hint)
{
    VmWindow *window =
        vm_window_new(GTK_APPLICATION(application), VM_APPLICATION(application)->settings);

    if (n_files > 0)
        vm_window_open(window, files[0]);
    gtk_window_present(GTK_WINDOW(window));
    vm_window_offer_drafts(window, n_files > 0 ? files[0] : NULL);
}

static void vm_application_activate(GApplication *application)
{
    vm_application_open(application, NULL, 0, "");
}

static void vm_application_finalize(GObject *object)
{
    g_clear_object(&VM_APPLICATION(object)->settings);
    G_OBJECT_CLASS(vm_application_parent_class)->finalize(object);
}

static void vm_application_class_init(VmApplicationClass *klass)
{
    GApplicationClass *application_class = G_APPLICATION_CLASS(klass);

    G_OBJECT_CLASS(klass)->finalize = vm_application_finalize;
    application_class->startup = vm_application_startup;
    application_class->activate = vm_application_activate;
    application_class->open = vm_application_open;
}

static void vm_application_init(VmApplication *self)
{
}

VmApplication *vm_application_new(void)
{
    return g_object_new(VM_TYPE_APPLICATION, "application-id", VM_APP_ID, "flags",
                        G_APPLICATION_HANDLES_OPEN | G_APPLICATION_NON_UNIQUE, NULL);
}
