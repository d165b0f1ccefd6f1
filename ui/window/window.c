#include "ui/window/window.h"

#include "ui/commands/reviewing.h"
#include "ui/dialogs/message.h"
#include "ui/score/bar/bar.h"
#include "ui/sidebar/sidebar.h"
#include "ui/state/places.h"
#include "ui/state/units.h"
#include "ui/state/widgets.h"
#include "ui/window/dispatch.h"
#include "ui/window/main-menu.h"
#include "ui/window/roomy-button.h"
#include "ui/window/start-page.h"
#include "ui/window/status-bar.h"
#include "ui/window/work/compose.h"
#include "ui/window/work/draft-keeper.h"
#include "ui/window/work/task.h"

#include <glib/gi18n.h>

struct _VmWindow {
    AdwApplicationWindow parent_instance;

    AdwWindowTitle *title;
    GMenu *recent_menu;
    GtkMenuButton *menu_button;
    GtkWidget *history_buttons;
    GtkWidget *undo_button;
    GtkWidget *redo_button;
    GtkWidget *view_buttons;
    GtkToggleButton *correct_button;
    GtkToggleButton *score_button;
    GtkWidget *transport_buttons;
    GtkToggleButton *original_button;
    GtkToggleButton *replica_button;
    GtkToggleButton *result_button;
    GtkButton *play_button;
    GtkToggleButton *loop_button;
    GtkWidget *silence_button;
    AdwToastOverlay *toasts;
    GtkStack *pages;
    VmStartPage *start_page;
    GtkBox *opening_tasks;
    GtkWidget *correct_page;
    VmTimeline *timeline;
    VmScorePage *score_page;
    VmSidebar *sidebar;
    GtkBox *tasks;
    GtkWidget *draft_warning;
    GtkLabel *draft_problem;
    VmEntryBar *entry_bar;
    AdwBin *score_bar; /* empty until the score is first shown */
    VmStatusBar *status_bar;

    VmWorkplace place;
    VmTargets targets;
    VmScoreContext score;
    VmDraftKeeper *draft_keeper;
    AdwMessageDialog *quit_question; /* weak: whether to abandon exports */
};

G_DEFINE_FINAL_TYPE(VmWindow, vm_window, ADW_TYPE_APPLICATION_WINDOW)

static void update_title(VmWindow *self, VmDocument *document)
{
    if (document == NULL)
        return;

    g_autofree char *name = g_filename_display_basename(vm_view_get_path(self->place.view));
    g_autofree char *folder = vm_format_folder(vm_view_get_path(self->place.view));
    g_autofree char *title = g_strconcat(vm_document_is_modified(document) ? "• " : "", name, NULL);
    g_autofree char *progress = vm_reviewing_describe_progress(self->place.view);

    vm_show_tooltip(GTK_WIDGET(self->title), folder);
    adw_window_title_set_title(self->title, title);
    adw_window_title_set_subtitle(self->title, progress);
    if (g_strcmp0(title, gtk_window_get_title(GTK_WINDOW(self))) != 0)
        gtk_window_set_title(GTK_WINDOW(self), title);
}

static void update_history_buttons(VmWindow *self, VmDocument *document)
{
    const char *undone = document != NULL ? vm_document_get_undo_name(document) : NULL;
    const char *redone = document != NULL ? vm_document_get_redo_name(document) : NULL;
    g_autofree char *undo = g_strdup_printf(_("Undo: %s (Ctrl+Z)"), undone ? undone : "");
    g_autofree char *redo = g_strdup_printf(_("Redo: %s (Shift+Ctrl+Z)"), redone ? redone : "");

    vm_show_tooltip(self->undo_button, undone ? undo : _("Nothing to Undo"));
    vm_show_tooltip(self->redo_button, redone ? redo : _("Nothing to Redo"));
}

/* Brings the page, the title and the actions into line with the state. */
static void update(VmWindow *self)
{
    VmDocument *document = vm_view_get_document(self->place.view);
    gboolean is_opening = vm_opener_is_busy(self->targets.opener);
    gboolean is_editing = document != NULL && !is_opening;
    const char *idle_page = document != NULL ? "editor" : "start";

    gtk_stack_set_visible_child_name(self->pages, is_opening ? "opening" : idle_page);
    gtk_widget_set_visible(self->history_buttons, is_editing);
    gtk_widget_set_visible(self->view_buttons, is_editing);
    gtk_widget_set_visible(self->transport_buttons, is_editing);
    update_title(self, document);
    update_history_buttons(self, document);
    vm_dispatch_update(&self->targets);
}

static void view_changed_cb(VmWindow *self, guint changes)
{
    if (changes & VM_VIEW_DOCUMENT)
        update(self);
    else if (changes & (VM_VIEW_RANGE | VM_VIEW_DOUBT | VM_VIEW_CURVES))
        vm_dispatch_update(&self->targets);
    if ((changes & VM_VIEW_DOUBT) && g_settings_get_boolean(self->place.settings, "play-doubts"))
        vm_transport_compare(self->place.transport);
}

/* In the Score view, Space plays the score whatever was heard last. */
static VmSignal find_lit_signal(VmWindow *self)
{
    VmTransport *transport = self->place.transport;
    gboolean is_score = vm_transport_is_playing(transport)
                            ? vm_transport_plays_score(transport)
                            : vm_score_view_is_shown(vm_score_view_of(self->place.view));

    return is_score ? VM_SIGNAL_RESULT : vm_transport_get_signal(transport);
}

static void transport_changed_cb(VmWindow *self)
{
    VmSignal signal = find_lit_signal(self);
    gboolean is_playing = vm_transport_is_playing(self->place.transport);
    g_autofree char *problem =
        vm_player_dup_problem(vm_transport_get_player(self->place.transport));

    gtk_toggle_button_set_active(self->original_button, signal == VM_SIGNAL_ORIGINAL);
    gtk_toggle_button_set_active(self->replica_button,
                                 signal == VM_SIGNAL_REPLICA &&
                                     !vm_transport_plays_other(self->place.transport));
    gtk_toggle_button_set_active(self->result_button, signal == VM_SIGNAL_RESULT);
    gtk_toggle_button_set_active(self->loop_button, vm_transport_get_loop(self->place.transport));
    gtk_button_set_icon_name(self->play_button, is_playing ? "media-playback-stop-symbolic"
                                                           : "media-playback-start-symbolic");
    vm_show_tooltip(GTK_WIDGET(self->play_button),
                    is_playing ? _("Stop (Space)") : _("Play (Space)"));
    gtk_widget_set_visible(self->silence_button, problem != NULL);
    vm_show_tooltip(self->silence_button, problem);
}

static void choose_shortcuts(VmWindow *self, gboolean shows_score)
{
    GtkShortcutsWindow *shortcuts =
        gtk_application_window_get_help_overlay(GTK_APPLICATION_WINDOW(self));

    if (shortcuts != NULL)
        g_object_set(shortcuts, "section-name", shows_score ? "score" : "shortcuts", NULL);
}

static void score_view_changed_cb(VmWindow *self, guint changes, VmScoreView *score_view)
{
    gboolean shows_score = vm_score_view_is_shown(score_view);

    if (!(changes & VM_SCORE_SHOWN))
        return;

    if (shows_score && adw_bin_get_child(self->score_bar) == NULL)
        adw_bin_set_child(self->score_bar, vm_score_bar_new(score_view));
    gtk_toggle_button_set_active(self->correct_button, !shows_score);
    gtk_toggle_button_set_active(self->score_button, shows_score);
    choose_shortcuts(self, shows_score);
    gtk_widget_set_visible(self->correct_page, !shows_score);
    gtk_widget_set_visible(GTK_WIDGET(self->status_bar), !shows_score);
    gtk_widget_set_visible(GTK_WIDGET(self->score_page), shows_score);
    gtk_widget_set_visible(GTK_WIDGET(self->score_bar), shows_score);
    gtk_widget_grab_focus(shows_score ? GTK_WIDGET(self->score_page) : GTK_WIDGET(self->timeline));
    transport_changed_cb(self);
    vm_dispatch_update(&self->targets);
}

static void transport_notice_cb(VmWindow *self, const char *text)
{
    vm_toasts_tell(self->place.toasts, "%s", text);
}

static void device_changed_cb(VmWindow *self)
{
    g_autofree char *device = g_settings_get_string(self->place.settings, "device");

    vm_player_set_device(vm_transport_get_player(self->place.transport), device);
}

static void opening_done_cb(VmWindow *self)
{
    if (vm_view_get_document(self->place.view) != NULL)
        gtk_widget_grab_focus(GTK_WIDGET(self->timeline));
}

static void exports_done_cb(VmWindow *self)
{
    if (self->quit_question != NULL)
        gtk_window_close(GTK_WINDOW(self->quit_question));
}

static void draft_status_cb(VmWindow *self, const char *problem)
{
    gtk_label_set_text(self->draft_problem, problem != NULL ? problem : "");
    gtk_widget_set_visible(self->draft_warning, problem != NULL);
}

static gboolean drop_cb(VmWindow *self, const GValue *value)
{
    GFile *file = g_value_get_object(value);
    const char *path = g_file_peek_path(file);

    if (path != NULL && vm_is_importable_name(path) &&
        vm_view_get_document(self->place.view) != NULL)
        vm_importer_import(self->targets.importer, path);
    else
        vm_window_open(self, file);
    return TRUE;
}

/* Nothing may call back into a window that has closed. */
static void release_parts(VmWindow *self)
{
    if (self->place.transport == NULL)
        return;

    g_auto(GStrv) actions = g_action_group_list_actions(G_ACTION_GROUP(self));

    /* A field applies its text when it is left, which needs the parts. */
    gtk_window_set_focus(GTK_WINDOW(self), NULL);
    for (gsize i = 0; actions[i] != NULL; i++)
        g_action_map_remove_action(G_ACTION_MAP(self), actions[i]);
    vm_view_set_dragging(self->place.view, FALSE);
    vm_task_abandon_all(self->opening_tasks);
    vm_task_abandon_all(self->tasks);
    g_clear_weak_pointer(&self->quit_question);
    g_signal_handlers_disconnect_by_data(self->place.settings, self);
    g_signal_handlers_disconnect_by_data(self->place.view, self);
    g_signal_handlers_disconnect_by_data(vm_score_view_of(self->place.view), self);
    g_clear_pointer(&self->targets.note_entry, vm_note_entry_free);
    g_clear_pointer(&self->targets.score_actions, vm_score_actions_free);
    vm_score_context_clear(&self->score);
    g_clear_object(&self->draft_keeper);
    g_clear_object(&self->targets.analyser);
    g_clear_object(&self->targets.exporter);
    g_clear_object(&self->targets.importer);
    g_clear_object(&self->targets.opener);
    g_clear_object(&self->targets.saver);
    g_clear_object(&self->place.transport);
    g_clear_object(&self->place.chooser);
    g_clear_pointer(&self->place.toasts, vm_toasts_free);
}

static void close_for_good(gpointer data)
{
    VmWindow *self = data;
    int width = 0;
    int height = 0;

    gtk_window_get_default_size(GTK_WINDOW(self), &width, &height);
    g_settings_set(self->place.settings, "window-size", "(ii)", width, height);
    g_settings_set_boolean(self->place.settings, "window-maximized",
                           gtk_window_is_maximized(GTK_WINDOW(self)));
    vm_places_remember(self->place.settings, self->place.view);
    vm_draft_keeper_discard(self->draft_keeper);
    release_parts(self);
    gtk_window_destroy(GTK_WINDOW(self));
}

static void abandon_cb(VmWindow *self, const char *response)
{
    if (g_str_equal(response, "discard"))
        vm_saver_secure_work(self->targets.saver, close_for_good, self);
}

static gboolean vm_window_close_request(GtkWindow *window)
{
    VmWindow *self = VM_WINDOW(window);

    if (vm_exporter_is_busy(self->targets.exporter))
        g_set_weak_pointer(&self->quit_question,
                           vm_ask(window, _("Export Not Finished"),
                                  _("If you quit now, its file is not written."),
                                  G_CALLBACK(abandon_cb), self, "close", _("_Wait"), "discard",
                                  _("_Quit Anyway"), NULL));
    else
        vm_saver_secure_work(self->targets.saver, close_for_good, self);
    return GDK_EVENT_STOP;
}

static void vm_window_dispose(GObject *object)
{
    VmWindow *self = VM_WINDOW(object);

    release_parts(self);
    G_OBJECT_CLASS(vm_window_parent_class)->dispose(object);
    g_clear_object(&self->place.view);
    g_clear_object(&self->place.settings);
}

static void vm_window_class_init(VmWindowClass *klass)
{
    GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(klass);

    G_OBJECT_CLASS(klass)->dispose = vm_window_dispose;
    GTK_WINDOW_CLASS(klass)->close_request = vm_window_close_request;
    vm_dispatch_install(widget_class);

    g_type_ensure(VM_TYPE_ENTRY_BAR);
    g_type_ensure(VM_TYPE_SCORE_PAGE);
    g_type_ensure(VM_TYPE_SIDEBAR);
    g_type_ensure(VM_TYPE_START_PAGE);
    g_type_ensure(VM_TYPE_STATUS_BAR);
    g_type_ensure(VM_TYPE_TIMELINE);
    gtk_widget_class_set_template_from_resource(widget_class, VM_RESOURCES "/window.ui");
    gtk_widget_class_bind_template_child(widget_class, VmWindow, title);
    gtk_widget_class_bind_template_child(widget_class, VmWindow, recent_menu);
    gtk_widget_class_bind_template_child(widget_class, VmWindow, menu_button);
    gtk_widget_class_bind_template_child(widget_class, VmWindow, history_buttons);
    gtk_widget_class_bind_template_child(widget_class, VmWindow, undo_button);
    gtk_widget_class_bind_template_child(widget_class, VmWindow, redo_button);
    gtk_widget_class_bind_template_child(widget_class, VmWindow, view_buttons);
    gtk_widget_class_bind_template_child(widget_class, VmWindow, correct_button);
    gtk_widget_class_bind_template_child(widget_class, VmWindow, score_button);
    gtk_widget_class_bind_template_child(widget_class, VmWindow, transport_buttons);
    gtk_widget_class_bind_template_child(widget_class, VmWindow, original_button);
    gtk_widget_class_bind_template_child(widget_class, VmWindow, replica_button);
    gtk_widget_class_bind_template_child(widget_class, VmWindow, result_button);
    gtk_widget_class_bind_template_child(widget_class, VmWindow, play_button);
    gtk_widget_class_bind_template_child(widget_class, VmWindow, loop_button);
    gtk_widget_class_bind_template_child(widget_class, VmWindow, silence_button);
    gtk_widget_class_bind_template_child(widget_class, VmWindow, toasts);
    gtk_widget_class_bind_template_child(widget_class, VmWindow, pages);
    gtk_widget_class_bind_template_child(widget_class, VmWindow, start_page);
    gtk_widget_class_bind_template_child(widget_class, VmWindow, opening_tasks);
    gtk_widget_class_bind_template_child(widget_class, VmWindow, correct_page);
    gtk_widget_class_bind_template_child(widget_class, VmWindow, timeline);
    gtk_widget_class_bind_template_child(widget_class, VmWindow, score_page);
    gtk_widget_class_bind_template_child(widget_class, VmWindow, sidebar);
    gtk_widget_class_bind_template_child(widget_class, VmWindow, tasks);
    gtk_widget_class_bind_template_child(widget_class, VmWindow, draft_warning);
    gtk_widget_class_bind_template_child(widget_class, VmWindow, draft_problem);
    gtk_widget_class_bind_template_child(widget_class, VmWindow, entry_bar);
    gtk_widget_class_bind_template_child(widget_class, VmWindow, score_bar);
    gtk_widget_class_bind_template_child(widget_class, VmWindow, status_bar);
}

static void loosen_header(VmWindow *self)
{
    GtkToggleButton *buttons[] = {self->correct_button, self->score_button, self->original_button,
                                  self->replica_button, self->result_button};

    for (gsize i = 0; i < G_N_ELEMENTS(buttons); i++)
        vm_button_make_roomy(GTK_BUTTON(buttons[i]));
}

static void vm_window_init(VmWindow *self)
{
    GtkDropTarget *drop = gtk_drop_target_new(G_TYPE_FILE, GDK_ACTION_COPY);

    gtk_widget_init_template(GTK_WIDGET(self));
    loosen_header(self);
    g_signal_connect_swapped(drop, "drop", G_CALLBACK(drop_cb), self);
    gtk_widget_add_controller(GTK_WIDGET(self->toasts), GTK_EVENT_CONTROLLER(drop));

    self->place.view = vm_view_new();
    /* Made first, so that it is up to date when the others hear of a new document. */
    g_signal_connect_swapped(vm_score_view_of(self->place.view), "changed",
                             G_CALLBACK(score_view_changed_cb), self);
    g_signal_connect_swapped(self->place.view, "changed", G_CALLBACK(view_changed_cb), self);
    vm_status_bar_follow(self->status_bar, self->place.view);
}

static void start_transport(VmWindow *self)
{
    g_autofree char *device = g_settings_get_string(self->place.settings, "device");

    self->place.transport = vm_transport_new(self->place.view, GTK_WIDGET(self), device);
    vm_compose_cue_changes(&self->place);
    g_signal_connect_swapped(self->place.transport, "changed", G_CALLBACK(transport_changed_cb),
                             self);
    g_signal_connect_swapped(self->place.transport, "notice", G_CALLBACK(transport_notice_cb),
                             self);
    g_signal_connect_swapped(self->place.settings, "changed::device", G_CALLBACK(device_changed_cb),
                             self);
    transport_changed_cb(self);
}

static void prepare_work(VmWindow *self)
{
    VmWorkplace *place = &self->place;
    VmTargets *targets = &self->targets;

    place->window = GTK_WINDOW(self);
    place->tasks = self->tasks;
    place->toasts = vm_toasts_new(self->toasts);
    place->chooser = vm_chooser_new(place->window, place->view);

    targets->place = place;
    targets->timeline = self->timeline;
    targets->score_page = self->score_page;
    targets->saver = vm_saver_new(place);
    targets->opener = vm_opener_new(place, targets->saver, self->opening_tasks);
    targets->importer = vm_importer_new(place, targets->opener);
    targets->exporter = vm_exporter_new(place);
    targets->analyser = vm_analyser_new(place);
    self->draft_keeper = vm_draft_keeper_new(place, targets->opener);

    g_signal_connect_swapped(targets->saver, "changed", G_CALLBACK(update), self);
    g_signal_connect_swapped(targets->opener, "changed", G_CALLBACK(update), self);
    g_signal_connect_swapped(targets->analyser, "changed", G_CALLBACK(update), self);
    g_signal_connect_swapped(targets->opener, "done", G_CALLBACK(opening_done_cb), self);
    g_signal_connect_swapped(targets->exporter, "done", G_CALLBACK(exports_done_cb), self);
    g_signal_connect_swapped(self->draft_keeper, "status", G_CALLBACK(draft_status_cb), self);
}

static void prepare_score(VmWindow *self)
{
    VmTargets *targets = &self->targets;

    self->score = (VmScoreContext){.view = vm_score_view_of(self->place.view),
                                   .transport = self->place.transport,
                                   .window = GTK_WIDGET(self)};
    targets->score = &self->score;
    targets->score_actions =
        vm_score_actions_new(&self->place, &self->score, GTK_WIDGET(self->score_page));
    targets->note_entry = vm_note_entry_new(&self->score, self->entry_bar);
    vm_main_menu_follow(self->menu_button, self->score.view);
}

static void restore_layout(VmWindow *self)
{
    int width = 0;
    int height = 0;

    g_settings_get(self->place.settings, "window-size", "(ii)", &width, &height);
    gtk_window_set_default_size(GTK_WINDOW(self), width, height);
    if (g_settings_get_boolean(self->place.settings, "window-maximized"))
        gtk_window_maximize(GTK_WINDOW(self));

    vm_sidebar_follow(self->sidebar, &self->score, self->place.settings);
    vm_timeline_follow(self->timeline, self->place.view, self->place.settings);
    vm_score_page_follow(self->score_page, vm_score_view_of(self->place.view),
                         self->place.transport);
}

VmWindow *vm_window_new(GtkApplication *application, GSettings *settings)
{
    VmWindow *self = g_object_new(VM_TYPE_WINDOW, "application", application, NULL);

    self->place.settings = g_object_ref(settings);
    start_transport(self);
    prepare_work(self);
    prepare_score(self);
    restore_layout(self);
    vm_start_page_follow(self->start_page, settings, self->recent_menu);
    vm_dispatch_attach(&self->targets);
    update(self);
    return self;
}

void vm_window_open(VmWindow *self, GFile *file)
{
    vm_opener_open(self->targets.opener, file);
}

void vm_window_offer_drafts(VmWindow *self, GFile *file)
{
    vm_draft_keeper_offer(self->draft_keeper, file);
}

const VmTargets *vm_window_get_targets(VmWindow *self)
{
    return &self->targets;
}
