#include "ui/dialogs/message.h"

#include <glib/gi18n.h>

/* The last response is the default, unless it destroys something. */
static void add_response(AdwMessageDialog *dialog, const char *id, const char *label, gboolean last)
{
    gboolean destroys = g_str_equal(id, "discard") || g_str_equal(id, "replace");

    adw_message_dialog_add_response(dialog, id, label);
    if (destroys)
        adw_message_dialog_set_response_appearance(dialog, id, ADW_RESPONSE_DESTRUCTIVE);
    else if (last && !g_str_equal(id, "close"))
        adw_message_dialog_set_response_appearance(dialog, id, ADW_RESPONSE_SUGGESTED);
    if (last)
        adw_message_dialog_set_default_response(dialog, destroys ? "close" : id);
}

/* An answer may close the window, and GTK 4.8 would look at it again when the dialog is freed. */
static void leave_parent(GtkWindow *dialog)
{
    gtk_window_set_transient_for(dialog, NULL);
}

AdwMessageDialog *vm_ask(GtkWindow *parent, const char *heading, const char *body,
                         GCallback answered, gpointer owner, ...)
{
    g_autofree char *text = g_utf8_make_valid(body, -1);
    GtkWidget *dialog = adw_message_dialog_new(parent, heading, text);
    va_list arguments;

    va_start(arguments, owner);
    for (const char *id = va_arg(arguments, const char *); id != NULL;) {
        const char *label = va_arg(arguments, const char *);
        const char *next = va_arg(arguments, const char *);

        add_response(ADW_MESSAGE_DIALOG(dialog), id, label, next == NULL);
        id = next;
    }
    va_end(arguments);
    g_signal_connect(dialog, "response", G_CALLBACK(leave_parent), NULL);
    if (answered != NULL)
        g_signal_connect_object(dialog, "response", answered, owner, G_CONNECT_SWAPPED);
    gtk_window_present(GTK_WINDOW(dialog));
    return ADW_MESSAGE_DIALOG(dialog);
}

static void show_message(GtkWindow *parent, const char *heading, const char *body)
{
    vm_ask(parent, heading, body, NULL, NULL, "close", _("_Close"), NULL);
}

gboolean vm_report(GtkWindow *parent, const char *error_heading, const GError *error,
                   GPtrArray *notices)
{
    if (error != NULL) {
        if (!g_error_matches(error, G_IO_ERROR, G_IO_ERROR_CANCELLED))
            show_message(parent, error_heading, error->message);
        return FALSE;
    }
    if (notices->len > 0) {
        g_autoptr(GString) body = g_string_new(NULL);

        for (guint i = 0; i < notices->len; i++)
            g_string_append_printf(body, "%s%s", i > 0 ? "\n\n" : "", (char *)notices->pdata[i]);
        show_message(parent, _("Please Note"), body->str);
    }
    return TRUE;
}

void vm_refuse_remote(GtkWindow *parent, GFile *file)
{
    g_autofree char *name = g_file_get_parse_name(file);
    g_autofree char *body =
        g_strdup_printf(_("“%s” is not in a folder on this computer. Copy it to one."), name);

    show_message(parent, _("Cannot Use This Location"), body);
}
