/* Importing labels, pitch and text. The file is read in the background. */
#include "core/formats/files/path.h"
#include "ui/task.h"
#include "ui/window-private.h"

#include <glib/gi18n.h>

static const char *const suffixes[] = {".TextGrid", ".PitchTier", ".lab", ".txt", ".csv", ".tsv"};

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

static void importing_finish(GtkRoot *window, gpointer data, GPtrArray *notices,
                             const GError *error)
{
    VmWindow *self = VM_WINDOW(window);
    Importing *importing = data;

    if (importing->document != vm_view_get_document(self->view) || self->is_opening ||
        !vm_window_report(self, _("Could Not Import"), error, notices))
        return;

    g_autofree char *name = g_filename_display_basename(importing->path);
    g_autofree char *what = describe(importing->import);

    vm_view_set_dragging(self->view, FALSE);
    vm_document_import(importing->document, importing->import);
    if (importing->import->tiers->len > 0)
        g_settings_set_boolean(self->settings, "show-text", TRUE);
    vm_window_show_toast(self, _("Imported %s from “%s”"), what, name);
}

void vm_window_import(VmWindow *self, const char *path)
{
    static const VmWork work = {importing_run, importing_finish, importing_free,
                                .can_cancel = FALSE};
    Importing *importing = g_new(Importing, 1);

    *importing =
        (Importing){g_object_ref(vm_view_get_document(self->view)),
                    vm_project_copy(vm_view_get_state(self->view)->project), g_strdup(path), NULL};
    vm_task_start(self->tasks, _("Importing"), &work, importing);
}

gboolean vm_is_importable_name(const char *path)
{
    for (gsize i = 0; i < G_N_ELEMENTS(suffixes); i++) {
        if (vm_path_has_suffix(path, suffixes[i]))
            return TRUE;
    }
    return FALSE;
}

void vm_window_ask_import(VmWindow *self)
{
    g_autoptr(GtkFileFilter) filter = gtk_file_filter_new();

    gtk_file_filter_set_name(filter, _("Labels and Pitch"));
    for (gsize i = 0; i < G_N_ELEMENTS(suffixes); i++)
        gtk_file_filter_add_suffix(filter, suffixes[i] + 1);
    vm_window_choose_input(self, _("Import Labels or Pitch"), filter, vm_window_import);
}
