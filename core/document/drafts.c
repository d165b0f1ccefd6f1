/* A draft is a folder that holds a project, and a note of where it came from. Whoever has the draft
 * holds a lock on the folder, which the system releases however the process ends. */
#include "core/document/drafts.h"

#include "core/formats/files/path.h"
#include "core/formats/project/project-file.h"

#include <errno.h>
#include <fcntl.h>
#include <glib/gi18n.h>
#include <glib/gstdio.h>
#include <sys/file.h>

#define WORK_NAME "draft" VM_PROJECT_SUFFIX
#define NOTE_NAME "origin"
#define NOTE_GROUP "origin"

struct VmDraft {
    char *folder;
    char *work_path;
    char *note_path;
    int lock_fd;
    char *origin;
    char *stamp; /* of the origin, if that is a project */
    GDateTime *time;
};

static char *dup_drafts_folder(void)
{
    return g_build_filename(g_get_user_state_dir(), "voicemark", "drafts", NULL);
}

static VmDraft *lock_draft(const char *parent, const char *name)
{
    g_autoptr(VmDraft) draft = g_new0(VmDraft, 1);
    draft->folder = g_build_filename(parent, name, NULL);
    draft->work_path = g_build_filename(draft->folder, WORK_NAME, NULL);
    draft->note_path = g_build_filename(draft->folder, NOTE_NAME, NULL);
    draft->lock_fd = g_open(draft->folder, O_RDONLY | O_DIRECTORY | O_CLOEXEC, 0);
    /* Where the file system has no locks, a draft is still worth keeping. */
    if (draft->lock_fd < 0 ||
        (flock(draft->lock_fd, LOCK_EX | LOCK_NB) != 0 && errno == EWOULDBLOCK))
        return NULL;
    return g_steal_pointer(&draft);
}

void vm_draft_free(VmDraft *draft)
{
    if (draft->lock_fd >= 0)
        g_close(draft->lock_fd, NULL);
    g_clear_pointer(&draft->time, g_date_time_unref);
    g_free(draft->folder);
    g_free(draft->work_path);
    g_free(draft->note_path);
    g_free(draft->origin);
    g_free(draft->stamp);
    g_free(draft);
}

/* Whether the folder holds any work. Without its note, the work is offered as never saved. */
static gboolean read_note(VmDraft *draft)
{
    GStatBuf status;
    if (g_stat(draft->work_path, &status) != 0)
        return FALSE;
    draft->time = g_date_time_new_from_unix_local(status.st_mtime);

    g_autoptr(GKeyFile) note = g_key_file_new();
    g_key_file_load_from_file(note, draft->note_path, G_KEY_FILE_NONE, NULL);
    g_autofree char *uri = g_key_file_get_string(note, NOTE_GROUP, "uri", NULL);
    draft->origin = uri ? g_filename_from_uri(uri, NULL, NULL) : NULL;
    if (draft->origin)
        draft->stamp = g_key_file_get_string(note, NOTE_GROUP, "stamp", NULL);
    else
        draft->origin = g_strdup(draft->work_path);
    return TRUE;
}

static int compare_newest_first(gconstpointer a, gconstpointer b)
{
    return g_date_time_compare((*(VmDraft *const *)b)->time, (*(VmDraft *const *)a)->time);
}

GPtrArray *vm_drafts_find(void)
{
    GPtrArray *drafts = g_ptr_array_new_with_free_func((GDestroyNotify)vm_draft_free);
    g_autofree char *parent = dup_drafts_folder();
    g_autoptr(GDir) listing = g_dir_open(parent, 0, NULL);
    for (const char *name; listing && (name = g_dir_read_name(listing));) {
        g_autoptr(VmDraft) draft = lock_draft(parent, name);
        if (draft && read_note(draft))
            g_ptr_array_add(drafts, g_steal_pointer(&draft));
    }
    g_ptr_array_sort(drafts, compare_newest_first);
    return drafts;
}

const char *vm_draft_get_origin(const VmDraft *draft)
{
    return draft->origin;
}

GDateTime *vm_draft_get_time(const VmDraft *draft)
{
    return draft->time;
}

VmDocument *vm_draft_open(const VmDraft *draft, const VmOpenOptions *options, GPtrArray *notices,
                          const VmJob *job, GError **error)
{
    VmDocument *document = vm_document_open(draft->work_path, options, notices, job, error);
    if (document)
        vm_document_mark_restored(document, draft->stamp ? draft->origin : NULL, draft->stamp);
    return document;
}

void vm_draft_discard(VmDraft *draft)
{
    /* A write that was killed half way leaves a temporary file too. */
    g_autoptr(GDir) listing = g_dir_open(draft->folder, 0, NULL);
    for (const char *name; listing && (name = g_dir_read_name(listing));) {
        g_autofree char *path = g_build_filename(draft->folder, name, NULL);
        g_unlink(path);
    }
    g_rmdir(draft->folder);
    vm_draft_free(draft);
}

VmDraft *vm_draft_new(GError **error)
{
    g_autofree char *parent = dup_drafts_folder();
    g_autofree char *name = g_uuid_string_random();
    g_autofree char *folder = g_build_filename(parent, name, NULL);
    VmDraft *draft = g_mkdir_with_parents(folder, 0700) == 0 ? lock_draft(parent, name) : NULL;
    if (!draft) {
        const int cause = errno;
        g_set_error(error, G_IO_ERROR, g_io_error_from_errno(cause), _("cannot write: %s"),
                    g_strerror(cause));
        vm_path_prefix_error(error, parent);
    }
    return draft;
}

gboolean vm_draft_write(VmDraft *draft, const VmSnapshot *snapshot, GError **error)
{
    const char *saved_path = snapshot->project_path;
    g_autofree char *uri =
        g_filename_to_uri(saved_path ? saved_path : snapshot->project->recording_path, NULL, NULL);
    g_autoptr(GKeyFile) note = g_key_file_new();
    g_key_file_set_string(note, NOTE_GROUP, "uri", uri);
    if (saved_path)
        g_key_file_set_string(note, NOTE_GROUP, "stamp", snapshot->project_stamp);
    return vm_project_file_write(snapshot->project, draft->work_path, error) &&
           g_key_file_save_to_file(note, draft->note_path, error);
}
