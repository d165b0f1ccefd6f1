/* Drafts of unsaved work: keeping them, saying when that fails, and offering them back. */
#include "core/formats/files/path.h"
#include "ui/window-private.h"

#include <glib/gi18n.h>

static void status_cb(const GError *error, gpointer data)
{
    VmWindow *self = data;

    gtk_label_set_text(self->draft_problem, error != NULL ? error->message : "");
    gtk_widget_set_visible(self->draft_warning, error != NULL);
}

void vm_window_stop_drafts(VmWindow *self, gboolean keep)
{
    if (self->drafter != NULL)
        vm_drafter_free(g_steal_pointer(&self->drafter), keep);
}

void vm_window_keep_drafts(VmWindow *self, VmDraft *draft)
{
    vm_window_stop_drafts(self, FALSE);
    status_cb(NULL, self);
    self->drafter = vm_drafter_new(vm_view_get_document(self->view), draft, status_cb, self);
}

static void offer_next(VmWindow *self);

static void offer_cb(VmWindow *self, const char *response)
{
    VmDraft *draft = g_ptr_array_steal_index(self->drafts, 0);

    if (g_str_equal(response, "restore")) {
        /* The others wait for another start, as a window holds one document. */
        g_ptr_array_set_size(self->drafts, 0);
        vm_window_restore(self, draft);
    } else {
        (g_str_equal(response, "discard") ? vm_draft_discard : vm_draft_free)(draft);
        offer_next(self);
    }
}

static void offer_next(VmWindow *self)
{
    if (self->drafts->len == 0)
        return;

    const VmDraft *draft = self->drafts->pdata[0];
    g_autofree char *name = g_filename_display_basename(vm_draft_get_origin(draft));
    g_autofree char *time = g_date_time_format(vm_draft_get_time(draft), _("%-d %B at %H:%M"));
    g_autofree char *body = g_strdup_printf(
        _("Voicemark ended before your changes to “%s” were saved. The last was made on %s."), name,
        time);

    vm_window_ask(self, _("Restore Unsaved Work?"), body, offer_cb, "close", _("_Later"), "discard",
                  _("_Discard"), "restore", _("_Restore"), NULL);
}

void vm_window_offer_drafts(VmWindow *self, GFile *file)
{
    const char *path = file != NULL ? g_file_peek_path(file) : NULL;

    self->drafts = vm_drafts_find();
    for (guint i = 0; path != NULL && i < self->drafts->len; i++) {
        if (vm_path_is_same_file(vm_draft_get_origin(self->drafts->pdata[i]), path)) {
            g_ptr_array_insert(self->drafts, 0, g_ptr_array_steal_index(self->drafts, i));
            break;
        }
    }
    offer_next(self);
}
