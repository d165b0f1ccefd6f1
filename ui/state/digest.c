#include "ui/state/digest.h"

#include <gtk/gtk.h>

typedef struct {
    VmView *view;
    GtkWidget *widget;
    VmDigestTime time;
    VmDigestFunc func;
    guint changes;
    guint source_id;
} Digest;

static gboolean deliver_cb(gpointer data)
{
    Digest *digest = data;
    guint changes = digest->changes;

    digest->changes = 0;
    digest->source_id = 0;
    if (gtk_widget_get_root(digest->widget) != NULL)
        digest->func(digest->widget, changes, digest->view);
    return G_SOURCE_REMOVE;
}

static void changed_cb(VmView *view, guint changes, Digest *digest)
{
    digest->changes |= changes;
    if (digest->source_id == 0)
        digest->source_id = g_idle_add_full(digest->time, deliver_cb, digest, NULL);
}

static void free_digest(gpointer data, GClosure *closure)
{
    Digest *digest = data;

    g_clear_handle_id(&digest->source_id, g_source_remove);
    g_free(digest);
}

void vm_digest_follow(VmView *view, gpointer widget, VmDigestTime time, VmDigestFunc func)
{
    Digest *digest = g_new(Digest, 1);
    GClosure *closure = g_cclosure_new(G_CALLBACK(changed_cb), digest, free_digest);

    /* It ends with the view or with the widget, whichever goes first. */
    *digest = (Digest){.view = view, .widget = widget, .time = time, .func = func};
    g_object_watch_closure(widget, closure);
    g_signal_connect_closure(view, "changed", closure, FALSE);
}
