#include "ui/window/actions.h"

#include "ui/commands/composing.h"
#include "ui/commands/editing.h"
#include "ui/commands/navigation.h"
#include "ui/commands/reviewing.h"
#include "ui/commands/score/history.h"
#include "ui/commands/score/playing.h"
#include "ui/commands/score/selecting.h"
#include "ui/dialogs/preferences.h"
#include "ui/state/curves.h"
#include "ui/state/units.h"
#include "ui/state/widgets.h"
#include "ui/window/work/channel.h"
#include "ui/window/work/compose.h"
#include "ui/window/work/formant-keys.h"

#include <glib/gi18n.h>

#define FIFTH 1.5

typedef enum {
    HAS_DOCUMENT = 1 << 0,
    NOT_DRAGGING = 1 << 1, /* greys nothing out, or buttons would blink at every click */
    NOT_SAVING = 1 << 2,
    CAN_UNDO = 1 << 3,
    CAN_REDO = 1 << 4,
    NOT_ANALYSING = 1 << 5,
    HAS_DOUBTS = 1 << 6,
    AT_DOUBT = 1 << 7,
    HAS_CURVE = 1 << 8,
    HAS_TEXT = 1 << 9,
    HAS_MINOR_DOUBTS = 1 << 10,
    CORRECTING = 1 << 13,    /* all need this, but for those that have the next */
    EITHER_VIEW = 1 << 14,   /* always met */
    KEYS_IN_LANES = 1 << 15, /* always met; elsewhere its keys move the focus */
    CAN_EDIT = HAS_DOCUMENT | NOT_DRAGGING,
} Condition;

/* One function is set, or none in a row that gives keys to an action made elsewhere. */
typedef struct {
    const char *action;
    const char *keys; /* separated by spaces; menus show the first */
    guint needs;      /* a mask of Condition */
    int argument;
    void (*on_window)(const VmTargets *targets);
    void (*on_window_with)(const VmTargets *targets, int argument);
    void (*on_view)(VmView *view);
    void (*on_view_with)(VmView *view, int argument);
    void (*on_transport)(VmTransport *transport);
    void (*on_timeline)(VmTimeline *timeline);
    void (*on_timeline_with)(VmTimeline *timeline, int argument);
} Command;

static void ask_open(const VmTargets *targets)
{
    vm_opener_ask(targets->opener);
}

static void save(const VmTargets *targets)
{
    vm_saver_save(targets->saver);
}

static void save_as(const VmTargets *targets)
{
    vm_saver_save_as(targets->saver);
}

static void ask_export(const VmTargets *targets)
{
    vm_exporter_ask(targets->exporter);
}

static void ask_import(const VmTargets *targets)
{
    vm_importer_ask(targets->importer);
}

static void ask_channel(const VmTargets *targets)
{
    vm_ask_channel(targets->place, targets->opener);
}

static void ask_analyse(const VmTargets *targets)
{
    vm_analyser_ask(targets->analyser);
}

static void ask_source(const VmTargets *targets)
{
    vm_compose_ask_source(targets->place);
}

static void show_preferences(const VmTargets *targets)
{
    vm_preferences_show(targets->place->window, targets->place->settings,
                        vm_transport_get_player(targets->place->transport));
}

static void remove_text(const VmTargets *targets)
{
    vm_document_remove_tiers(vm_view_get_document(targets->place->view));
}

static void scale_pitch(const VmTargets *targets, double ratio)
{
    if (!vm_editing_scale_pitch(targets->place->view, ratio))
        vm_toasts_tell(targets->place->toasts,
                       _("That would take the pitch outside %.0f to %.0f Hz"),
                       (double)VM_PITCH_MIN_HZ, (double)VM_PITCH_MAX_HZ);
}

static void shift_by_octave(const VmTargets *targets, int direction)
{
    scale_pitch(targets, exp2(direction));
}

static void shift_by_fifth(const VmTargets *targets, int direction)
{
    scale_pitch(targets, pow(FIFTH, direction));
}

/* Zoomed out, one key settles more than can have been looked at. */
static void keep(const VmTargets *targets)
{
    VmView *view = targets->place->view;
    double rate_hz = vm_view_get_state(view)->sound->rate_hz;
    g_autofree char *duration =
        vm_format_duration((double)vm_span_length(vm_view_get_visible(view)) / rate_hz);

    if (!vm_reviewing_is_close_enough(view) && vm_reviewing_find_current(view) < 0)
        vm_toasts_tell(targets->place->toasts,
                       _("Marked all %s in view as checked; Ctrl+Z takes that back"), duration);
    vm_reviewing_keep(view);
}

static void hear_other(const VmTargets *targets)
{
    vm_reviewing_hear_other(targets->place->view, targets->place->transport);
}

static void uncheck(const VmTargets *targets)
{
    if (vm_editing_uncheck(targets->place->view))
        vm_toasts_tell(targets->place->toasts,
                       _("Edited labels stay; Shift+Backspace restores the automatic ones"));
}

static void step_history(const VmTargets *targets, int direction)
{
    vm_history_step(targets->score, direction);
}

static GtkWidget *get_lanes(const VmTargets *targets)
{
    return vm_score_view_is_shown(vm_score_view_of(targets->place->view))
               ? GTK_WIDGET(targets->score_page)
               : GTK_WIDGET(targets->timeline);
}

static void focus_lanes(const VmTargets *targets)
{
    gtk_widget_grab_focus(get_lanes(targets));
}

static void show_score(VmView *view, int shown)
{
    vm_score_view_set_shown(vm_score_view_of(view), shown);
}

static void show_formants(const VmTargets *targets)
{
    show_score(targets->place->view, FALSE);
    vm_timeline_show_formants(targets->timeline);
    focus_lanes(targets);
}

static void choose_formant(const VmTargets *targets, int direction)
{
    vm_formant_keys_choose(targets->place, direction);
}

static void shift_formant(const VmTargets *targets, int direction)
{
    vm_formant_keys_step(targets->place, VM_FORMANT_SHIFT, direction);
}

static void widen_formant(const VmTargets *targets, int direction)
{
    vm_formant_keys_step(targets->place, VM_FORMANT_WIDTH, direction);
}

static void show_menu(const VmTargets *targets)
{
    if (vm_score_view_is_shown(targets->score->view))
        vm_score_page_show_menu(targets->score_page);
    else
        vm_timeline_show_menu(targets->timeline);
}

static void play_signal(const VmTargets *targets, int signal)
{
    if (vm_score_view_is_shown(targets->score->view))
        vm_score_play_signal(targets->score, signal);
    else
        vm_transport_play(targets->place->transport, signal);
}

/* Ends one thing, the most fleeting first. */
static void stop(const VmTargets *targets)
{
    gboolean has_document = vm_view_get_document(targets->place->view) != NULL;

    if (vm_opener_is_busy(targets->opener))
        vm_opener_cancel(targets->opener);
    else if (vm_view_is_dragging(targets->place->view))
        vm_view_set_dragging(targets->place->view, FALSE);
    else if (vm_transport_is_playing(targets->place->transport))
        vm_transport_stop(targets->place->transport);
    else if (has_document && !gtk_widget_is_focus(get_lanes(targets)))
        focus_lanes(targets);
    else if (vm_score_view_has_mode(targets->score->view, VM_SCORE_MODE_ENTRY))
        vm_score_view_set_mode(targets->score->view, VM_SCORE_MODE_ENTRY, FALSE);
    else if (vm_score_view_is_shown(targets->score->view))
        vm_score_select_none(targets->score, 0);
    else if (has_document)
        vm_view_set_cursor(targets->place->view, vm_view_get_cursor(targets->place->view));
}

static const Command commands[] = {
    {"win.open", "<Control>o", EITHER_VIEW | NOT_DRAGGING, .on_window = ask_open},
    {"win.save", "<Control>s", EITHER_VIEW | CAN_EDIT | NOT_SAVING, .on_window = save},
    {"win.save-as", "<Control><Shift>s", EITHER_VIEW | CAN_EDIT | NOT_SAVING, .on_window = save_as},
    {"win.export", "<Control>e", EITHER_VIEW | CAN_EDIT, .on_window = ask_export},
    {"win.import", "<Control>i", EITHER_VIEW | CAN_EDIT, .on_window = ask_import},
    {"win.channel", "<Control>h", EITHER_VIEW | CAN_EDIT, .on_window = ask_channel},
    {"win.remove-text", "<Control>Delete", CAN_EDIT | HAS_TEXT, .on_window = remove_text},
    {"win.preferences", "<Control>comma", EITHER_VIEW | NOT_DRAGGING,
     .on_window = show_preferences},
    {"win.context-menu", "Menu <Shift>F10", EITHER_VIEW | CAN_EDIT, .on_window = show_menu},
    {"window.close", "<Control>q <Control>w", .needs = 0},

    {"win.undo", "<Control>z", EITHER_VIEW | CAN_EDIT | CAN_UNDO, -1,
     .on_window_with = step_history},
    {"win.redo", "<Control><Shift>z <Control>y", EITHER_VIEW | CAN_EDIT | CAN_REDO, +1,
     .on_window_with = step_history},
    {"win.label-voiced", "v", CAN_EDIT, VM_LABEL_VOICED, .on_view_with = vm_editing_label},
    {"win.label-unvoiced", "u", CAN_EDIT, VM_LABEL_UNVOICED, .on_view_with = vm_editing_label},
    {"win.label-silent", "s", CAN_EDIT, VM_LABEL_SILENT, .on_view_with = vm_editing_label},
    {"win.uncheck", "<Shift>Return <Shift>KP_Enter", CAN_EDIT, .on_window = uncheck},
    {"win.restore-labels", "<Shift>BackSpace", CAN_EDIT, .on_view = vm_editing_restore_labels},
    {"win.boundary-earlier", "<Alt>Left", CAN_EDIT, -1, .on_view_with = vm_editing_nudge_boundary},
    {"win.boundary-later", "<Alt>Right", CAN_EDIT, +1, .on_view_with = vm_editing_nudge_boundary},
    {"win.octave-up", "<Control>Up", CAN_EDIT, +1, .on_window_with = shift_by_octave},
    {"win.octave-down", "<Control>Down", CAN_EDIT, -1, .on_window_with = shift_by_octave},
    {"win.fifth-up", "<Control><Shift>Up", CAN_EDIT, +1, .on_window_with = shift_by_fifth},
    {"win.fifth-down", "<Control><Shift>Down", CAN_EDIT, -1, .on_window_with = shift_by_fifth},
    {"win.candidate-above", "<Alt>Up", CAN_EDIT, +1, .on_view_with = vm_editing_step_candidate},
    {"win.candidate-below", "<Alt>Down", CAN_EDIT, -1, .on_view_with = vm_editing_step_candidate},
    {"win.interpolate-pitch", "i", CAN_EDIT, .on_view = vm_editing_interpolate_pitch},
    {"win.restore-pitch", "BackSpace", CAN_EDIT, .on_view = vm_editing_restore_pitch},
    {"win.draw", "d", .needs = 0},

    {"win.next-doubt", "n", CAN_EDIT | HAS_DOUBTS, +1, .on_view_with = vm_reviewing_step},
    {"win.previous-doubt", "<Shift>n", CAN_EDIT | HAS_DOUBTS, -1,
     .on_view_with = vm_reviewing_step},
    {"win.keep", "Return KP_Enter", CAN_EDIT, .on_window = keep},
    {"win.take-other", "a", CAN_EDIT | AT_DOUBT, .on_view = vm_reviewing_take_other},
    {"win.hear-other", "t", HAS_DOCUMENT | AT_DOUBT, .on_window = hear_other},
    {"win.minor-doubts", "m", CAN_EDIT | HAS_MINOR_DOUBTS, .on_view = vm_reviewing_toggle_minor},
    {"win.analyse", "<Control>r", CAN_EDIT | NOT_ANALYSING, .on_window = ask_analyse},
    {"win.play-doubts", "p", .needs = 0},

    {"win.edit-breakpoint", "k", CAN_EDIT | HAS_CURVE, .on_timeline = vm_timeline_edit_breakpoint},
    {"win.delete-breakpoint", "Delete KP_Delete", CAN_EDIT | HAS_CURVE,
     .on_view = vm_composing_delete},
    {"win.previous-breakpoint", "comma", CAN_EDIT | HAS_CURVE, -1,
     .on_view_with = vm_composing_step},
    {"win.next-breakpoint", "period", CAN_EDIT | HAS_CURVE, +1, .on_view_with = vm_composing_step},
    {"win.previous-curve", "<Shift>Up", CAN_EDIT | HAS_CURVE, -1,
     .on_view_with = vm_composing_step_curve},
    {"win.next-curve", "<Shift>Down", CAN_EDIT | HAS_CURVE, +1,
     .on_view_with = vm_composing_step_curve},
    {"win.show-formants", "", EITHER_VIEW | CAN_EDIT, .on_window = show_formants},
    {"win.next-formant", "g", CAN_EDIT, +1, .on_window_with = choose_formant},
    {"win.previous-formant", "<Shift>g", CAN_EDIT, -1, .on_window_with = choose_formant},
    {"win.formant-higher", "h", CAN_EDIT, +1, .on_window_with = shift_formant},
    {"win.formant-lower", "<Shift>h", CAN_EDIT, -1, .on_window_with = shift_formant},
    {"win.formant-wider", "w", CAN_EDIT, +1, .on_window_with = widen_formant},
    {"win.formant-narrower", "<Shift>w", CAN_EDIT, -1, .on_window_with = widen_formant},
    {"win.choose-source", "<Control><Shift>o", CAN_EDIT, .on_window = ask_source},

    {"win.previous-window", "Page_Up KP_Page_Up", CAN_EDIT, -1, .on_view_with = vm_go_window},
    {"win.next-window", "Page_Down KP_Page_Down", CAN_EDIT, +1, .on_view_with = vm_go_window},
    {"win.go-start", "Home KP_Home", CAN_EDIT, -1, .on_view_with = vm_go_end},
    {"win.go-end", "End KP_End", CAN_EDIT, +1, .on_view_with = vm_go_end},
    {"win.previous-period", "Left KP_Left", CAN_EDIT, -1, .on_view_with = vm_go_period},
    {"win.next-period", "Right KP_Right", CAN_EDIT, +1, .on_view_with = vm_go_period},
    {"win.previous-segment", "bracketleft", CAN_EDIT, -1, .on_view_with = vm_go_segment},
    {"win.next-segment", "bracketright", CAN_EDIT, +1, .on_view_with = vm_go_segment},
    {"win.select-earlier", "<Shift>Left", CAN_EDIT, -1, .on_view_with = vm_select_period},
    {"win.select-later", "<Shift>Right", CAN_EDIT, +1, .on_view_with = vm_select_period},
    {"win.select-all", "<Control>a", CAN_EDIT, .on_view = vm_select_all},

    {"win.show-correct", "<Control>1", EITHER_VIEW | HAS_DOCUMENT, FALSE,
     .on_view_with = show_score},
    {"win.show-score", "<Control>2", EITHER_VIEW | HAS_DOCUMENT, TRUE, .on_view_with = show_score},
    {"win.zoom-in", "plus equal KP_Add <Control>plus", HAS_DOCUMENT, -1,
     .on_view_with = vm_zoom_step},
    {"win.zoom-out", "minus KP_Subtract <Control>minus", HAS_DOCUMENT, +1,
     .on_view_with = vm_zoom_step},
    {"win.zoom-window", "0 KP_0 <Control>0", HAS_DOCUMENT, .on_view = vm_zoom_to_window},
    {"win.zoom-fit", "f", HAS_DOCUMENT, .on_view = vm_zoom_to_fit},
    {"win.arrangement::stacked", "1", .needs = 0},
    {"win.arrangement::side-by-side", "2", .needs = 0},
    {"win.arrangement::overlaid", "3", .needs = 0},
    {"win.show-spectrograms", "4", .needs = 0},
    {"win.show-two-pole", "5", .needs = 0},
    {"win.show-spectrum", "6", .needs = 0},
    {"win.show-text", "7", .needs = 0},
    {"win.show-sidebar", "F9", .needs = 0},
    {"win.sidebar-page::review", "<Alt>1", .needs = 0},
    {"win.sidebar-page::voice", "<Alt>2", .needs = 0},
    {"win.sidebar-page::compose", "<Alt>3", .needs = 0},
    {"win.focus-lanes", "", EITHER_VIEW | HAS_DOCUMENT, .on_window = focus_lanes},

    {"win.lane-above", "Up KP_Up", CAN_EDIT | KEYS_IN_LANES, -1,
     .on_timeline_with = vm_timeline_step_lane},
    {"win.lane-below", "Down KP_Down", CAN_EDIT | KEYS_IN_LANES, +1,
     .on_timeline_with = vm_timeline_step_lane},
    {"win.whole-height", "z", CAN_EDIT, .on_timeline = vm_timeline_toggle_whole},
    {"win.fold-lane", "x", CAN_EDIT, .on_timeline = vm_timeline_toggle_fold},
    {"win.reset-lanes", "<Shift>z", CAN_EDIT, .on_timeline = vm_timeline_reset_lanes},
    {"win.scale-in", "<Alt>plus <Alt>equal <Alt>KP_Add", CAN_EDIT, -1,
     .on_timeline_with = vm_timeline_zoom_scale},
    {"win.scale-out", "<Alt>minus <Alt>KP_Subtract", CAN_EDIT, +1,
     .on_timeline_with = vm_timeline_zoom_scale},
    {"win.scale-up", "<Alt>Page_Up", CAN_EDIT, +1, .on_timeline_with = vm_timeline_move_scale},
    {"win.scale-down", "<Alt>Page_Down", CAN_EDIT, -1, .on_timeline_with = vm_timeline_move_scale},
    {"win.scale-fit", "<Alt>0 <Alt>KP_0", CAN_EDIT, .on_timeline = vm_timeline_fit_scale},

    {"win.play-original", "o", EITHER_VIEW | HAS_DOCUMENT, VM_SIGNAL_ORIGINAL,
     .on_window_with = play_signal},
    {"win.play-replica", "r", EITHER_VIEW | HAS_DOCUMENT, VM_SIGNAL_REPLICA,
     .on_window_with = play_signal},
    {"win.play-result", "c", EITHER_VIEW | HAS_DOCUMENT, VM_SIGNAL_RESULT,
     .on_window_with = play_signal},
    {"win.play", "space", EITHER_VIEW | HAS_DOCUMENT, .on_transport = vm_transport_toggle},
    {"win.compare", "b", HAS_DOCUMENT, .on_transport = vm_transport_compare},
    {"win.play-onward", "<Shift>space", EITHER_VIEW | HAS_DOCUMENT,
     .on_transport = vm_transport_play_onward},
    {"win.loop", "l", EITHER_VIEW | HAS_DOCUMENT, .on_transport = vm_transport_toggle_loop},
    {"win.stop", "Escape", EITHER_VIEW, .on_window = stop},
};

static gboolean has_function(const Command *command)
{
    return command->on_window || command->on_window_with || command->on_view ||
           command->on_view_with || command->on_transport || command->on_timeline ||
           command->on_timeline_with;
}

static void run_command(const VmTargets *targets, const Command *command)
{
    if ((command->needs & NOT_DRAGGING) && vm_view_is_dragging(targets->place->view))
        return;

    if (command->on_window != NULL)
        command->on_window(targets);
    else if (command->on_window_with != NULL)
        command->on_window_with(targets, command->argument);
    else if (command->on_view != NULL)
        command->on_view(targets->place->view);
    else if (command->on_view_with != NULL)
        command->on_view_with(targets->place->view, command->argument);
    else if (command->on_timeline != NULL)
        command->on_timeline(targets->timeline);
    else if (command->on_timeline_with != NULL)
        command->on_timeline_with(targets->timeline, command->argument);
    else
        command->on_transport(targets->place->transport);
}

static const VmTargets *get_targets(GtkWidget *window)
{
    return g_object_get_data(G_OBJECT(window), "targets");
}

static void activate_cb(GtkWidget *widget, const char *action, GVariant *parameter)
{
    for (gsize i = 0; i < G_N_ELEMENTS(commands); i++) {
        if (g_str_equal(commands[i].action, action))
            run_command(get_targets(widget), &commands[i]);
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

    focus_lanes(targets);
    vm_reviewing_go_to(targets->place->view, g_variant_get_int32(rank));
}

static void start_from_cb(GtkWidget *widget, const char *action, GVariant *index)
{
    vm_compose_start_from(get_targets(widget)->place, g_variant_get_int32(index));
}

static void set_source_cb(GtkWidget *widget, const char *action, GVariant *name)
{
    focus_lanes(get_targets(widget));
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

void vm_actions_install(GtkWidgetClass *window_class)
{
    for (gsize i = 0; i < G_N_ELEMENTS(commands); i++) {
        if (has_function(&commands[i]))
            gtk_widget_class_install_action(window_class, commands[i].action, NULL, activate_cb);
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
    for (gsize i = 0; i < G_N_ELEMENTS(commands); i++) {
        if (VM_IS_TIMELINE(widget) || !(commands[i].needs & KEYS_IN_LANES))
            vm_add_keys(GTK_SHORTCUT_CONTROLLER(controller), commands[i].keys, commands[i].action);
    }
}

void vm_actions_attach(VmTargets *targets)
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

void vm_actions_update(const VmTargets *targets)
{
    static const char *const of_sidebar[] = {"sidebar-page", "show-sidebar", NULL};
    static const char *const of_lanes[] = {
        "arrangement",   "play-doubts", "show-spectrograms", "show-spectrum", "show-text",
        "show-two-pole", NULL};
    guint met = find_conditions(targets);
    GAction *draw = g_action_map_lookup_action(G_ACTION_MAP(targets->place->window), "draw");

    offer_switches(targets->place, of_sidebar, (met & HAS_DOCUMENT) != 0);
    offer_switches(targets->place, of_lanes, (met & CORRECTING) != 0);
    g_simple_action_set_enabled(G_SIMPLE_ACTION(draw), (met & CORRECTING) != 0);
    vm_score_actions_allow(targets->score_actions, (met & HAS_DOCUMENT) != 0);
    for (gsize i = 0; i < G_N_ELEMENTS(commands); i++) {
        guint needs = commands[i].needs | (commands[i].needs & EITHER_VIEW ? 0 : CORRECTING);

        if (has_function(&commands[i]))
            gtk_widget_action_set_enabled(GTK_WIDGET(targets->place->window), commands[i].action,
                                          (needs & ~met) == 0);
    }
}
