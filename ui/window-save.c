/* Saving, and the question before unsaved work is dropped. */
#include "ui/settings.h"
#include "ui/task.h"
#include "ui/window-private.h"

#include <glib/gi18n.h>

typedef struct {
    VmDocument *document;
    VmSnapshot *snapshot;
    char *path;
} Saving;

static void saving_free(gpointer data)
{
    Saving *saving = data;

    g_object_unref(saving->document);
    vm_snapshot_free(saving->snapshot);
    g_free(saving->path);
    g_free(saving);
}

static gboolean saving_run(gpointer data, GPtrArray *notices, const VmJob *job, GError **error)
{
    Saving *saving = data;

    return vm_snapshot_save(saving->snapshot, saving->path, error);
}

static void saving_finish(GtkRoot *window, gpointer data, GPtrArray *notices, const GError *error)
{
    VmWindow *self = VM_WINDOW(window);
    Saving *saving = data;
    VmWindowFunc proceed = self->after_saving;

    self->is_saving = FALSE;
    self->after_saving = NULL;
    vm_window_update(self);
    if (!vm_window_report(self, _("Could Not Save the Project"), error, notices))
        return;

    vm_document_mark_saved(saving->document, saving->snapshot, saving->path);
    vm_recent_files_add(self->settings, saving->path);
    /* More may have been edited meanwhile. */
    if (proceed != NULL)
        vm_window_secure_work(self, proceed);
}

static void save_to(VmWindow *self, const char *path)
{
    static const VmWork work = {saving_run, saving_finish, saving_free, .can_cancel = FALSE};
    Saving *saving = g_new(Saving, 1);

    *saving = (Saving){g_object_ref(vm_view_get_document(self->view)),
                       vm_snapshot_copy(vm_view_get_state(self->view)), g_strdup(path)};
    vm_task_start(self->tasks, _("Saving"), &work, saving);
    self->is_saving = TRUE;
    vm_window_update(self);
}

static void save_where_known(VmWindow *self)
{
    const char *path = vm_view_get_state(self->view)->project_path;

    if (path != NULL)
        save_to(self, path);
    else
        vm_window_choose_output(self, _("Save Project"), VM_PROJECT_SUFFIX, save_to);
}

void vm_window_save(VmWindow *self)
{
    self->after_saving = NULL;
    save_where_known(self);
}

void vm_window_save_as(VmWindow *self)
{
    self->after_saving = NULL;
    vm_window_choose_output(self, _("Save Project As"), VM_PROJECT_SUFFIX, save_to);
}

static void answer_cb(VmWindow *self, const char *response)
{
    if (g_str_equal(response, "save"))
        save_where_known(self);
    else if (g_str_equal(response, "discard"))
        self->after_saving(self);
}

static void ask_to_save(VmWindow *self)
{
    g_autofree char *name = g_filename_display_basename(vm_window_get_path(self));
    AdwMessageDialog *dialog =
        ADW_MESSAGE_DIALOG(adw_message_dialog_new(GTK_WINDOW(self), _("Save Changes?"), NULL));

    adw_message_dialog_format_body(
        dialog, _("Your changes to “%s” will be lost unless you save them."), name);
    adw_message_dialog_add_responses(dialog, "close", _("_Cancel"), "discard", _("_Discard"),
                                     "save", _("_Save"), NULL);
    adw_message_dialog_set_response_appearance(dialog, "discard", ADW_RESPONSE_DESTRUCTIVE);
    adw_message_dialog_set_response_appearance(dialog, "save", ADW_RESPONSE_SUGGESTED);
    adw_message_dialog_set_default_response(dialog, "save");
    g_signal_connect_object(dialog, "response", G_CALLBACK(answer_cb), self, G_CONNECT_SWAPPED);
    gtk_window_present(GTK_WINDOW(dialog));
}

void vm_window_secure_work(VmWindow *self, VmWindowFunc proceed)
{
    VmDocument *document = vm_view_get_document(self->view);

    vm_view_set_dragging(self->view, FALSE);
    self->after_saving = proceed;
    if (self->is_saving)
        return;

    if (document != NULL && vm_document_is_modified(document))
        ask_to_save(self);
    else
        proceed(self);
}
