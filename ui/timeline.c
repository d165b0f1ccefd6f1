#include "ui/timeline.h"

#include "ui/lanes/lane.h"

/* As the settings schema numbers them. */
typedef enum {
    VM_ARRANGEMENT_STACKED,
    VM_ARRANGEMENT_SIDE_BY_SIDE,
    VM_ARRANGEMENT_OVERLAID,
} VmArrangement;

#define STACKED (1 << VM_ARRANGEMENT_STACKED)
#define SIDE_BY_SIDE (1 << VM_ARRANGEMENT_SIDE_BY_SIDE)
#define OVERLAID (1 << VM_ARRANGEMENT_OVERLAID)
#define ALWAYS (STACKED | SIDE_BY_SIDE | OVERLAID)

typedef struct {
    guint arrangements;
    const VmLaneKind *kind;
    const VmLaneKind *beside; /* side by side, its right half; with none it fills the width */
    const char *setting;      /* the key that shows it, if it is not always shown */
} Row;

#define RULER_ROW 1

static const Row rows[] = {
    {ALWAYS, &vm_overview_lane, NULL, NULL},
    [RULER_ROW] = {ALWAYS, &vm_ruler_lane, &vm_ruler_lane, NULL},
    {STACKED | SIDE_BY_SIDE, &vm_original_lane, &vm_replica_lane, NULL},
    {STACKED, &vm_replica_lane, NULL, NULL},
    {OVERLAID, &vm_overlaid_lane, NULL, NULL},
    {ALWAYS, &vm_label_lane, &vm_label_lane, NULL},
    {ALWAYS, &vm_pitch_lane, &vm_pitch_lane, NULL},
    {ALWAYS, &vm_original_spectrogram_lane, &vm_replica_spectrogram_lane, "show-spectrograms"},
    {STACKED | OVERLAID, &vm_replica_spectrogram_lane, NULL, "show-spectrograms"},
    {ALWAYS, &vm_two_pole_lane, &vm_two_pole_lane, "show-two-pole"},
    {ALWAYS, &vm_spectrum_lane, NULL, "show-spectrum"},
};

struct _VmTimeline {
    GtkWidget parent_instance;

    GtkPopover *menu;
    VmView *view;                         /* the window's */
    GtkWidget *boxes[G_N_ELEMENTS(rows)]; /* NULL for a row that is not shown */
};

G_DEFINE_FINAL_TYPE(VmTimeline, vm_timeline, GTK_TYPE_WIDGET)

static void show_menu_at(VmTimeline *self, double x, double y)
{
    gtk_popover_set_pointing_to(self->menu, &(GdkRectangle){(int)x, (int)y, 1, 1});
    gtk_popover_popup(self->menu);
}

static void pressed_cb(VmTimeline *self, int n_presses, double x, double y, GtkGesture *gesture)
{
    GtkEventController *controller = GTK_EVENT_CONTROLLER(gesture);

    gtk_widget_grab_focus(GTK_WIDGET(self));
    if (gdk_event_triggers_context_menu(gtk_event_controller_get_current_event(controller))) {
        gtk_gesture_set_state(gesture, GTK_EVENT_SEQUENCE_CLAIMED);
        show_menu_at(self, x, y);
    }
}

static int measure_row(GtkWidget *box, GtkOrientation orientation)
{
    int minimum = 0;

    if (box != NULL)
        gtk_widget_measure(box, orientation, -1, &minimum, NULL, NULL, NULL);
    return minimum;
}

static void vm_timeline_measure(GtkWidget *widget, GtkOrientation orientation, int for_size,
                                int *minimum, int *natural, int *minimum_baseline,
                                int *natural_baseline)
{
    *minimum = 0;
    for (gsize i = 0; i < G_N_ELEMENTS(rows); i++) {
        int size = measure_row(VM_TIMELINE(widget)->boxes[i], orientation);

        *minimum = orientation == GTK_ORIENTATION_VERTICAL ? *minimum + size : MAX(*minimum, size);
    }
    *natural = *minimum;
}

static void vm_timeline_size_allocate(GtkWidget *widget, int width, int height, int baseline)
{
    VmTimeline *self = VM_TIMELINE(widget);
    int spare = height;
    int total_weight = 0;
    int y = 0;

    for (gsize i = 0; i < G_N_ELEMENTS(rows); i++) {
        spare -= measure_row(self->boxes[i], GTK_ORIENTATION_VERTICAL);
        total_weight += self->boxes[i] != NULL ? rows[i].kind->weight : 0;
    }

    /* Lanes of one weight must be of one height, so the last row takes what rounding leaves. */
    int share = MAX(spare, 0) / MAX(total_weight, 1);

    for (gsize i = 0; i < G_N_ELEMENTS(rows); i++) {
        GtkWidget *box = self->boxes[i];

        if (box == NULL)
            continue;

        int size = measure_row(box, GTK_ORIENTATION_VERTICAL) + share * rows[i].kind->weight;

        if (box == gtk_widget_get_last_child(widget))
            size = MAX(size, height - y);
        gtk_widget_size_allocate(box, &(GtkAllocation){0, y, width, size}, -1);
        y += size;
    }
    gtk_popover_present(self->menu);
}

static void remove_rows(VmTimeline *self)
{
    for (gsize i = 0; i < G_N_ELEMENTS(rows); i++)
        g_clear_pointer(&self->boxes[i], gtk_widget_unparent);
}

static void vm_timeline_dispose(GObject *object)
{
    remove_rows(VM_TIMELINE(object));
    gtk_widget_dispose_template(GTK_WIDGET(object), VM_TYPE_TIMELINE);
    G_OBJECT_CLASS(vm_timeline_parent_class)->dispose(object);
}

static void vm_timeline_class_init(VmTimelineClass *klass)
{
    GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(klass);

    G_OBJECT_CLASS(klass)->dispose = vm_timeline_dispose;
    widget_class->measure = vm_timeline_measure;
    widget_class->size_allocate = vm_timeline_size_allocate;

    gtk_widget_class_set_css_name(widget_class, "timeline");
    gtk_widget_class_set_accessible_role(widget_class, GTK_ACCESSIBLE_ROLE_GROUP);
    gtk_widget_class_set_template_from_resource(widget_class, VM_RESOURCES "/timeline.ui");
    gtk_widget_class_bind_template_child(widget_class, VmTimeline, menu);
    gtk_widget_class_bind_template_callback(widget_class, pressed_cb);
}

static void vm_timeline_init(VmTimeline *self)
{
    gtk_widget_init_template(GTK_WIDGET(self));
}

static GtkWidget *make_row(const Row *row, VmView *view, VmArrangement arrangement)
{
    GtkWidget *box = gtk_box_new(GTK_ORIENTATION_HORIZONTAL, 0);

    /* Time runs to the right in every language. */
    gtk_widget_set_direction(box, GTK_TEXT_DIR_LTR);
    gtk_box_set_homogeneous(GTK_BOX(box), TRUE);
    gtk_box_append(GTK_BOX(box), vm_lane_new(row->kind, view));
    if (arrangement == VM_ARRANGEMENT_SIDE_BY_SIDE && row->beside != NULL)
        gtk_box_append(GTK_BOX(box), vm_lane_new(row->beside, view));
    return box;
}

static void arrange(VmTimeline *self, GSettings *settings)
{
    VmArrangement arrangement = (VmArrangement)g_settings_get_enum(settings, "arrangement");

    vm_view_set_dragging(self->view, FALSE);
    vm_view_set_pointer(self->view, VM_NOWHERE);
    vm_view_set_mode(self->view, VM_MODE_SNAP_TO_PROTOTYPES,
                     g_settings_get_boolean(settings, "show-two-pole"));
    remove_rows(self);
    for (gsize i = 0; i < G_N_ELEMENTS(rows); i++) {
        if ((rows[i].arrangements & (1U << arrangement)) &&
            (rows[i].setting == NULL || g_settings_get_boolean(settings, rows[i].setting))) {
            self->boxes[i] = make_row(&rows[i], self->view, arrangement);
            gtk_widget_set_parent(self->boxes[i], GTK_WIDGET(self));
        }
    }
}

static void setting_changed_cb(VmTimeline *self, const char *key, GSettings *settings)
{
    gboolean concerns_lanes = g_str_equal(key, "arrangement");

    for (gsize i = 0; i < G_N_ELEMENTS(rows); i++)
        concerns_lanes |= g_strcmp0(key, rows[i].setting) == 0;
    if (concerns_lanes)
        arrange(self, settings);
}

void vm_timeline_follow(VmTimeline *self, VmView *view, GSettings *settings)
{
    self->view = view;
    g_signal_connect_object(settings, "changed", G_CALLBACK(setting_changed_cb), self,
                            G_CONNECT_SWAPPED);
    arrange(self, settings);
}

void vm_timeline_show_menu(VmTimeline *self)
{
    VmLane *lane = VM_LANE(gtk_widget_get_first_child(self->boxes[RULER_ROW]));
    VmAxis axis = vm_lane_get_axis(lane);
    double x = vm_axis_pixel(&axis, vm_view_get_cursor(self->view));

    show_menu_at(self, VM_GUTTER_PX + CLAMP(x, 0, axis.width),
                 gtk_widget_get_height(GTK_WIDGET(self)) / 4.0);
}
