/* What the files of the window share. */
#pragma once

#include "core/document/drafter.h"
#include "ui/sidebar/sidebar.h"
#include "ui/start-page.h"
#include "ui/status-bar.h"
#include "ui/timeline.h"
#include "ui/transport.h"
#include "ui/window.h"

typedef void (*VmWindowFunc)(VmWindow *self);
typedef void (*VmPathFunc)(VmWindow *self, const char *path);

typedef void (*VmAnswerFunc)(VmWindow *self, const char *response);

/* What is to be opened, with what the user has said of its recording. */
typedef struct {
    char *path;
    VmDraft *draft; /* if set, it is opened in place of the path */
    char *recording;
    gboolean accept_changed;
    char *channel; /* as the setting takes it; NULL leaves it */
} VmOpenRequest;

struct _VmWindow {
    AdwApplicationWindow parent_instance;

    AdwWindowTitle *title;
    GMenu *recent_menu;
    GtkWidget *history_buttons;
    GtkWidget *undo_button;
    GtkWidget *redo_button;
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
    VmTimeline *timeline;
    VmSidebar *sidebar;
    GtkBox *tasks;
    GtkWidget *draft_warning;
    GtkLabel *draft_problem;
    VmStatusBar *status_bar;

    GSettings *settings;
    VmView *view;
    VmTransport *transport;
    AdwToast *toast; /* the one on show */
    guint toast_timeout_id;
    GtkFileChooserNative *chooser; /* the last one shown */

    VmDrafter *drafter;
    GPtrArray *drafts; /* of VmDraft: those that are yet to be offered */
    VmOpenRequest request;
    gboolean is_opening;
    gboolean is_saving;
    gboolean is_analysing;
    int n_exports;                   /* under way */
    AdwMessageDialog *quit_question; /* weak: whether to abandon them */
    int chosen_channel;
    VmWindowFunc after_saving;
    const VmExportFormat *export_format; /* NULL for the sound */
};

/* window.c */

/* Brings the page, the title and the actions into line with the state. */
void vm_window_update(VmWindow *self);
/* The project's path, else the recording's. Needs a document. */
const char *vm_window_get_path(VmWindow *self);

/* window-actions.c */

void vm_window_install_actions(GtkWidgetClass *widget_class);
/* Adds the actions that have a state, and the keys. */
void vm_window_add_actions(VmWindow *self);
void vm_window_update_actions(VmWindow *self);

/* window-analyse.c */

void vm_window_ask_analyse(VmWindow *self);

/* window-channel.c */

void vm_window_ask_channel(VmWindow *self);

/* window-compose.c */

/* Takes up the starting point of that index, and plays it. */
void vm_window_start_from(VmWindow *self, int index);
/* `name` is as the setting takes it. */
void vm_window_set_source(VmWindow *self, const char *name);
void vm_window_ask_source(VmWindow *self);

/* window-dialogs.c */

GtkFileFilter *vm_sound_filter_new(const char *name);
/* Tells of an error, unless it is NULL or a cancellation, else of any notices. Returns whether
 * there was no error. */
gboolean vm_window_report(VmWindow *self, const char *error_heading, const GError *error,
                          GPtrArray *notices);
/* Asks a question. Each response is followed by its label, and NULL ends them; the first is
 * "close", which is also what Esc gives. Returns the dialog, for more to be added. */
AdwMessageDialog *vm_window_ask(VmWindow *self, const char *heading, const char *body,
                                VmAnswerFunc answered, ...) G_GNUC_NULL_TERMINATED;
/* Says that `file`, which has no path, cannot be used. */
void vm_window_refuse_remote(VmWindow *self, GFile *file);
/* Each calls `chosen`, unless the user cancels. */
void vm_window_choose_input(VmWindow *self, const char *title, GtkFileFilter *filter,
                            VmPathFunc chosen);
/* Suggests the document's name with `ending` in place of its own, whose suffix it also gives to a
 * name that has none. `companion`, a static string or NULL, ends the name of a second file. */
void vm_window_choose_output(VmWindow *self, const char *title, const char *ending,
                             const char *companion, VmPathFunc chosen);

/* window-open.c */

void vm_window_ask_open(VmWindow *self);
/* Opens the project anew, giving up unsaved work without a question. */
void vm_window_revert(VmWindow *self);
/* Likewise, on another channel, as the setting names it. */
void vm_window_reopen_channel(VmWindow *self, const char *channel);
void vm_window_cancel_opening(VmWindow *self);
/* Takes the draft. */
void vm_window_restore(VmWindow *self, VmDraft *draft);
void vm_open_request_clear(VmOpenRequest *request);

/* window-drafts.c */

/* Keeps drafts of the document now on show, in place of the last one's, which are deleted. Takes
 * the draft that it came from, or NULL. */
void vm_window_keep_drafts(VmWindow *self, VmDraft *draft);
void vm_window_stop_drafts(VmWindow *self, gboolean keep);

/* window-import.c */

void vm_window_ask_import(VmWindow *self);
gboolean vm_is_importable_name(const char *path);
void vm_window_import(VmWindow *self, const char *path);

/* window-save.c */

void vm_window_save(VmWindow *self);
void vm_window_save_as(VmWindow *self);
/* Calls `proceed` once all work is saved or the user has given it up, and otherwise never. */
void vm_window_secure_work(VmWindow *self, VmWindowFunc proceed);

/* window-toast.c */

void vm_window_show_toast(VmWindow *self, const char *format, ...) G_GNUC_PRINTF(2, 3);
/* A toast that stays longer, with a button for an action. `target` may be NULL. */
void vm_window_offer(VmWindow *self, const char *text, const char *label, const char *action,
                     GVariant *target);
void vm_window_forget_toast(VmWindow *self);

/* window-export.c */

void vm_window_ask_export(VmWindow *self);
