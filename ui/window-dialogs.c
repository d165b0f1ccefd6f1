/* How the window reports to the user, and asks for answers and files. */
#include "ui/window-private.h"

#include "core/formats/files/path.h"

#include <glib/gi18n.h>

typedef struct {
    VmWindow *window;
    VmPathFunc chosen;
    char *suffix; /* NULL for an input */
    const char *companion;
    char *path;
} Choice;

/* The last response is the default, unless it destroys something. */
static void add_response(AdwMessageDialog *dialog, const char *id, const char *label, gboolean last)
{
    gboolean destroys = g_str_equal(id, "discard") || g_str_equal(id, "replace");

    adw_message_dialog_add_response(dialog, id, label);
    if (destroys)
        adw_message_dialog_set_response_appearance(dialog, id, ADW_RESPONSE_DESTRUCTIVE);
    else if (last && !g_str_equal(id, "close"))
        adw_message_dialog_set_response_appearance(dialog, id, ADW_RESPONSE_SUGGESTED);
    if (last)
        adw_message_dialog_set_default_response(dialog, destroys ? "close" : id);
}

/* An answer may close the window, and GTK 4.8 would look at it again when the dialog is freed. */
static void leave_parent(GtkWindow *dialog)
{
    gtk_window_set_transient_for(dialog, NULL);
}

AdwMessageDialog *vm_window_ask(VmWindow *self, const char *heading, const char *body,
                                VmAnswerFunc answered, ...)
{
    g_autofree char *text = g_utf8_make_valid(body, -1);
    GtkWidget *dialog = adw_message_dialog_new(GTK_WINDOW(self), heading, text);
    va_list arguments;

    va_start(arguments, answered);
    for (const char *id = va_arg(arguments, const char *); id != NULL;) {
        const char *label = va_arg(arguments, const char *);
        const char *next = va_arg(arguments, const char *);

        add_response(ADW_MESSAGE_DIALOG(dialog), id, label, next == NULL);
        id = next;
    }
    va_end(arguments);
    g_signal_connect(dialog, "response", G_CALLBACK(leave_parent), NULL);
    if (answered != NULL)
        g_signal_connect_object(dialog, "response", G_CALLBACK(answered), self, G_CONNECT_SWAPPED);
    gtk_window_present(GTK_WINDOW(dialog));
    return ADW_MESSAGE_DIALOG(dialog);
}

static void show_message(VmWindow *self, const char *heading, const char *body)
{
    vm_window_ask(self, heading, body, NULL, "close", _("_Close"), NULL);
}

gboolean vm_window_report(VmWindow *self, const char *error_heading, const GError *error,
                          GPtrArray *notices)
{
    if (error != NULL) {
        if (!g_error_matches(error, G_IO_ERROR, G_IO_ERROR_CANCELLED))
            show_message(self, error_heading, error->message);
        return FALSE;
    }
    if (notices->len > 0) {
        g_autoptr(GString) body = g_string_new(NULL);

        for (guint i = 0; i < notices->len; i++)
            g_string_append_printf(body, "%s%s", i > 0 ? "\n\n" : "", (char *)notices->pdata[i]);
        show_message(self, _("Please Note"), body->str);
    }
    return TRUE;
}

static void choice_free(gpointer data)
{
    Choice *choice = data;

    g_free(choice->suffix);
    g_free(choice->path);
    g_free(choice);
}

static void replace_cb(VmWindow *self, const char *response)
{
    Choice *choice = g_object_get_data(G_OBJECT(self->chooser), "choice");

    if (g_str_equal(response, "replace"))
        choice->chosen(self, choice->path);
}

static void confirm_replacing(Choice *choice, const char *path)
{
    g_autofree char *name = g_filename_display_basename(path);
    g_autofree char *body = g_strdup_printf(_("A file named “%s” already exists."), name);

    vm_window_ask(choice->window, _("Replace File?"), body, replace_cb, "close", _("_Cancel"),
                  "replace", _("_Replace"), NULL);
}

static void chooser_response_cb(GtkFileChooser *chooser, int response, Choice *choice)
{
    g_autoptr(GFile) file =
        response == GTK_RESPONSE_ACCEPT ? gtk_file_chooser_get_file(chooser) : NULL;

    if (file == NULL)
        return;
    if (g_file_peek_path(file) == NULL) {
        vm_window_refuse_remote(choice->window, file);
        return;
    }

    g_autofree char *name = g_file_get_basename(file);
    gboolean lacks_suffix = choice->suffix != NULL && strchr(name, '.') == NULL;

    /* The chooser has asked about replacing the name as typed, but not the name completed. */
    choice->path = g_strconcat(g_file_peek_path(file), lacks_suffix ? choice->suffix : "", NULL);

    g_autofree char *second = g_strconcat(choice->path, choice->companion, NULL);
    gboolean exists = g_file_test(choice->path, G_FILE_TEST_EXISTS);

    if (exists ? lacks_suffix : g_file_test(second, G_FILE_TEST_EXISTS))
        confirm_replacing(choice, exists ? choice->path : second);
    else
        choice->chosen(choice->window, choice->path);
}

static GtkFileChooser *make_chooser(VmWindow *self, const char *title, const char *suffix,
                                    const char *companion, VmPathFunc chosen)
{
    Choice *choice = g_new(Choice, 1);

    *choice = (Choice){self, chosen, g_strdup(suffix), companion, NULL};
    g_clear_object(&self->chooser);
    self->chooser = gtk_file_chooser_native_new(
        title, GTK_WINDOW(self),
        suffix != NULL ? GTK_FILE_CHOOSER_ACTION_SAVE : GTK_FILE_CHOOSER_ACTION_OPEN, NULL, NULL);
    gtk_native_dialog_set_modal(GTK_NATIVE_DIALOG(self->chooser), TRUE);
    g_object_set_data_full(G_OBJECT(self->chooser), "choice", choice, choice_free);
    g_signal_connect(self->chooser, "response", G_CALLBACK(chooser_response_cb), choice);

    if (vm_view_get_document(self->view) != NULL) {
        g_autofree char *path = g_path_get_dirname(vm_window_get_path(self));
        g_autoptr(GFile) folder = g_file_new_for_path(path);

        gtk_file_chooser_set_current_folder(GTK_FILE_CHOOSER(self->chooser), folder, NULL);
    }
    return GTK_FILE_CHOOSER(self->chooser);
}

GtkFileFilter *vm_sound_filter_new(const char *name)
{
    static const char *const suffixes[] = {"wav", "rf64", "w64", "caf", "aifc"};
    GtkFileFilter *filter = gtk_file_filter_new();

    gtk_file_filter_set_name(filter, name);
    gtk_file_filter_add_mime_type(filter, "audio/*");
    for (gsize i = 0; i < G_N_ELEMENTS(suffixes); i++)
        gtk_file_filter_add_suffix(filter, suffixes[i]);
    return filter;
}

void vm_window_choose_input(VmWindow *self, const char *title, GtkFileFilter *filter,
                            VmPathFunc chosen)
{
    GtkFileChooser *chooser = make_chooser(self, title, NULL, NULL, chosen);
    g_autoptr(GtkFileFilter) all = gtk_file_filter_new();

    gtk_file_filter_set_name(all, _("All Files"));
    gtk_file_filter_add_pattern(all, "*");
    gtk_file_chooser_add_filter(chooser, filter);
    gtk_file_chooser_add_filter(chooser, all);
    gtk_native_dialog_show(GTK_NATIVE_DIALOG(chooser));
}

void vm_window_choose_output(VmWindow *self, const char *title, const char *ending,
                             const char *companion, VmPathFunc chosen)
{
    GtkFileChooser *chooser = make_chooser(self, title, strrchr(ending, '.'), companion, chosen);
    g_autofree char *stem = vm_path_dup_stem(vm_window_get_path(self));
    g_autofree char *shown = vm_path_dup_display(stem);
    g_autofree char *name = g_strconcat(shown, ending, NULL);

    gtk_file_chooser_set_current_name(chooser, name);
    gtk_native_dialog_show(GTK_NATIVE_DIALOG(chooser));
}

void vm_window_refuse_remote(VmWindow *self, GFile *file)
{
    g_autofree char *name = g_file_get_parse_name(file);
    g_autofree char *body =
        g_strdup_printf(_("“%s” is not in a folder on this computer. Copy it to one."), name);

    show_message(self, _("Cannot Use This Location"), body);
}
