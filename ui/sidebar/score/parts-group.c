#include "ui/sidebar/score/groups.h"
#include "ui/sidebar/score/part-row.h"

typedef struct {
    VmScoreContext *context;
    GtkListBox *list;
    GtkWidget *rename;
    int n_rows;
} PartsGroup;

static VmPartRow *get_row(PartsGroup *self, int part)
{
    return VM_PART_ROW(gtk_list_box_get_row_at_index(self->list, part));
}

static void changed_cb(GObject *group, guint changes, VmScoreView *view)
{
    PartsGroup *self = g_object_get_data(group, "parts");

    if (!vm_score_view_is_shown(view) ||
        !(changes & (VM_SCORE_SHOWN | VM_SCORE_EDITED | VM_SCORE_PART)))
        return;

    int n_parts = (int)vm_score_view_get_score(view)->parts->len;

    while (self->n_rows > n_parts)
        gtk_list_box_remove(self->list, GTK_WIDGET(get_row(self, --self->n_rows)));
    while (self->n_rows < n_parts)
        gtk_list_box_append(self->list, GTK_WIDGET(vm_part_row_new(self->context, self->n_rows++)));
    for (int part = 0; part < n_parts; part++)
        vm_part_row_update(get_row(self, part));
    gtk_list_box_select_row(self->list,
                            GTK_LIST_BOX_ROW(get_row(self, vm_score_view_get_part(view))));
    gtk_widget_set_sensitive(self->rename, n_parts > 0);
}

static void activated_cb(PartsGroup *self, GtkListBoxRow *row)
{
    vm_score_view_set_part(self->context->view, gtk_list_box_row_get_index(row));
}

static void rename_cb(PartsGroup *self)
{
    vm_part_row_begin_renaming(get_row(self, vm_score_view_get_part(self->context->view)));
}

void vm_parts_group_fill(AdwPreferencesGroup *group, VmScoreContext *context)
{
    g_autoptr(GtkBuilder) builder = gtk_builder_new_from_resource(VM_RESOURCES "/parts-group.ui");
    PartsGroup *self = g_new(PartsGroup, 1);

    *self = (PartsGroup){context, GTK_LIST_BOX(gtk_builder_get_object(builder, "list")),
                         GTK_WIDGET(gtk_builder_get_object(builder, "rename")), 0};
    g_object_set_data_full(G_OBJECT(group), "parts", self, g_free);
    adw_preferences_group_set_header_suffix(group,
                                            GTK_WIDGET(gtk_builder_get_object(builder, "buttons")));
    adw_preferences_group_add(group, GTK_WIDGET(self->list));
    g_signal_connect_swapped(self->list, "row-activated", G_CALLBACK(activated_cb), self);
    g_signal_connect_swapped(self->rename, "clicked", G_CALLBACK(rename_cb), self);
    g_signal_connect_object(context->view, "changed", G_CALLBACK(changed_cb), group,
                            G_CONNECT_SWAPPED);
    changed_cb(G_OBJECT(group), VM_SCORE_SHOWN, context->view);
}
