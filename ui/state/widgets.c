#include "ui/state/widgets.h"

void vm_show_text(GtkLabel *label, char *text)
{
    if (!g_str_equal(gtk_label_get_text(label), text))
        gtk_label_set_text(label, text);
    g_free(text);
}

void vm_clear_list(GtkListBox *list)
{
    GtkListBoxRow *row = NULL;

    while ((row = gtk_list_box_get_row_at_index(list, 0)) != NULL)
        gtk_list_box_remove(list, GTK_WIDGET(row));
}
