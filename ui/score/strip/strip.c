#include "ui/score/strip/strip.h"

#include "ui/lanes/drawing/backdrop.h"
#include "ui/lanes/drawing/layer.h"
#include "ui/score/drawing/tiles.h"
#include "ui/score/strip/pointer.h"
#include "ui/score/strip/wheel.h"

#include <adwaita.h>
#include <glib/gi18n.h>

#define MIN_PLOT_PX 120
#define PLAYHEAD_PX 2
#define RANGE_ALPHA 0.09
#define RANGE_EDGE_ALPHA 0.5
#define BAND_ALPHA 0.16

struct _VmStrip {
    GtkWidget parent_instance;

    const VmStripKind *kind;
    VmScoreView *view;
    VmPointer *pointer;
    VmLayer drawing;
    GHashTable *tiles; /* the roll's */
    guint64 drawn_hash;
};

G_DEFINE_FINAL_TYPE(VmStrip, vm_strip, GTK_TYPE_WIDGET)

static void invalidate(VmStrip *self)
{
    vm_layer_invalidate(&self->drawing);
    gtk_widget_queue_draw(GTK_WIDGET(self));
}

static void invalidate_all(VmStrip *self)
{
    g_clear_pointer(&self->tiles, g_hash_table_unref);
    vm_layer_clear(&self->drawing);
    invalidate(self);
}

static void score_changed_cb(VmStrip *self, guint changes)
{
    if (changes & VM_SCORE_VOICES)
        invalidate_all(self);
    else if (changes & self->kind->redraw_on)
        invalidate(self);
    else
        gtk_widget_queue_draw(GTK_WIDGET(self));
}

static void view_changed_cb(VmStrip *self, guint changes)
{
    if ((changes & VM_VIEW_REPLICA) && self->kind->shows_rendering)
        invalidate(self);
}

static void append_line(GtkSnapshot *snapshot, const VmStage *stage, GdkRGBA colour, double time_s,
                        double width)
{
    double x = vm_stage_pixel(stage, time_s);

    vm_backdrop_band(snapshot, &stage->canvas, colour, x, x + width);
}

static void append_markers(GtkSnapshot *snapshot, const VmStage *stage)
{
    const VmPalette *palette = &stage->canvas.palette;
    VmInterval range = vm_score_view_get_range(stage->view);
    double playhead_s = vm_score_view_get_playhead_s(stage->view);

    if (!vm_interval_is_empty(range)) {
        vm_backdrop_band(snapshot, &stage->canvas, vm_fade(palette->accent, RANGE_ALPHA),
                         vm_stage_pixel(stage, range.start), vm_stage_pixel(stage, range.end));
        append_line(snapshot, stage, vm_fade(palette->accent, RANGE_EDGE_ALPHA), range.start, 1);
        append_line(snapshot, stage, vm_fade(palette->accent, RANGE_EDGE_ALPHA), range.end, 1);
    }
    append_line(snapshot, stage, palette->accent, vm_score_view_get_cursor_s(stage->view), 1);
    if (playhead_s >= 0)
        append_line(snapshot, stage, palette->playhead, playhead_s, PLAYHEAD_PX);
}

static void append_band(GtkSnapshot *snapshot, const VmStage *stage, VmBlock band)
{
    GdkRGBA edge = stage->canvas.palette.accent;
    GdkRGBA fill = vm_fade(edge, BAND_ALPHA);
    double left = fmax(band.left, 0);
    double top = fmax(band.top, 0);
    GskRoundedRect box = GSK_ROUNDED_RECT_INIT((float)left, (float)top,
                                               (float)(fmin(band.right, stage->width) - left),
                                               (float)(fmin(band.bottom, stage->height) - top));

    if (box.bounds.size.width <= 0 || box.bounds.size.height <= 0)
        return;
    gtk_snapshot_append_color(snapshot, &fill, &box.bounds);
    gtk_snapshot_append_border(snapshot, &box, (float[]){1, 1, 1, 1},
                               (GdkRGBA[]){edge, edge, edge, edge});
}

static void vm_strip_snapshot(GtkWidget *widget, GtkSnapshot *snapshot)
{
    VmStrip *self = VM_STRIP(widget);
    VmStage stage = vm_strip_measure(self);
    guint64 hash = self->kind->hash(&stage);

    if (hash != self->drawn_hash)
        vm_layer_invalidate(&self->drawing);
    self->drawn_hash = hash;
    stage.canvas.palette = vm_palette_for_widget(widget);
    if (self->drawing.node == NULL) {
        /* The roll's plot is in its tiles, and a drawing over them would have them all repainted.
         */
        VmStage drawn = stage;

        drawn.width = self->kind->is_roll ? 0 : stage.width;
        vm_layer_begin(&self->drawing, &drawn.canvas, widget, drawn.width);
        self->kind->draw(&drawn);
        vm_layer_end(&self->drawing, &drawn.canvas);
    }

    gtk_snapshot_translate(snapshot, &GRAPHENE_POINT_INIT(VM_GUTTER_PX, 0));
    gtk_snapshot_append_node(snapshot, self->drawing.node);
    if (self->kind->is_roll)
        vm_tiles_append(&self->tiles, &stage, snapshot);
    vm_backdrop_band(snapshot, &stage.canvas, vm_fade(stage.canvas.palette.ink, VM_ALPHA_GRID), 0,
                     1);
    if (!self->kind->is_material)
        append_markers(snapshot, &stage);
    append_band(snapshot, &stage, vm_pointer_get_band(self->pointer));
}

static void vm_strip_size_allocate(GtkWidget *widget, int width, int height, int baseline)
{
    invalidate(VM_STRIP(widget));
}

static void vm_strip_finalize(GObject *object)
{
    VmStrip *self = VM_STRIP(object);

    vm_layer_clear(&self->drawing);
    g_clear_pointer(&self->tiles, g_hash_table_unref);
    g_free(self->pointer);
    G_OBJECT_CLASS(vm_strip_parent_class)->finalize(object);
}

static void vm_strip_class_init(VmStripClass *klass)
{
    GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(klass);

    G_OBJECT_CLASS(klass)->finalize = vm_strip_finalize;
    widget_class->snapshot = vm_strip_snapshot;
    widget_class->size_allocate = vm_strip_size_allocate;
    gtk_widget_class_set_css_name(widget_class, "strip");
    gtk_widget_class_set_accessible_role(widget_class, GTK_ACCESSIBLE_ROLE_IMG);
    g_signal_new("menu", VM_TYPE_STRIP, G_SIGNAL_RUN_LAST, 0, NULL, NULL, NULL, G_TYPE_NONE, 3,
                 G_TYPE_STRING, G_TYPE_DOUBLE, G_TYPE_DOUBLE);
}

static void vm_strip_init(VmStrip *self)
{
    g_signal_connect_object(adw_style_manager_get_default(), "notify", G_CALLBACK(invalidate_all),
                            self, G_CONNECT_SWAPPED);
    g_signal_connect(self, "notify::scale-factor", G_CALLBACK(invalidate_all), NULL);
}

GtkWidget *vm_strip_new(const VmStripKind *kind, VmScoreView *view, VmTransport *transport,
                        GtkWidget *roll)
{
    VmStrip *self = g_object_new(VM_TYPE_STRIP, "name", kind->name, "vexpand", kind->is_roll, NULL);

    self->kind = kind;
    self->view = view;
    self->pointer = vm_pointer_attach(self, kind, view, transport, roll);
    vm_wheel_attach(self, kind);
    g_signal_connect_object(view, "changed", G_CALLBACK(score_changed_cb), self, G_CONNECT_SWAPPED);
    g_signal_connect_object(vm_score_view_get_view(view), "changed", G_CALLBACK(view_changed_cb),
                            self, G_CONNECT_SWAPPED);
    gtk_widget_set_size_request(GTK_WIDGET(self), VM_GUTTER_PX + MIN_PLOT_PX, kind->height);
    gtk_accessible_update_property(GTK_ACCESSIBLE(self), GTK_ACCESSIBLE_PROPERTY_LABEL,
                                   _(kind->label), -1);
    return GTK_WIDGET(self);
}

VmStage vm_strip_measure(VmStrip *self)
{
    return vm_stage_measure(GTK_WIDGET(self), self->view, vm_strip_get_times(self));
}

VmInterval vm_strip_get_times(VmStrip *self)
{
    return self->kind->is_material ? vm_score_view_get_material(self->view)
                                   : vm_score_view_get_times(self->view);
}

void vm_strip_set_times(VmStrip *self, VmInterval times)
{
    if (self->kind->is_material)
        vm_score_view_set_material(self->view, times);
    else
        vm_score_view_set_times(self->view, times);
}
