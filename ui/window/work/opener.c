#include "ui/window/work/opener.h"

#include "core/base/error.h"
#include "core/formats/project/project-file.h"
#include "ui/dialogs/message.h"
#include "ui/state/places.h"
#include "ui/state/settings.h"
#include "ui/window/work/task.h"

#include <glib/gi18n.h>

/* Of the time that opening takes; the rest goes on finding the doubts. */
#define READING_SHARE 0.8

/* What is to be opened, with what the user has said of its recording. */
typedef struct {
    char *path;
    VmDraft *draft; /* if set, it is opened in place of the path */
    char *recording;
    gboolean accept_changed;
    char *channel; /* as the setting takes it; NULL leaves it */
} Request;

struct _VmOpener {
    GObject parent_instance;

    const VmWorkplace *place;
    VmSaver *saver;
    GtkBox *progress;
    Request request; /* the next, while a question holds it up */
    int channel;     /* likewise */
    gboolean is_opening;
};

G_DEFINE_FINAL_TYPE(VmOpener, vm_opener, G_TYPE_OBJECT)

typedef struct {
    Request request;
    VmDocument *document;
    char *project_beside;
    int n_channels; /* of a recording that is opened for the first time */
} Opening;

static void request_clear(Request *request)
{
    g_free(request->path);
    g_free(request->recording);
    g_free(request->channel);
    g_clear_pointer(&request->draft, vm_draft_free);
    *request = (Request){0};
}

static void move_request(Request *from, Request *to)
{
    request_clear(to);
    *to = *from;
    *from = (Request){0};
}

static void opening_free(gpointer data)
{
    Opening *opening = data;

    request_clear(&opening->request);
    g_clear_object(&opening->document);
    g_free(opening->project_beside);
    g_free(opening);
}

static gboolean opening_run(gpointer data, GPtrArray *notices, const VmJob *job, GError **error)
{
    Opening *opening = data;
    const Request *request = &opening->request;
    const char *const overrides[] = {"channel", request->channel, NULL};
    VmOpenOptions options = {.overrides = request->channel != NULL ? overrides : NULL,
                             .recording = request->recording,
                             .accept_changed = request->accept_changed};
    VmJob reading = vm_job_part(job, 0, READING_SHARE);
    VmJob doubting = vm_job_part(job, READING_SHARE, 1);

    opening->document = request->draft != NULL
                            ? vm_draft_open(request->draft, &options, notices, &reading, error)
                            : vm_document_open(request->path, &options, notices, &reading, error);
    if (opening->document == NULL ||
        !vm_document_prepare_review(opening->document, &doubting, error) ||
        !vm_waves_check_room(vm_document_get_state(opening->document), error))
        return FALSE;
    if (request->draft == NULL && request->channel == NULL && !vm_project_file_is(request->path)) {
        opening->project_beside = vm_project_file_find_beside(request->path);
        opening->n_channels = vm_document_get_state(opening->document)->n_channels;
    }
    vm_document_prepare_waves(opening->document);
    return vm_job_step(job, _("Drawing"), 1, error);
}

static void end_opening(VmOpener *self)
{
    self->is_opening = FALSE;
    g_signal_emit_by_name(self, "changed");
    g_signal_emit_by_name(self, "done");
}

static void begin_opening(gpointer owner);

static void open_with_recording(gpointer owner, const char *path)
{
    VmOpener *self = owner;

    g_free(self->request.recording);
    self->request.recording = g_strdup(path);
    begin_opening(self);
}

static void recording_cb(VmOpener *self, const char *response)
{
    g_autoptr(GtkFileFilter) filter = vm_sound_filter_new(_("Sound Files"));

    self->request.accept_changed = g_str_equal(response, "accept");
    if (self->request.accept_changed)
        begin_opening(self);
    else if (g_str_equal(response, "locate"))
        vm_chooser_ask_input(self->place->chooser, _("Locate the Recording"), filter,
                             open_with_recording, self);
    else
        request_clear(&self->request);
}

/* Returns whether the error is one that the user can answer. */
static gboolean ask_about_recording(VmOpener *self, const GError *error)
{
    if (g_error_matches(error, VM_ERROR, VM_ERROR_RECORDING_MISSING)) {
        vm_ask(self->place->window, _("Recording Not Found"), error->message,
               G_CALLBACK(recording_cb), self, "close", _("_Cancel"), "locate", _("_Locate…"),
               NULL);
    } else if (g_error_matches(error, VM_ERROR, VM_ERROR_RECORDING_CHANGED)) {
        g_autofree char *body =
            g_strdup_printf(_("%s. The labels and pitch may no longer fit it."), error->message);

        vm_ask(self->place->window, _("Recording Has Changed"), body, G_CALLBACK(recording_cb),
               self, "close", _("_Cancel"), "accept", _("_Use Anyway"), "locate", _("_Locate…"),
               NULL);
    } else {
        return FALSE;
    }
    return TRUE;
}

static void point_to_project(VmOpener *self, const char *path)
{
    g_autofree char *name = g_filename_display_basename(path);
    g_autofree char *text = g_strdup_printf(_("This recording has a project, “%s”"), name);

    vm_toasts_offer(self->place->toasts, text, _("Open It"), "win.open-recent",
                    g_variant_new_bytestring(path));
}

static void opening_finish(gpointer owner, gpointer data, GPtrArray *notices, const GError *error)
{
    VmOpener *self = owner;
    Opening *opening = data;
    Request *request = &opening->request;

    if (error == NULL) {
        vm_places_remember(self->place->settings, self->place->view);
        vm_view_set_document(self->place->view, opening->document);
        vm_places_return(self->place->settings, self->place->view);
        g_signal_emit_by_name(self, "opened", &request->draft);
        vm_recent_files_add(self->place->settings, vm_view_get_path(self->place->view));
        if (opening->project_beside != NULL)
            point_to_project(self, opening->project_beside);
        else if (opening->n_channels > 1)
            vm_toasts_offer(self->place->toasts, _("This recording has more than one channel"),
                            _("Choose…"), "win.channel", NULL);
    } else if (!g_file_test(request->path, G_FILE_TEST_EXISTS)) {
        vm_recent_files_remove(self->place->settings, request->path);
    }
    end_opening(self);
    if (error != NULL && ask_about_recording(self, error))
        move_request(request, &self->request);
    else
        vm_report(self->place->window, _("Could Not Open the File"), error, notices);
}

static void begin_opening(gpointer owner)
{
    static const VmWork work = {opening_run, opening_finish, opening_free, .can_cancel = TRUE};
    VmOpener *self = owner;
    Opening *opening = g_new0(Opening, 1);

    move_request(&self->request, &opening->request);

    g_autofree char *name = g_filename_display_basename(opening->request.path);
    g_autofree char *title = g_strdup_printf(_("Opening “%s”"), name);

    vm_transport_stop(self->place->transport);
    vm_task_abandon_all(self->progress);
    vm_task_start(self->progress, title, &work, self, opening);
    self->is_opening = TRUE;
    g_signal_emit_by_name(self, "changed");
}

void vm_opener_open(VmOpener *self, GFile *file)
{
    if (g_file_peek_path(file) == NULL) {
        vm_refuse_remote(self->place->window, file);
        return;
    }
    move_request(&(Request){.path = g_file_get_path(file)}, &self->request);
    vm_saver_secure_work(self->saver, begin_opening, self);
}

void vm_opener_restore(VmOpener *self, VmDraft *draft)
{
    move_request(&(Request){g_strdup(vm_draft_get_origin(draft)), .draft = draft}, &self->request);
    vm_saver_secure_work(self->saver, begin_opening, self);
}

/* Gives up unsaved work without a question. */
static void reopen(VmOpener *self, const char *channel)
{
    move_request(
        &(Request){g_strdup(vm_view_get_path(self->place->view)), .channel = g_strdup(channel)},
        &self->request);
    begin_opening(self);
}

static void revert(VmOpener *self)
{
    reopen(self, NULL);
}

static void reopen_on_channel(gpointer owner)
{
    VmOpener *self = owner;
    g_autofree char *number = g_strdup_printf("%d", self->channel);

    reopen(self, self->channel > 0 ? number : "mix");
}

void vm_opener_change_channel(VmOpener *self, int channel)
{
    self->channel = channel;
    if (channel != vm_view_get_state(self->place->view)->project->settings->channel)
        vm_saver_secure_work(self->saver, reopen_on_channel, self);
}

static void open_path(gpointer self, const char *path)
{
    g_autoptr(GFile) file = g_file_new_for_path(path);

    vm_opener_open(self, file);
}

void vm_opener_ask(VmOpener *self)
{
    g_autoptr(GtkFileFilter) filter = vm_sound_filter_new(_("Recordings and Projects"));

    gtk_file_filter_add_pattern(filter, "*" VM_PROJECT_SUFFIX);
    vm_chooser_ask_input(self->place->chooser, _("Open"), filter, open_path, self);
}

void vm_opener_cancel(VmOpener *self)
{
    vm_task_abandon_all(self->progress);
    end_opening(self);
}

gboolean vm_opener_is_busy(VmOpener *self)
{
    return self->is_opening;
}

static void vm_opener_finalize(GObject *object)
{
    VmOpener *self = VM_OPENER(object);

    request_clear(&self->request);
    G_OBJECT_CLASS(vm_opener_parent_class)->finalize(object);
}

static void vm_opener_class_init(VmOpenerClass *klass)
{
    G_OBJECT_CLASS(klass)->finalize = vm_opener_finalize;
    g_signal_new("changed", VM_TYPE_OPENER, G_SIGNAL_RUN_LAST, 0, NULL, NULL, NULL, G_TYPE_NONE, 0);
    g_signal_new("opened", VM_TYPE_OPENER, G_SIGNAL_RUN_LAST, 0, NULL, NULL, NULL, G_TYPE_NONE, 1,
                 G_TYPE_POINTER);
    g_signal_new("done", VM_TYPE_OPENER, G_SIGNAL_RUN_LAST, 0, NULL, NULL, NULL, G_TYPE_NONE, 0);
}

static void vm_opener_init(VmOpener *self)
{
}

VmOpener *vm_opener_new(const VmWorkplace *place, VmSaver *saver, GtkBox *progress)
{
    VmOpener *self = g_object_new(VM_TYPE_OPENER, NULL);

    self->place = place;
    self->saver = saver;
    self->progress = progress;
    g_signal_connect_object(saver, "reload", G_CALLBACK(revert), self, G_CONNECT_SWAPPED);
    return self;
}
