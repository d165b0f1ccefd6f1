#include "ui/window/work/analyser.h"

#include "ui/dialogs/analysis-dialog.h"
#include "ui/dialogs/message.h"
#include "ui/window/work/task.h"

#include <glib/gi18n.h>

struct _VmAnalyser {
    GObject parent_instance;

    const VmWorkplace *place;
    gboolean is_analysing;
};

G_DEFINE_FINAL_TYPE(VmAnalyser, vm_analyser, G_TYPE_OBJECT)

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

static void analysing_finish(gpointer owner, gpointer data, GPtrArray *notices, const GError *error)
{
    VmAnalyser *self = owner;
    Analysing *analysing = data;

    self->is_analysing = FALSE;
    g_signal_emit_by_name(self, "changed");
    if (!vm_report(self->place->window, _("Could Not Analyse"), error, notices) ||
        analysing->document != vm_view_get_document(self->place->view))
        return;

    vm_view_set_dragging(self->place->view, FALSE);
    vm_document_adopt_analysis(analysing->document, g_steal_pointer(&analysing->result));
    vm_toasts_tell(self->place->toasts, _("Analysed again; what you checked is unchanged"));
}

static void analyse(VmAnalyser *self, GStrv pairs)
{
    static const VmWork work = {analysing_run, analysing_finish, analysing_free,
                                .can_cancel = TRUE};
    Analysing *analysing = g_new(Analysing, 1);

    *analysing =
        (Analysing){g_object_ref(vm_view_get_document(self->place->view)),
                    vm_snapshot_copy(vm_view_get_state(self->place->view)), g_strdupv(pairs), NULL};
    vm_task_start(self->place->tasks, _("Analysing Again"), &work, self, analysing);
    self->is_analysing = TRUE;
    g_signal_emit_by_name(self, "changed");
}

void vm_analyser_ask(VmAnalyser *self)
{
    const VmProject *project = vm_view_get_state(self->place->view)->project;
    GtkWindow *dialog = vm_analysis_dialog_new(self->place->window, project);

    g_signal_connect_object(dialog, "chosen", G_CALLBACK(analyse), self, G_CONNECT_SWAPPED);
    gtk_window_present(dialog);
}

gboolean vm_analyser_is_busy(VmAnalyser *self)
{
    return self->is_analysing;
}

static void vm_analyser_class_init(VmAnalyserClass *klass)
{
    g_signal_new("changed", VM_TYPE_ANALYSER, G_SIGNAL_RUN_LAST, 0, NULL, NULL, NULL, G_TYPE_NONE,
                 0);
}

static void vm_analyser_init(VmAnalyser *self)
{
}

VmAnalyser *vm_analyser_new(const VmWorkplace *place)
{
    VmAnalyser *self = g_object_new(VM_TYPE_ANALYSER, NULL);

    self->place = place;
    return self;
}
