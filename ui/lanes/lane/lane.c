#include "ui/lanes/lane/lane.h"

#include "ui/lanes/lane/input.h"

#include <adwaita.h>
#include <glib/gi18n.h>

#define MIN_PLOT_PX 120
#define SELECTION_ALPHA 0.15
#define SELECTION_EDGE_ALPHA 0.55
#define PLAYHEAD_PX 2

struct _VmLane {
    GtkWidget parent_instance;

    const VmLaneKind *kind;
    VmView *view;
    gpointer memory;
    GskRenderNode *drawing; /* NULL when out of date */
    double drawn_scale;
};

G_DEFINE_FINAL_TYPE(VmLane, vm_lane, GTK_TYPE_WIDGET)

static void invalidate(VmLane *self)
{
    g_clear_pointer(&self->drawing, gsk_render_node_unref);
    gtk_widget_queue_draw(GTK_WIDGET(self));
}

static void request_size(VmLane *self)
{
    int n_rows = self->kind->count_rows != NULL ? self->kind->count_rows(self->view) : 1;

    gtk_widget_set_size_request(GTK_WIDGET(self), VM_GUTTER_PX + MIN_PLOT_PX,
                                n_rows * self->kind->min_height);
}

static void view_changed_cb(VmLane *self, guint changes)
{
    guint stale = self->kind->redraw_on | VM_VIEW_ANALYSIS;

    if (!self->kind->ignores_edits)
        stale |= VM_VIEW_DOCUMENT;
    if (self->kind->extent == VM_EXTENT_VIEW)
        stale |= VM_VIEW_RANGE;

    if (changes & VM_VIEW_TIERS)
        request_size(self);
    if (changes & stale)
        invalidate(self);
    else if ((changes & (VM_VIEW_RANGE | VM_VIEW_SELECTION | VM_VIEW_PLAYHEAD)) ||
             self->kind->draw_overlay != NULL ||
             (self->kind->backdrop != NULL && (changes & (VM_VIEW_DOCUMENT | VM_VIEW_REPLICA))))
        gtk_widget_queue_draw(GTK_WIDGET(self));
}

/* `frame` is a canvas that lacks only the means to draw. */
static GskRenderNode *record(VmLane *self, VmCanvas frame, void (*draw)(VmCanvas *canvas))
{
    g_autoptr(PangoLayout) layout = gtk_widget_create_pango_layout(GTK_WIDGET(self), NULL);
    GskRenderNode *node = gsk_cairo_node_new(&GRAPHENE_RECT_INIT(
        -VM_GUTTER_PX, 0, (float)frame.axis.width + VM_GUTTER_PX, (float)frame.height));

    frame.layout = layout;
    frame.cr = gsk_cairo_node_get_draw_context(node);
    cairo_rectangle(frame.cr, 0, 0, frame.axis.width, frame.height);
    cairo_clip(frame.cr);
    draw(&frame);
    cairo_destroy(frame.cr);
    return node;
}

static void append_line(GtkSnapshot *snapshot, const VmCanvas *frame, GdkRGBA colour, gint64 sample,
                        double width)
{
    double x = vm_axis_pixel(&frame->axis, sample);

    /* The very end of the view would lie just out of sight. */
    if (x == frame->axis.width)
        x -= width;
    vm_backdrop_band(snapshot, frame, colour, x, x + width);
}

static void append_selection(VmLane *self, GtkSnapshot *snapshot, const VmCanvas *frame)
{
    VmSpan selection = vm_view_get_selection(self->view);

    vm_backdrop_band(snapshot, frame, vm_fade(frame->palette.accent, SELECTION_ALPHA),
                     vm_axis_pixel(&frame->axis, selection.start),
                     vm_axis_pixel(&frame->axis, selection.end));
}

static void append_markers(VmLane *self, GtkSnapshot *snapshot, const VmCanvas *frame)
{
    const VmPalette *palette = &frame->palette;
    VmSpan selection = vm_view_get_selection(self->view);
    gint64 playhead = vm_view_get_playhead(self->view);

    if (!vm_span_is_empty(selection)) {
        GdkRGBA edge = vm_fade(palette->accent, SELECTION_EDGE_ALPHA);

        append_line(snapshot, frame, edge, selection.start, 1);
        append_line(snapshot, frame, edge, selection.end, 1);
    }
    if (self->kind->extent == VM_EXTENT_VIEW)
        append_line(snapshot, frame, palette->accent, vm_view_get_cursor(self->view), 1);
    if (playhead != VM_NOWHERE)
        append_line(snapshot, frame, palette->playhead, playhead, PLAYHEAD_PX);
}

static void vm_lane_snapshot(GtkWidget *widget, GtkSnapshot *snapshot)
{
    VmLane *self = VM_LANE(widget);

    if (vm_view_get_document(self->view) == NULL)
        return;

    VmCanvas frame = {
        .palette = vm_palette_for_widget(widget),
        .view = self->view,
        .memory = self->memory,
        .variant = self->kind->variant,
        .state = vm_view_get_state(self->view),
        .axis = vm_lane_get_axis(self),
        .height = gtk_widget_get_height(widget),
        .scale = gtk_widget_get_scale_factor(widget),
    };

    double scale = self->kind->choose_scale != NULL ? self->kind->choose_scale(&frame) : 0;

    if (scale != self->drawn_scale)
        g_clear_pointer(&self->drawing, gsk_render_node_unref);
    self->drawn_scale = scale;
    if (self->drawing == NULL)
        self->drawing = record(self, frame, self->kind->draw);

    gtk_snapshot_translate(snapshot, &GRAPHENE_POINT_INIT(VM_GUTTER_PX, 0));
    if (self->kind->backdrop != NULL)
        self->kind->backdrop(snapshot, &frame);
    if (self->kind->extent != VM_EXTENT_NONE)
        append_selection(self, snapshot, &frame);
    gtk_snapshot_append_node(snapshot, self->drawing);
    if (self->kind->draw_overlay != NULL) {
        g_autoptr(GskRenderNode) overlay = record(self, frame, self->kind->draw_overlay);

        gtk_snapshot_append_node(snapshot, overlay);
    }
    vm_backdrop_band(snapshot, &frame, vm_fade(frame.palette.ink, VM_ALPHA_GRID), 0, 1);
    if (self->kind->extent != VM_EXTENT_NONE)
        append_markers(self, snapshot, &frame);
}

static void vm_lane_size_allocate(GtkWidget *widget, int width, int height, int baseline)
{
    invalidate(VM_LANE(widget));
}

static void vm_lane_dispose(GObject *object)
{
    VmLane *self = VM_LANE(object);

    g_clear_pointer(&self->drawing, gsk_render_node_unref);
    G_OBJECT_CLASS(vm_lane_parent_class)->dispose(object);
    g_clear_object(&self->view);
    g_clear_pointer(&self->memory, g_free);
}

static void vm_lane_class_init(VmLaneClass *klass)
{
    GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(klass);

    G_OBJECT_CLASS(klass)->dispose = vm_lane_dispose;
    widget_class->snapshot = vm_lane_snapshot;
    widget_class->size_allocate = vm_lane_size_allocate;
    gtk_widget_class_set_css_name(widget_class, "lane");
    gtk_widget_class_set_accessible_role(widget_class, GTK_ACCESSIBLE_ROLE_IMG);
}

static void vm_lane_init(VmLane *self)
{
    g_signal_connect(self, "notify::scale-factor", G_CALLBACK(invalidate), NULL);
    g_signal_connect_object(adw_style_manager_get_default(), "notify", G_CALLBACK(invalidate), self,
                            G_CONNECT_SWAPPED);
}

GtkWidget *vm_lane_new(const VmLaneKind *kind, VmView *view)
{
    VmLane *self = g_object_new(VM_TYPE_LANE, NULL);
    GtkWidget *widget = GTK_WIDGET(self);

    self->kind = kind;
    self->memory = g_malloc0(kind->memory_size);
    self->view = g_object_ref(view);
    g_signal_connect_object(view, "changed", G_CALLBACK(view_changed_cb), self, G_CONNECT_SWAPPED);

    gtk_widget_add_css_class(widget, kind->css_class);
    request_size(self);
    gtk_accessible_update_property(GTK_ACCESSIBLE(self), GTK_ACCESSIBLE_PROPERTY_LABEL,
                                   _(kind->name), -1);
    if (kind->extent != VM_EXTENT_NONE)
        vm_lane_input_attach(widget, kind, view, self->memory);
    return widget;
}

const VmLaneKind *vm_lane_get_kind(VmLane *self)
{
    return self->kind;
}

gpointer vm_lane_get_memory(VmLane *self)
{
    return self->memory;
}

VmAxis vm_lane_get_axis(VmLane *self)
{
    return vm_lane_kind_get_axis(self->kind, self->view, GTK_WIDGET(self));
}
