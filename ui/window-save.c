/* Saving, and the question before unsaved work is dropped. */
#include "core/base/error.h"
#include "ui/settings.h"
#include "ui/task.h"
#include "ui/window-private.h"

#include <glib/gi18n.h>

typedef struct {
    VmDocument *document;
    VmSnapshot *snapshot;
    char *path;
    gboolean overrules; /* what another program has saved there */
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

    return (saving->overrules ? vm_snapshot_save_over : vm_snapshot_save)(saving->snapshot,
                                                                          saving->path, error);
}

static void start_saving(VmWindow *self, const char *path, gboolean overrules);

static void save_to(VmWindow *self, const char *path)
{
    start_saving(self, path, FALSE);
}

static void choose_new_name(VmWindow *self)
{
    vm_window_choose_output(self, _("Save Project As"), VM_PROJECT_SUFFIX, NULL, save_to);
}

static void conflict_cb(VmWindow *self, const char *response)
{
    if (g_str_equal(response, "replace"))
        start_saving(self, vm_window_get_path(self), TRUE);
    else if (g_str_equal(response, "save-as"))
        choose_new_name(self);
    else if (g_str_equal(response, "discard"))
        vm_window_revert(self);
}

static void ask_about_conflict(VmWindow *self)
{
    g_autofree char *name = g_filename_display_basename(vm_window_get_path(self));
    g_autofree char *body =
        g_strdup_printf(_("Another program has saved “%s” since it was opened here. Replacing it "
                          "would lose those changes, and reloading it would lose yours."),
                        name);

    vm_window_ask(self, _("Project Changed on Disk"), body, conflict_cb, "close", _("_Cancel"),
                  "discard", _("Re_load"), "replace", _("_Replace"), "save-as", _("Save _As…"),
                  NULL);
}

static void saving_finish(GtkRoot *window, gpointer data, GPtrArray *notices, const GError *error)
{
    VmWindow *self = VM_WINDOW(window);
    Saving *saving = data;
    VmWindowFunc proceed = self->after_saving;

    self->is_saving = FALSE;
    vm_window_update(self);
    if (g_error_matches(error, VM_ERROR, VM_ERROR_PROJECT_CHANGED)) {
        ask_about_conflict(self);
        return;
    }
    self->after_saving = NULL;
    if (!vm_window_report(self, _("Could Not Save the Project"), error, notices))
        return;

    vm_document_mark_saved(saving->document, saving->snapshot, saving->path);
    vm_recent_files_add(self->settings, saving->path);
    /* More may have been edited meanwhile. */
    if (proceed != NULL)
        vm_window_secure_work(self, proceed);
}

static void start_saving(VmWindow *self, const char *path, gboolean overrules)
{
    static const VmWork work = {saving_run, saving_finish, saving_free, .can_cancel = FALSE};
    Saving *saving = g_new(Saving, 1);

    *saving = (Saving){g_object_ref(vm_view_get_document(self->view)),
                       vm_snapshot_copy(vm_view_get_state(self->view)), g_strdup(path), overrules};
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
        vm_window_choose_output(self, _("Save Project"), VM_PROJECT_SUFFIX, NULL, save_to);
}

void vm_window_save(VmWindow *self)
{
    self->after_saving = NULL;
    save_where_known(self);
}

void vm_window_save_as(VmWindow *self)
{
    self->after_saving = NULL;
    choose_new_name(self);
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
    g_autofree char *body =
        g_strdup_printf(_("Your changes to “%s” will be lost unless you save them."), name);

    vm_window_ask(self, _("Save Changes?"), body, answer_cb, "close", _("_Cancel"), "discard",
                  _("_Discard"), "save", _("_Save"), NULL);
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
