#include "ui/window/work/exporter.h"

#include "ui/dialogs/message.h"
#include "ui/window/work/sound-choice.h"
#include "ui/window/work/task.h"

#include <glib/gi18n.h>

struct _VmExporter {
    GObject parent_instance;

    const VmWorkplace *place;
    const VmExportFormat *format; /* the one last chosen; NULL for the sound */
    VmSoundChoice *sound;         /* likewise; NULL until one is */
    int n_exports;                /* under way */
};

G_DEFINE_FINAL_TYPE(VmExporter, vm_exporter, G_TYPE_OBJECT)

typedef struct {
    VmSnapshot *snapshot;
    const VmExportFormat *format; /* NULL for the sound */
    VmSoundChoice *sound;         /* NULL for a format */
    char *path;
} Export;

static void export_free(gpointer data)
{
    Export *export = data;

    vm_snapshot_free(export->snapshot);
    g_clear_pointer(&export->sound, vm_sound_choice_free);
    g_free(export->path);
    g_free(export);
}

static gboolean export_run(gpointer data, GPtrArray *notices, const VmJob *job, GError **error)
{
    Export *export = data;

    if (export->format == NULL)
        return vm_sound_choice_export(export->sound, export->snapshot, export->path, notices, job,
                                      error);
    return vm_snapshot_export(export->snapshot, export->format, export->path, notices, job, error);
}

static void export_finish(gpointer owner, gpointer data, GPtrArray *notices, const GError *error)
{
    VmExporter *self = owner;
    Export *export = data;
    g_autofree char *name = g_filename_display_basename(export->path);

    if (--self->n_exports == 0)
        g_signal_emit_by_name(self, "done");
    if (vm_report(self->place->window, _("Could Not Export"), error, notices))
        vm_toasts_tell(self->place->toasts, _("Exported “%s”"), name);
}

static void export_to(gpointer owner, const char *path)
{
    static const VmWork work = {export_run, export_finish, export_free, .can_cancel = TRUE};
    VmExporter *self = owner;
    g_autofree char *name = g_filename_display_basename(path);
    g_autofree char *title = g_strdup_printf(_("Exporting “%s”"), name);
    Export *export = g_new(Export, 1);

    *export =
        (Export){vm_snapshot_copy(vm_view_get_state(self->place->view)), self->format,
                 self->format == NULL ? vm_sound_choice_copy(self->sound) : NULL, g_strdup(path)};
    vm_task_start(self->place->tasks, title, &work, self, export);
    self->n_exports++;
}

static void choose_file(VmExporter *self, GtkWidget *row, const char *title, const char *ending)
{
    gtk_window_destroy(GTK_WINDOW(gtk_widget_get_root(row)));
    vm_chooser_ask_output(self->place->chooser, title, ending,
                          self->format != NULL ? self->format->companion : NULL, export_to, self);
}

static void row_activated_cb(GtkWidget *row, VmExporter *self)
{
    self->format = g_object_get_data(G_OBJECT(row), "format");

    choose_file(self, row,
                vm_export_format_is_of_score(self->format) ? _("Export Notes")
                                                           : _("Export Parameters"),
                self->format->suffix);
}

static const char *get_sound_suffix(GtkDropDown *list)
{
    /* In the order of the dialog's list. */
    static const char *const suffixes[] = {".wav", ".flac", ".aiff", ".ogg", ".mp3"};

    return suffixes[gtk_drop_down_get_selected(list)];
}

static void show_sound_suffix(GtkDropDown *list, GParamSpec *property, GtkLabel *label)
{
    gtk_label_set_text(label, get_sound_suffix(list));
}

/* The suffix tells the row that writes the file from the options above it. */
static void offer_sound_formats(GtkBuilder *builder)
{
    GtkDropDown *list = GTK_DROP_DOWN(gtk_builder_get_object(builder, "sound_formats"));
    GtkLabel *suffix = GTK_LABEL(gtk_builder_get_object(builder, "sound_suffix"));

    g_object_set_data(gtk_builder_get_object(builder, "sound_row"), "list", list);
    g_signal_connect_object(list, "notify::selected", G_CALLBACK(show_sound_suffix), suffix, 0);
    show_sound_suffix(list, NULL, suffix);
}

static void sound_activated_cb(GtkWidget *row, VmExporter *self)
{
    GtkDropDown *list = g_object_get_data(G_OBJECT(row), "list");

    g_clear_pointer(&self->sound, vm_sound_choice_free);
    self->sound = vm_sound_choice_new(row, self->place->view);

    g_autofree char *ending = g_strconcat(self->sound->ending, get_sound_suffix(list), NULL);

    self->format = NULL;
    choose_file(self, row, _("Export Sound"), ending);
}

static void pauses_switched_cb(GtkSwitch *toggle, GParamSpec *property, VmExporter *self)
{
    const char *const pairs[] = {"pauses", gtk_switch_get_active(toggle) ? "keep" : "silent", NULL};
    g_autoptr(GError) error = NULL;

    if (!vm_document_set_settings(vm_view_get_document(self->place->view), pairs, &error)) {
        gtk_window_destroy(GTK_WINDOW(gtk_widget_get_root(GTK_WIDGET(toggle))));
        vm_report(self->place->window, _("Could Not Change the Pauses"), error, NULL);
    }
}

static GtkWidget *make_row(VmExporter *self, const VmExportFormat *format)
{
    g_autofree char *title = g_markup_escape_text(_(format->title), -1);
    GtkWidget *row = g_object_new(ADW_TYPE_ACTION_ROW, "title", title, "activatable", TRUE, NULL);
    GtkWidget *suffix = gtk_label_new(strrchr(format->suffix, '.'));

    gtk_widget_add_css_class(suffix, "dim-label");
    adw_action_row_add_suffix(ADW_ACTION_ROW(row), suffix);
    adw_action_row_add_suffix(ADW_ACTION_ROW(row),
                              gtk_image_new_from_icon_name("go-next-symbolic"));
    g_object_set_data(G_OBJECT(row), "format", (gpointer)format);
    g_signal_connect_object(row, "activated", G_CALLBACK(row_activated_cb), self, 0);
    return row;
}

/* A score's formats come first once there is one. */
static void add_formats(VmExporter *self, GtkBuilder *builder)
{
    GObject *of_voice = gtk_builder_get_object(builder, "formats");
    GtkWidget *of_score = GTK_WIDGET(gtk_builder_get_object(builder, "score_formats"));

    for (gsize i = 0; i < vm_export_count_formats(); i++) {
        const VmExportFormat *format = vm_export_get_format(i);

        adw_preferences_group_add(vm_export_format_is_of_score(format)
                                      ? ADW_PREFERENCES_GROUP(of_score)
                                      : ADW_PREFERENCES_GROUP(of_voice),
                                  make_row(self, format));
    }
    if (vm_view_get_state(self->place->view)->arrangement != NULL)
        gtk_box_reorder_child_after(GTK_BOX(gtk_widget_get_parent(of_score)), of_score,
                                    GTK_WIDGET(gtk_builder_get_object(builder, "sound")));
    else
        g_object_set(of_score, "description",
                     _("There are no clips yet, so MIDI gets the notes of the recording"), NULL);
}

void vm_exporter_ask(VmExporter *self)
{
    g_autoptr(GtkBuilder) builder = gtk_builder_new_from_resource(VM_RESOURCES "/export-dialog.ui");
    GtkWindow *dialog = GTK_WINDOW(gtk_builder_get_object(builder, "dialog"));
    GObject *sound_row = gtk_builder_get_object(builder, "sound_row");
    GObject *formats = gtk_builder_get_object(builder, "formats");
    GObject *pauses = gtk_builder_get_object(builder, "pauses");
    VmView *view = self->place->view;
    const VmSettings *settings = vm_view_get_state(view)->project->settings;

    vm_sound_choice_offer(builder, view);
    gtk_switch_set_active(GTK_SWITCH(pauses), settings->pauses == VM_PAUSES_KEEP);
    g_signal_connect_object(pauses, "notify::active", G_CALLBACK(pauses_switched_cb), self, 0);
    if (vm_export_omits_composition(settings))
        g_object_set(formats, "description", _("Of the voice as recorded, without the composition"),
                     NULL);
    offer_sound_formats(builder);
    g_signal_connect_object(sound_row, "activated", G_CALLBACK(sound_activated_cb), self, 0);
    add_formats(self, builder);

    gtk_window_set_transient_for(dialog, self->place->window);
    gtk_window_set_focus(dialog, GTK_WIDGET(sound_row));
    gtk_window_present(dialog);
}

gboolean vm_exporter_is_busy(VmExporter *self)
{
    return self->n_exports > 0;
}

static void vm_exporter_finalize(GObject *object)
{
    g_clear_pointer(&VM_EXPORTER(object)->sound, vm_sound_choice_free);
    G_OBJECT_CLASS(vm_exporter_parent_class)->finalize(object);
}

static void vm_exporter_class_init(VmExporterClass *klass)
{
    G_OBJECT_CLASS(klass)->finalize = vm_exporter_finalize;
    g_signal_new("done", VM_TYPE_EXPORTER, G_SIGNAL_RUN_LAST, 0, NULL, NULL, NULL, G_TYPE_NONE, 0);
}

static void vm_exporter_init(VmExporter *self)
{
}

VmExporter *vm_exporter_new(const VmWorkplace *place)
{
    VmExporter *self = g_object_new(VM_TYPE_EXPORTER, NULL);

    self->place = place;
    return self;
}
