/* Runs the real window on a private X server, and works it with real keys and a real pointer. The
 * tests look inside only to find where things are, and to see what came of their input. */
#pragma once

#include "tests/support/files.h"
#include "tests/support/signals.h"
#include "tests/support/sound-server.h"
#include "ui/lanes/curves/curve-lane.h"
#include "ui/lanes/lane/lane.h"
#include "ui/lanes/sound/sound-lanes.h"
#include "ui/lanes/tracks/track-lanes.h"
#include "ui/window/window.h"

#define GUI_RATE_HZ 16000

typedef struct {
    TestFolder *folder;
    TestSoundServer *speaker;
    VmWindow *window; /* NULL once it has closed */
    VmView *view;
    VmTransport *transport;
} Gui;

/* Runs the main loop until the condition holds. Only a test that fails waits long. */
#define gui_wait_until(condition)                                                                  \
    G_STMT_START                                                                                   \
    {                                                                                              \
        gint64 since_us = g_get_monotonic_time();                                                  \
        while (!(condition))                                                                       \
            gui_wait_briefly(since_us, G_STRLOC ": " #condition);                                  \
    }                                                                                              \
    G_STMT_END
void gui_wait_briefly(gint64 since_us, const char *awaited);

/* In place of g_test_run(). */
int gui_run_tests(void);
/* Runs something else, on a screen given as Xvfb takes it. */
int gui_run(const char *screen, int (*run)(void));
/* Adds a test that begins with test_phrase_new(), saved as phrase.wav, open in a window. */
void gui_add_test(const char *path, void (*test)(Gui *gui, gconstpointer unused));

/* Opens a new window, empty if `name` is NULL, else on that file of the folder. */
void gui_launch(Gui *gui, const char *name);
/* Quits, with nothing unsaved, and launches again. */
void gui_reopen(Gui *gui, const char *name);

/* There is no window manager to do it. */
void gui_focus(GtkWindow *window);
/* Runs xdotool with the words of `format`, and returns once the window has had the events. */
void gui_xdotool(const char *format, ...) G_GNUC_PRINTF(1, 2);
/* Presses keys, named as for xdotool and separated by spaces. */
void gui_press(const char *keys);
/* Moves the pointer to a time in the first lane of that kind. */
void gui_point(Gui *gui, const VmLaneKind *kind, double time_s);
/* Likewise, at a share of the lane's height from its top. */
void gui_point_at(Gui *gui, const VmLaneKind *kind, double time_s, double depth);
/* Likewise, at a level of the lane's vertical scale. */
void gui_point_at_level(Gui *gui, const VmLaneKind *kind, double time_s, double level);
/* Waits for that scale to come to rest. */
const VmScale *gui_await_levels(Gui *gui, const VmLaneKind *kind);
void gui_point_within(GtkWidget *widget, double x, double y);
void gui_click(Gui *gui, const VmLaneKind *kind, double time_s);
void gui_begin_drag(Gui *gui, const VmLaneKind *kind, double from_s, double to_s);
void gui_end_drag(Gui *gui);
VmLane *gui_find_lane(Gui *gui, const VmLaneKind *kind);
/* What has that id in the window's template. */
gpointer gui_child(Gui *gui, const char *id);
gboolean gui_is_opening(Gui *gui);
/* The toast on show, or NULL. */
AdwToast *gui_toast(Gui *gui);
/* Waits for a widget of that name, or of that type's name, to be on show within `parent`. */
GtkWidget *gui_await_widget(GtkWidget *parent, const char *name);
void gui_click_widget(GtkWidget *widget);

/* Waits for a dialog of that type, and gives it the focus. */
GtkWindow *gui_await_dialog(GType type);
/* Presses keys in a dialog, waits for it to close, and gives the focus back to the window. */
void gui_answer(Gui *gui, GType type, const char *keys);
/* Waits for a message that holds `part`, and closes it. */
void gui_dismiss_message(Gui *gui, const char *part);
/* Types the path of a file in the folder into the file chooser, and accepts it. */
void gui_choose_file(Gui *gui, const char *name);
/* Picks a row of the export dialog with `keys`, and waits for the file. */
void gui_export(Gui *gui, const char *keys, const char *name);

/* Sets the view, without input, to the window that begins at `start_s`. */
void gui_show(Gui *gui, double start_s);
gint64 gui_sample(double time_s);
VmLabel gui_label_at(Gui *gui, double time_s);
VmSpan gui_segment_at(Gui *gui, double time_s);
gboolean gui_is_modified(Gui *gui);
/* A copy of that signal as it is now. */
VmSound *gui_dup_signal(Gui *gui, VmSignal signal);
VmSound *gui_read_sound(Gui *gui, const char *name);
void gui_assert_same_sound(const VmSound *a, const VmSound *b);
