#include "ui/commands/score/parts.h"
#include "ui/commands/score/playing.h"
#include "ui/sidebar/score/field.h"
#include "ui/sidebar/score/groups.h"
#include "ui/state/widgets.h"

#include <glib/gi18n.h>

typedef enum {
    NOTE,
    GAIN,
    PAN,
    FROM,
    TO,
    N_COLUMNS
} Column;

static const struct {
    const char *name;
    const char *label;
    const char *step; /* of undo */
    gsize offset;
} columns[] = {
    [NOTE] = {"note", N_("Note"), N_("Change Notes"), offsetof(VmClip, note)},
    [GAIN] = {"gain", N_("Gain (dB)"), N_("Change Gain"), offsetof(VmClip, gain_db)},
    [PAN] = {"pan", N_("Pan (−1 to 1)"), N_("Change Pan"), offsetof(VmClip, pan)},
    [FROM] = {"from", N_("From"), N_("Change the Stretch"), offsetof(VmClip, from_s)},
    [TO] = {"to", N_("To"), N_("Change the Stretch"), offsetof(VmClip, to_s)},
};

typedef struct {
    VmScoreContext *context;
    AdwPreferencesGroup *group;
    GtkWidget *fields[N_COLUMNS];
    GtkMenuButton *part;
} ClipsGroup;

static double *find_value(VmClip *clip, Column column)
{
    return &G_STRUCT_MEMBER(double, clip, columns[column].offset);
}

static char *format_value(Column column, double value)
{
    char text[G_ASCII_DTOSTR_BUF_SIZE];

    if (column == NOTE)
        return value == VM_OWN_PITCH ? g_strdup(_("own"))
                                     : vm_note_to_name(round(100 * value) / 100);
    return g_strdup(g_ascii_formatd(text, sizeof text, column >= FROM ? "%.3f" : "%.3g", value));
}

static gboolean parse_value(Column column, const char *text, double *value)
{
    g_autofree char *plain = g_strdelimit(g_strdup(text), ",", '.');
    char *end = NULL;

    *value = VM_OWN_PITCH;
    if (column == NOTE &&
        (g_ascii_strcasecmp(text, _("own")) == 0 || vm_note_parse_name(plain, value)))
        return TRUE;
    *value = g_ascii_strtod(plain, &end);
    return *end == '\0' && isfinite(*value);
}

static void apply_cb(GtkWidget *field, const char *text, gpointer data)
{
    ClipsGroup *self = data;
    Column column = NOTE;
    double value = 0;

    while (self->fields[column] != field)
        column++;
    if (!parse_value(column, text, &value)) {
        vm_score_tell(self->context,
                      column == NOTE ? _("“%s” is not a note; try A3, F#4, Bb2-14c or “own”")
                                     : _("“%s” is not a number"),
                      text);
        return;
    }

    g_autoptr(VmScoreDraft) draft = vm_score_draft_new(self->context);
    g_autoptr(GPtrArray) clips = vm_score_pick(draft->edit.score, draft->edit.ids);

    if (column == NOTE)
        vm_clips_set_note(&draft->edit, value);
    for (guint i = 0; i < clips->len; i++)
        *find_value(clips->pdata[i], column) = value;
    if (vm_score_commit(self->context, draft, _(columns[column].step))) {
        vm_score_reveal_selected(self->context);
        vm_score_audition(self->context);
    }
}

static void show_column(ClipsGroup *self, const GPtrArray *clips, Column column)
{
    gboolean is_shared = TRUE;

    for (guint i = 1; i < clips->len && is_shared; i++)
        is_shared = *find_value(clips->pdata[i], column) == *find_value(clips->pdata[0], column);

    g_autofree char *text =
        clips->len > 0 ? format_value(column, *find_value(clips->pdata[0], column)) : g_strdup("");

    vm_field_show(self->fields[column], is_shared ? text : NULL);
}

static const char *name_part(const VmScore *score, const GPtrArray *clips)
{
    if (clips->len == 0)
        return "";

    int part = ((VmClip *)clips->pdata[0])->part;

    for (guint i = 1; i < clips->len; i++) {
        if (((VmClip *)clips->pdata[i])->part != part)
            return _("various");
    }
    return vm_score_get_part(score, part)->name;
}

static void changed_cb(GObject *group, guint changes, VmScoreView *view)
{
    ClipsGroup *self = g_object_get_data(group, "clips");

    if (!vm_score_view_is_shown(view) ||
        !(changes & (VM_SCORE_SHOWN | VM_SCORE_EDITED | VM_SCORE_SELECTION)))
        return;

    g_autoptr(GPtrArray) clips = vm_score_pick_selected(self->context);
    g_autofree char *title =
        g_strdup_printf(ngettext("%u Clip Selected", "%u Clips Selected", clips->len), clips->len);

    adw_preferences_group_set_title(self->group, title);
    gtk_widget_set_visible(GTK_WIDGET(group), clips->len > 0);
    for (Column column = NOTE; column < N_COLUMNS; column++)
        show_column(self, clips, column);
    vm_show_text(GTK_LABEL(gtk_menu_button_get_child(self->part)),
                 g_strdup(name_part(vm_score_view_get_score(view), clips)));
}

static void part_chosen_cb(GSimpleAction *action, GVariant *part, gpointer data)
{
    ClipsGroup *self = data;

    vm_parts_receive(self->context, g_variant_get_int32(part));
}

static void make_part_menu_cb(GtkMenuButton *button, gpointer data)
{
    const VmScore *score = vm_score_view_get_score(((ClipsGroup *)data)->context->view);
    g_autoptr(GMenu) menu = g_menu_new();

    for (int part = 0; part <= (int)score->parts->len; part++) {
        g_autoptr(GString) label = g_string_new(
            part < (int)score->parts->len ? vm_score_get_part(score, part)->name : _("New Part"));
        g_autofree char *action = g_strdup_printf("clips.set-part(%d)", part);

        g_string_replace(label, "_", "__", 0);
        g_menu_append(menu, label->str, action);
    }
    gtk_menu_button_set_menu_model(button, G_MENU_MODEL(menu));
}

static void add_part_row(ClipsGroup *self)
{
    static const GActionEntry entries[] = {{"set-part", part_chosen_cb, .parameter_type = "i"}};
    g_autoptr(GSimpleActionGroup) actions = g_simple_action_group_new();
    GtkWidget *label =
        g_object_new(GTK_TYPE_LABEL, "ellipsize", PANGO_ELLIPSIZE_END, "max-width-chars", 16, NULL);

    self->part = g_object_new(GTK_TYPE_MENU_BUTTON, "name", "part", "child", label,
                              "always-show-arrow", TRUE, "has-frame", FALSE, "focus-on-click",
                              FALSE, "valign", GTK_ALIGN_CENTER, NULL);
    g_action_map_add_action_entries(G_ACTION_MAP(actions), entries, G_N_ELEMENTS(entries), self);
    gtk_widget_insert_action_group(GTK_WIDGET(self->part), "clips", G_ACTION_GROUP(actions));
    gtk_menu_button_set_create_popup_func(self->part, make_part_menu_cb, self, NULL);
    vm_field_add_row(self->group, _("Part"), GTK_WIDGET(self->part));
}

void vm_clips_group_fill(AdwPreferencesGroup *group, VmScoreContext *context)
{
    ClipsGroup *self = g_new(ClipsGroup, 1);
    GtkBox *stretch = GTK_BOX(gtk_box_new(GTK_ORIENTATION_HORIZONTAL, 0));

    *self = (ClipsGroup){.context = context, .group = group};
    g_object_set_data_full(G_OBJECT(group), "clips", self, g_free);
    for (Column column = NOTE; column < N_COLUMNS; column++) {
        const char *label = _(columns[column].label);

        self->fields[column] = vm_field_new(columns[column].name, label, apply_cb, self);
        if (column < FROM)
            vm_field_add_row(group, label, self->fields[column]);
        else
            gtk_box_append(stretch, self->fields[column]);
    }
    gtk_widget_add_css_class(GTK_WIDGET(stretch), "linked");
    gtk_widget_set_tooltip_text(GTK_WIDGET(stretch),
                                _("The seconds of the recording that the clip plays"));
    vm_field_add_row(group, _("From, To (s)"), GTK_WIDGET(stretch));
    add_part_row(self);
    g_signal_connect_object(context->view, "changed", G_CALLBACK(changed_cb), group,
                            G_CONNECT_SWAPPED);
    changed_cb(G_OBJECT(group), VM_SCORE_SHOWN, context->view);
}
