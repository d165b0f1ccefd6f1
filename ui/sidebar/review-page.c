#include "ui/sidebar/review-page.h"

#include "ui/commands/reviewing.h"
#include "ui/sidebar/doubt-card.h"
#include "ui/sidebar/doubt-list.h"
#include "ui/sidebar/key-button.h"
#include "ui/state/digest.h"
#include "ui/state/widgets.h"

#include <glib/gi18n.h>

struct _VmReviewPage {
    AdwBin parent_instance;

    GtkLabel *left;
    GtkLabel *answered;
    GtkProgressBar *progress;
    VmDoubtCard *card;
    VmDoubtList *doubts;
    VmKeyButton *more;
};

G_DEFINE_FINAL_TYPE(VmReviewPage, vm_review_page, ADW_TYPE_BIN)

static void update_progress(VmReviewPage *self, VmView *view)
{
    const VmReview *review = vm_document_get_review(vm_view_get_document(view));
    int n_doubts = vm_review_get_n_doubts(review);
    int n_answered = n_doubts - vm_review_get_n_open(review);
    double share = n_doubts > 0 ? (double)n_answered / n_doubts : 1;

    if (vm_reviewing_is_finished(view)) {
        vm_show_text(self->left, g_strdup(n_doubts > 0 ? _("All answered") : _("Nothing to ask")));
        gtk_widget_add_css_class(GTK_WIDGET(self->progress), "finished");
    } else {
        vm_show_text(self->left, vm_reviewing_describe_progress(view));
        gtk_widget_remove_css_class(GTK_WIDGET(self->progress), "finished");
    }
    vm_show_text(self->answered, n_doubts > 0 ? g_strdup_printf(_("%d of %d"), n_answered, n_doubts)
                                              : g_strdup(""));
    if (share != gtk_progress_bar_get_fraction(self->progress))
        gtk_progress_bar_set_fraction(self->progress, share);
}

static void update_more(VmReviewPage *self, const VmReview *review)
{
    int n_minor = vm_review_get_n_minor(review);
    g_autofree char *more = g_strdup_printf(
        ngettext("Show more: %d minor doubt", "Show more: %d minor doubts", n_minor), n_minor);

    vm_key_button_set_text(self->more,
                           vm_review_shows_minor(review) ? _("Hide the minor doubts") : more);
    gtk_widget_set_visible(GTK_WIDGET(self->more), n_minor > 0);
}

static void view_changed_cb(gpointer owner, guint changes, VmView *view)
{
    VmReviewPage *self = owner;

    if (!(changes & (VM_VIEW_DOCUMENT | VM_VIEW_RANGE | VM_VIEW_DOUBT | VM_VIEW_SELECTION)))
        return;

    if (changes & VM_VIEW_DOCUMENT) {
        update_progress(self, view);
        update_more(self, vm_document_get_review(vm_view_get_document(view)));
    }
    vm_doubt_card_update(self->card, view);
    vm_doubt_list_update(self->doubts, view, changes);
}

static void vm_review_page_class_init(VmReviewPageClass *klass)
{
    GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(klass);

    g_type_ensure(VM_TYPE_DOUBT_CARD);
    g_type_ensure(VM_TYPE_DOUBT_LIST);
    g_type_ensure(VM_TYPE_KEY_BUTTON);
    gtk_widget_class_set_template_from_resource(widget_class, VM_RESOURCES "/review-page.ui");
    gtk_widget_class_bind_template_child(widget_class, VmReviewPage, left);
    gtk_widget_class_bind_template_child(widget_class, VmReviewPage, answered);
    gtk_widget_class_bind_template_child(widget_class, VmReviewPage, progress);
    gtk_widget_class_bind_template_child(widget_class, VmReviewPage, card);
    gtk_widget_class_bind_template_child(widget_class, VmReviewPage, doubts);
    gtk_widget_class_bind_template_child(widget_class, VmReviewPage, more);
}

static void vm_review_page_init(VmReviewPage *self)
{
    gtk_widget_init_template(GTK_WIDGET(self));
}

GtkWidget *vm_review_page_new(VmView *view)
{
    GtkWidget *self = g_object_new(VM_TYPE_REVIEW_PAGE, NULL);

    vm_digest_follow(view, self, VM_DIGEST_BEFORE_FRAME, view_changed_cb);
    return self;
}
