#include "tests/gui/driver.h"

#include "core/formats/sound/sound-file.h"
#include "tests/support/programs.h"
#include "tests/support/whole.h"
#include "ui/application.h"
#include "ui/state/settings.h"

#include <gdk/x11/gdkx.h>
#include <signal.h>

#define PATIENCE_US (G_GINT64_CONSTANT(90) * G_USEC_PER_SEC)

static void drain_main_loop(void)
{
    /* Bounded, because playback keeps it busy for ever. */
    for (int i = 0; i < 100 && g_main_context_iteration(NULL, FALSE); i++)
        continue;
}

void gui_wait_briefly(gint64 since_us, const char *awaited)
{
    if (g_get_monotonic_time() - since_us > PATIENCE_US)
        g_error("gave up waiting at %s", awaited);
    g_usleep(2000);
    drain_main_loop();
}

/* It lasts as long as this process. */
static void start_display(const char *screen)
{
    g_autoptr(GSubprocessLauncher) launcher = g_subprocess_launcher_new(
        G_SUBPROCESS_FLAGS_STDOUT_PIPE | G_SUBPROCESS_FLAGS_STDERR_SILENCE);
    g_autoptr(GError) error = NULL;

    test_end_with_this_process(launcher, SIGTERM);

    g_autoptr(GSubprocess) server =
        g_subprocess_launcher_spawn(launcher, &error, "Xvfb", "-displayfd", "1", "-terminate",
                                    "-nolisten", "tcp", "-screen", "0", screen, NULL);

    g_assert_no_error(error);

    g_autoptr(GDataInputStream) out = g_data_input_stream_new(g_subprocess_get_stdout_pipe(server));
    g_autofree char *number = g_data_input_stream_read_line(out, NULL, NULL, NULL);

    g_assert_nonnull(number);

    g_autofree char *display = g_strconcat(":", number, NULL);

    g_setenv("DISPLAY", display, TRUE);
}

int gui_run_tests(void)
{
    /* A busy machine must not make playback drop out. */
    g_setenv("VOICEMARK_LATENCY_MS", "200", TRUE);
    return gui_run("1280x900x24", g_test_run);
}

int gui_run(const char *screen, int (*run)(void))
{
    /* The tests discard every draft that they find, and reset every preference. */
    if (g_getenv("VOICEMARK_ISOLATED") == NULL) {
        g_printerr("Run this through meson test, or tests/support/isolate.\n");
        return EXIT_FAILURE;
    }

    g_autoptr(TestSoundServer) speaker = test_sound_server_start();

    start_display(screen);

    g_autoptr(VmApplication) application = vm_application_new();

    g_object_set_data(G_OBJECT(application), "speaker", speaker);
    g_assert_true(g_application_register(G_APPLICATION(application), NULL, NULL));
    /* On a busy machine, the two clicks of a double click may come far apart. */
    g_object_set(gtk_settings_get_default(), "gtk-enable-animations", FALSE,
                 "gtk-double-click-time", 60000, NULL);
    return run();
}

void gui_xdotool(const char *format, ...)
{
    va_list arguments;

    va_start(arguments, format);
    g_autofree char *words = g_strdup_vprintf(format, arguments);
    va_end(arguments);

    g_autofree char *command = g_strconcat("xdotool ", words, NULL);
    g_autoptr(GError) error = NULL;
    int status = 0;

    g_spawn_command_line_sync(command, NULL, NULL, &status, &error);
    g_assert_no_error(error);
    g_assert_cmpint(status, ==, 0);
    gdk_display_sync(gdk_display_get_default());
    drain_main_loop();
}

void gui_press(const char *keys)
{
    gui_xdotool("key %s", keys);
}

static void count_frame(int *n_frames)
{
    ++*n_frames;
}

/* Widgets have their places, and held-back motion is delivered, only once a frame is drawn. */
static void await_frame(GtkWidget *widget)
{
    GdkFrameClock *clock = gtk_widget_get_frame_clock(widget);
    int n_frames = 0;
    gulong id = g_signal_connect_swapped(clock, "after-paint", G_CALLBACK(count_frame), &n_frames);

    gtk_widget_queue_draw(widget);
    gui_wait_until(n_frames > 0);
    g_signal_handler_disconnect(clock, id);
}

static unsigned long get_xid(GtkNative *window)
{
    return gdk_x11_surface_get_xid(gtk_native_get_surface(window));
}

void gui_focus(GtkWindow *window)
{
    gui_wait_until(gdk_surface_get_mapped(gtk_native_get_surface(GTK_NATIVE(window))));
    await_frame(GTK_WIDGET(window));
    gui_xdotool("windowfocus %lu", get_xid(GTK_NATIVE(window)));
    gui_wait_until(gtk_window_is_active(window));
}

void gui_point_within(GtkWidget *widget, double x, double y)
{
    GtkNative *window = gtk_widget_get_native(widget);
    double border_x = 0;
    double border_y = 0;

    gtk_widget_translate_coordinates(widget, GTK_WIDGET(window), x, y, &x, &y);
    gtk_native_get_surface_transform(window, &border_x, &border_y);
    gui_xdotool("mousemove --window %lu %ld %ld", get_xid(window), lround(x + border_x),
                lround(y + border_y));
    await_frame(widget);
}

gpointer gui_child(Gui *gui, const char *id)
{
    return gtk_widget_get_template_child(GTK_WIDGET(gui->window), VM_TYPE_WINDOW, id);
}

gboolean gui_is_opening(Gui *gui)
{
    return vm_opener_is_busy(vm_window_get_targets(gui->window)->opener);
}

AdwToast *gui_toast(Gui *gui)
{
    return vm_toasts_get_shown(vm_window_get_targets(gui->window)->place->toasts);
}

VmLane *gui_find_lane(Gui *gui, const VmLaneKind *kind)
{
    await_frame(GTK_WIDGET(gui->window));

    GtkWidget *row = gtk_widget_get_first_child(gui_child(gui, "timeline"));

    for (; row != NULL; row = gtk_widget_get_next_sibling(row)) {
        GtkWidget *lane = gtk_widget_get_first_child(row);

        if (VM_IS_LANE(lane) && vm_lane_get_kind(VM_LANE(lane)) == kind)
            return VM_LANE(lane);
    }
    g_error("there is no lane “%s”", kind->name);
}

void gui_point_at(Gui *gui, const VmLaneKind *kind, double time_s, double depth)
{
    VmLane *lane = gui_find_lane(gui, kind);
    VmAxis axis = vm_lane_get_axis(lane);

    gui_point_within(GTK_WIDGET(lane), VM_GUTTER_PX + vm_axis_x(&axis, time_s * GUI_RATE_HZ),
                     depth * gtk_widget_get_height(GTK_WIDGET(lane)));
}

const VmScale *gui_await_levels(Gui *gui, const VmLaneKind *kind)
{
    const VmScale *levels = vm_lane_get_levels(gui_find_lane(gui, kind));

    gui_wait_until(levels->shown.high > levels->shown.low && vm_scale_is_at_rest(levels));
    return levels;
}

void gui_point_at_level(Gui *gui, const VmLaneKind *kind, double time_s, double level)
{
    const VmScale *levels = gui_await_levels(gui, kind);

    gui_point_at(gui, kind, time_s, vm_scale_y(levels, levels->height, level) / levels->height);
}

void gui_point(Gui *gui, const VmLaneKind *kind, double time_s)
{
    gui_point_at(gui, kind, time_s, 0.5);
}

void gui_click(Gui *gui, const VmLaneKind *kind, double time_s)
{
    gui_point(gui, kind, time_s);
    gui_xdotool("click 1");
}

void gui_begin_drag(Gui *gui, const VmLaneKind *kind, double from_s, double to_s)
{
    gui_point(gui, kind, from_s);
    gui_xdotool("mousedown 1");
    gui_wait_until(vm_view_is_dragging(gui->view));
    gui_point(gui, kind, to_s);
}

void gui_end_drag(Gui *gui)
{
    gui_xdotool("mouseup 1");
    gui_wait_until(!vm_view_is_dragging(gui->view));
}

static GtkWidget *find_widget(GtkWidget *parent, const char *name)
{
    GtkWidget *found = g_str_equal(gtk_widget_get_name(parent), name) ? parent : NULL;

    for (GtkWidget *child = gtk_widget_get_first_child(parent); child != NULL && found == NULL;
         child = gtk_widget_get_next_sibling(child))
        found = gtk_widget_get_mapped(child) ? find_widget(child, name) : NULL;
    return found;
}

void gui_click_widget(GtkWidget *widget)
{
    await_frame(widget);
    gui_point_within(widget, gtk_widget_get_width(widget) / 2.0,
                     gtk_widget_get_height(widget) / 2.0);
    gui_xdotool("click 1");
}

static GtkWindow *find_dialog(GType type)
{
    GListModel *windows = gtk_window_get_toplevels();

    for (guint i = 0; i < g_list_model_get_n_items(windows); i++) {
        g_autoptr(GtkWidget) window = g_list_model_get_item(windows, i);

        if (G_OBJECT_TYPE(window) == type && gtk_widget_get_mapped(window))
            return GTK_WINDOW(window);
    }
    return NULL;
}

GtkWindow *gui_await_dialog(GType type)
{
    gui_wait_until(find_dialog(type) != NULL);

    GtkWindow *dialog = find_dialog(type);

    gui_focus(dialog);
    return dialog;
}

static gboolean awaits_focus(Gui *gui)
{
    return gui->window != NULL && find_dialog(ADW_TYPE_MESSAGE_DIALOG) == NULL;
}

/* What a dialog has set going may at any moment close the window, or put a modal message over it.
 */
static void return_focus(Gui *gui)
{
    if (!awaits_focus(gui))
        return;

    g_autoptr(GdkFrameClock) clock =
        g_object_ref(gtk_widget_get_frame_clock(GTK_WIDGET(gui->window)));
    const gint64 frame = gdk_frame_clock_get_frame_counter(clock);

    gtk_widget_queue_draw(GTK_WIDGET(gui->window));
    gui_xdotool("windowfocus %lu", get_xid(GTK_NATIVE(gui->window)));
    gui_wait_until(!awaits_focus(gui) || (gtk_window_is_active(GTK_WINDOW(gui->window)) &&
                                          gdk_frame_clock_get_frame_counter(clock) > frame));
}

void gui_answer(Gui *gui, GType type, const char *keys)
{
    gui_await_dialog(type);
    gui_press(keys);
    gui_wait_until(find_dialog(type) == NULL);
    return_focus(gui);
}

void gui_choose_file(Gui *gui, const char *name)
{
    GtkWindow *dialog = gui_await_dialog(GTK_TYPE_FILE_CHOOSER_DIALOG);
    g_autofree char *path = g_shell_quote(test_path(gui->folder, name));
    GtkWidget *accept = gtk_dialog_get_widget_for_response(GTK_DIALOG(dialog), GTK_RESPONSE_ACCEPT);

    gui_press("ctrl+a");
    gui_xdotool("type --delay 0 %s", path);
    gui_wait_until(g_str_equal(gtk_editable_get_text(GTK_EDITABLE(gtk_window_get_focus(dialog))),
                               test_path(gui->folder, name)));
    gui_wait_until(gtk_widget_is_sensitive(accept));
    gui_press("Return");
    gui_wait_until(find_dialog(GTK_TYPE_FILE_CHOOSER_DIALOG) == NULL);
    return_focus(gui);
}

static void window_destroyed_cb(Gui *gui)
{
    gui->window = NULL;
}

void gui_launch(Gui *gui, const char *name)
{
    GApplication *application = g_application_get_default();

    if (name != NULL) {
        g_autoptr(GFile) file = g_file_new_for_path(test_path(gui->folder, name));

        g_application_open(application, &file, 1, "");
    } else {
        g_application_activate(application);
    }
    gui->window = VM_WINDOW(gtk_application_get_active_window(GTK_APPLICATION(application)));
    gui->view = vm_window_get_targets(gui->window)->place->view;
    gui->transport = vm_window_get_targets(gui->window)->place->transport;
    gui->speaker = g_object_get_data(G_OBJECT(application), "speaker");
    g_signal_connect_swapped(gui->window, "unrealize", G_CALLBACK(window_destroyed_cb), gui);
    gui_wait_until(!gui_is_opening(gui));
    gui_focus(GTK_WINDOW(gui->window));
}

static void set_up(Gui *gui, gconstpointer unused)
{
    g_autoptr(VmSound) phrase = test_phrase_new(GUI_RATE_HZ);

    gui->folder = test_folder_new();
    g_assert_true(test_write_whole(phrase, test_path(gui->folder, "phrase.wav"), NULL, NULL));
    gui_launch(gui, "phrase.wav");
}

static void tear_down(Gui *gui, gconstpointer unused)
{
    g_autoptr(GSettings) settings = vm_editor_settings_new();
    g_autoptr(GSettingsSchema) schema = NULL;

    if (gui->window != NULL)
        gtk_window_destroy(GTK_WINDOW(gui->window));

    g_autoptr(GPtrArray) drafts = vm_drafts_find();

    while (drafts->len > 0)
        vm_draft_discard(g_ptr_array_steal_index(drafts, 0));
    g_object_get(settings, "settings-schema", &schema, NULL);

    g_auto(GStrv) keys = g_settings_schema_list_keys(schema);

    for (gsize i = 0; keys[i] != NULL; i++)
        g_settings_reset(settings, keys[i]);
    test_folder_free(gui->folder);
}

void gui_add_test(const char *path, void (*test)(Gui *gui, gconstpointer unused))
{
    g_test_add(path, Gui, NULL, set_up, test, tear_down);
}

void gui_reopen(Gui *gui, const char *name)
{
    gui_press("ctrl+q");
    gui_wait_until(gui->window == NULL);
    gui_launch(gui, name);
}

void gui_dismiss_message(Gui *gui, const char *part)
{
    GtkWindow *dialog = gui_await_dialog(ADW_TYPE_MESSAGE_DIALOG);

    test_assert_contains(adw_message_dialog_get_body(ADW_MESSAGE_DIALOG(dialog)), part);
    gui_answer(gui, ADW_TYPE_MESSAGE_DIALOG, "Escape");
}

GtkWidget *gui_await_widget(GtkWidget *parent, const char *name)
{
    gui_wait_until(find_widget(parent, name) != NULL);
    return find_widget(parent, name);
}

void gui_export(Gui *gui, const char *keys, const char *name)
{
    gui_press("ctrl+e");
    gui_await_dialog(ADW_TYPE_WINDOW);
    gui_press(keys);
    gui_choose_file(gui, name);
    gui_wait_until(g_file_test(test_path(gui->folder, name), G_FILE_TEST_EXISTS));
}

void gui_show(Gui *gui, double start_s)
{
    vm_view_set_range(gui->view, (VmRange){start_s * GUI_RATE_HZ, VM_WINDOW_S * GUI_RATE_HZ});
}

gint64 gui_sample(double time_s)
{
    return llround(time_s * GUI_RATE_HZ);
}

VmLabel gui_label_at(Gui *gui, double time_s)
{
    return vm_labels_at(vm_view_get_state(gui->view)->project->labels, gui_sample(time_s));
}

VmSpan gui_segment_at(Gui *gui, double time_s)
{
    return vm_labels_segment_at(vm_view_get_state(gui->view)->project->labels, gui_sample(time_s));
}

gboolean gui_is_modified(Gui *gui)
{
    return vm_document_is_modified(vm_view_get_document(gui->view));
}

VmSound *gui_dup_signal(Gui *gui, VmSignal signal)
{
    VmWave *wave = vm_document_get_wave(vm_view_get_document(gui->view), signal);
    VmSound *sound = vm_sound_new(vm_wave_get_n_samples(wave), GUI_RATE_HZ);

    vm_wave_read(wave, vm_sound_span(sound), sound->samples);
    return sound;
}

VmSound *gui_read_sound(Gui *gui, const char *name)
{
    g_autoptr(GError) error = NULL;
    VmSound *sound = vm_sound_file_read(test_path(gui->folder, name), 0, NULL, NULL, &error);

    g_assert_no_error(error);
    return sound;
}

void gui_assert_same_sound(const VmSound *a, const VmSound *b)
{
    g_assert_cmpmem(a->samples, a->n_samples * sizeof(float), b->samples,
                    b->n_samples * sizeof(float));
}
