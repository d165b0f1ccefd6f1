#include "ui/score/bar/bar.h"

#include "ui/score/bar/choices.h"
#include "ui/score/drawing/ticks.h"
#include "ui/state/units.h"
#include "ui/state/widgets.h"

#include <glib/gi18n.h>

struct _VmScoreBar {
    AdwBin parent_instance;

    GtkToggleButton *entry_button;
    GtkToggleButton *snap_button;
    GtkLabel *tempo_label;
    GtkLabel *steps_label;
    GtkLabel *scale_label;
    GtkAdjustment *tempo;
    GtkAdjustment *beats;
    GMenu *steps_menu;
    GMenu *scales_menu;
    GMenu *roots_menu;
    GtkLabel *place;
    GtkLabel *selected;

    VmScoreView *view;
    GSimpleActionGroup *actions;
    gboolean is_updating;
};

G_DEFINE_FINAL_TYPE(VmScoreBar, vm_score_bar, ADW_TYPE_BIN)

static VmGrid get_grid(VmScoreBar *self)
{
    return vm_score_view_get_score(self->view)->grid;
}

static void set_grid(VmScoreBar *self, VmGrid grid, const char *name)
{
    if (self->is_updating)
        return;

    g_autoptr(VmScore) score = vm_score_copy(vm_score_view_get_score(self->view));
    g_autoptr(GError) error = NULL;

    score->grid = grid;
    if (!vm_document_set_score(vm_view_get_document(vm_score_view_get_view(self->view)), score,
                               name, &error))
        gtk_widget_activate_action(GTK_WIDGET(self), "win.tell", "s", error->message);
}

static void tempo_changed_cb(VmScoreBar *self)
{
    VmGrid grid = get_grid(self);

    grid.tempo_bpm = gtk_adjustment_get_value(self->tempo);
    set_grid(self, grid, _("Change Tempo"));
}

static void beats_changed_cb(VmScoreBar *self)
{
    VmGrid grid = get_grid(self);

    grid.beats_per_bar = (int)gtk_adjustment_get_value(self->beats);
    set_grid(self, grid, _("Change Metre"));
}

static void steps_cb(GSimpleAction *action, GVariant *steps, gpointer self)
{
    VmGrid grid = get_grid(self);

    grid.steps_per_beat = g_variant_get_int32(steps);
    set_grid(self, grid, _("Change Grid"));
}

static void scale_cb(GSimpleAction *action, GVariant *scale, gpointer self)
{
    VmGrid grid = get_grid(self);

    grid.scale = (guint)g_variant_get_int32(scale);
    set_grid(self, grid, _("Change Scale"));
}

static void root_cb(GSimpleAction *action, GVariant *root, gpointer self)
{
    VmGrid grid = get_grid(self);

    grid.scale_root = g_variant_get_int32(root);
    set_grid(self, grid, _("Change Scale"));
}

static void seconds_cb(GSimpleAction *action, GVariant *state, gpointer self)
{
    vm_score_view_set_mode(VM_SCORE_BAR(self)->view, VM_SCORE_MODE_SECONDS,
                           g_variant_get_boolean(state));
}

/* So that the next key is for the score, and not for the button. */
static void menu_toggled_cb(VmScoreBar *self, GParamSpec *property, GtkWidget *popover)
{
    if (!gtk_widget_get_visible(popover))
        gtk_widget_activate_action(GTK_WIDGET(self), "win.focus-lanes", NULL);
}

static void set_state(VmScoreBar *self, const char *name, GVariant *state)
{
    GAction *action = g_action_map_lookup_action(G_ACTION_MAP(self->actions), name);

    g_simple_action_set_state(G_SIMPLE_ACTION(action), state);
}

static void show_grid(VmScoreBar *self)
{
    VmGrid grid = get_grid(self);
    gboolean in_seconds = vm_score_view_has_mode(self->view, VM_SCORE_MODE_SECONDS);

    self->is_updating = TRUE;
    gtk_adjustment_set_value(self->tempo, grid.tempo_bpm);
    gtk_adjustment_set_value(self->beats, grid.beats_per_bar);
    self->is_updating = FALSE;
    set_state(self, "steps", g_variant_new_int32(grid.steps_per_beat));
    set_state(self, "scale", g_variant_new_int32((int)grid.scale));
    set_state(self, "root", g_variant_new_int32(grid.scale_root));
    set_state(self, "seconds", g_variant_new_boolean(in_seconds));

    vm_show_text(self->tempo_label,
                 g_strdup_printf(_("%.4g bpm · %d/4"), grid.tempo_bpm, grid.beats_per_bar));
    vm_show_text(self->steps_label, vm_choices_name_steps(&grid));
    vm_show_text(self->scale_label, vm_choices_name_scale(&grid));
    gtk_toggle_button_set_active(self->entry_button,
                                 vm_score_view_has_mode(self->view, VM_SCORE_MODE_ENTRY));
    gtk_toggle_button_set_active(self->snap_button,
                                 vm_score_view_has_mode(self->view, VM_SCORE_MODE_SNAP));
}

static char *describe_place(VmScoreView *view)
{
    VmInterval range = vm_score_view_get_range(view);
    g_autofree char *length = vm_format_duration(vm_interval_length(range));

    return vm_interval_is_empty(range) ? vm_ticks_describe(view, vm_score_view_get_cursor_s(view))
                                       : g_strdup_printf(_("Range of %s"), length);
}

static char *describe_selected(VmScoreView *view)
{
    const VmScore *score = vm_score_view_get_score(view);
    guint n_selected = vm_score_view_get_selection(view)->len;
    guint n_clips = score->clips->len;

    if (n_selected == 0)
        return g_strdup_printf(ngettext("%u clip", "%u clips", n_clips), n_clips);
    if (n_selected > 1)
        return g_strdup_printf(_("%u of %u selected"), n_selected, n_clips);

    const VmClip *clip = vm_score_get_clip(score, (guint)vm_score_view_find_selected(view));
    g_autofree char *note = clip->note == VM_OWN_PITCH ? g_strdup(_("Own pitch"))
                                                       : vm_format_note(vm_note_to_hz(clip->note));

    return g_strdup_printf("%s · %s", note, vm_score_get_part(score, clip->part)->name);
}

static void view_changed_cb(VmScoreBar *self, guint changes)
{
    if (changes == VM_SCORE_PLAYHEAD || !vm_score_view_is_shown(self->view))
        return;
    show_grid(self);
    vm_show_text(self->place, describe_place(self->view));
    vm_show_text(self->selected, describe_selected(self->view));
}

static void vm_score_bar_finalize(GObject *object)
{
    g_object_unref(VM_SCORE_BAR(object)->actions);
    G_OBJECT_CLASS(vm_score_bar_parent_class)->finalize(object);
}

static void vm_score_bar_class_init(VmScoreBarClass *klass)
{
    GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(klass);

    G_OBJECT_CLASS(klass)->finalize = vm_score_bar_finalize;
    gtk_widget_class_set_css_name(widget_class, "bottombar");
    gtk_widget_class_set_template_from_resource(widget_class, VM_RESOURCES "/score-bar.ui");
    gtk_widget_class_bind_template_child(widget_class, VmScoreBar, entry_button);
    gtk_widget_class_bind_template_child(widget_class, VmScoreBar, snap_button);
    gtk_widget_class_bind_template_child(widget_class, VmScoreBar, tempo_label);
    gtk_widget_class_bind_template_child(widget_class, VmScoreBar, steps_label);
    gtk_widget_class_bind_template_child(widget_class, VmScoreBar, scale_label);
    gtk_widget_class_bind_template_child(widget_class, VmScoreBar, tempo);
    gtk_widget_class_bind_template_child(widget_class, VmScoreBar, beats);
    gtk_widget_class_bind_template_child(widget_class, VmScoreBar, steps_menu);
    gtk_widget_class_bind_template_child(widget_class, VmScoreBar, scales_menu);
    gtk_widget_class_bind_template_child(widget_class, VmScoreBar, roots_menu);
    gtk_widget_class_bind_template_child(widget_class, VmScoreBar, place);
    gtk_widget_class_bind_template_child(widget_class, VmScoreBar, selected);
    gtk_widget_class_bind_template_callback(widget_class, tempo_changed_cb);
    gtk_widget_class_bind_template_callback(widget_class, beats_changed_cb);
    gtk_widget_class_bind_template_callback(widget_class, menu_toggled_cb);
}

static void vm_score_bar_init(VmScoreBar *self)
{
    static const GActionEntry entries[] = {
        {.name = "steps", .parameter_type = "i", .state = "0", .change_state = steps_cb},
        {.name = "scale", .parameter_type = "i", .state = "0", .change_state = scale_cb},
        {.name = "root", .parameter_type = "i", .state = "0", .change_state = root_cb},
        {.name = "seconds", .state = "false", .change_state = seconds_cb},
    };

    self->actions = g_simple_action_group_new();
    g_action_map_add_action_entries(G_ACTION_MAP(self->actions), entries, G_N_ELEMENTS(entries),
                                    self);
    gtk_widget_insert_action_group(GTK_WIDGET(self), "grid", G_ACTION_GROUP(self->actions));
    gtk_widget_init_template(GTK_WIDGET(self));
    vm_choices_list_steps(self->steps_menu);
    vm_choices_list_scales(self->scales_menu);
    vm_choices_list_roots(self->roots_menu);
}

GtkWidget *vm_score_bar_new(VmScoreView *view)
{
    VmScoreBar *self = g_object_new(VM_TYPE_SCORE_BAR, NULL);

    self->view = view;
    g_signal_connect_object(view, "changed", G_CALLBACK(view_changed_cb), self, G_CONNECT_SWAPPED);
    view_changed_cb(self, VM_SCORE_SHOWN);
    return GTK_WIDGET(self);
}
