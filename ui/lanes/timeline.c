#include "ui/lanes/timeline.h"

#include "ui/commands/reviewing.h"
#include "ui/lanes/curves/breakpoint-editor.h"
#include "ui/lanes/curves/curve-lane.h"
#include "ui/lanes/sound/sound-lanes.h"
#include "ui/lanes/stack/handles.h"
#include "ui/lanes/tracks/track-lanes.h"
#include "ui/state/digest.h"

/* What one key does to a vertical scale: a factor of zoom, or a share of what is shown. */
#define KEY_ZOOM 1.5
#define KEY_SHARE 0.25

/* As the settings schema numbers them. */
typedef enum {
    VM_ARRANGEMENT_STACKED,
    VM_ARRANGEMENT_SIDE_BY_SIDE,
    VM_ARRANGEMENT_OVERLAID,
} VmLaneOrder;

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
    {OVERLAID, &vm_overlaid_lane, .beside = NULL},
    {ALWAYS, &vm_difference_lane, .beside = &vm_difference_lane},
    {STACKED, &vm_replica_lane, .beside = NULL},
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
    CURVE_ROW(VM_CURVE_F1),
    CURVE_ROW(VM_CURVE_B1),
    CURVE_ROW(VM_CURVE_F2),
    CURVE_ROW(VM_CURVE_B2),
    CURVE_ROW(VM_CURVE_F3),
    CURVE_ROW(VM_CURVE_B3),
    CURVE_ROW(VM_CURVE_F4),
    CURVE_ROW(VM_CURVE_B4),
    CURVE_ROW(VM_CURVE_DEPTH),
    CURVE_ROW(VM_CURVE_WHISPER),
    CURVE_ROW(VM_CURVE_WHITEN),
    CURVE_ROW(VM_CURVE_VIBRATO),
    CURVE_ROW(VM_CURVE_VIBRATO_RATE),
    {ALWAYS, &vm_original_spectrogram_lane, &vm_replica_spectrogram_lane,
     .setting = "show-spectrograms"},
    {STACKED | OVERLAID, &vm_replica_spectrogram_lane, .setting = "show-spectrograms"},
    {ALWAYS, &vm_result_spectrogram_lane, &vm_result_spectrogram_lane, "show-spectrograms",
     is_composing},
    {ALWAYS, &vm_two_pole_lane, &vm_two_pole_lane, .setting = "show-two-pole"},
    {ALWAYS, &vm_spectrum_lane, .setting = "show-spectrum"},
};

#define N_ROWS ((int)G_N_ELEMENTS(rows))

struct _VmTimeline {
    GtkWidget parent_instance;

    GtkPopover *menu;
    GtkPopover *lane_menu;
    VmBreakpointEditor *breakpoint_editor;

    VmStack *stack;
    VmHandles *handles;
    VmCurveKind active_curve; /* as last seen */
    int held_row;             /* whose formants are being dragged, or VM_NO_ROW */
    VmView *view;             /* the window's */
    GSettings *settings;      /* likewise */
};

G_DEFINE_FINAL_TYPE(VmTimeline, vm_timeline, GTK_TYPE_WIDGET)

static void show_menu_at(GtkPopover *menu, double x, double y)
{
    gtk_popover_set_pointing_to(menu, &(GdkRectangle){(int)x, (int)y, 1, 1});
    gtk_popover_popup(menu);
}

static void pressed_cb(VmTimeline *self, int n_presses, double x, double y, GtkGesture *gesture)
{
    GtkEventController *controller = GTK_EVENT_CONTROLLER(gesture);
    int row = vm_stack_find_row(self->stack, y);

    gtk_widget_grab_focus(GTK_WIDGET(self));
    if (row != VM_NO_ROW)
        vm_stack_choose(self->stack, row);
    if (gdk_event_triggers_context_menu(gtk_event_controller_get_current_event(controller))) {
        gtk_gesture_set_state(gesture, GTK_EVENT_SEQUENCE_CLAIMED);
        show_menu_at(vm_handles_is_on_frame(self->handles, x, y) ? self->lane_menu : self->menu, x,
                     y);
    }
}

static void vm_timeline_measure(GtkWidget *widget, GtkOrientation orientation, int for_size,
                                int *minimum, int *natural, int *minimum_baseline,
                                int *natural_baseline)
{
    VmStack *stack = VM_TIMELINE(widget)->stack;

    *natural = *minimum = stack != NULL ? vm_stack_measure(stack, orientation) : 0;
}

static void vm_timeline_size_allocate(GtkWidget *widget, int width, int height, int baseline)
{
    VmTimeline *self = VM_TIMELINE(widget);

    vm_stack_allocate(self->stack, width, height);
    gtk_popover_present(self->menu);
    gtk_popover_present(self->lane_menu);
    gtk_popover_present(GTK_POPOVER(self->breakpoint_editor));
}

static void vm_timeline_dispose(GObject *object)
{
    VmTimeline *self = VM_TIMELINE(object);

    g_clear_pointer(&self->handles, vm_handles_free);
    g_clear_pointer(&self->stack, vm_stack_free);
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
    gtk_widget_class_bind_template_child(widget_class, VmTimeline, lane_menu);
    gtk_widget_class_bind_template_child(widget_class, VmTimeline, breakpoint_editor);
    gtk_widget_class_bind_template_callback(widget_class, pressed_cb);
}

static void vm_timeline_init(VmTimeline *self)
{
    gtk_widget_init_template(GTK_WIDGET(self));
}

static gboolean is_wanted(VmTimeline *self, const Row *row, VmLaneOrder arrangement)
{
    return (row->arrangements & (1U << arrangement)) &&
           (row->setting == NULL || g_settings_get_boolean(self->settings, row->setting)) &&
           (row->is_wanted == NULL || row->is_wanted(self->view, row));
}

/* Adds and removes rows, and leaves alone those that stay. Returns the last one added, if any. */
static int update_rows(VmTimeline *self)
{
    VmLaneOrder arrangement = (VmLaneOrder)g_settings_get_enum(self->settings, "arrangement");
    int added = VM_NO_ROW;

    for (int i = 0; i < N_ROWS; i++) {
        if (!is_wanted(self, &rows[i], arrangement)) {
            vm_stack_remove_row(self->stack, i);
        } else if (!vm_stack_has_row(self->stack, i)) {
            vm_stack_add_row(self->stack, i,
                             arrangement == VM_ARRANGEMENT_SIDE_BY_SIDE ? rows[i].beside : NULL);
            added = i;
        }
    }
    return added;
}

static void update_and_reveal(VmTimeline *self)
{
    int added = update_rows(self);

    if (added != VM_NO_ROW) {
        vm_stack_reveal(self->stack, added);
        vm_stack_choose(self->stack, added);
    }
}

static void setting_changed_cb(VmTimeline *self, const char *key)
{
    vm_view_set_mode(self->view, VM_MODE_SNAP_TO_PROTOTYPES,
                     g_settings_get_boolean(self->settings, "show-two-pole"));
    if (g_str_equal(key, "arrangement")) {
        vm_view_set_pointer(self->view, VM_NOWHERE);
        for (int i = 0; i < N_ROWS; i++)
            vm_stack_remove_row(self->stack, i);
        update_rows(self);
    } else {
        update_and_reveal(self);
    }
}

static int find_row(const VmLaneKind *kind)
{
    int row = 0;

    while (rows[row].kind != kind)
        row++;
    return row;
}

/* The keys for lanes go with those for curves, and so does the whole height. */
static void follow_active_curve(VmTimeline *self)
{
    VmCurveKind active = vm_view_get_active_curve(self->view);
    int row = find_row(&vm_curve_lanes[active]);

    if (active != self->active_curve && vm_stack_has_row(self->stack, row)) {
        vm_stack_choose(self->stack, row);
        if (vm_stack_get_whole(self->stack) != VM_NO_ROW)
            vm_stack_set_whole(self->stack, row);
    }
    self->active_curve = active;
}

/* The row that the pointer or the keys are at, if it has formants; else VM_NO_ROW. */
static int find_formant_row(VmTimeline *self)
{
    int row = vm_stack_get_current(self->stack);

    return row != VM_NO_ROW && rows[row].kind->has_formants ? row : VM_NO_ROW;
}

/* Moving a formant opens its curve's lane and the result's, but the work goes on in `row`.
 * Only the whole height passes on, to the spectrogram that shows what was done. */
static void update_around(VmTimeline *self, int row)
{
    self->active_curve = vm_view_get_active_curve(self->view);

    int added = update_rows(self);

    if (vm_stack_get_whole(self->stack) == find_row(&vm_original_spectrogram_lane) &&
        added == find_row(&vm_result_spectrogram_lane))
        vm_stack_set_whole(self->stack, added);
    else if (added != VM_NO_ROW && vm_stack_has_row(self->stack, row))
        vm_stack_reveal(self->stack, row);
}

/* New lanes wait until a drag ends, or they would push the formant from under the pointer. */
static void follow_drag_cb(VmTimeline *self, guint changes)
{
    int row = self->held_row;

    if (!(changes & VM_VIEW_DRAGGING))
        return;

    self->held_row = vm_view_is_dragging(self->view) ? find_formant_row(self) : VM_NO_ROW;
    if (row != VM_NO_ROW)
        update_around(self, row);
}

static void view_changed_cb(VmTimeline *self, guint changes)
{
    if (self->held_row != VM_NO_ROW)
        return;

    if (changes & VM_VIEW_ANALYSIS)
        update_rows(self);
    else if ((changes & VM_VIEW_SETTINGS) && find_formant_row(self) != VM_NO_ROW)
        update_around(self, find_formant_row(self));
    else if (changes & (VM_VIEW_CURVES | VM_VIEW_TIERS))
        update_and_reveal(self);
    if (changes & VM_VIEW_CURVES)
        follow_active_curve(self);
}

static void look_ahead_cb(gpointer self, guint changes, VmView *view)
{
    if (changes & VM_VIEW_DOUBT)
        vm_reviewing_look_ahead(view);
}

void vm_timeline_follow(VmTimeline *self, VmView *view, GSettings *settings)
{
    const VmLaneKind *kinds[N_ROWS];

    for (int i = 0; i < N_ROWS; i++)
        kinds[i] = rows[i].kind;
    self->view = view;
    self->held_row = VM_NO_ROW;
    self->settings = settings;
    self->stack = vm_stack_new(GTK_WIDGET(self), view, settings, kinds, N_ROWS, N_PINNED);
    self->handles = vm_handles_new(GTK_WIDGET(self), self->stack, view);
    vm_stack_choose(self->stack, find_row(&vm_pitch_lane));
    g_signal_connect_object(view, "changed", G_CALLBACK(view_changed_cb), self, G_CONNECT_SWAPPED);
    /* After the lanes, which may yet take back a cancelled drag. */
    g_signal_connect_object(view, "changed", G_CALLBACK(follow_drag_cb), self,
                            G_CONNECT_SWAPPED | G_CONNECT_AFTER);
    vm_digest_follow(view, self, VM_DIGEST_AFTER_FRAME, look_ahead_cb);
    g_signal_connect_object(settings, "changed", G_CALLBACK(setting_changed_cb), self,
                            G_CONNECT_SWAPPED);
    setting_changed_cb(self, "arrangement");
}

/* Brings a row into sight, and returns where the cursor crosses it. */
static GdkRectangle reveal_cursor(VmTimeline *self, int row)
{
    vm_stack_reveal(self->stack, row);

    VmAxis axis = vm_lane_get_axis(vm_stack_get_lane(self->stack, row));
    double x = vm_axis_pixel(&axis, vm_view_get_cursor(self->view));
    GdkRectangle place = vm_stack_locate(self->stack, row);

    return (GdkRectangle){VM_GUTTER_PX + (int)CLAMP(x, 0, axis.width), place.y, 1, place.height};
}

void vm_timeline_show_menu(VmTimeline *self)
{
    int row = vm_stack_get_whole(self->stack);

    if (row == VM_NO_ROW)
        row = find_row(&vm_label_lane);

    GdkRectangle place = reveal_cursor(self, row);

    show_menu_at(self->menu, place.x, place.y);
}

void vm_timeline_edit_breakpoint(VmTimeline *self)
{
    GdkRectangle place =
        reveal_cursor(self, find_row(&vm_curve_lanes[vm_view_get_active_curve(self->view)]));

    gtk_popover_set_pointing_to(GTK_POPOVER(self->breakpoint_editor), &place);
    vm_breakpoint_editor_open(self->breakpoint_editor, self->view);
}

void vm_timeline_show_formants(VmTimeline *self)
{
    g_settings_set_boolean(self->settings, "show-spectrograms", TRUE);
    update_rows(self);

    int row = find_row(&vm_result_spectrogram_lane);

    vm_stack_set_whole(self->stack, vm_stack_has_row(self->stack, row)
                                        ? row
                                        : find_row(&vm_original_spectrogram_lane));
}

void vm_timeline_step_lane(VmTimeline *self, int direction)
{
    vm_stack_step(self->stack, direction);

    const Row *row = &rows[vm_stack_get_current(self->stack)];

    if (row->is_wanted == shows_curve)
        vm_view_set_active_curve(self->view, row->kind->variant);
}

void vm_timeline_toggle_whole(VmTimeline *self)
{
    gboolean is_whole = vm_stack_get_whole(self->stack) != VM_NO_ROW;

    vm_stack_set_whole(self->stack, is_whole ? VM_NO_ROW : vm_stack_get_current(self->stack));
}

void vm_timeline_toggle_fold(VmTimeline *self)
{
    vm_stack_toggle_fold(self->stack, vm_stack_get_current(self->stack));
}

/* The scale that the keys work on, to be redrawn; or NULL. */
static VmScale *take_scale(VmTimeline *self)
{
    int row = vm_stack_get_current(self->stack);

    for (int i = 0; vm_stack_get_scale(self->stack, row) == NULL; i++) {
        if (i == N_ROWS)
            return NULL;
        row = i;
    }
    vm_stack_redraw(self->stack);
    return vm_stack_get_scale(self->stack, row);
}

void vm_timeline_zoom_scale(VmTimeline *self, int direction)
{
    VmScale *scale = take_scale(self);

    if (scale == NULL)
        return;
    vm_scale_zoom(scale, pow(KEY_ZOOM, direction), scale->survey.focus);
    vm_scale_move_to(scale, scale->survey.focus - (scale->shown.high - scale->shown.low) / 2);
}

void vm_timeline_move_scale(VmTimeline *self, int direction)
{
    VmScale *scale = take_scale(self);

    if (scale != NULL)
        vm_scale_move_to(scale, scale->shown.low +
                                    direction * KEY_SHARE * (scale->shown.high - scale->shown.low));
}

void vm_timeline_fit_scale(VmTimeline *self)
{
    VmScale *scale = take_scale(self);

    if (scale != NULL)
        vm_scale_fit(scale);
}

void vm_timeline_reset_lanes(VmTimeline *self)
{
    vm_stack_reset(self->stack);
}
