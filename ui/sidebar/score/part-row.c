#include "ui/sidebar/score/part-row.h"

#include "ui/commands/score/parts.h"
#include "ui/score/drawing/clips.h"
#include "ui/sidebar/score/field.h"
#include "ui/state/widgets.h"

#include <glib/gi18n.h>

#define SILENCED_OPACITY 0.45

struct _VmPartRow {
    GtkListBoxRow parent_instance;

    GtkDrawingArea *swatch;
    GtkBox *names;
    GtkLabel *name;
    GtkWidget *field; /* in place of the name while that is changed */
    GtkToggleButton *mute;
    GtkToggleButton *solo;

    VmScoreContext *context;
    int part;
    gboolean updating;
};

G_DEFINE_FINAL_TYPE(VmPartRow, vm_part_row, GTK_TYPE_LIST_BOX_ROW)

static void draw_swatch(GtkDrawingArea *area, cairo_t *cr, int width, int height, gpointer data)
{
    GdkRGBA colour = vm_part_colour(GTK_WIDGET(area), VM_PART_ROW(data)->part);

    gdk_cairo_set_source_rgba(cr, &colour);
    cairo_arc(cr, width / 2.0, height / 2.0, width / 2.0, 0, 2 * G_PI);
    cairo_fill(cr);
}

static void toggled_cb(VmPartRow *self, GtkToggleButton *button)
{
    if (self->updating)
        return;
    if (button == self->mute)
        vm_parts_set_muted(self->context, self->part, gtk_toggle_button_get_active(button));
    else
        vm_parts_set_solo(self->context, self->part, gtk_toggle_button_get_active(button));
}

static void pressed_cb(VmPartRow *self, int n_presses)
{
    if (n_presses == 2 && !gtk_widget_get_visible(self->field))
        vm_part_row_begin_renaming(self);
}

static void rename_cb(GtkWidget *field, const char *text, gpointer data)
{
    VmPartRow *self = data;

    vm_parts_rename(self->context, self->part, text);
}

static void left_cb(VmPartRow *self)
{
    gtk_widget_set_visible(GTK_WIDGET(self->name), TRUE);
    gtk_widget_set_visible(self->field, FALSE);
}

static void vm_part_row_class_init(VmPartRowClass *klass)
{
    GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(klass);

    gtk_widget_class_set_template_from_resource(widget_class, VM_RESOURCES "/part-row.ui");
    gtk_widget_class_bind_template_child(widget_class, VmPartRow, swatch);
    gtk_widget_class_bind_template_child(widget_class, VmPartRow, names);
    gtk_widget_class_bind_template_child(widget_class, VmPartRow, name);
    gtk_widget_class_bind_template_child(widget_class, VmPartRow, mute);
    gtk_widget_class_bind_template_child(widget_class, VmPartRow, solo);
    gtk_widget_class_bind_template_callback(widget_class, left_cb);
    gtk_widget_class_bind_template_callback(widget_class, pressed_cb);
    gtk_widget_class_bind_template_callback(widget_class, toggled_cb);
}

static void vm_part_row_init(VmPartRow *self)
{
    gtk_widget_init_template(GTK_WIDGET(self));
    gtk_drawing_area_set_draw_func(self->swatch, draw_swatch, self, NULL);
    self->field = vm_field_new("part-name", _("Name"), rename_cb, self);
    g_object_set(self->field, "visible", FALSE, "hexpand", TRUE, "xalign", 0.0, NULL);
    gtk_box_append(self->names, self->field);
}

VmPartRow *vm_part_row_new(VmScoreContext *context, int part)
{
    VmPartRow *self = g_object_new(VM_TYPE_PART_ROW, NULL);

    self->context = context;
    self->part = part;
    return self;
}

void vm_part_row_update(VmPartRow *self)
{
    const VmScore *score = vm_score_view_get_score(self->context->view);
    const VmPart *part = vm_score_get_part(score, self->part);

    self->updating = TRUE;
    vm_show_text(self->name, g_strdup(part->name));
    vm_field_show(self->field, part->name);
    gtk_widget_set_opacity(GTK_WIDGET(self->name),
                           vm_score_part_is_heard(score, self->part) ? 1 : SILENCED_OPACITY);
    gtk_toggle_button_set_active(self->mute, part->is_muted);
    gtk_toggle_button_set_active(self->solo, part->is_solo);
    self->updating = FALSE;
}

void vm_part_row_begin_renaming(VmPartRow *self)
{
    gtk_widget_set_visible(GTK_WIDGET(self->name), FALSE);
    gtk_widget_set_visible(self->field, TRUE);
    gtk_widget_grab_focus(self->field);
}
