#include "ui/dialogs/manual.h"

#include "ui/dialogs/message.h"

#include <glib/gi18n.h>

#define CONTENTS "manual/index.html"

/* The program's own manual comes first, so that a build does not show that of an older release. */
static char *find_contents(void)
{
    static const char *const from_program[] = {
        "../data/help/" CONTENTS,       /* in a build tree */
        "../share/voicemark/" CONTENTS, /* installed, and perhaps moved since */
    };
    g_autofree char *program = g_file_read_link("/proc/self/exe", NULL);
    g_autofree char *folder = program != NULL ? g_path_get_dirname(program) : NULL;

    for (gsize i = 0; folder != NULL && i < G_N_ELEMENTS(from_program); i++) {
        g_autofree char *path = g_canonicalize_filename(from_program[i], folder);

        if (g_file_test(path, G_FILE_TEST_IS_REGULAR))
            return g_steal_pointer(&path);
    }
    return g_build_filename(VM_DATA_DIR, CONTENTS, NULL);
}

static void tell_failure(GtkWindow *parent, const char *body)
{
    vm_ask(parent, _("Cannot Open the Manual"), body, NULL, NULL, "close", _("_Close"), NULL);
}

static void shown_cb(GObject *parent, GAsyncResult *result, gpointer data)
{
    g_autofree char *path = data;
    g_autoptr(GError) error = NULL;

    /* The window may have closed meanwhile. */
    if (gtk_show_uri_full_finish(GTK_WINDOW(parent), result, &error) ||
        !gtk_widget_get_realized(GTK_WIDGET(parent)))
        return;

    const char *cause = g_error_matches(error, G_IO_ERROR, G_IO_ERROR_NOT_SUPPORTED)
                            ? _("No program is set up to show web pages")
                            : error->message;
    g_autofree char *body =
        g_strdup_printf(_("%s.\n\nOpen this file in a web browser:\n%s"), cause, path);

    tell_failure(GTK_WINDOW(parent), body);
}

void vm_manual_show(GtkWindow *parent)
{
    g_autofree char *path = find_contents();

    if (!g_file_test(path, G_FILE_TEST_IS_REGULAR)) {
        g_autofree char *body = g_strdup_printf(_("It is not installed. It belongs at:\n%s"), path);

        tell_failure(parent, body);
        return;
    }

    g_autofree char *uri = g_filename_to_uri(path, NULL, NULL);

    gtk_show_uri_full(parent, uri, GDK_CURRENT_TIME, NULL, shown_cb, g_steal_pointer(&path));
}
