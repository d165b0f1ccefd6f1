#include "ui/window/work/importer.h"

#include "core/formats/files/path.h"
#include "ui/dialogs/message.h"
#include "ui/window/work/task.h"

#include <glib/gi18n.h>

static const char *const suffixes[] = {".TextGrid", ".PitchTier", ".lab", ".txt", ".csv", ".tsv"};

struct _VmImporter {
    GObject parent_instance;

    const VmWorkplace *place;
    VmOpener *opener;
};

G_DEFINE_FINAL_TYPE(VmImporter, vm_importer, G_TYPE_OBJECT)

typedef struct {
    VmDocument *document;
    VmProject *project;
    char *path;
    VmImport *import;
} Importing;

static void importing_free(gpointer data)
{
    Importing *importing = data;

    g_object_unref(importing->document);
    vm_project_free(importing->project);
    g_free(importing->path);
    g_clear_pointer(&importing->import, vm_import_free);
    g_free(importing);
}

static gboolean importing_run(gpointer data, GPtrArray *notices, const VmJob *job, GError **error)
{
    Importing *importing = data;

    importing->import = vm_import_read(importing->path, NULL, importing->project, notices, error);
    return importing->import != NULL;
}

static char *describe(const VmImport *import)
{
    const char *parts[4] = {NULL};
    int n_parts = 0;

    if (import->stretches->len > 0)
        parts[n_parts++] = _("labels");
    if (import->points->len > 0)
        parts[n_parts++] = _("pitch");
    if (import->tiers->len > 0)
        parts[n_parts++] = _("text");
    return n_parts > 0 ? g_strjoinv(_(" and "), (char **)parts) : g_strdup(_("nothing"));
}

static void importing_finish(gpointer owner, gpointer data, GPtrArray *notices, const GError *error)
{
    VmImporter *self = owner;
    Importing *importing = data;

    if (importing->document != vm_view_get_document(self->place->view) ||
        vm_opener_is_busy(self->opener) ||
        !vm_report(self->place->window, _("Could Not Import"), error, notices))
        return;

    g_autofree char *name = g_filename_display_basename(importing->path);
    g_autofree char *what = describe(importing->import);

    vm_view_set_dragging(self->place->view, FALSE);
    vm_document_import(importing->document, importing->import);
    if (importing->import->tiers->len > 0)
        g_settings_set_boolean(self->place->settings, "show-text", TRUE);
    vm_toasts_tell(self->place->toasts, _("Imported %s from “%s”"), what, name);
}

void vm_importer_import(VmImporter *self, const char *path)
{
    static const VmWork work = {importing_run, importing_finish, importing_free,
                                .can_cancel = FALSE};
    Importing *importing = g_new(Importing, 1);

    *importing = (Importing){g_object_ref(vm_view_get_document(self->place->view)),
                             vm_project_copy(vm_view_get_state(self->place->view)->project),
                             g_strdup(path), NULL};
    vm_task_start(self->place->tasks, _("Importing"), &work, self, importing);
}

gboolean vm_is_importable_name(const char *path)
{
    for (gsize i = 0; i < G_N_ELEMENTS(suffixes); i++) {
        if (vm_path_has_suffix(path, suffixes[i]))
            return TRUE;
    }
    return FALSE;
}

static void chosen_cb(gpointer self, const char *path)
{
    vm_importer_import(self, path);
}

void vm_importer_ask(VmImporter *self)
{
    g_autoptr(GtkFileFilter) filter = gtk_file_filter_new();

    gtk_file_filter_set_name(filter, _("Labels and Pitch"));
    for (gsize i = 0; i < G_N_ELEMENTS(suffixes); i++)
        gtk_file_filter_add_suffix(filter, suffixes[i] + 1);
    vm_chooser_ask_input(self->place->chooser, _("Import Labels or Pitch"), filter, chosen_cb,
                         self);
}

static void vm_importer_class_init(VmImporterClass *klass)
{
}

static void vm_importer_init(VmImporter *self)
{
}

VmImporter *vm_importer_new(const VmWorkplace *place, VmOpener *opener)
{
    VmImporter *self = g_object_new(VM_TYPE_IMPORTER, NULL);

    self->place = place;
    self->opener = opener;
    return self;
}
