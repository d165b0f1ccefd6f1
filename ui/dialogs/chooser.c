#include "ui/dialogs/chooser.h"

#include "core/formats/files/path.h"
#include "ui/dialogs/message.h"

#include <glib/gi18n.h>
#include <glib/gstdio.h>

struct _VmChooser {
    GObject parent_instance;

    GtkWindow *parent;
    VmView *view;
    char *output_folder; /* the last that was chosen, or NULL */

    /* Of the last choice. */
    GtkFileChooserNative *dialog;
    VmPathFunc chosen;
    gpointer data;
    char *suffix; /* NULL for an input */
    const char *companion;
    char *path;
};

G_DEFINE_FINAL_TYPE(VmChooser, vm_chooser, G_TYPE_OBJECT)

static void forget_choice(VmChooser *self)
{
    if (self->dialog != NULL)
        g_signal_handlers_disconnect_by_data(self->dialog, self);
    g_clear_object(&self->dialog);
    g_clear_pointer(&self->suffix, g_free);
    g_clear_pointer(&self->path, g_free);
}

static void replace_cb(VmChooser *self, const char *response)
{
    if (g_str_equal(response, "replace"))
        self->chosen(self->data, self->path);
}

static void confirm_replacing(VmChooser *self, const char *path)
{
    g_autofree char *name = g_filename_display_basename(path);
    g_autofree char *body = g_strdup_printf(_("A file named “%s” already exists."), name);

    vm_ask(self->parent, _("Replace File?"), body, G_CALLBACK(replace_cb), self, "close",
           _("_Cancel"), "replace", _("_Replace"), NULL);
}

static void chooser_response_cb(GtkFileChooser *chooser, int response, VmChooser *self)
{
    g_autoptr(GFile) file =
        response == GTK_RESPONSE_ACCEPT ? gtk_file_chooser_get_file(chooser) : NULL;

    if (file == NULL)
        return;
    if (g_file_peek_path(file) == NULL) {
        vm_refuse_remote(self->parent, file);
        return;
    }

    g_autofree char *name = g_file_get_basename(file);
    gboolean lacks_suffix = self->suffix != NULL && strchr(name, '.') == NULL;

    /* The chooser has asked about replacing the name as typed, but not the name completed. */
    self->path = g_strconcat(g_file_peek_path(file), lacks_suffix ? self->suffix : "", NULL);

    if (self->suffix != NULL) {
        g_free(self->output_folder);
        self->output_folder = g_path_get_dirname(self->path);
    }

    g_autofree char *second = g_strconcat(self->path, self->companion, NULL);
    gboolean exists = g_file_test(self->path, G_FILE_TEST_EXISTS);

    if (exists ? lacks_suffix : g_file_test(second, G_FILE_TEST_EXISTS))
        confirm_replacing(self, exists ? self->path : second);
    else
        self->chosen(self->data, self->path);
}

/* A recording may lie on a locked card, or in another user's archive. */
static const char *find_writable_folder(VmChooser *self, const char *own)
{
    const char *folders[] = {own, self->output_folder,
                             g_get_user_special_dir(G_USER_DIRECTORY_DOCUMENTS), g_get_home_dir()};

    for (gsize i = 0; i < G_N_ELEMENTS(folders); i++) {
        if (folders[i] != NULL && g_access(folders[i], W_OK | X_OK) == 0)
            return folders[i];
    }
    return own;
}

static GtkFileChooser *make_chooser(VmChooser *self, const char *title, const char *suffix,
                                    const char *companion, VmPathFunc chosen, gpointer data)
{
    forget_choice(self);
    self->chosen = chosen;
    self->data = data;
    self->suffix = g_strdup(suffix);
    self->companion = companion;
    self->dialog = gtk_file_chooser_native_new(
        title, self->parent,
        suffix != NULL ? GTK_FILE_CHOOSER_ACTION_SAVE : GTK_FILE_CHOOSER_ACTION_OPEN, NULL, NULL);
    gtk_native_dialog_set_modal(GTK_NATIVE_DIALOG(self->dialog), TRUE);
    g_signal_connect(self->dialog, "response", G_CALLBACK(chooser_response_cb), self);

    if (vm_view_get_document(self->view) != NULL) {
        g_autofree char *path = g_path_get_dirname(vm_view_get_path(self->view));
        g_autoptr(GFile) folder =
            g_file_new_for_path(suffix != NULL ? find_writable_folder(self, path) : path);

        gtk_file_chooser_set_current_folder(GTK_FILE_CHOOSER(self->dialog), folder, NULL);
    }
    return GTK_FILE_CHOOSER(self->dialog);
}

void vm_chooser_ask_input(VmChooser *self, const char *title, GtkFileFilter *filter,
                          VmPathFunc chosen, gpointer data)
{
    GtkFileChooser *chooser = make_chooser(self, title, NULL, NULL, chosen, data);
    g_autoptr(GtkFileFilter) all = gtk_file_filter_new();

    gtk_file_filter_set_name(all, _("All Files"));
    gtk_file_filter_add_pattern(all, "*");
    gtk_file_chooser_add_filter(chooser, filter);
    gtk_file_chooser_add_filter(chooser, all);
    gtk_native_dialog_show(GTK_NATIVE_DIALOG(chooser));
}

void vm_chooser_ask_output(VmChooser *self, const char *title, const char *ending,
                           const char *companion, VmPathFunc chosen, gpointer data)
{
    GtkFileChooser *chooser =
        make_chooser(self, title, strrchr(ending, '.'), companion, chosen, data);
    g_autofree char *stem = vm_path_dup_stem(vm_view_get_path(self->view));
    g_autofree char *shown = vm_path_dup_display(stem);
    g_autofree char *name = g_strconcat(shown, ending, NULL);

    gtk_file_chooser_set_current_name(chooser, name);
    gtk_native_dialog_show(GTK_NATIVE_DIALOG(chooser));
}

static void vm_chooser_finalize(GObject *object)
{
    VmChooser *self = VM_CHOOSER(object);

    forget_choice(self);
    g_free(self->output_folder);
    G_OBJECT_CLASS(vm_chooser_parent_class)->finalize(object);
}

static void vm_chooser_class_init(VmChooserClass *klass)
{
    G_OBJECT_CLASS(klass)->finalize = vm_chooser_finalize;
}

static void vm_chooser_init(VmChooser *self)
{
}

VmChooser *vm_chooser_new(GtkWindow *parent, VmView *view)
{
    VmChooser *self = g_object_new(VM_TYPE_CHOOSER, NULL);

    self->parent = parent;
    self->view = view;
    return self;
}

GtkFileFilter *vm_sound_filter_new(const char *name)
{
    static const char *const suffixes[] = {"wav",  "rf64", "w64",  "caf",  "aifc", "m4a", "aac",
                                           "oga",  "spx",  "opus", "g722", "amr",  "wma", "webm",
                                           "weba", "mka",  "mkv",  "mp4",  "mov",  "3gp"};
    GtkFileFilter *filter = gtk_file_filter_new();

    gtk_file_filter_set_name(filter, name);
    gtk_file_filter_add_mime_type(filter, "audio/*");
    gtk_file_filter_add_mime_type(filter, "video/*");
    for (gsize i = 0; i < G_N_ELEMENTS(suffixes); i++)
        gtk_file_filter_add_suffix(filter, suffixes[i]);
    return filter;
}
