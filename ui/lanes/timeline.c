#include "ui/lanes/timeline.h"

#include "ui/lanes/curves/breakpoint-editor.h"
#include "ui/lanes/curves/curve-lane.h"
#include "ui/lanes/lane/lane.h"
#include "ui/lanes/sound/sound-lanes.h"
#include "ui/lanes/tracks/track-lanes.h"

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

typedef struct Row Row;

struct Row {
    guint arrangements;
    const VmLaneKind *kind;
    const VmLaneKind *beside; /* side by side, its right half; with none it fills the width */
    const char *setting;      /* the key that shows it, if there is one */
    gboolean (*is_wanted)(VmView *view, const Row *row); /* may be NULL */
};

static gboolean is_composing(VmView *view, const Row *row)
{
    return vm_view_shows_any_curve(view) ||
           (vm_view_get_document(view) != NULL && !vm_view_get_state(view)->treatment->is_neutral);
}

static gboolean shows_curve(VmView *view, const Row *row)
{
    return vm_view_shows_curve(view, row->kind->variant);
}

static gboolean has_text(VmView *view, const Row *row)
{
    return vm_view_get_document(view) != NULL && vm_view_get_state(view)->project->tiers->len > 0;
}

#define CURVE_ROW(curve)                                                                           \
    {                                                                                              \
        ALWAYS, &vm_curve_lanes[curve], &vm_curve_lanes[curve], .is_wanted = shows_curve           \
    }

/* The first rows stay at the top while the others scroll beneath them. */
#define N_PINNED 2

static const Row rows[] = {
    {ALWAYS, &vm_overview_lane, .beside = NULL},
    {ALWAYS, &vm_ruler_lane, .beside = &vm_ruler_lane},
    {STACKED | SIDE_BY_SIDE, &vm_original_lane, .beside = &vm_replica_lane},
    {STACKED, &vm_replica_lane, .beside = NULL},
    {OVERLAID, &vm_overlaid_lane, .beside = NULL},
    {ALWAYS, &vm_result_lane, &vm_result_lane, .is_wanted = is_composing},
    {ALWAYS, &vm_label_lane, .beside = &vm_label_lane},
    {ALWAYS, &vm_text_lane, &vm_text_lane, "show-text", has_text},
    {ALWAYS, &vm_pitch_lane, .beside = &vm_pitch_lane},
    CURVE_ROW(VM_CURVE_TRANSPOSE),
    CURVE_ROW(VM_CURVE_PITCH),
    CURVE_ROW(VM_CURVE_INTONATION),
    CURVE_ROW(VM_CURVE_STRETCH),
    CURVE_ROW(VM_CURVE_TIME_MAP),
    CURVE_ROW(VM_CURVE_GAIN),
    CURVE_ROW(VM_CURVE_FORMANT),
    CURVE_ROW(VM_CURVE_DEPTH),
    CURVE_ROW(VM_CURVE_WHISPER),
    CURVE_ROW(VM_CURVE_WHITEN),
    {ALWAYS, &vm_original_spectrogram_lane, &vm_replica_spectrogram_lane,
     .setting = "show-spectrograms"},
    {STACKED | OVERLAID, &vm_replica_spectrogram_lane, .setting = "show-spectrograms"},
    {ALWAYS, &vm_two_pole_lane, &vm_two_pole_lane, .setting = "show-two-pole"},
    {ALWAYS, &vm_spectrum_lane, .setting = "show-spectrum"},
};

struct _VmTimeline {
    GtkWidget parent_instance;

    GtkPopover *menu;
    VmBreakpointEditor *breakpoint_editor;
    GtkWidget *boxes[G_N_ELEMENTS(rows)]; /* NULL for a row that is not shown */

    VmView *view;        /* the window's */
    GSettings *settings; /* likewise */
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

static GtkAdjustment *get_scroll(VmTimeline *self)
{
    return gtk_scrollable_get_vadjustment(GTK_SCROLLABLE(gtk_widget_get_parent(GTK_WIDGET(self))));
}

static void vm_timeline_size_allocate(GtkWidget *widget, int width, int height, int baseline)
{
    VmTimeline *self = VM_TIMELINE(widget);
    int spare = height;
    int total_weight = 0;
    int y = 0;
    gsize last = 0;

    for (gsize i = 0; i < G_N_ELEMENTS(rows); i++) {
        spare -= measure_row(self->boxes[i], GTK_ORIENTATION_VERTICAL);
        total_weight += self->boxes[i] != NULL ? rows[i].kind->weight : 0;
        last = self->boxes[i] != NULL ? i : last;
    }

    /* Lanes of one weight must be of one height, so the last row takes what rounding leaves. */
    int share = MAX(spare, 0) / MAX(total_weight, 1);

    for (gsize i = 0; i < G_N_ELEMENTS(rows); i++) {
        GtkWidget *box = self->boxes[i];

        if (box == NULL)
            continue;

        int size = measure_row(box, GTK_ORIENTATION_VERTICAL) + share * rows[i].kind->weight;

        if (i == last)
            size = MAX(size, height - y);

        int shift = i < N_PINNED ? (int)gtk_adjustment_get_value(get_scroll(self)) : 0;

        gtk_widget_size_allocate(box, &(GtkAllocation){0, y + shift, width, size}, -1);
        y += size;
    }
    gtk_popover_present(self->menu);
    gtk_popover_present(GTK_POPOVER(self->breakpoint_editor));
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

    g_type_ensure(VM_TYPE_BREAKPOINT_EDITOR);
    gtk_widget_class_set_css_name(widget_class, "timeline");
    gtk_widget_class_set_accessible_role(widget_class, GTK_ACCESSIBLE_ROLE_GROUP);
    gtk_widget_class_set_template_from_resource(widget_class, VM_RESOURCES "/timeline.ui");
    gtk_widget_class_bind_template_child(widget_class, VmTimeline, menu);
    gtk_widget_class_bind_template_child(widget_class, VmTimeline, breakpoint_editor);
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

static gboolean is_wanted(VmTimeline *self, const Row *row, VmArrangement arrangement)
{
    return (row->arrangements & (1U << arrangement)) &&
           (row->setting == NULL || g_settings_get_boolean(self->settings, row->setting)) &&
           (row->is_wanted == NULL || row->is_wanted(self->view, row));
}

static void reveal(VmTimeline *self, int y, int height)
{
    int pinned = 0;

    for (int i = 0; i < N_PINNED; i++)
        pinned += gtk_widget_get_height(self->boxes[i]);
    gtk_adjustment_clamp_page(get_scroll(self), y - pinned, y + height);
}

/* Scrolls to a new row, once it has been given its place. */
static gboolean reveal_cb(GtkWidget *box, GdkFrameClock *clock, gpointer unused)
{
    GtkAllocation place;

    gtk_widget_get_allocation(box, &place);
    if (place.height == 0)
        return G_SOURCE_CONTINUE;

    reveal(VM_TIMELINE(gtk_widget_get_parent(box)), place.y, place.height);
    return G_SOURCE_REMOVE;
}

/* Adds and removes rows, and leaves alone those that stay. Returns the last one added, if any. */
static GtkWidget *update_rows(VmTimeline *self)
{
    VmArrangement arrangement = (VmArrangement)g_settings_get_enum(self->settings, "arrangement");
    GtkWidget *above =
        GTK_WIDGET(self->breakpoint_editor); /* the last of the template's children */
    GtkWidget *added = NULL;

    for (gsize i = 0; i < G_N_ELEMENTS(rows); i++) {
        gboolean wanted = is_wanted(self, &rows[i], arrangement);

        if (wanted && self->boxes[i] == NULL) {
            added = self->boxes[i] = make_row(&rows[i], self->view, arrangement);
            /* Later children are drawn over earlier ones. */
            if (i < N_PINNED)
                gtk_widget_insert_before(added, GTK_WIDGET(self), NULL);
            else
                gtk_widget_insert_after(added, GTK_WIDGET(self), above);
        } else if (!wanted && self->boxes[i] != NULL) {
            vm_view_set_dragging(self->view, FALSE);
            g_clear_pointer(&self->boxes[i], gtk_widget_unparent);
        }
        above = wanted && i >= N_PINNED ? self->boxes[i] : above;
    }
    return added;
}

static void update_and_reveal(VmTimeline *self)
{
    GtkWidget *added = update_rows(self);

    if (added != NULL)
        gtk_widget_add_tick_callback(added, reveal_cb, NULL, NULL);
}

static void setting_changed_cb(VmTimeline *self, const char *key)
{
    vm_view_set_mode(self->view, VM_MODE_SNAP_TO_PROTOTYPES,
                     g_settings_get_boolean(self->settings, "show-two-pole"));
    if (g_str_equal(key, "arrangement")) {
        vm_view_set_dragging(self->view, FALSE);
        vm_view_set_pointer(self->view, VM_NOWHERE);
        remove_rows(self);
        update_rows(self);
    } else {
        update_and_reveal(self);
    }
}

static void view_changed_cb(VmTimeline *self, guint changes)
{
    if (changes & VM_VIEW_ANALYSIS)
        update_rows(self);
    else if (changes & (VM_VIEW_CURVES | VM_VIEW_TIERS))
        update_and_reveal(self);
}

void vm_timeline_follow(VmTimeline *self, VmView *view, GSettings *settings)
{
    self->view = view;
    self->settings = settings;
    g_signal_connect_object(view, "changed", G_CALLBACK(view_changed_cb), self, G_CONNECT_SWAPPED);
    g_signal_connect_object(settings, "changed", G_CALLBACK(setting_changed_cb), self,
                            G_CONNECT_SWAPPED);
    g_signal_connect_object(get_scroll(self), "value-changed",
                            G_CALLBACK(gtk_widget_queue_allocate), self, G_CONNECT_SWAPPED);
    setting_changed_cb(self, "arrangement");
}

/* Where the cursor crosses a lane that is shown. */
static GdkRectangle locate_cursor(VmTimeline *self, const VmLaneKind *kind)
{
    gsize i = 0;
    GdkRectangle place;

    while (rows[i].kind != kind)
        i++;

    VmAxis axis = vm_lane_get_axis(VM_LANE(gtk_widget_get_first_child(self->boxes[i])));
    double x = vm_axis_pixel(&axis, vm_view_get_cursor(self->view));

    gtk_widget_get_allocation(self->boxes[i], &place);
    return (GdkRectangle){VM_GUTTER_PX + (int)CLAMP(x, 0, axis.width), place.y, 1, place.height};
}

void vm_timeline_show_menu(VmTimeline *self)
{
    GdkRectangle place = locate_cursor(self, &vm_label_lane);

    reveal(self, place.y, place.height);
    show_menu_at(self, place.x, place.y);
}

void vm_timeline_edit_breakpoint(VmTimeline *self)
{
    GdkRectangle place = locate_cursor(self, &vm_curve_lanes[vm_view_get_active_curve(self->view)]);

    reveal(self, place.y, place.height);
    gtk_popover_set_pointing_to(GTK_POPOVER(self->breakpoint_editor), &place);
    vm_breakpoint_editor_open(self->breakpoint_editor, self->view);
}
