#include "ui/window/dispatch.h"

#include "ui/commands/reviewing.h"
#include "ui/state/curves.h"
#include "ui/state/widgets.h"
#include "ui/window/actions.h"
#include "ui/window/work/compose.h"

static gboolean has_function(const VmAction *action)
{
    return action->on_window || action->on_window_with || action->on_view || action->on_view_with ||
           action->on_transport || action->on_timeline || action->on_timeline_with;
}

static void run_action(const VmTargets *targets, const VmAction *action)
{
    if ((action->needs & NOT_DRAGGING) && vm_view_is_dragging(targets->place->view))
        return;

    if (action->on_window != NULL)
        action->on_window(targets);
    else if (action->on_window_with != NULL)
        action->on_window_with(targets, action->argument);
    else if (action->on_view != NULL)
        action->on_view(targets->place->view);
    else if (action->on_view_with != NULL)
        action->on_view_with(targets->place->view, action->argument);
    else if (action->on_timeline != NULL)
        action->on_timeline(targets->timeline);
    else if (action->on_timeline_with != NULL)
        action->on_timeline_with(targets->timeline, action->argument);
    else
        action->on_transport(targets->place->transport);
}

static const VmTargets *get_targets(GtkWidget *window)
{
    return g_object_get_data(G_OBJECT(window), "targets");
}

static void activate_cb(GtkWidget *widget, const char *action, GVariant *parameter)
{
    for (gsize i = 0; i < vm_n_actions; i++) {
        if (g_str_equal(vm_actions[i].name, action))
            run_action(get_targets(widget), &vm_actions[i]);
    }
}

static void open_recent_cb(GtkWidget *widget, const char *action, GVariant *path)
{
    g_autoptr(GFile) file = g_file_new_for_path(g_variant_get_bytestring(path));

    vm_opener_open(get_targets(widget)->opener, file);
}

static void go_to_doubt_cb(GtkWidget *widget, const char *action, GVariant *rank)
{
    const VmTargets *targets = get_targets(widget);

    vm_targets_focus_lanes(targets);
    vm_reviewing_go_to(targets->place->view, g_variant_get_int32(rank));
}

static void start_from_cb(GtkWidget *widget, const char *action, GVariant *index)
{
    vm_compose_start_from(get_targets(widget)->place, g_variant_get_int32(index));
}

static void set_source_cb(GtkWidget *widget, const char *action, GVariant *name)
{
    vm_targets_focus_lanes(get_targets(widget));
    vm_compose_set_source(get_targets(widget)->place, g_variant_get_string(name, NULL));
}

static void try_result_cb(GtkWidget *widget, const char *action, GVariant *samples)
{
    VmSpan span;

    g_variant_get(samples, "(xx)", &span.start, &span.end);
    vm_transport_try_result(get_targets(widget)->place->transport, span);
}

static void tell_cb(GtkWidget *widget, const char *action, GVariant *text)
{
    g_autofree char *message = vm_curves_name_controls(g_variant_get_string(text, NULL));

    vm_toasts_tell(get_targets(widget)->place->toasts, "%s", message);
}

static void draw_cb(GSimpleAction *action, GVariant *state, gpointer view)
{
    vm_view_set_mode(view, VM_MODE_DRAW, g_variant_get_boolean(state));
    g_simple_action_set_state(action, state);
}

void vm_dispatch_install(GtkWidgetClass *window_class)
{
    for (gsize i = 0; i < vm_n_actions; i++) {
        if (has_function(&vm_actions[i]))
            gtk_widget_class_install_action(window_class, vm_actions[i].name, NULL, activate_cb);
    }
    gtk_widget_class_install_action(window_class, "win.open-recent", "ay", open_recent_cb);
    gtk_widget_class_install_action(window_class, "win.go-to-doubt", "i", go_to_doubt_cb);
    gtk_widget_class_install_action(window_class, "win.tell", "s", tell_cb);
    gtk_widget_class_install_action(window_class, "win.try-result", "(xx)", try_result_cb);
    gtk_widget_class_install_action(window_class, "win.start-from", "i", start_from_cb);
    gtk_widget_class_install_action(window_class, "win.set-source", "s", set_source_cb);
}

/* Unlike an application's accelerators, these yield to the widget that has the focus, so that
 * letters can still be typed and buttons pressed. */
static void add_keys(GtkWidget *widget)
{
    GtkEventController *controller = gtk_shortcut_controller_new();

    gtk_widget_add_controller(widget, controller);
    for (gsize i = 0; i < vm_n_actions; i++) {
        if (VM_IS_TIMELINE(widget) || !(vm_actions[i].needs & KEYS_IN_LANES))
            vm_add_keys(GTK_SHORTCUT_CONTROLLER(controller), vm_actions[i].keys,
                        vm_actions[i].name);
    }
}

void vm_dispatch_attach(VmTargets *targets)
{
    static const GActionEntry modes[] = {
        {.name = "draw", .state = "false", .change_state = draw_cb}};

    g_object_set_data(G_OBJECT(targets->place->window), "targets", targets);
    g_action_map_add_action_entries(G_ACTION_MAP(targets->place->window), modes,
                                    G_N_ELEMENTS(modes), targets->place->view);

    add_keys(GTK_WIDGET(targets->place->window));
    /* Or the scrolled window round the timeline would take some for itself. */
    add_keys(GTK_WIDGET(targets->timeline));
}

static guint find_conditions(const VmTargets *targets)
{
    VmDocument *document =
        vm_opener_is_busy(targets->opener) ? NULL : vm_view_get_document(targets->place->view);
    guint met = NOT_DRAGGING | KEYS_IN_LANES | EITHER_VIEW;

    if (!vm_saver_is_busy(targets->saver))
        met |= NOT_SAVING;
    if (!vm_analyser_is_busy(targets->analyser))
        met |= NOT_ANALYSING;
    if (document == NULL)
        return met;

    met |= HAS_DOCUMENT;
    if (!vm_score_view_is_shown(targets->score->view))
        met |= CORRECTING;
    if (vm_document_get_undo_name(document) != NULL)
        met |= CAN_UNDO;
    if (vm_document_get_redo_name(document) != NULL)
        met |= CAN_REDO;
    if (vm_review_get_n_open(vm_document_get_review(document)) > 0)
        met |= HAS_DOUBTS;
    if (vm_review_get_n_minor(vm_document_get_review(document)) > 0)
        met |= HAS_MINOR_DOUBTS;
    if (vm_reviewing_find_current(targets->place->view) >= 0)
        met |= AT_DOUBT;
    if (vm_view_shows_any_curve(targets->place->view))
        met |= HAS_CURVE;
    if (vm_view_get_state(targets->place->view)->project->tiers->len > 0)
        met |= HAS_TEXT;
    return met;
}

/* An action made from a setting cannot be disabled, so it is there only while it may be used. */
static void offer_switches(const VmWorkplace *place, const char *const *settings, gboolean offered)
{
    GActionMap *map = G_ACTION_MAP(place->window);

    if (offered == (g_action_map_lookup_action(map, settings[0]) != NULL))
        return;

    for (gsize i = 0; settings[i] != NULL; i++) {
        g_autoptr(GAction) action =
            offered ? g_settings_create_action(place->settings, settings[i]) : NULL;

        if (offered)
            g_action_map_add_action(map, action);
        else
            g_action_map_remove_action(map, settings[i]);
    }
}

void vm_dispatch_update(const VmTargets *targets)
{
    static const char *const of_sidebar[] = {"sidebar-page", "show-sidebar", NULL};
    static const char *const of_lanes[] = {
        "arrangement",   "play-doubts", "show-spectrograms", "show-spectrum", "show-text",
        "show-two-pole", NULL};
    GObject *window = G_OBJECT(targets->place->window);
    guint unmet = ~find_conditions(targets);
    /* A new window has none unmet, and every action is enabled. */
    guint were_unmet = GPOINTER_TO_UINT(g_object_get_data(window, "unmet"));
    GAction *draw = g_action_map_lookup_action(G_ACTION_MAP(window), "draw");

    if (unmet == were_unmet)
        return;
    g_object_set_data(window, "unmet", GUINT_TO_POINTER(unmet));
    offer_switches(targets->place, of_sidebar, !(unmet & HAS_DOCUMENT));
    offer_switches(targets->place, of_lanes, !(unmet & CORRECTING));
    g_simple_action_set_enabled(G_SIMPLE_ACTION(draw), !(unmet & CORRECTING));
    vm_score_actions_allow(targets->score_actions, !(unmet & HAS_DOCUMENT));
    for (gsize i = 0; i < vm_n_actions; i++) {
        guint needs = vm_actions[i].needs | (vm_actions[i].needs & EITHER_VIEW ? 0 : CORRECTING);
        gboolean is_enabled = (needs & unmet) == 0;

        /* GTK searches all the window's actions for each one, so only the changes are told. */
        if (has_function(&vm_actions[i]) && is_enabled != ((needs & were_unmet) == 0))
            gtk_widget_action_set_enabled(GTK_WIDGET(window), vm_actions[i].name, is_enabled);
    }
}
