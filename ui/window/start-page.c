#include "ui/window/start-page.h"

#include "core/formats/project/project.h"
#include "ui/state/settings.h"
#include "ui/state/units.h"
#include "ui/state/widgets.h"

#define MAX_ROWS 4

struct _VmStartPage {
    AdwBin parent_instance;

    GtkWidget *recent_group;
    GtkListBox *recent_list;
    GMenu *menu; /* the window's */
};

G_DEFINE_FINAL_TYPE(VmStartPage, vm_start_page, ADW_TYPE_BIN)

static GtkWidget *make_row(const char *path)
{
    g_autofree char *name = g_filename_display_basename(path);
    g_autofree char *folder = vm_format_folder(path);
    g_autofree char *name_markup = g_markup_escape_text(name, -1);
    g_autofree char *folder_markup = g_markup_escape_text(folder, -1);
    const char *icon = g_str_has_suffix(path, VM_PROJECT_SUFFIX) ? VM_APP_ID "-symbolic"
                                                                 : "audio-x-generic-symbolic";

    return g_object_new(ADW_TYPE_ACTION_ROW, "title", name_markup, "title-lines", 1, "subtitle",
                        folder_markup, "subtitle-lines", 1, "icon-name", icon, "activatable", TRUE,
                        "action-target", g_variant_new_bytestring(path), "action-name",
                        "win.open-recent", NULL);
}

static void append_item(GMenu *menu, const char *path)
{
    g_autofree char *name = g_filename_display_basename(path);
    g_autoptr(GString) label = g_string_new(name);

    /* One underscore alone would mark a mnemonic. */
    g_string_replace(label, "_", "__", 0);

    g_autoptr(GMenuItem) item = g_menu_item_new(label->str, NULL);

    g_menu_item_set_action_and_target_value(item, "win.open-recent",
                                            g_variant_new_bytestring(path));
    g_menu_append_item(menu, item);
}

static void list_recent_files(VmStartPage *self, const char *key, GSettings *settings)
{
    g_auto(GStrv) paths = vm_recent_files_dup(settings);

    vm_clear_list(self->recent_list);
    g_menu_remove_all(self->menu);

    for (gsize i = 0; paths[i] != NULL; i++) {
        if (i < MAX_ROWS)
            gtk_list_box_append(self->recent_list, make_row(paths[i]));
        append_item(self->menu, paths[i]);
    }
    gtk_widget_set_visible(self->recent_group, paths[0] != NULL);
}

static void vm_start_page_class_init(VmStartPageClass *klass)
{
    GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(klass);

    gtk_widget_class_set_template_from_resource(widget_class, VM_RESOURCES "/start-page.ui");
    gtk_widget_class_bind_template_child(widget_class, VmStartPage, recent_group);
    gtk_widget_class_bind_template_child(widget_class, VmStartPage, recent_list);
}

static void vm_start_page_init(VmStartPage *self)
{
    gtk_widget_init_template(GTK_WIDGET(self));
}

void vm_start_page_follow(VmStartPage *self, GSettings *settings, GMenu *menu)
{
    self->menu = menu;
    g_signal_connect_object(settings, "changed::recent-files", G_CALLBACK(list_recent_files), self,
                            G_CONNECT_SWAPPED);
    list_recent_files(self, NULL, settings);
}
