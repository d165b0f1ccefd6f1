#include "ui/window/main-menu.h"

/* The section that holds the submenus. */
#define VIEW_SECTION 1

typedef struct {
    VmScoreView *view;
    GMenuModel *correcting;
    GMenuModel *score;
} Menus;

static void menus_free(gpointer data)
{
    Menus *menus = data;

    g_object_unref(menus->correcting);
    g_object_unref(menus->score);
    g_free(menus);
}

static GMenuModel *make_score_menu(GMenuModel *correcting)
{
    g_autoptr(GtkBuilder) builder = gtk_builder_new_from_resource(VM_RESOURCES "/score-menu.ui");
    GMenuModel *submenus = G_MENU_MODEL(gtk_builder_get_object(builder, "score_menus"));
    GMenu *menu = g_menu_new();

    for (int i = 0; i < g_menu_model_get_n_items(correcting); i++) {
        g_autoptr(GMenuModel) section =
            g_menu_model_get_item_link(correcting, i, G_MENU_LINK_SECTION);

        g_menu_append_section(menu, NULL, i == VIEW_SECTION ? submenus : section);
    }
    return G_MENU_MODEL(menu);
}

/* Only as it opens, so that switching views does not wait for a menu to be built. */
static void opening_cb(GtkMenuButton *button, gpointer data)
{
    Menus *menus = data;
    GMenuModel *menu = vm_score_view_is_shown(menus->view) ? menus->score : menus->correcting;

    if (menu != gtk_menu_button_get_menu_model(button))
        gtk_menu_button_set_menu_model(button, menu);
}

void vm_main_menu_follow(GtkMenuButton *button, VmScoreView *view)
{
    GMenuModel *correcting = gtk_menu_button_get_menu_model(button);
    Menus *menus = g_new(Menus, 1);

    *menus = (Menus){view, g_object_ref(correcting), make_score_menu(correcting)};
    gtk_menu_button_set_create_popup_func(button, opening_cb, menus, menus_free);
}
