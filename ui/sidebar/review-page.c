#include "ui/sidebar/review-page.h"

#include "ui/commands/reviewing.h"
#include "ui/sidebar/doubt-list.h"
#include "ui/state/units.h"
#include "ui/state/widgets.h"

#include <glib/gi18n.h>

struct _VmReviewPage {
    AdwBin parent_instance;

    GtkLabel *checked;
    GtkLabel *left;
    GtkProgressBar *progress;
    GtkLabel *heading;
    GtkLabel *detail;
    GtkLabel *fix;
    VmDoubtList *doubts;
};

G_DEFINE_FINAL_TYPE(VmReviewPage, vm_review_page, ADW_TYPE_BIN)

static void show_card(VmReviewPage *self, const char *heading, const char *detail, const char *fix)
{
    vm_show_text(self->heading, g_strdup(heading));
    vm_show_text(self->detail, g_strdup(detail));
    vm_show_text(self->fix, g_strdup(fix != NULL ? fix : _("No suggestion")));
}

static void show_doubt(VmReviewPage *self, const VmDoubt *doubt, double rate_hz)
{
    g_autofree char *time = vm_format_time((double)doubt->span.start / rate_hz, 3);
    g_autofree char *duration = vm_format_duration((double)vm_span_length(doubt->span) / rate_hz);
    g_autofree char *detail = g_strdup_printf(_("%s at %s s"), duration, time);

    show_card(self, _(doubt->reason), detail, vm_doubt_describe_fix(doubt));
}

static void update_card(VmReviewPage *self, VmView *view)
{
    const VmReview *review = vm_document_get_review(vm_view_get_document(view));
    int rank = vm_reviewing_find_current(view);

    if (rank >= 0)
        show_doubt(self, vm_review_get_doubt(review, rank),
                   vm_view_get_state(view)->sound->rate_hz);
    else if (vm_review_get_n_open(review) == 0)
        show_card(self, _("No doubts are left"), _("Listen through with Shift+Space"), NULL);
    else if (vm_view_is_doubt_selected(view))
        show_card(self, _("This one is settled"), _("Press Enter to go on"), NULL);
    else if (vm_view_get_doubt(view) < 0)
        show_card(self, _("Start with the likeliest mistake"), _("Press N to go there"), NULL);
    else
        show_card(self, _("No doubt is at hand"), _("Press N for the next"), NULL);
}

static void view_changed_cb(VmReviewPage *self, guint changes, VmView *view)
{
    if (!(changes & (VM_VIEW_DOCUMENT | VM_VIEW_RANGE | VM_VIEW_DOUBT | VM_VIEW_SELECTION)))
        return;

    if (changes & VM_VIEW_DOCUMENT) {
        vm_show_text(self->checked, vm_reviewing_describe_checked(view));
        vm_show_text(self->left, vm_reviewing_describe_left(view));
        gtk_progress_bar_set_fraction(self->progress, vm_reviewing_get_checked_share(view));
    }
    update_card(self, view);
    vm_doubt_list_update(self->doubts, view, changes);
}

static void vm_review_page_class_init(VmReviewPageClass *klass)
{
    GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(klass);

    g_type_ensure(VM_TYPE_DOUBT_LIST);
    gtk_widget_class_set_template_from_resource(widget_class, VM_RESOURCES "/review-page.ui");
    gtk_widget_class_bind_template_child(widget_class, VmReviewPage, checked);
    gtk_widget_class_bind_template_child(widget_class, VmReviewPage, left);
    gtk_widget_class_bind_template_child(widget_class, VmReviewPage, progress);
    gtk_widget_class_bind_template_child(widget_class, VmReviewPage, heading);
    gtk_widget_class_bind_template_child(widget_class, VmReviewPage, detail);
    gtk_widget_class_bind_template_child(widget_class, VmReviewPage, fix);
    gtk_widget_class_bind_template_child(widget_class, VmReviewPage, doubts);
}

static void vm_review_page_init(VmReviewPage *self)
{
    gtk_widget_init_template(GTK_WIDGET(self));
}

GtkWidget *vm_review_page_new(VmView *view)
{
    GtkWidget *self = g_object_new(VM_TYPE_REVIEW_PAGE, NULL);

    g_signal_connect_object(view, "changed", G_CALLBACK(view_changed_cb), self, G_CONNECT_SWAPPED);
    return self;
}
