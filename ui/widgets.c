#include "ui/widgets.h"

void vm_show_text(GtkLabel *label, char *text)
{
    if (!g_str_equal(gtk_label_get_text(label), text))
        gtk_label_set_text(label, text);
    g_free(text);
}
