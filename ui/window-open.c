/* Opening a file. The document on show stays until the new one is ready. */
#include "ui/settings.h"
#include "ui/task.h"
#include "ui/window-private.h"

#include <glib/gi18n.h>

/* Of the time that opening takes; the rest goes on finding the doubts. */
#define READING_SHARE 0.8

typedef struct {
    char *path;
    VmDocument *document;
} Opening;

static void opening_free(gpointer data)
{
    Opening *opening = data;

    g_free(opening->path);
    g_clear_object(&opening->document);
    g_free(opening);
}

static gboolean opening_run(gpointer data, GPtrArray *notices, const VmJob *job, GError **error)
{
    Opening *opening = data;
    VmJob reading = vm_job_part(job, 0, READING_SHARE);
    VmJob doubting = vm_job_part(job, READING_SHARE, 1);

    opening->document = vm_document_open(opening->path, NULL, notices, &reading, error);
    if (opening->document == NULL ||
        !vm_document_prepare_review(opening->document, &doubting, error))
        return FALSE;
    vm_document_prepare_waves(opening->document);
    return vm_job_step(job, _("Drawing"), 1, error);
}

static void end_opening(VmWindow *self)
{
    self->is_opening = FALSE;
    vm_window_update(self);
    if (vm_view_get_document(self->view) != NULL)
        gtk_widget_grab_focus(GTK_WIDGET(self->timeline));
}

static void opening_finish(GtkRoot *window, gpointer data, GPtrArray *notices, const GError *error)
{
    VmWindow *self = VM_WINDOW(window);
    Opening *opening = data;

    if (error == NULL) {
        vm_view_set_document(self->view, opening->document);
        vm_recent_files_add(self->settings, opening->path);
    } else if (!g_file_test(opening->path, G_FILE_TEST_EXISTS)) {
        vm_recent_files_remove(self->settings, opening->path);
    }
    end_opening(self);
    vm_window_report(self, _("Could Not Open the File"), error, notices);
}

static void begin_opening(VmWindow *self)
{
    static const VmWork work = {opening_run, opening_finish, opening_free, .can_cancel = TRUE};
    Opening *opening = g_new0(Opening, 1);

    opening->path = g_file_get_path(self->file_to_open);

    g_autofree char *name = g_filename_display_basename(opening->path);
    g_autofree char *title = g_strdup_printf(_("Opening “%s”"), name);

    vm_transport_stop(self->transport);
    vm_task_abandon_all(self->opening_tasks);
    vm_task_start(self->opening_tasks, title, &work, opening);
    self->is_opening = TRUE;
    vm_window_update(self);
}

void vm_window_open(VmWindow *self, GFile *file)
{
    if (g_file_peek_path(file) == NULL) {
        vm_window_refuse_remote(self, file);
        return;
    }
    g_set_object(&self->file_to_open, file);
    vm_window_secure_work(self, begin_opening);
}

static void open_path(VmWindow *self, const char *path)
{
    g_autoptr(GFile) file = g_file_new_for_path(path);

    vm_window_open(self, file);
}

void vm_window_ask_open(VmWindow *self)
{
    g_autoptr(GtkFileFilter) filter = vm_sound_filter_new(_("Recordings and Projects"));

    gtk_file_filter_add_pattern(filter, "*" VM_PROJECT_SUFFIX);
    vm_window_choose_input(self, _("Open"), filter, open_path);
}

void vm_window_cancel_opening(VmWindow *self)
{
    vm_task_abandon_all(self->opening_tasks);
    end_opening(self);
}
