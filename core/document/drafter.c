#include "core/document/drafter.h"

#include "core/base/shortage.h"

/* From the first edit that is not yet in the draft. Later edits do not put it off. */
#define DELAY_MS 500
#define RETRY_MS 5000

struct VmDrafter {
    VmDocument *document;
    VmDraftStatusFunc status;
    gpointer status_data;
    gulong handler;
    guint timer;
    gboolean behind; /* whether the document has changed since the last write began */
    gboolean failing;

    /* These belong to the writer while there is one. */
    GThread *writer;
    GSource *finished;
    VmDraft *draft;
    VmSnapshot *snapshot; /* NULL deletes the draft */
    GError *error;
};

static void update_draft(VmDrafter *drafter)
{
    if (!drafter->snapshot) {
        g_clear_pointer(&drafter->draft, vm_draft_discard);
        return;
    }
    if (!drafter->draft)
        drafter->draft = vm_draft_new(&drafter->error);
    if (drafter->draft)
        vm_draft_write(drafter->draft, drafter->snapshot, &drafter->error);
    g_clear_pointer(&drafter->snapshot, vm_snapshot_free);
}

static gpointer run_writer(gpointer data)
{
    vm_shortage_watch_thread();
    VmDrafter *drafter = data;
    update_draft(drafter);
    g_source_attach(drafter->finished, NULL);
    return NULL;
}

static void join_writer(VmDrafter *drafter)
{
    g_thread_join(g_steal_pointer(&drafter->writer));
    g_source_destroy(drafter->finished);
    g_clear_pointer(&drafter->finished, g_source_unref);
}

static gboolean on_timer(gpointer data);

static void schedule(VmDrafter *drafter, guint delay_ms)
{
    if (!drafter->timer && !drafter->writer)
        drafter->timer = g_timeout_add(delay_ms, on_timer, drafter);
}

static gboolean on_written(gpointer data)
{
    VmDrafter *drafter = data;
    join_writer(drafter);
    g_autoptr(GError) error = g_steal_pointer(&drafter->error);
    if (drafter->behind || error)
        schedule(drafter, drafter->behind ? DELAY_MS : RETRY_MS);
    if (drafter->failing != (error != NULL)) {
        drafter->failing = error != NULL;
        drafter->status(error, drafter->status_data);
    }
    return G_SOURCE_REMOVE;
}

static void take_snapshot(VmDrafter *drafter, gboolean wanted)
{
    drafter->behind = FALSE;
    if (wanted && vm_document_is_modified(drafter->document))
        drafter->snapshot = vm_snapshot_copy(vm_document_get_state(drafter->document));
}

static gboolean on_timer(gpointer data)
{
    VmDrafter *drafter = data;
    drafter->timer = 0;
    take_snapshot(drafter, TRUE);
    drafter->finished = g_idle_source_new();
    g_source_set_priority(drafter->finished, G_PRIORITY_DEFAULT);
    g_source_set_callback(drafter->finished, on_written, drafter, NULL);
    drafter->writer = g_thread_new("vm-draft", run_writer, drafter);
    return G_SOURCE_REMOVE;
}

static void on_changed(VmDrafter *drafter)
{
    drafter->behind = TRUE;
    schedule(drafter, vm_document_is_modified(drafter->document) ? DELAY_MS : 0);
}

VmDrafter *vm_drafter_new(VmDocument *document, VmDraft *draft, VmDraftStatusFunc status,
                          gpointer data)
{
    VmDrafter *drafter = g_new0(VmDrafter, 1);
    drafter->document = g_object_ref(document);
    drafter->draft = draft;
    drafter->status = status;
    drafter->status_data = data;
    drafter->handler =
        g_signal_connect_swapped(document, "changed", G_CALLBACK(on_changed), drafter);
    return drafter;
}

void vm_drafter_free(VmDrafter *drafter, gboolean keep)
{
    g_clear_signal_handler(&drafter->handler, drafter->document);
    g_clear_handle_id(&drafter->timer, g_source_remove);
    if (drafter->writer)
        join_writer(drafter);
    g_clear_error(&drafter->error);
    take_snapshot(drafter, keep);
    update_draft(drafter);

    g_clear_error(&drafter->error);
    g_clear_pointer(&drafter->draft, vm_draft_free);
    g_object_unref(drafter->document);
    g_free(drafter);
}
