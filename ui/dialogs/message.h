/* Reports to the user, and questions. */
#pragma once

#include <adwaita.h>

/* Asks a question, and calls answered(owner, response) unless `owner`, a GObject, has gone by then.
 * Both may be NULL. Each response is followed by its label, and NULL ends them; the first is
 * "close", which is also what Esc gives. Returns the dialog, for more to be added. */
AdwMessageDialog *vm_ask(GtkWindow *parent, const char *heading, const char *body,
                         GCallback answered, gpointer owner, ...) G_GNUC_NULL_TERMINATED;
/* Tells of an error, unless it is NULL or a cancellation, else of any notices. Returns whether
 * there was no error. */
gboolean vm_report(GtkWindow *parent, const char *error_heading, const GError *error,
                   GPtrArray *notices);
/* Says that `file`, which has no path, cannot be used. */
void vm_refuse_remote(GtkWindow *parent, GFile *file);
