#include "ui/lanes/lane/lane.h"

#include "ui/lanes/drawing/layer.h"
#include "ui/lanes/lane/input.h"

#include <adwaita.h>
#include <glib/gi18n.h>

#define MIN_PLOT_PX 120
#define SELECTION_EDGE_ALPHA 0.8
#define PLAYHEAD_PX 2

struct _VmLane {
    GtkWidget parent_instance;

    const VmLaneKind *kind;
    VmView *view;
    gpointer memory;
    VmLayer drawing;
    VmLayer overlay; /* it is out of date with the drawing */
    double drawn_scale;
    VmScale *levels;
    VmLevels drawn_levels;
    gint64 surveyed_cursor;
    guint wake_id; /* until the levels are at rest */
    guint marks;
};

G_DEFINE_FINAL_TYPE(VmLane, vm_lane, GTK_TYPE_WIDGET)

static void invalidate(VmLane *self)
{
    vm_layer_invalidate(&self->drawing);
    gtk_widget_queue_draw(GTK_WIDGET(self));
}

static void rescale(VmLane *self)
{
    vm_layer_clear(&self->drawing);
    vm_layer_clear(&self->overlay);
    invalidate(self);
}

static void view_changed_cb(VmLane *self, guint changes)
{
    guint stale = self->kind->redraw_on | VM_VIEW_ANALYSIS;

    if (!self->kind->ignores_edits)
        stale |= VM_VIEW_DOCUMENT;
    if (self->kind->extent == VM_EXTENT_VIEW)
        stale |= VM_VIEW_RANGE;

    if (changes & ~(VM_VIEW_POINTER | VM_VIEW_PLAYHEAD))
        vm_layer_invalidate(&self->overlay);
    if (changes & stale)
        invalidate(self);
    else if ((changes & (VM_VIEW_RANGE | VM_VIEW_SELECTION | VM_VIEW_PLAYHEAD)) ||
             self->kind->draw_overlay != NULL || self->kind->survey != NULL ||
             (self->kind->backdrop != NULL && (changes & (VM_VIEW_DOCUMENT | VM_VIEW_REPLICA))))
        gtk_widget_queue_draw(GTK_WIDGET(self));
}

/* `frame` is a canvas that lacks only the means to draw. */
static void record(VmLane *self, VmLayer *layer, VmCanvas frame, void (*draw)(VmCanvas *canvas))
{
    vm_layer_begin(layer, &frame, GTK_WIDGET(self), frame.axis.width);
    draw(&frame);
    vm_layer_end(layer, &frame);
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

static void append_readout(VmLane *self, GtkSnapshot *snapshot, VmCanvas *frame)
{
    gint64 pointer = vm_view_get_pointer(self->view);
    gint64 sample = pointer != VM_NOWHERE ? pointer : vm_view_get_cursor(self->view);
    double x = vm_axis_pixel(&frame->axis, sample);
    double level = 0;
    g_autofree char *text =
        x >= 0 && x < frame->axis.width ? self->kind->read_out(frame, sample, &level) : NULL;

    if (text != NULL)
        vm_lane_append_readout(
            snapshot, GTK_WIDGET(self), frame, text,
            GRAPHENE_POINT_INIT((float)x, (float)vm_canvas_level_y(frame, level)));
}

static gboolean wake_cb(gpointer data)
{
    VmLane *self = data;

    gtk_widget_queue_draw(GTK_WIDGET(self));
    self->wake_id = 0;
    return G_SOURCE_REMOVE;
}

static void follow_levels(VmLane *self, VmCanvas *frame)
{
    GtkWidget *widget = GTK_WIDGET(self);
    VmScale *levels = self->levels;
    gint64 cursor = vm_view_get_cursor(self->view);
    gint64 now_us = gdk_frame_clock_get_frame_time(gtk_widget_get_frame_clock(widget));

    if (self->drawing.node == NULL || cursor != self->surveyed_cursor) {
        self->surveyed_cursor = cursor;
        levels->survey = (VmSurvey){frame->axis.range, frame->height, .content = VM_NO_LEVELS};
        self->kind->survey(frame, &levels->survey);
    }
    vm_scale_follow(levels, now_us, adw_get_enable_animations(widget));
    if (levels->shown.low != self->drawn_levels.low ||
        levels->shown.high != self->drawn_levels.high)
        vm_layer_invalidate(&self->drawing);
    self->drawn_levels = levels->shown;
    g_clear_handle_id(&self->wake_id, g_source_remove);
    if (!vm_scale_is_at_rest(levels))
        self->wake_id = g_timeout_add(vm_scale_get_wait_us(levels, now_us) / 1000, wake_cb, self);
}

static void append_plot(VmLane *self, GtkSnapshot *snapshot, VmCanvas *frame)
{
    const VmLaneKind *kind = self->kind;
    double scale = kind->choose_scale != NULL ? kind->choose_scale(frame) : 0;

    if (scale != self->drawn_scale)
        vm_layer_invalidate(&self->drawing);
    self->drawn_scale = scale;
    if (kind->survey != NULL)
        follow_levels(self, frame);
    if (self->drawing.node == NULL) {
        vm_layer_invalidate(&self->overlay);
        record(self, &self->drawing, *frame, kind->draw);
    }
    if (self->overlay.node == NULL && kind->draw_overlay != NULL)
        record(self, &self->overlay, *frame, kind->draw_overlay);

    if (kind->backdrop != NULL)
        vm_backdrop_append(snapshot, frame, kind->backdrop);
    if (kind->extent != VM_EXTENT_NONE)
        vm_backdrop_append(snapshot, frame, vm_backdrop_selection);
    gtk_snapshot_append_node(snapshot, self->drawing.node);
    if (self->overlay.node != NULL)
        gtk_snapshot_append_node(snapshot, self->overlay.node);
    vm_backdrop_band(snapshot, frame, vm_fade(frame->palette.ink, VM_ALPHA_GRID), 0, 1);
    if (kind->extent != VM_EXTENT_NONE)
        append_markers(self, snapshot, frame);
    if (kind->read_out != NULL)
        append_readout(self, snapshot, frame);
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
        .levels = self->levels,
        .height = gtk_widget_get_height(widget),
        .scale = gtk_widget_get_scale_factor(widget),
    };

    gtk_snapshot_translate(snapshot, &GRAPHENE_POINT_INIT(VM_GUTTER_PX, 0));
    if (!(self->marks & VM_LANE_FOLDED))
        append_plot(self, snapshot, &frame);
    vm_lane_append_state(snapshot, widget, &frame, self->kind, self->marks);
}

static void vm_lane_size_allocate(GtkWidget *widget, int width, int height, int baseline)
{
    invalidate(VM_LANE(widget));
}

static void vm_lane_dispose(GObject *object)
{
    VmLane *self = VM_LANE(object);

    vm_layer_clear(&self->drawing);
    vm_layer_clear(&self->overlay);
    g_clear_handle_id(&self->wake_id, g_source_remove);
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
    g_signal_connect(self, "notify::scale-factor", G_CALLBACK(rescale), NULL);
    g_signal_connect_object(adw_style_manager_get_default(), "notify", G_CALLBACK(invalidate), self,
                            G_CONNECT_SWAPPED);
}

GtkWidget *vm_lane_new(const VmLaneKind *kind, VmView *view, VmScale *levels)
{
    VmLane *self = g_object_new(VM_TYPE_LANE, NULL);
    GtkWidget *widget = GTK_WIDGET(self);

    self->kind = kind;
    self->levels = levels;
    self->memory = g_malloc0(kind->memory_size);
    self->view = g_object_ref(view);
    g_signal_connect_object(view, "changed", G_CALLBACK(view_changed_cb), self, G_CONNECT_SWAPPED);

    gtk_widget_add_css_class(widget, kind->css_class);
    gtk_widget_set_size_request(widget, VM_GUTTER_PX + MIN_PLOT_PX, -1);
    gtk_accessible_update_property(GTK_ACCESSIBLE(self), GTK_ACCESSIBLE_PROPERTY_LABEL,
                                   _(kind->name), -1);
    if (kind->extent != VM_EXTENT_NONE || kind->pick_tool != NULL)
        vm_lane_input_attach(widget, kind, view, self->memory, levels);
    return widget;
}

const VmLaneKind *vm_lane_get_kind(VmLane *self)
{
    return self->kind;
}

const VmScale *vm_lane_get_levels(VmLane *self)
{
    return self->levels;
}

void vm_lane_set_marks(VmLane *self, guint marks)
{
    gboolean is_folded = (marks & VM_LANE_FOLDED) != 0;

    if (marks != self->marks || self->kind->survey != NULL)
        gtk_widget_queue_draw(GTK_WIDGET(self));
    self->marks = marks;
    vm_lane_input_set_folded(GTK_WIDGET(self), is_folded);
    if (is_folded)
        gtk_widget_add_css_class(GTK_WIDGET(self), "folded");
    else
        gtk_widget_remove_css_class(GTK_WIDGET(self), "folded");
}

VmAxis vm_lane_get_axis(VmLane *self)
{
    return vm_lane_kind_get_axis(self->kind, self->view, GTK_WIDGET(self));
}
