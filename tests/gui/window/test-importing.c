/* The preview of a table, and its choices. */
#include "tests/gui/driver.h"
#include "ui/dialogs/import-dialog.h"

#include <string.h>

static GtkWidget *open_preview(Gui *gui, const char *content)
{
    test_write(gui->folder, "a.txt", content);
    gui_press("ctrl+i");
    gui_choose_file(gui, "a.txt");
    return GTK_WIDGET(gui_await_dialog(VM_TYPE_IMPORT_DIALOG));
}

static void await_outcome(GtkWidget *dialog, const char *part)
{
    GtkLabel *outcome = GTK_LABEL(gui_await_widget(dialog, "outcome"));

    gui_wait_until(strstr(gtk_label_get_text(outcome), part) != NULL);
}

static void choose(GtkWidget *dialog, const char *name, guint position)
{
    gtk_drop_down_set_selected(GTK_DROP_DOWN(gui_await_widget(dialog, name)), position);
}

static void test_plain_table(Gui *gui, gconstpointer unused)
{
    await_outcome(open_preview(gui, "400\t500\tU\n"), "labels for 0.100 s");
    gui_answer(gui, VM_TYPE_IMPORT_DIALOG, "Escape");
    g_assert_false(gui_is_modified(gui));

    open_preview(gui, "400\t500\tU\n");
    gui_answer(gui, VM_TYPE_IMPORT_DIALOG, "Return");
    gui_wait_until(gui_label_at(gui, 0.45) == VM_LABEL_UNVOICED);
    test_assert_contains(adw_toast_get_title(gui_toast(gui)), "took labels for 0.100 s");
}

static void test_offered_columns(Gui *gui, gconstpointer unused)
{
    GtkWidget *dialog = open_preview(gui, "0.4\t1\t0.1\tU\n0.6\t2\t0.1\tS\n");

    await_outcome(dialog, "more than one way");
    gui_click_widget(gtk_widget_get_first_child(gui_await_widget(dialog, "offers")));
    await_outcome(dialog, "labels for 0.200 s");
    gui_answer(gui, VM_TYPE_IMPORT_DIALOG, "Return");
    gui_wait_until(gui_label_at(gui, 0.65) == VM_LABEL_SILENT);
    g_assert_cmpint(gui_segment_at(gui, 0.45).end, ==, gui_sample(0.5));
}

static void test_chosen_columns_and_unit(Gui *gui, gconstpointer unused)
{
    GtkWidget *dialog = open_preview(gui, "frame,end,label\n40,5,U\n");
    GtkDropDown *units = GTK_DROP_DOWN(gui_await_widget(dialog, "time-unit"));

    await_outcome(dialog, "choose the unit");
    choose(dialog, "time-unit", g_list_model_get_n_items(gtk_drop_down_get_model(units)) - 1);
    await_outcome(dialog, "before it starts");
    choose(dialog, "column-2", VM_ROLE_DURATION);
    await_outcome(dialog, "labels for 0.050 s");
    gui_click_widget(gui_await_widget(dialog, "frame-length"));
    gui_press("ctrl+a 2 0 m");
    await_outcome(dialog, "Give a frame's length");
    gui_press("s");
    await_outcome(dialog, "labels for 0.100 s");
    gui_answer(gui, VM_TYPE_IMPORT_DIALOG, "Return");
    gui_wait_until(gui_is_modified(gui));
    g_assert_cmpint(gui_label_at(gui, 0.81), ==, VM_LABEL_UNVOICED);
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    gui_add_test("/importing/plain-table", test_plain_table);
    gui_add_test("/importing/offered-columns", test_offered_columns);
    gui_add_test("/importing/chosen-columns-and-unit", test_chosen_columns_and_unit);
    return gui_run_tests();
}
