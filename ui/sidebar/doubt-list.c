#include "ui/sidebar/doubt-list.h"

#include "ui/commands/reviewing.h"
#include "ui/state/units.h"
#include "ui/state/widgets.h"

#include <glib/gi18n.h>

#define MAX_ROWS 30
#define ROW_SPACING_PX 10

struct _VmDoubtList {
    AdwBin parent_instance;

    GtkScrolledWindow *scroller;
    GtkListBox *list;
    GtkLabel *more;
};

G_DEFINE_FINAL_TYPE(VmDoubtList, vm_doubt_list, ADW_TYPE_BIN)

static int get_rank(GtkListBoxRow *row)
{
    return g_variant_get_int32(gtk_actionable_get_action_target_value(GTK_ACTIONABLE(row)));
}

static GtkWidget *make_row(const VmDoubt *doubt, int rank, int rate_hz)
{
    g_autofree char *time = vm_format_time((double)doubt->span.start / rate_hz, 2);
    g_autofree char *seconds = g_strdup_printf(_("%s s"), time);
    GtkWidget *box = gtk_box_new(GTK_ORIENTATION_HORIZONTAL, ROW_SPACING_PX);
    GtkWidget *dot = g_object_new(ADW_TYPE_BIN, "valign", GTK_ALIGN_CENTER, "opacity",
                                  vm_doubt_opacity(doubt), NULL);
    GtkWidget *reason = g_object_new(GTK_TYPE_LABEL, "label", _(doubt->reason), "xalign", 0.0,
                                     "hexpand", TRUE, "ellipsize", PANGO_ELLIPSIZE_END, NULL);
    GtkWidget *place = gtk_label_new(seconds);

    gtk_widget_add_css_class(dot, "doubt-dot");
    gtk_widget_add_css_class(place, "dim-label");
    gtk_widget_add_css_class(place, "numeric");
    gtk_box_append(GTK_BOX(box), dot);
    gtk_box_append(GTK_BOX(box), reason);
    gtk_box_append(GTK_BOX(box), place);
    return g_object_new(GTK_TYPE_LIST_BOX_ROW, "child", box, "tooltip-text", _(doubt->reason),
                        "action-target", g_variant_new_int32(rank), "action-name",
                        "win.go-to-doubt", NULL);
}

/* Fills ranks[MAX_ROWS] in rising order, and returns how many there are. */
static int choose_ranks(const VmReview *review, int around, int *ranks)
{
    int first = MAX(around, 0);
    int n_ranks = 0;

    for (int rank = first - 1, n_before = 0; rank >= 0 && n_before < MAX_ROWS / 2; rank--) {
        if (vm_review_is_open(review, rank)) {
            first = rank;
            n_before++;
        }
    }
    for (int rank = first; rank < vm_review_get_n_doubts(review) && n_ranks < MAX_ROWS; rank++) {
        if (vm_review_is_open(review, rank))
            ranks[n_ranks++] = rank;
    }
    return n_ranks;
}

/* Removes rows from `index` on, until one has at least that rank; returns that one, if any. */
static GtkListBoxRow *remove_rows_before(VmDoubtList *self, int index, int rank)
{
    GtkListBoxRow *row = NULL;

    while ((row = gtk_list_box_get_row_at_index(self->list, index)) != NULL && get_rank(row) < rank)
        gtk_list_box_remove(self->list, GTK_WIDGET(row));
    return row;
}

/* Rows that are still wanted are kept, so that an edit costs a row or two. */
static void update_rows(VmDoubtList *self, VmView *view)
{
    const VmReview *review = vm_document_get_review(vm_view_get_document(view));
    int rate_hz = vm_view_get_state(view)->sound->rate_hz;
    int ranks[MAX_ROWS];
    int n_ranks = choose_ranks(review, vm_view_get_doubt(view), ranks);
    int n_more = vm_review_get_n_open(review) - n_ranks;

    for (int i = 0; i < n_ranks; i++) {
        GtkListBoxRow *row = remove_rows_before(self, i, ranks[i]);

        if (row == NULL || get_rank(row) != ranks[i])
            gtk_list_box_insert(
                self->list, make_row(vm_review_get_doubt(review, ranks[i]), ranks[i], rate_hz), i);
    }
    remove_rows_before(self, n_ranks, G_MAXINT);

    vm_show_text(self->more,
                 g_strdup_printf(ngettext("and %d more", "and %d more", n_more), n_more));
    gtk_widget_set_visible(GTK_WIDGET(self->more), n_more > 0);
}

static void select_rank(VmDoubtList *self, int rank)
{
    GtkListBoxRow *row = NULL;

    for (int i = 0; (row = gtk_list_box_get_row_at_index(self->list, i)) != NULL; i++) {
        if (get_rank(row) == rank)
            break;
    }
    if (row != gtk_list_box_get_selected_row(self->list))
        gtk_list_box_select_row(self->list, row);
}

/* Rows are all of one height, so a row's place is known before it is laid out. */
static void scroll_to_selected(VmDoubtList *self)
{
    GtkListBoxRow *row = gtk_list_box_get_selected_row(self->list);
    int height = 0;

    if (row == NULL)
        return;

    int index = gtk_list_box_row_get_index(row);

    gtk_widget_measure(GTK_WIDGET(row), GTK_ORIENTATION_VERTICAL, -1, &height, NULL, NULL, NULL);
    gtk_adjustment_clamp_page(gtk_scrolled_window_get_vadjustment(self->scroller),
                              (index - 1) * height, (index + 2) * height);
}

void vm_doubt_list_update(VmDoubtList *self, VmView *view, guint changes)
{
    if (changes & VM_VIEW_ANALYSIS)
        vm_clear_list(self->list);
    if (changes & (VM_VIEW_DOCUMENT | VM_VIEW_DOUBT))
        update_rows(self, view);
    select_rank(self, vm_reviewing_find_current(view));
    if (changes & VM_VIEW_DOUBT)
        scroll_to_selected(self);
}

static void vm_doubt_list_class_init(VmDoubtListClass *klass)
{
    GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(klass);

    gtk_widget_class_set_template_from_resource(widget_class, VM_RESOURCES "/doubt-list.ui");
    gtk_widget_class_bind_template_child(widget_class, VmDoubtList, scroller);
    gtk_widget_class_bind_template_child(widget_class, VmDoubtList, list);
    gtk_widget_class_bind_template_child(widget_class, VmDoubtList, more);
}

static void vm_doubt_list_init(VmDoubtList *self)
{
    gtk_widget_init_template(GTK_WIDGET(self));
}
