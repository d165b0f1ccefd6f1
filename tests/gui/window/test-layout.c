/* What the window remembers, and what it must not. */
#include "tests/gui/driver.h"
#include "ui/state/settings.h"

static void assert_place(Gui *gui, VmRange range, gint64 cursor)
{
    g_assert_cmpfloat(vm_view_get_range(gui->view).start, ==, range.start);
    g_assert_cmpfloat(vm_view_get_range(gui->view).length, ==, range.length);
    g_assert_cmpint(vm_view_get_cursor(gui->view), ==, cursor);
    g_assert_false(gui_is_modified(gui));
}

static void open_file(Gui *gui, const char *name)
{
    gui_press("ctrl+o");
    gui_choose_file(gui, name);
    gui_wait_until(!gui_is_opening(gui) && g_str_has_suffix(vm_view_get_path(gui->view), name));
}

static void test_project_returns_to_its_place(Gui *gui, gconstpointer unused)
{
    const VmRange first = vm_view_get_range(gui->view);
    const gint64 first_cursor = vm_view_get_cursor(gui->view);

    gui_press("ctrl+s");
    gui_choose_file(gui, "p.vmark");
    gui_wait_until(vm_view_get_state(gui->view)->project_path != NULL);

    g_autofree char *saved = g_strdup(test_read(gui->folder, "p.vmark"));

    gui_press("Next Next Next minus");
    gui_wait_until(vm_view_get_range(gui->view).length > first.length);

    VmRange range = vm_view_get_range(gui->view);
    gint64 cursor = vm_view_get_cursor(gui->view);

    gui_reopen(gui, "p.vmark");
    assert_place(gui, range, cursor);

    /* Also when it is left for another file. A bare recording starts at its first sound. */
    gui_press("End");
    gui_wait_until(vm_view_get_cursor(gui->view) != cursor);
    range = vm_view_get_range(gui->view);
    cursor = vm_view_get_cursor(gui->view);
    open_file(gui, "phrase.wav");
    assert_place(gui, first, first_cursor);
    open_file(gui, "p.vmark");
    assert_place(gui, range, cursor);
    g_assert_cmpstr(test_read(gui->folder, "p.vmark"), ==, saved);
}

static void count_change(int *n_changes)
{
    ++*n_changes;
}

static void test_start_page_changes_nothing(Gui *gui, gconstpointer unused)
{
    g_autoptr(GSettings) settings = vm_editor_settings_new();
    int n_changes = 0;

    gui_reopen(gui, NULL);
    g_signal_connect_swapped(settings, "changed", G_CALLBACK(count_change), &n_changes);
    gui_press("2 3 4 5 6 7 p d x z shift+z F9 alt+2 alt+3 ctrl+o");
    gui_await_dialog(GTK_TYPE_FILE_CHOOSER_DIALOG);
    g_assert_cmpint(n_changes, ==, 0);
    g_assert_false(vm_view_has_mode(gui->view, VM_MODE_DRAW));

    gui_choose_file(gui, "phrase.wav");
    gui_wait_until(vm_view_get_document(gui->view) != NULL && !gui_is_opening(gui));
    gui_press("4");
    gui_wait_until(g_settings_get_boolean(settings, "show-spectrograms"));
    g_signal_handlers_disconnect_by_data(settings, &n_changes);
}

static void test_shortcuts_fit_a_small_screen(Gui *gui, gconstpointer unused)
{
    gui_press("ctrl+question");

    GtkNative *dialog = GTK_NATIVE(gui_await_dialog(GTK_TYPE_SHORTCUTS_WINDOW));

    g_assert_cmpint(gdk_surface_get_width(gtk_native_get_surface(dialog)), <=, 1024);
    g_assert_cmpint(gdk_surface_get_height(gtk_native_get_surface(dialog)), <=, 640);
    gui_answer(gui, GTK_TYPE_SHORTCUTS_WINDOW, "Escape");
}

static gboolean fits(GtkWidget *inscription)
{
    g_autoptr(PangoLayout) layout = gtk_widget_create_pango_layout(
        inscription, gtk_inscription_get_text(GTK_INSCRIPTION(inscription)));
    int width = 0;

    pango_layout_get_pixel_size(layout, &width, NULL);
    return width <= gtk_widget_get_width(inscription);
}

static void test_odds_fit_a_small_screen(Gui *gui, gconstpointer unused)
{
    GtkWidget *odds = gui_await_widget(GTK_WIDGET(gui->window), "odds");

    gtk_window_set_default_size(GTK_WINDOW(gui->window), 1024, 640);
    gui_wait_until(gtk_widget_get_width(GTK_WIDGET(gui->window)) <= 1024);
    gui_show(gui, 0.4);
    gui_begin_drag(gui, &vm_original_lane, 0.42, 0.53);
    gui_wait_until(g_str_has_prefix(gtk_inscription_get_text(GTK_INSCRIPTION(odds)), "V "));
    gui_wait_until(fits(odds));
    gui_end_drag(gui);
}

static void test_header_takes_spare_room(Gui *gui, gconstpointer unused)
{
    GtkWidget *button = gui_child(gui, "replica_button");
    GtkWidget *label = gtk_button_get_child(GTK_BUTTON(button));
    int text_width = 0;

    gtk_widget_measure(label, GTK_ORIENTATION_HORIZONTAL, -1, NULL, &text_width, NULL, NULL);
    gtk_window_set_default_size(GTK_WINDOW(gui->window), 1280, 640);
    gui_wait_until(gtk_widget_get_width(button) >= text_width + 10);
    gtk_window_set_default_size(GTK_WINDOW(gui->window), 1, 640);
    gui_wait_until(gtk_widget_get_width(button) == text_width);
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    gui_add_test("/layout/project-returns-to-its-place", test_project_returns_to_its_place);
    gui_add_test("/layout/start-page-changes-nothing", test_start_page_changes_nothing);
    gui_add_test("/layout/shortcuts-fit-a-small-screen", test_shortcuts_fit_a_small_screen);
    gui_add_test("/layout/odds-fit-a-small-screen", test_odds_fit_a_small_screen);
    gui_add_test("/layout/header-takes-spare-room", test_header_takes_spare_room);
    return gui_run_tests();
}
