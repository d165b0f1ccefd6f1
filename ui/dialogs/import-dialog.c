#include "ui/dialogs/import-dialog.h"

#include "core/formats/files/path.h"

#include <glib/gi18n.h>
#include <string.h>

/* Of the grid. */
#define ROLE_ROW 0
#define NAME_ROW 1
#define FIRST_ROW 2

struct _VmImportDialog {
    AdwWindow parent_instance;

    AdwWindowTitle *heading;
    GtkWidget *import_button;
    GtkGrid *grid;
    GtkDropDown *time_unit;
    GtkEditable *frame_length;
    GtkDropDown *pitch_unit;
    GtkLabel *outcome;
    GtkLabel *notices;
    GtkBox *offers;

    char *prefix;  /* the file's name, as messages begin with it */
    char *columns; /* what the user chose */
    int n_columns;
    gboolean has_time_unit; /* from the user */
    gboolean has_pitch_unit;
    gboolean is_showing; /* so that a change is not the user's */
    gboolean is_waiting;
};

G_DEFINE_FINAL_TYPE(VmImportDialog, vm_import_dialog, ADW_TYPE_WINDOW)

/* A list of units has "Choose…" first. That of times ends with frames of any length. */
static const VmUnit *get_unit_at(gboolean of_pitch, guint position)
{
    for (const VmUnit *unit = vm_units; unit->name != NULL; unit++) {
        if ((unit->to_hz != NULL) == of_pitch && --position == 0)
            return unit;
    }
    return NULL;
}

static void list_units(GtkDropDown *chooser, gboolean of_pitch)
{
    g_autoptr(GtkStringList) titles = gtk_string_list_new((const char *[]){_("Choose…"), NULL});

    for (guint i = 1; get_unit_at(of_pitch, i) != NULL; i++)
        gtk_string_list_append(titles, _(get_unit_at(of_pitch, i)->title));
    if (!of_pitch)
        gtk_string_list_append(titles, _("frames of"));
    gtk_drop_down_set_model(chooser, G_LIST_MODEL(titles));
}

static void show_unit(GtkDropDown *chooser, gboolean of_pitch, const VmUnit *unit)
{
    guint position = 0;

    for (guint i = 1; get_unit_at(of_pitch, i) != NULL; i++)
        position = vm_unit_is(unit, get_unit_at(of_pitch, i)->name) ? i : position;
    gtk_drop_down_set_selected(chooser, position);
}

char *vm_import_dialog_dup_unit(VmImportDialog *self)
{
    const VmUnit *time = get_unit_at(FALSE, gtk_drop_down_get_selected(self->time_unit));
    const VmUnit *pitch = get_unit_at(TRUE, gtk_drop_down_get_selected(self->pitch_unit));
    const char *names[3] = {NULL};
    int n = 0;

    if (self->has_time_unit)
        names[n++] = time != NULL ? time->name : gtk_editable_get_text(self->frame_length);
    if (self->has_pitch_unit)
        names[n++] = pitch->name;
    return n > 0 ? g_strjoinv(",", (char **)names) : NULL;
}

char *vm_import_dialog_dup_columns(VmImportDialog *self)
{
    return g_strdup(self->columns);
}

static void announce_change(VmImportDialog *self)
{
    self->is_waiting = TRUE;
    g_signal_emit_by_name(self, "changed");
}

static void unit_changed_cb(VmImportDialog *self, GParamSpec *pspec, gpointer widget)
{
    const guint time = gtk_drop_down_get_selected(self->time_unit);

    if (self->is_showing)
        return;
    if (widget == self->pitch_unit)
        self->has_pitch_unit = gtk_drop_down_get_selected(self->pitch_unit) > 0;
    else
        self->has_time_unit = time > 0;
    gtk_widget_set_visible(GTK_WIDGET(self->frame_length),
                           time > 0 && get_unit_at(FALSE, time) == NULL);
    announce_change(self);
}

static GtkDropDown *get_role_chooser(VmImportDialog *self, int place)
{
    return GTK_DROP_DOWN(gtk_grid_get_child_at(self->grid, place, ROLE_ROW));
}

static gboolean are_rivals(VmRole a, VmRole b)
{
    if (a == VM_ROLE_START || a == VM_ROLE_TIME)
        return b == VM_ROLE_START || b == VM_ROLE_TIME;
    return a == b && a != VM_ROLE_LABEL;
}

/* A role that only one column can have leaves the one that had it. */
static void role_changed_cb(VmImportDialog *self, GParamSpec *pspec, GtkDropDown *changed)
{
    if (self->is_showing)
        return;

    g_autofree VmRole *roles = g_new(VmRole, self->n_columns);

    self->is_showing = TRUE;
    for (int place = 0; place < self->n_columns; place++) {
        GtkDropDown *chooser = get_role_chooser(self, place);

        if (chooser != changed &&
            are_rivals(gtk_drop_down_get_selected(chooser), gtk_drop_down_get_selected(changed)))
            gtk_drop_down_set_selected(chooser, VM_ROLE_SKIP);
        roles[place] = gtk_drop_down_get_selected(chooser);
    }
    self->is_showing = FALSE;
    g_free(self->columns);
    self->columns = vm_roles_to_string(roles, self->n_columns);
    announce_change(self);
}

static void offer_cb(VmImportDialog *self, GObject *button)
{
    g_free(self->columns);
    self->columns = g_strdup(g_object_get_data(button, "columns"));
    announce_change(self);
}

static void import_cb(VmImportDialog *self)
{
    if (self->is_waiting)
        return;
    g_signal_emit_by_name(self, "chosen");
    gtk_window_destroy(GTK_WINDOW(self));
}

static void add_column(VmImportDialog *self)
{
    const char *titles[VM_N_ROLES + 1] = {NULL};
    const int place = self->n_columns++;
    g_autofree char *label = g_strdup_printf(_("Column %d"), place + 1);
    g_autofree char *name = g_strdup_printf("column-%d", place + 1);

    for (VmRole role = 0; role < VM_N_ROLES; role++)
        titles[role] = vm_role_get_title(role);

    GtkWidget *chooser = gtk_drop_down_new_from_strings(titles);

    gtk_widget_set_name(chooser, name);
    gtk_widget_set_halign(chooser, GTK_ALIGN_START);
    gtk_widget_set_margin_bottom(chooser, 4);
    gtk_accessible_update_property(GTK_ACCESSIBLE(chooser), GTK_ACCESSIBLE_PROPERTY_LABEL, label,
                                   -1);
    g_signal_connect_swapped(chooser, "notify::selected", G_CALLBACK(role_changed_cb), self);
    gtk_grid_attach(self->grid, chooser, place, ROLE_ROW, 1, 1);
    for (int row = NAME_ROW; row < FIRST_ROW + VM_PREVIEW_ROWS; row++) {
        GtkWidget *cell = g_object_new(GTK_TYPE_LABEL, "xalign", 0.0, "margin-start", 10, NULL);

        gtk_widget_add_css_class(cell, row == NAME_ROW ? "heading" : "numeric");
        gtk_grid_attach(self->grid, cell, place, row, 1, 1);
    }
}

/* What is written, faintly, and then what it means. NULL hides the cell. */
static void show_cell(VmImportDialog *self, int place, int row, const char *text,
                      const char *meaning)
{
    GtkWidget *cell = gtk_grid_get_child_at(self->grid, place, row);
    const gboolean is_used = gtk_drop_down_get_selected(get_role_chooser(self, place)) != 0;

    gtk_widget_set_visible(cell, text != NULL);
    if (text == NULL)
        return;

    g_autofree char *markup =
        meaning != NULL
            ? g_markup_printf_escaped("<span alpha='60%%'>%s →</span> %s", text, meaning)
            : g_markup_printf_escaped("<span alpha='%d%%'>%s</span>", is_used ? 100 : 60, text);

    gtk_label_set_markup(GTK_LABEL(cell), markup);
}

/* The choosers stay, so that one keeps the focus. After a failure they keep what the user chose. */
static void show_columns(VmImportDialog *self, const VmPreview *preview)
{
    static const VmPreviewColumn none = {0};
    g_autoptr(GArray) chosen = self->columns != NULL ? vm_roles_parse(self->columns, NULL) : NULL;
    gboolean has_pitch = FALSE;

    while (self->n_columns < (int)preview->columns->len)
        add_column(self);
    for (int place = 0; place < self->n_columns; place++) {
        const VmPreviewColumn *column =
            place < (int)preview->columns->len
                ? &g_array_index(preview->columns, VmPreviewColumn, place)
                : &none;

        if (self->columns == NULL || chosen != NULL)
            gtk_drop_down_set_selected(get_role_chooser(self, place), column->role);
        has_pitch |= vm_role_is_pitch(column->role);
        show_cell(self, place, NAME_ROW, column->name && *column->name ? column->name : NULL, NULL);
        for (int row = 0; row < VM_PREVIEW_ROWS; row++)
            show_cell(self, place, FIRST_ROW + row, column->cells[row], column->meanings[row]);
    }
    gtk_widget_set_visible(GTK_WIDGET(self->pitch_unit), has_pitch);
}

static void add_offer(VmImportDialog *self, const char *columns)
{
    g_autoptr(GArray) roles = vm_roles_parse(columns, NULL);
    g_autoptr(GString) label = g_string_new(NULL);

    if (roles == NULL)
        return;
    for (guint i = 0; i < roles->len; i++)
        g_string_append_printf(label, "%s%s", i > 0 ? ", " : "",
                               vm_role_get_title(g_array_index(roles, VmRole, i)));

    GtkWidget *button = gtk_button_new_with_label(label->str);

    gtk_label_set_ellipsize(GTK_LABEL(gtk_button_get_child(GTK_BUTTON(button))),
                            PANGO_ELLIPSIZE_END);
    g_object_set_data_full(G_OBJECT(button), "columns", g_strdup(columns), g_free);
    g_signal_connect_swapped(button, "clicked", G_CALLBACK(offer_cb), self);
    gtk_box_append(self->offers, button);
}

/* The title has the file's name already. */
static void add_sentence(VmImportDialog *self, GString *text, const char *message)
{
    message += g_str_has_prefix(message, self->prefix) ? strlen(self->prefix) : 0;
    g_string_append(text, text->len > 0 ? "\n" : "");
    g_string_append_unichar(text, g_unichar_totitle(g_utf8_get_char(message)));
    g_string_append_printf(text, "%s.", g_utf8_next_char(message));
}

static void show_outcome(VmImportDialog *self, const VmImport *import, const GPtrArray *notices,
                         const GError *error)
{
    g_autoptr(GString) outcome = g_string_new(NULL);
    g_autoptr(GString) remarks = g_string_new(NULL);
    g_autofree char *unit = vm_import_dialog_dup_unit(self);

    if (import != NULL)
        g_string_printf(outcome, _("This takes %s."), import->summary);
    else if (unit != NULL && !vm_units_parse(unit, &(VmUnit){0}, &(VmUnit){0}, NULL))
        g_string_assign(outcome, _("Give a frame's length, such as 10ms or 512/22050."));
    else
        add_sentence(self, outcome, error->message);
    for (guint i = 0; i < notices->len; i++)
        add_sentence(self, remarks, notices->pdata[i]);
    gtk_label_set_text(self->outcome, outcome->str);
    gtk_widget_set_css_classes(GTK_WIDGET(self->outcome),
                               (const char *[]){import == NULL ? "error" : NULL, NULL});
    gtk_label_set_text(self->notices, remarks->str);
    gtk_widget_set_visible(GTK_WIDGET(self->notices), remarks->len > 0);
}

void vm_import_dialog_show_reading(VmImportDialog *self, const VmPreview *preview,
                                   const VmImport *import, const GPtrArray *notices,
                                   const GError *error)
{
    GtkWindow *window = GTK_WINDOW(self);
    GtkWidget *offers = GTK_WIDGET(self->offers);
    GtkWidget *focus = gtk_window_get_focus(window);
    const gboolean moves_focus = focus == NULL || gtk_widget_get_parent(focus) == offers;
    const gboolean can_import = import != NULL && !vm_import_is_empty(import);
    g_autofree char *count =
        g_strdup_printf(ngettext("%u row", "%u rows", preview->n_all_rows), preview->n_all_rows);

    self->is_showing = TRUE;
    show_columns(self, preview);
    if (!self->has_time_unit)
        show_unit(self->time_unit, FALSE, &preview->time_unit);
    if (!self->has_pitch_unit)
        show_unit(self->pitch_unit, TRUE, &preview->pitch_unit);
    self->is_showing = self->is_waiting = FALSE;

    adw_window_title_set_subtitle(self->heading, count);
    show_outcome(self, import, notices, error);
    if (moves_focus)
        gtk_window_set_focus(window, NULL);
    while (gtk_widget_get_first_child(offers) != NULL)
        gtk_box_remove(self->offers, gtk_widget_get_first_child(offers));
    for (guint i = 0; i < preview->offers->len; i++)
        add_offer(self, preview->offers->pdata[i]);
    gtk_widget_set_visible(offers, preview->offers->len > 0);
    gtk_widget_set_sensitive(self->import_button, can_import);
    if (moves_focus)
        gtk_window_set_focus(window,
                             can_import ? self->import_button : GTK_WIDGET(self->time_unit));
}

static void vm_import_dialog_finalize(GObject *object)
{
    VmImportDialog *self = VM_IMPORT_DIALOG(object);

    g_free(self->prefix);
    g_free(self->columns);
    G_OBJECT_CLASS(vm_import_dialog_parent_class)->finalize(object);
}

static void vm_import_dialog_class_init(VmImportDialogClass *klass)
{
    GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(klass);

    G_OBJECT_CLASS(klass)->finalize = vm_import_dialog_finalize;
    g_signal_new("changed", VM_TYPE_IMPORT_DIALOG, G_SIGNAL_RUN_LAST, 0, NULL, NULL, NULL,
                 G_TYPE_NONE, 0);
    g_signal_new("chosen", VM_TYPE_IMPORT_DIALOG, G_SIGNAL_RUN_LAST, 0, NULL, NULL, NULL,
                 G_TYPE_NONE, 0);
    gtk_widget_class_add_binding_action(widget_class, GDK_KEY_Escape, 0, "window.close", NULL);
    gtk_widget_class_set_template_from_resource(widget_class, VM_RESOURCES "/import-dialog.ui");
    gtk_widget_class_bind_template_child(widget_class, VmImportDialog, heading);
    gtk_widget_class_bind_template_child(widget_class, VmImportDialog, import_button);
    gtk_widget_class_bind_template_child(widget_class, VmImportDialog, grid);
    gtk_widget_class_bind_template_child(widget_class, VmImportDialog, time_unit);
    gtk_widget_class_bind_template_child(widget_class, VmImportDialog, frame_length);
    gtk_widget_class_bind_template_child(widget_class, VmImportDialog, pitch_unit);
    gtk_widget_class_bind_template_child(widget_class, VmImportDialog, outcome);
    gtk_widget_class_bind_template_child(widget_class, VmImportDialog, notices);
    gtk_widget_class_bind_template_child(widget_class, VmImportDialog, offers);
    gtk_widget_class_bind_template_callback(widget_class, import_cb);
}

static void vm_import_dialog_init(VmImportDialog *self)
{
    gtk_widget_init_template(GTK_WIDGET(self));
    list_units(self->time_unit, FALSE);
    list_units(self->pitch_unit, TRUE);
    g_signal_connect_swapped(self->time_unit, "notify::selected", G_CALLBACK(unit_changed_cb),
                             self);
    g_signal_connect_swapped(self->pitch_unit, "notify::selected", G_CALLBACK(unit_changed_cb),
                             self);
    g_signal_connect_swapped(self->frame_length, "notify::text", G_CALLBACK(unit_changed_cb), self);
}

VmImportDialog *vm_import_dialog_new(GtkWindow *parent, const char *path)
{
    g_autofree char *shown = vm_path_dup_display(path);
    g_autofree char *name = g_path_get_basename(shown);
    g_autofree char *title = g_strdup_printf(_("Import “%s”"), name);
    VmImportDialog *self =
        g_object_new(VM_TYPE_IMPORT_DIALOG, "transient-for", parent, "title", title, NULL);

    self->prefix = g_strconcat(shown, ": ", NULL);
    adw_window_title_set_title(self->heading, title);
    return self;
}
