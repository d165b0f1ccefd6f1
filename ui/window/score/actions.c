#include "ui/window/score/actions.h"

#include "ui/commands/score/clipboard.h"
#include "ui/commands/score/clips.h"
#include "ui/commands/score/material.h"
#include "ui/commands/score/parts.h"
#include "ui/commands/score/selecting.h"
#include "ui/state/widgets.h"
#include "ui/window/score/takes.h"

typedef enum {
    CLIPS = 1 << 0,
    SELECTION = 1 << 1,
    PARTS = 1 << 2,
    CLIPBOARD = 1 << 3,
    OWN_SYLLABLES = 1 << 4,
    SHOWN = 1 << 5,   /* all need this */
    IN_PAGE = 1 << 6, /* always met; elsewhere its keys move the focus, or press a button */
} Need;

typedef struct {
    const char *name;
    const char *keys; /* separated by spaces; menus show the first */
    guint needs;      /* a mask of Need */
    int argument;
    void (*run)(VmScoreContext *context, int argument);
    void (*run_in_window)(VmWorkplace *place, VmScoreContext *context);
} Command;

struct VmScoreActions {
    VmWorkplace *place;
    VmScoreContext *context;
    GSimpleActionGroup *group;
    gboolean is_allowed;
};

static const Command commands[] = {
    {"enter-notes", "n", 0, VM_SCORE_MODE_ENTRY, .run = vm_score_toggle_mode},
    {"transcribe", "t", 0, .run = vm_material_transcribe},
    {"place", "Return KP_Enter", IN_PAGE, .run = vm_material_place},
    {"add-take", "<Control>t", 0, .run_in_window = vm_takes_ask},
    {"correct", "e", CLIPS, .run_in_window = vm_takes_correct_clip},

    {"previous-clip", "Left KP_Left", CLIPS, -1, .run = vm_score_select_next},
    {"next-clip", "Right KP_Right", CLIPS, +1, .run = vm_score_select_next},
    {"select-earlier", "<Shift>Left", CLIPS, -1, .run = vm_score_extend_selection},
    {"select-later", "<Shift>Right", CLIPS, +1, .run = vm_score_extend_selection},
    {"clip-above", "<Alt>Up", SELECTION, +1, .run = vm_score_select_above},
    {"clip-below", "<Alt>Down", SELECTION, -1, .run = vm_score_select_above},
    {"select-all", "<Control>a", CLIPS, FALSE, .run = vm_score_select_all},
    {"select-part", "<Control><Shift>a", CLIPS, TRUE, .run = vm_score_select_all},
    {"select-none", "", 0, .run = vm_score_select_none},
    {"previous-step", "<Control>Left", 0, -1, .run = vm_score_go_step},
    {"next-step", "<Control>Right", 0, +1, .run = vm_score_go_step},
    {"range-earlier", "<Control><Shift>Left", 0, -1, .run = vm_score_extend_range},
    {"range-later", "<Control><Shift>Right", 0, +1, .run = vm_score_extend_range},
    {"previous-bar", "Page_Up KP_Page_Up", 0, -1, .run = vm_score_go_bar},
    {"next-bar", "Page_Down KP_Page_Down", 0, +1, .run = vm_score_go_bar},
    {"go-start", "Home KP_Home", 0, -1, .run = vm_score_go_end},
    {"go-end", "End KP_End", 0, +1, .run = vm_score_go_end},

    {"move-earlier", "<Alt>Left", SELECTION, -1, .run = vm_score_move},
    {"move-later", "<Alt>Right", SELECTION, +1, .run = vm_score_move},
    {"shorten", "comma", SELECTION, -1, .run = vm_score_move_end},
    {"lengthen", "period", SELECTION, +1, .run = vm_score_move_end},
    {"start-earlier", "less", SELECTION, -1, .run = vm_score_move_start},
    {"start-later", "greater", SELECTION, +1, .run = vm_score_move_start},
    {"snap-beats", "q", SELECTION, .run = vm_score_snap_beats},

    {"step-up", "Up KP_Up", SELECTION | IN_PAGE, +1, .run = vm_score_step_pitch},
    {"step-down", "Down KP_Down", SELECTION | IN_PAGE, -1, .run = vm_score_step_pitch},
    {"semitone-up", "<Shift>Up", SELECTION, +100, .run = vm_score_transpose},
    {"semitone-down", "<Shift>Down", SELECTION, -100, .run = vm_score_transpose},
    {"octave-up", "<Control>Up", SELECTION, +1200, .run = vm_score_transpose},
    {"octave-down", "<Control>Down", SELECTION, -1200, .run = vm_score_transpose},
    {"cents-up", "<Control><Shift>Up", SELECTION, +10, .run = vm_score_transpose},
    {"cents-down", "<Control><Shift>Down", SELECTION, -10, .run = vm_score_transpose},
    {"snap-notes", "k", SELECTION, .run = vm_score_snap_notes},
    {"own-pitch", "u", SELECTION, .run = vm_score_toggle_own_pitch},
    {"flatten", "i", SELECTION, .run = vm_score_flatten},

    {"add-unison", "1", SELECTION, 1, .run = vm_score_add_interval},
    {"add-second", "2", SELECTION, 2, .run = vm_score_add_interval},
    {"add-third", "3", SELECTION, 3, .run = vm_score_add_interval},
    {"add-fourth", "4", SELECTION, 4, .run = vm_score_add_interval},
    {"add-fifth", "5", SELECTION, 5, .run = vm_score_add_interval},
    {"add-sixth", "6", SELECTION, 6, .run = vm_score_add_interval},
    {"add-seventh", "7", SELECTION, 7, .run = vm_score_add_interval},
    {"add-octave", "8", SELECTION, 8, .run = vm_score_add_interval},
    {"add-third-below", "<Control>3", SELECTION, -3, .run = vm_score_add_interval},
    {"add-fourth-below", "<Control>4", SELECTION, -4, .run = vm_score_add_interval},
    {"add-fifth-below", "<Control>5", SELECTION, -5, .run = vm_score_add_interval},
    {"add-sixth-below", "<Control>6", SELECTION, -6, .run = vm_score_add_interval},
    {"add-seventh-below", "<Control>7", SELECTION, -7, .run = vm_score_add_interval},
    {"add-octave-below", "<Control>8", SELECTION, -8, .run = vm_score_add_interval},

    {"split", "s", CLIPS, .run = vm_score_split},
    {"repeat", "d <Control>d", SELECTION, .run = vm_score_repeat},
    {"reverse", "b", SELECTION, .run = vm_score_reverse},
    {"hold", "h", SELECTION, .run = vm_score_hold},
    {"louder", "a", SELECTION, +1, .run = vm_score_change_gain},
    {"softer", "<Shift>a", SELECTION, -1, .run = vm_score_change_gain},
    {"pan-left", "<Alt>comma", SELECTION, -1, .run = vm_score_change_pan},
    {"pan-right", "<Alt>period", SELECTION, +1, .run = vm_score_change_pan},
    {"cut", "<Control>x", SELECTION, .run = vm_score_cut_clips},
    {"copy", "<Control>c", SELECTION, .run = vm_score_copy_clips},
    {"paste", "<Control>v", CLIPBOARD, .run = vm_score_paste_clips},
    {"delete", "Delete KP_Delete BackSpace", SELECTION, .run = vm_score_delete},

    {"next-part", "p", PARTS, +1, .run = vm_parts_step},
    {"previous-part", "<Shift>p", PARTS, -1, .run = vm_parts_step},
    {"add-part", "<Control>p", 0, .run = vm_parts_add},
    {"to-next-part", "<Alt>p", SELECTION, .run = vm_parts_pass_on},
    {"mute", "m", PARTS, .run = vm_parts_toggle_mute},
    {"solo", "<Shift>m", PARTS, .run = vm_parts_toggle_solo},
    {"remove-part", "", PARTS, .run = vm_parts_remove},

    {"previous-syllable", "bracketleft", 0, -1, .run = vm_material_step},
    {"next-syllable", "bracketright", 0, +1, .run = vm_material_step},
    {"fewer-syllables", "braceleft", 0, -1, .run = vm_material_extend},
    {"more-syllables", "braceright", 0, +1, .run = vm_material_extend},
    {"syllable-start-earlier", "<Control>bracketleft", 0, -1, .run = vm_material_move_start},
    {"syllable-start-later", "<Control>bracketright", 0, +1, .run = vm_material_move_start},
    {"syllable-end-earlier", "<Alt>bracketleft", 0, -1, .run = vm_material_move_end},
    {"syllable-end-later", "<Alt>bracketright", 0, +1, .run = vm_material_move_end},
    {"split-syllable", "x", 0, .run = vm_material_split},
    {"merge-syllables", "j", 0, .run = vm_material_merge},
    {"find-syllables", "", OWN_SYLLABLES, .run = vm_material_find_again},

    {"toggle-snap", "g", 0, VM_SCORE_MODE_SNAP, .run = vm_score_toggle_mode},
    {"zoom-in", "plus equal KP_Add <Control>plus", 0, -1, .run = vm_score_zoom},
    {"zoom-out", "minus KP_Subtract <Control>minus", 0, +1, .run = vm_score_zoom},
    {"zoom-fit", "f 0 KP_0", 0, .run = vm_score_zoom_to_fit},
    {"notes-in", "<Alt>plus <Alt>equal <Alt>KP_Add", 0, -1, .run = vm_score_zoom_notes},
    {"notes-out", "<Alt>minus <Alt>KP_Subtract", 0, +1, .run = vm_score_zoom_notes},
    {"notes-up", "<Alt>Page_Up", 0, +1, .run = vm_score_scroll_notes},
    {"notes-down", "<Alt>Page_Down", 0, -1, .run = vm_score_scroll_notes},
};

static guint find_met(const VmScoreActions *self)
{
    VmScoreView *view = self->context->view;

    if (!self->is_allowed || !vm_score_view_is_shown(view))
        return 0;

    const VmScore *score = vm_score_view_get_score(view);

    return SHOWN | IN_PAGE | (vm_score_has_clips(score) ? CLIPS : 0) |
           (vm_score_view_get_selection(view)->len > 0 ? SELECTION : 0) |
           (score->parts->len > 0 ? PARTS : 0) |
           (self->context->clipboard.clips != NULL ? CLIPBOARD : 0) |
           (score->syllables != NULL ? OWN_SYLLABLES : 0);
}

static void update(VmScoreActions *self)
{
    guint met = find_met(self);

    for (gsize i = 0; i < G_N_ELEMENTS(commands); i++) {
        GAction *action = g_action_map_lookup_action(G_ACTION_MAP(self->group), commands[i].name);

        g_simple_action_set_enabled(G_SIMPLE_ACTION(action),
                                    ((commands[i].needs | SHOWN) & ~met) == 0);
    }
}

static void activate_cb(GAction *action, GVariant *parameter, VmScoreActions *self)
{
    const Command *command = g_object_get_data(G_OBJECT(action), "command");

    if (vm_view_is_dragging(self->place->view))
        return;
    if (command->run != NULL)
        command->run(self->context, command->argument);
    else
        command->run_in_window(self->place, self->context);
    update(self);
}

static void score_changed_cb(VmScoreActions *self, guint changes)
{
    if (changes & (VM_SCORE_SHOWN | VM_SCORE_EDITED | VM_SCORE_SELECTION))
        update(self);
}

static gboolean stay_cb(GtkWidget *widget, GVariant *arguments, gpointer unused)
{
    return gtk_widget_is_focus(widget);
}

static void add_keys(GtkWidget *widget, guint excluded)
{
    GtkShortcutController *controller = GTK_SHORTCUT_CONTROLLER(gtk_shortcut_controller_new());

    gtk_widget_add_controller(widget, GTK_EVENT_CONTROLLER(controller));
    for (gsize i = 0; i < G_N_ELEMENTS(commands); i++) {
        g_autofree char *action = g_strconcat("score.", commands[i].name, NULL);

        if (!(commands[i].needs & excluded))
            vm_add_keys(controller, commands[i].keys, action);
    }
}

/* An arrow that has nothing to work on would take the focus out of the page. */
static void keep_arrows(GtkWidget *page)
{
    static const char *const arrows = "Up|Down|Left|Right|<Control>Up|<Control>Down";
    GtkEventController *controller = gtk_shortcut_controller_new();

    gtk_shortcut_controller_add_shortcut(
        GTK_SHORTCUT_CONTROLLER(controller),
        gtk_shortcut_new(gtk_shortcut_trigger_parse_string(arrows),
                         gtk_callback_action_new(stay_cb, NULL, NULL)));
    gtk_widget_add_controller(page, controller);
}

VmScoreActions *vm_score_actions_new(VmWorkplace *place, VmScoreContext *context, GtkWidget *page)
{
    VmScoreActions *self = g_new(VmScoreActions, 1);

    *self = (VmScoreActions){place, context, g_simple_action_group_new(), FALSE};
    for (gsize i = 0; i < G_N_ELEMENTS(commands); i++) {
        g_autoptr(GSimpleAction) action = g_simple_action_new(commands[i].name, NULL);

        g_object_set_data(G_OBJECT(action), "command", (gpointer)&commands[i]);
        g_signal_connect(action, "activate", G_CALLBACK(activate_cb), self);
        g_action_map_add_action(G_ACTION_MAP(self->group), G_ACTION(action));
    }
    update(self);
    gtk_widget_insert_action_group(GTK_WIDGET(place->window), "score", G_ACTION_GROUP(self->group));
    g_signal_connect_swapped(context->view, "changed", G_CALLBACK(score_changed_cb), self);

    add_keys(GTK_WIDGET(place->window), IN_PAGE);
    /* The controller that is added last is asked first. */
    keep_arrows(page);
    add_keys(page, 0);
    return self;
}

void vm_score_actions_free(VmScoreActions *self)
{
    vm_score_actions_allow(self, FALSE);
    g_signal_handlers_disconnect_by_data(self->context->view, self);
    g_object_unref(self->group);
    g_free(self);
}

void vm_score_actions_allow(VmScoreActions *self, gboolean allowed)
{
    self->is_allowed = allowed;
    update(self);
}
