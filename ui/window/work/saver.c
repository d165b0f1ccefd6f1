#include "ui/window/work/saver.h"

#include "core/base/error.h"
#include "ui/dialogs/message.h"
#include "ui/state/places.h"
#include "ui/state/settings.h"
#include "ui/window/work/task.h"

#include <glib/gi18n.h>

/* What waits for the work to be saved. */
typedef struct {
    VmProceedFunc proceed;
    gpointer data;
} Sequel;

struct _VmSaver {
    GObject parent_instance;

    const VmWorkplace *place;
    gboolean is_saving;
    Sequel sequel;
};

G_DEFINE_FINAL_TYPE(VmSaver, vm_saver, G_TYPE_OBJECT)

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

static void start_saving(VmSaver *self, const char *path, gboolean overrules);

static void save_to(gpointer self, const char *path)
{
    start_saving(self, path, FALSE);
}

static void choose_new_name(VmSaver *self)
{
    vm_chooser_ask_output(self->place->chooser, _("Save Project As"), VM_PROJECT_SUFFIX, NULL,
                          save_to, self);
}

static void trouble_cb(VmSaver *self, const char *response)
{
    if (g_str_equal(response, "replace"))
        start_saving(self, vm_view_get_path(self->place->view), TRUE);
    else if (g_str_equal(response, "save-as"))
        choose_new_name(self);
    else if (g_str_equal(response, "discard"))
        g_signal_emit_by_name(self, "reload");
}

static void ask_about_conflict(VmSaver *self)
{
    g_autofree char *name = g_filename_display_basename(vm_view_get_path(self->place->view));
    g_autofree char *body =
        g_strdup_printf(_("Another program has saved “%s” since it was opened here. Replacing it "
                          "would lose those changes, and reloading it would lose yours."),
                        name);

    vm_ask(self->place->window, _("Project Changed on Disk"), body, G_CALLBACK(trouble_cb), self,
           "close", _("_Cancel"), "discard", _("Re_load"), "replace", _("_Replace"), "save-as",
           _("Save _As…"), NULL);
}

static void offer_another_place(VmSaver *self, const GError *error)
{
    g_autofree char *body = g_strdup_printf(
        _("%s.\n\nYour work is still open, and can be saved elsewhere."), error->message);

    vm_ask(self->place->window, _("Could Not Save the Project"), body, G_CALLBACK(trouble_cb), self,
           "close", _("_Cancel"), "save-as", _("Save _As…"), NULL);
}

static void saving_finish(gpointer owner, gpointer data, GPtrArray *notices, const GError *error)
{
    VmSaver *self = owner;
    Saving *saving = data;
    Sequel sequel = self->sequel;

    self->is_saving = FALSE;
    g_signal_emit_by_name(self, "changed");
    if (g_error_matches(error, VM_ERROR, VM_ERROR_PROJECT_CHANGED)) {
        ask_about_conflict(self);
        return;
    }
    if (error != NULL) {
        offer_another_place(self, error);
        return;
    }
    self->sequel = (Sequel){0};
    vm_document_mark_saved(saving->document, saving->snapshot, saving->path);
    vm_recent_files_add(self->place->settings, saving->path);
    vm_places_remember(self->place->settings, self->place->view);
    /* More may have been edited meanwhile. */
    if (sequel.proceed != NULL)
        vm_saver_secure_work(self, sequel.proceed, sequel.data);
}

static void start_saving(VmSaver *self, const char *path, gboolean overrules)
{
    static const VmWork work = {saving_run, saving_finish, saving_free, .can_cancel = FALSE};
    Saving *saving = g_new(Saving, 1);

    *saving =
        (Saving){g_object_ref(vm_view_get_document(self->place->view)),
                 vm_snapshot_copy(vm_view_get_state(self->place->view)), g_strdup(path), overrules};
    vm_task_start(self->place->tasks, _("Saving"), &work, self, saving);
    self->is_saving = TRUE;
    g_signal_emit_by_name(self, "changed");
}

static void save_where_known(VmSaver *self)
{
    const char *path = vm_view_get_state(self->place->view)->project_path;

    if (path != NULL)
        save_to(self, path);
    else
        vm_chooser_ask_output(self->place->chooser, _("Save Project"), VM_PROJECT_SUFFIX, NULL,
                              save_to, self);
}

void vm_saver_save(VmSaver *self)
{
    self->sequel = (Sequel){0};
    save_where_known(self);
}

void vm_saver_save_as(VmSaver *self)
{
    self->sequel = (Sequel){0};
    choose_new_name(self);
}

static void answer_cb(VmSaver *self, const char *response)
{
    if (g_str_equal(response, "save"))
        save_where_known(self);
    else if (g_str_equal(response, "discard"))
        self->sequel.proceed(self->sequel.data);
}

static void ask_to_save(VmSaver *self)
{
    g_autofree char *name = g_filename_display_basename(vm_view_get_path(self->place->view));
    g_autofree char *body =
        g_strdup_printf(_("Your changes to “%s” will be lost unless you save them."), name);

    vm_ask(self->place->window, _("Save Changes?"), body, G_CALLBACK(answer_cb), self, "close",
           _("_Cancel"), "discard", _("_Discard"), "save", _("_Save"), NULL);
}

void vm_saver_secure_work(VmSaver *self, VmProceedFunc proceed, gpointer data)
{
    VmDocument *document = vm_view_get_document(self->place->view);

    vm_view_set_dragging(self->place->view, FALSE);
    self->sequel = (Sequel){proceed, data};
    if (self->is_saving)
        return;

    if (document != NULL && vm_document_is_modified(document))
        ask_to_save(self);
    else
        proceed(data);
}

gboolean vm_saver_is_busy(VmSaver *self)
{
    return self->is_saving;
}

static void vm_saver_class_init(VmSaverClass *klass)
{
    g_signal_new("changed", VM_TYPE_SAVER, G_SIGNAL_RUN_LAST, 0, NULL, NULL, NULL, G_TYPE_NONE, 0);
    g_signal_new("reload", VM_TYPE_SAVER, G_SIGNAL_RUN_LAST, 0, NULL, NULL, NULL, G_TYPE_NONE, 0);
}

static void vm_saver_init(VmSaver *self)
{
}

VmSaver *vm_saver_new(const VmWorkplace *place)
{
    VmSaver *self = g_object_new(VM_TYPE_SAVER, NULL);

    self->place = place;
    return self;
}
