/* Analysing again, in the background, while editing goes on. */
#include "ui/analysis-dialog.h"
#include "ui/task.h"
#include "ui/window-private.h"

#include <glib/gi18n.h>

typedef struct {
    VmDocument *document;
    VmSnapshot *snapshot;
    GStrv pairs;
    VmReanalysis *result;
} Analysing;

static void analysing_free(gpointer data)
{
    Analysing *analysing = data;

    g_object_unref(analysing->document);
    vm_snapshot_free(analysing->snapshot);
    g_strfreev(analysing->pairs);
    g_clear_pointer(&analysing->result, vm_reanalysis_free);
    g_free(analysing);
}

static gboolean analysing_run(gpointer data, GPtrArray *notices, const VmJob *job, GError **error)
{
    Analysing *analysing = data;

    analysing->result =
        vm_reanalyse(analysing->snapshot, (const char *const *)analysing->pairs, job, error);
    return analysing->result != NULL;
}

static void analysing_finish(GtkRoot *window, gpointer data, GPtrArray *notices,
                             const GError *error)
{
    VmWindow *self = VM_WINDOW(window);
    Analysing *analysing = data;

    self->is_analysing = FALSE;
    vm_window_update(self);
    if (!vm_window_report(self, _("Could Not Analyse"), error, notices) ||
        analysing->document != vm_view_get_document(self->view))
        return;

    vm_view_set_dragging(self->view, FALSE);
    vm_document_adopt_analysis(analysing->document, g_steal_pointer(&analysing->result));
    vm_window_show_toast(self, _("Analysed again; what you checked is unchanged"));
}

static void analyse(VmWindow *self, GStrv pairs)
{
    static const VmWork work = {analysing_run, analysing_finish, analysing_free,
                                .can_cancel = TRUE};
    Analysing *analysing = g_new(Analysing, 1);

    *analysing =
        (Analysing){g_object_ref(vm_view_get_document(self->view)),
                    vm_snapshot_copy(vm_view_get_state(self->view)), g_strdupv(pairs), NULL};
    vm_task_start(self->tasks, _("Analysing Again"), &work, analysing);
    self->is_analysing = TRUE;
    vm_window_update(self);
}

void vm_window_ask_analyse(VmWindow *self)
{
    const VmSettings *settings = vm_view_get_state(self->view)->project->settings;
    GtkWindow *dialog = vm_analysis_dialog_new(GTK_WINDOW(self), &settings->analysis);

    g_signal_connect_object(dialog, "chosen", G_CALLBACK(analyse), self, G_CONNECT_SWAPPED);
    gtk_window_present(dialog);
}
