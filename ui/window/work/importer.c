#include "ui/window/work/importer.h"

#include "core/formats/files/input.h"
#include "core/formats/files/path.h"
#include "core/formats/midi/sieve.h"
#include "ui/dialogs/import-dialog.h"
#include "ui/dialogs/message.h"
#include "ui/state/score-view.h"
#include "ui/window/work/task.h"

#include <glib/gi18n.h>

#define SNIFFED_BYTES 32

static const char *const suffixes[] = {".TextGrid", ".PitchTier", ".lab",  ".txt", ".csv", ".tsv",
                                       ".srt",      ".vtt",       ".phn",  ".wrd", ".ctm", ".rec",
                                       ".f0",       ".mid",       ".midi", ".rmi", ".kar"};

/* One reading of a file. */
typedef struct {
    VmDocument *document;
    VmSnapshot *snapshot;
    char *path;
    char *columns;
    char *unit;
    char *tier; /* of the project, for a tune's syllables */
    guint number;
    gboolean is_for_dialog;
    VmPreview *preview;
    VmImport *import;
    GPtrArray *takes; /* of its score, if it has one */
} Importing;

struct _VmImporter {
    GObject parent_instance;

    const VmWorkplace *place;
    VmOpener *opener;
    VmImportDialog *dialog; /* weak */
    Importing *shown;       /* in the dialog */
    guint n_readings;
};

G_DEFINE_FINAL_TYPE(VmImporter, vm_importer, G_TYPE_OBJECT)

static void importing_clear(gpointer data)
{
    Importing *importing = data;

    g_object_unref(importing->document);
    vm_snapshot_free(importing->snapshot);
    g_free(importing->path);
    g_free(importing->columns);
    g_free(importing->unit);
    g_free(importing->tier);
    vm_preview_free(importing->preview);
    g_clear_pointer(&importing->import, vm_import_free);
    g_clear_pointer(&importing->takes, g_ptr_array_unref);
}

static void importing_release(gpointer data)
{
    g_atomic_rc_box_release_full(data, importing_clear);
}

static gboolean importing_run(gpointer data, GPtrArray *notices, const VmJob *job, GError **error)
{
    Importing *importing = data;
    const VmVoice voice = vm_snapshot_get_voice(importing->snapshot);
    const VmImportRequest request = {
        .tier = importing->tier,
        .columns = importing->columns,
        .unit = importing->unit,
        .preview = importing->preview,
        .voice = &voice,
        .project_path = importing->snapshot->project_path,
    };

    importing->import =
        vm_import_read(importing->path, &request, importing->snapshot->project, notices, error);
    if (importing->import != NULL && importing->import->score != NULL) {
        importing->takes = vm_snapshot_open_takes(importing->snapshot, importing->import->score,
                                                  notices, job, error);
        if (importing->takes == NULL)
            g_clear_pointer(&importing->import, vm_import_free);
    }
    return importing->import != NULL;
}

static gboolean is_current(VmImporter *self, const Importing *importing)
{
    return importing->document == vm_view_get_document(self->place->view) &&
           !vm_opener_is_busy(self->opener);
}

static void apply(VmImporter *self, const Importing *importing)
{
    g_autofree char *name = g_filename_display_basename(importing->path);
    g_autoptr(GError) error = NULL;

    vm_view_set_dragging(self->place->view, FALSE);
    if (importing->import->score != NULL) {
        if (!vm_document_check_score(importing->document, importing->import->score, &error)) {
            vm_report(self->place->window, _("Could Not Import"), error, NULL);
            return;
        }
        vm_document_offer_takes(importing->document, importing->takes);
    }
    vm_document_import(importing->document, importing->import);
    if (importing->import->score != NULL)
        vm_score_view_set_shown(vm_score_view_of(self->place->view), TRUE);
    if (importing->import->tiers->len > 0)
        g_settings_set_boolean(self->place->settings, "show-text", TRUE);
    vm_toasts_tell(self->place->toasts, _("From “%s”, took %s"), name, importing->import->summary);
}

static void start_reading(VmImporter *self, const char *path, const char *tier,
                          VmImportDialog *dialog);

static void reading_changed_cb(VmImporter *self)
{
    if (is_current(self, self->shown))
        start_reading(self, self->shown->path, NULL, self->dialog);
    else
        gtk_window_close(GTK_WINDOW(self->dialog));
}

static void reading_chosen_cb(VmImporter *self)
{
    if (is_current(self, self->shown))
        apply(self, self->shown);
}

static void forget_dialog(VmImporter *self)
{
    if (self->dialog != NULL)
        g_signal_handlers_disconnect_by_data(self->dialog, self);
    g_clear_weak_pointer(&self->dialog);
    g_clear_pointer(&self->shown, importing_release);
}

static void open_dialog(VmImporter *self, const char *path)
{
    if (self->dialog != NULL)
        gtk_window_destroy(GTK_WINDOW(self->dialog));
    forget_dialog(self);
    self->n_readings++; /* What an earlier dialog asked for is stale. */
    g_set_weak_pointer(&self->dialog, vm_import_dialog_new(self->place->window, path));
    g_signal_connect_swapped(self->dialog, "changed", G_CALLBACK(reading_changed_cb), self);
    g_signal_connect_swapped(self->dialog, "chosen", G_CALLBACK(reading_chosen_cb), self);
    g_signal_connect_swapped(self->dialog, "unrealize", G_CALLBACK(forget_dialog), self);
}

static void importing_finish(gpointer owner, gpointer data, GPtrArray *notices, const GError *error)
{
    VmImporter *self = owner;
    Importing *importing = data;

    if (!is_current(self, importing) ||
        (importing->is_for_dialog &&
         (self->dialog == NULL || importing->number != self->n_readings)))
        return;
    if (!importing->is_for_dialog && importing->preview->n_rows == 0) {
        if (vm_report(self->place->window, _("Could Not Import"), error, notices))
            apply(self, importing);
        return;
    }
    if (!importing->is_for_dialog)
        open_dialog(self, importing->path);
    g_clear_pointer(&self->shown, importing_release);
    self->shown = g_atomic_rc_box_acquire(importing);
    vm_import_dialog_show_reading(self->dialog, importing->preview, importing->import, notices,
                                  error);
    if (!importing->is_for_dialog)
        gtk_window_present(GTK_WINDOW(self->dialog));
}

/* With the choices of `dialog`, unless that is NULL. */
static void start_reading(VmImporter *self, const char *path, const char *tier,
                          VmImportDialog *dialog)
{
    static const VmWork work = {importing_run, importing_finish, importing_release,
                                .can_cancel = FALSE};
    Importing *importing = g_atomic_rc_box_new(Importing);

    self->n_readings += dialog != NULL;
    *importing = (Importing){
        .document = g_object_ref(vm_view_get_document(self->place->view)),
        .snapshot = vm_snapshot_copy(vm_view_get_state(self->place->view)),
        .path = g_strdup(path),
        .tier = g_strdup(tier),
        .columns = dialog != NULL ? vm_import_dialog_dup_columns(dialog) : NULL,
        .unit = dialog != NULL ? vm_import_dialog_dup_unit(dialog) : NULL,
        .number = self->n_readings,
        .is_for_dialog = dialog != NULL,
        .preview = vm_preview_new(),
    };
    vm_task_start(self->place->tasks, _("Importing"), &work, self, importing);
}

static void tier_chosen_cb(AdwMessageDialog *dialog, const char *response, VmImporter *self)
{
    GtkDropDown *list = GTK_DROP_DOWN(adw_message_dialog_get_extra_child(dialog));
    const char *name = gtk_string_object_get_string(gtk_drop_down_get_selected_item(list));

    if (vm_view_get_document(self->place->view) != NULL)
        start_reading(self, g_object_get_data(G_OBJECT(dialog), "path"),
                      gtk_drop_down_get_selected(list) > 0 ? name : NULL, NULL);
}

/* Returns FALSE if the project has no tier to offer. */
static gboolean ask_tier(VmImporter *self, const char *path)
{
    const GPtrArray *tiers = vm_view_get_state(self->place->view)->project->tiers;
    g_autoptr(GtkStringList) names =
        gtk_string_list_new((const char *[]){_("The Recording’s Syllables"), NULL});

    for (guint i = 0; i < tiers->len; i++) {
        const VmTier *tier = tiers->pdata[i];

        if (!tier->is_points)
            gtk_string_list_append(names, tier->name);
    }
    if (g_list_model_get_n_items(G_LIST_MODEL(names)) == 1)
        return FALSE;

    GtkWidget *list = gtk_drop_down_new(G_LIST_MODEL(g_steal_pointer(&names)), NULL);
    AdwMessageDialog *dialog =
        vm_ask(self->place->window, _("Import a Tune"),
               _("Each note sings one syllable of the recording, or one text of a text lane."),
               NULL, NULL, "close", _("_Cancel"), "import", _("_Import"), NULL);

    gtk_accessible_update_property(GTK_ACCESSIBLE(list), GTK_ACCESSIBLE_PROPERTY_LABEL,
                                   _("What the Notes Sing"), -1);
    adw_message_dialog_set_extra_child(dialog, list);
    g_object_set_data_full(G_OBJECT(dialog), "path", g_strdup(path), g_free);
    g_signal_connect_object(dialog, "response::import", G_CALLBACK(tier_chosen_cb), self, 0);
    return TRUE;
}

void vm_importer_import(VmImporter *self, const char *path)
{
    char head[SNIFFED_BYTES];

    if (!vm_midi_is(head, vm_input_peek(path, head, sizeof head)) || !ask_tier(self, path))
        start_reading(self, path, NULL, NULL);
}

gboolean vm_is_importable_name(const char *path)
{
    for (gsize i = 0; i < G_N_ELEMENTS(suffixes); i++) {
        if (vm_path_has_suffix(path, suffixes[i]))
            return TRUE;
    }
    return FALSE;
}

static void chosen_cb(gpointer self, const char *path)
{
    vm_importer_import(self, path);
}

void vm_importer_ask(VmImporter *self)
{
    g_autoptr(GtkFileFilter) filter = gtk_file_filter_new();

    gtk_file_filter_set_name(filter, _("Labels, Pitch, MIDI and Scores"));
    for (gsize i = 0; i < G_N_ELEMENTS(suffixes); i++)
        gtk_file_filter_add_suffix(filter, suffixes[i] + 1);
    vm_chooser_ask_input(self->place->chooser, _("Import"), filter, chosen_cb, self);
}

static void vm_importer_dispose(GObject *object)
{
    forget_dialog(VM_IMPORTER(object));
    G_OBJECT_CLASS(vm_importer_parent_class)->dispose(object);
}

static void vm_importer_class_init(VmImporterClass *klass)
{
    G_OBJECT_CLASS(klass)->dispose = vm_importer_dispose;
}

static void vm_importer_init(VmImporter *self)
{
}

VmImporter *vm_importer_new(const VmWorkplace *place, VmOpener *opener)
{
    VmImporter *self = g_object_new(VM_TYPE_IMPORTER, NULL);

    self->place = place;
    self->opener = opener;
    return self;
}
