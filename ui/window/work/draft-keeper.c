#include "ui/window/work/draft-keeper.h"

#include "core/formats/files/path.h"
#include "ui/dialogs/message.h"

#include <glib/gi18n.h>

struct _VmDraftKeeper {
    GObject parent_instance;

    const VmWorkplace *place;
    VmOpener *opener;
    VmDrafter *drafter;
    GPtrArray *drafts; /* of VmDraft: those that are yet to be offered */
};

G_DEFINE_FINAL_TYPE(VmDraftKeeper, vm_draft_keeper, G_TYPE_OBJECT)

static void status_cb(const GError *error, gpointer self)
{
    g_signal_emit_by_name(self, "status", error != NULL ? error->message : NULL);
}

void vm_draft_keeper_discard(VmDraftKeeper *self)
{
    if (self->drafter != NULL)
        vm_drafter_free(g_steal_pointer(&self->drafter), FALSE);
}

/* The last document's drafts are deleted. */
static void opened_cb(VmDraftKeeper *self, VmDraft **draft)
{
    vm_draft_keeper_discard(self);
    status_cb(NULL, self);
    self->drafter = vm_drafter_new(vm_view_get_document(self->place->view), g_steal_pointer(draft),
                                   status_cb, self);
}

static void offer_next(VmDraftKeeper *self);

static void offer_cb(VmDraftKeeper *self, const char *response)
{
    VmDraft *draft = g_ptr_array_steal_index(self->drafts, 0);

    if (g_str_equal(response, "restore")) {
        /* The others wait for another start, as a window holds one document. */
        g_ptr_array_set_size(self->drafts, 0);
        vm_opener_restore(self->opener, draft);
    } else {
        (g_str_equal(response, "discard") ? vm_draft_discard : vm_draft_free)(draft);
        offer_next(self);
    }
}

static void offer_next(VmDraftKeeper *self)
{
    if (self->drafts->len == 0)
        return;

    const VmDraft *draft = self->drafts->pdata[0];
    g_autofree char *name = g_filename_display_basename(vm_draft_get_origin(draft));
    g_autofree char *time = g_date_time_format(vm_draft_get_time(draft), _("%-d %B at %H:%M"));
    g_autofree char *body = g_strdup_printf(
        _("Voicemark ended before your changes to “%s” were saved. The last was made on %s."), name,
        time);

    vm_ask(self->place->window, _("Restore Unsaved Work?"), body, G_CALLBACK(offer_cb), self,
           "close", _("_Later"), "discard", _("_Discard"), "restore", _("_Restore"), NULL);
}

void vm_draft_keeper_offer(VmDraftKeeper *self, GFile *file)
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

static void vm_draft_keeper_dispose(GObject *object)
{
    VmDraftKeeper *self = VM_DRAFT_KEEPER(object);

    if (self->drafter != NULL)
        vm_drafter_free(g_steal_pointer(&self->drafter), TRUE);
    g_clear_pointer(&self->drafts, g_ptr_array_unref);
    G_OBJECT_CLASS(vm_draft_keeper_parent_class)->dispose(object);
}

static void vm_draft_keeper_class_init(VmDraftKeeperClass *klass)
{
    G_OBJECT_CLASS(klass)->dispose = vm_draft_keeper_dispose;
    g_signal_new("status", VM_TYPE_DRAFT_KEEPER, G_SIGNAL_RUN_LAST, 0, NULL, NULL, NULL,
                 G_TYPE_NONE, 1, G_TYPE_STRING);
}

static void vm_draft_keeper_init(VmDraftKeeper *self)
{
}

VmDraftKeeper *vm_draft_keeper_new(const VmWorkplace *place, VmOpener *opener)
{
    VmDraftKeeper *self = g_object_new(VM_TYPE_DRAFT_KEEPER, NULL);

    self->place = place;
    self->opener = opener;
    g_signal_connect_object(opener, "opened", G_CALLBACK(opened_cb), self, G_CONNECT_SWAPPED);
    return self;
}
