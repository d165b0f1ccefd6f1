/* Opening a file. The document on show stays until the new one is ready. */
#include "core/base/error.h"
#include "core/formats/project/project-file.h"
#include "core/formats/sound/sound-file.h"
#include "ui/settings.h"
#include "ui/task.h"
#include "ui/window-private.h"

#include <glib/gi18n.h>

/* Of the time that opening takes; the rest goes on finding the doubts. */
#define READING_SHARE 0.8

typedef struct {
    VmOpenRequest request;
    VmDocument *document;
    char *project_beside;
    int n_channels; /* of a recording that is opened for the first time */
} Opening;

void vm_open_request_clear(VmOpenRequest *request)
{
    g_free(request->path);
    g_free(request->recording);
    g_free(request->channel);
    g_clear_pointer(&request->draft, vm_draft_free);
    *request = (VmOpenRequest){0};
}

static void move_request(VmOpenRequest *from, VmOpenRequest *to)
{
    vm_open_request_clear(to);
    *to = *from;
    *from = (VmOpenRequest){0};
}

static void opening_free(gpointer data)
{
    Opening *opening = data;

    vm_open_request_clear(&opening->request);
    g_clear_object(&opening->document);
    g_free(opening->project_beside);
    g_free(opening);
}

static gboolean opening_run(gpointer data, GPtrArray *notices, const VmJob *job, GError **error)
{
    Opening *opening = data;
    const VmOpenRequest *request = &opening->request;
    const char *const overrides[] = {"channel", request->channel, NULL};
    VmOpenOptions options = {request->channel != NULL ? overrides : NULL, request->recording,
                             request->accept_changed};
    VmJob reading = vm_job_part(job, 0, READING_SHARE);
    VmJob doubting = vm_job_part(job, READING_SHARE, 1);

    opening->document = request->draft != NULL
                            ? vm_draft_open(request->draft, &options, notices, &reading, error)
                            : vm_document_open(request->path, &options, notices, &reading, error);
    if (opening->document == NULL ||
        !vm_document_prepare_review(opening->document, &doubting, error))
        return FALSE;
    if (request->draft == NULL && request->channel == NULL && !vm_project_file_is(request->path)) {
        opening->project_beside = vm_project_file_find_beside(request->path);
        opening->n_channels = vm_sound_file_count_channels(request->path);
    }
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

static void begin_opening(VmWindow *self);

static void open_with_recording(VmWindow *self, const char *path)
{
    g_free(self->request.recording);
    self->request.recording = g_strdup(path);
    begin_opening(self);
}

static void recording_cb(VmWindow *self, const char *response)
{
    g_autoptr(GtkFileFilter) filter = vm_sound_filter_new(_("Sound Files"));

    self->request.accept_changed = g_str_equal(response, "accept");
    if (self->request.accept_changed)
        begin_opening(self);
    else if (g_str_equal(response, "locate"))
        vm_window_choose_input(self, _("Locate the Recording"), filter, open_with_recording);
    else
        vm_open_request_clear(&self->request);
}

/* Returns whether the error is one that the user can answer. */
static gboolean ask_about_recording(VmWindow *self, const GError *error)
{
    if (g_error_matches(error, VM_ERROR, VM_ERROR_RECORDING_MISSING)) {
        vm_window_ask(self, _("Recording Not Found"), error->message, recording_cb, "close",
                      _("_Cancel"), "locate", _("_Locate…"), NULL);
    } else if (g_error_matches(error, VM_ERROR, VM_ERROR_RECORDING_CHANGED)) {
        g_autofree char *body =
            g_strdup_printf(_("%s. The labels and pitch may no longer fit it."), error->message);

        vm_window_ask(self, _("Recording Has Changed"), body, recording_cb, "close", _("_Cancel"),
                      "accept", _("_Use Anyway"), "locate", _("_Locate…"), NULL);
    } else {
        return FALSE;
    }
    return TRUE;
}

static void point_to_project(VmWindow *self, const char *path)
{
    g_autofree char *name = g_filename_display_basename(path);
    g_autofree char *text = g_strdup_printf(_("This recording has a project, “%s”"), name);

    vm_window_offer(self, text, _("Open It"), "win.open-recent", g_variant_new_bytestring(path));
}

static void opening_finish(GtkRoot *window, gpointer data, GPtrArray *notices, const GError *error)
{
    VmWindow *self = VM_WINDOW(window);
    Opening *opening = data;
    VmOpenRequest *request = &opening->request;

    if (error == NULL) {
        vm_view_set_document(self->view, opening->document);
        vm_window_keep_drafts(self, g_steal_pointer(&request->draft));
        vm_recent_files_add(self->settings, vm_window_get_path(self));
        if (opening->project_beside != NULL)
            point_to_project(self, opening->project_beside);
        else if (opening->n_channels > 1)
            vm_window_offer(self, _("This recording has more than one channel"), _("Choose…"),
                            "win.channel", NULL);
    } else if (!g_file_test(request->path, G_FILE_TEST_EXISTS)) {
        vm_recent_files_remove(self->settings, request->path);
    }
    end_opening(self);
    if (error != NULL && ask_about_recording(self, error))
        move_request(request, &self->request);
    else
        vm_window_report(self, _("Could Not Open the File"), error, notices);
}

static void begin_opening(VmWindow *self)
{
    static const VmWork work = {opening_run, opening_finish, opening_free, .can_cancel = TRUE};
    Opening *opening = g_new0(Opening, 1);

    move_request(&self->request, &opening->request);

    g_autofree char *name = g_filename_display_basename(opening->request.path);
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
    move_request(&(VmOpenRequest){.path = g_file_get_path(file)}, &self->request);
    vm_window_secure_work(self, begin_opening);
}

void vm_window_restore(VmWindow *self, VmDraft *draft)
{
    move_request(&(VmOpenRequest){g_strdup(vm_draft_get_origin(draft)), .draft = draft},
                 &self->request);
    vm_window_secure_work(self, begin_opening);
}

void vm_window_reopen_channel(VmWindow *self, const char *channel)
{
    move_request(&(VmOpenRequest){g_strdup(vm_window_get_path(self)), .channel = g_strdup(channel)},
                 &self->request);
    begin_opening(self);
}

void vm_window_revert(VmWindow *self)
{
    vm_window_reopen_channel(self, NULL);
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
