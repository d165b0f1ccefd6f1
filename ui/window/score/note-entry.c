#include "ui/window/score/note-entry.h"

#include "core/formats/midi/midi.h"
#include "ui/commands/score/entry.h"
#include "ui/midi/keyboard.h"

#define COMMAND_MASK (GDK_CONTROL_MASK | GDK_ALT_MASK | GDK_SUPER_MASK)

struct VmNoteEntry {
    VmScoreContext *context;
    VmEntryBar *bar;
    GtkEventController *keys; /* the window's */
    const VmMidiDriver *driver;
    VmMidiKeyboard *keyboard; /* there is one while notes are entered, and only then */
    VmPiano piano;            /* its division is 0 until it is fitted to the voice */
    guint held_keycode;
};

/* Not behind a dialog's back, nor into a drag. */
static gboolean may_edit(VmNoteEntry *self)
{
    GListModel *windows = gtk_window_get_toplevels();

    for (guint i = 0; i < g_list_model_get_n_items(windows); i++) {
        g_autoptr(GtkWindow) window = g_list_model_get_item(windows, i);

        if (gtk_window_get_modal(window) && gtk_widget_get_visible(GTK_WIDGET(window)))
            return FALSE;
    }
    return gtk_widget_get_mapped(GTK_WIDGET(self->bar)) &&
           !vm_view_is_dragging(vm_score_view_get_view(self->context->view));
}

static void show_bar(VmNoteEntry *self)
{
    vm_entry_bar_show(self->bar, &self->piano, vm_midi_keyboard_get_names(self->keyboard));
}

static void strike(VmNoteEntry *self, const VmPianoKey *key, gboolean is_chord)
{
    VmStruckNote note = {self->piano.lowest_note + key->value, 0};
    double length = vm_piano_get_length(&self->piano);

    if (key->role == VM_KEY_NOTE && is_chord) {
        vm_entry_add_to_chord(self->context, note, length);
    } else if (key->role == VM_KEY_NOTE) {
        vm_entry_add_notes(self->context, &note, 1, length);
    } else if (key->role == VM_KEY_REST) {
        vm_entry_rest(self->context, length);
    } else if (key->role == VM_KEY_TIE) {
        vm_entry_tie(self->context, length);
    } else {
        vm_piano_adjust(&self->piano, key);
        show_bar(self);
    }
}

static void bar_struck_cb(VmNoteEntry *self, const VmPianoKey *key)
{
    strike(self, key, FALSE);
}

static void chord_cb(gpointer data, const VmMidiKey *keys, guint n_keys)
{
    VmNoteEntry *self = data;
    g_autofree VmStruckNote *notes = g_new(VmStruckNote, n_keys);

    for (guint i = 0; i < n_keys; i++)
        notes[i] =
            (VmStruckNote){keys[i].note, VM_MIDI_VELOCITY_DB *
                                             log10((double)keys[i].velocity / VM_MIDI_MAX_VALUE)};
    if (may_edit(self))
        vm_entry_add_notes(self->context, notes, n_keys, vm_piano_get_length(&self->piano));
}

/* A field or a menu keeps its keys. */
static gboolean is_focus_elsewhere(GtkWidget *window)
{
    GtkWidget *focus = gtk_root_get_focus(GTK_ROOT(window));

    return focus != NULL &&
           (GTK_IS_EDITABLE(focus) || gtk_widget_get_native(focus) != GTK_NATIVE(window));
}

/* A finger that slips off the piano must not run a command. Those that only choose a syllable, play
 * or leave are let through. */
static gboolean is_stray(guint keyval)
{
    gunichar letter = g_unichar_tolower(gdk_keyval_to_unicode(keyval));

    return g_unichar_isgraph(letter) && g_utf8_strchr("n[]{}", -1, letter) == NULL;
}

static gboolean key_pressed_cb(VmNoteEntry *self, guint keyval, guint keycode,
                               GdkModifierType state)
{
    gboolean is_bracket = keyval == GDK_KEY_bracketleft || keyval == GDK_KEY_bracketright;
    const VmPianoKey *key = is_bracket ? NULL : vm_piano_find_key(keycode);
    gboolean is_repeat = keycode == self->held_keycode;

    if (self->keyboard == NULL || (state & COMMAND_MASK) || !may_edit(self) ||
        is_focus_elsewhere(self->context->window))
        return GDK_EVENT_PROPAGATE;

    self->held_keycode = keycode;
    if (key != NULL && !is_repeat)
        strike(self, key, (state & GDK_SHIFT_MASK) != 0);
    else if (keyval == GDK_KEY_BackSpace)
        vm_entry_take_back(self->context, vm_piano_get_length(&self->piano));
    else
        return key != NULL || is_stray(keyval);
    return GDK_EVENT_STOP;
}

static void key_released_cb(VmNoteEntry *self, guint keyval, guint keycode)
{
    if (keycode == self->held_keycode)
        self->held_keycode = 0;
}

static void begin(VmNoteEntry *self)
{
    if (self->piano.division == 0)
        self->piano =
            vm_piano_for_voice(vm_score_get_state(self->context)->project->typical_pitch_hz);
    self->keyboard = vm_midi_keyboard_new(self->driver, chord_cb, self);
    self->held_keycode = 0;
    show_bar(self);
    if (!vm_entry_begin(self->context))
        vm_score_view_set_mode(self->context->view, VM_SCORE_MODE_ENTRY, FALSE);
}

static void score_changed_cb(VmNoteEntry *self, guint changes)
{
    gboolean is_on = vm_score_view_has_mode(self->context->view, VM_SCORE_MODE_ENTRY);

    if (!(changes & VM_SCORE_MODES) || is_on == (self->keyboard != NULL))
        return;
    if (is_on) {
        begin(self);
    } else {
        g_clear_pointer(&self->keyboard, vm_midi_keyboard_free);
        gtk_widget_set_visible(GTK_WIDGET(self->bar), FALSE);
    }
}

static void view_changed_cb(VmNoteEntry *self, guint changes)
{
    if (changes & VM_VIEW_REPLACED)
        self->piano.division = 0;
}

VmNoteEntry *vm_note_entry_new(VmScoreContext *context, VmEntryBar *bar)
{
    VmNoteEntry *self = g_new(VmNoteEntry, 1);

    *self = (VmNoteEntry){.context = context,
                          .bar = bar,
                          .keys = gtk_event_controller_key_new(),
                          .driver = &vm_portmidi_driver};
    gtk_event_controller_set_propagation_phase(self->keys, GTK_PHASE_CAPTURE);
    g_signal_connect_swapped(self->keys, "key-pressed", G_CALLBACK(key_pressed_cb), self);
    g_signal_connect_swapped(self->keys, "key-released", G_CALLBACK(key_released_cb), self);
    gtk_widget_add_controller(context->window, self->keys);
    g_signal_connect_swapped(bar, "struck", G_CALLBACK(bar_struck_cb), self);
    g_signal_connect_swapped(context->view, "changed", G_CALLBACK(score_changed_cb), self);
    g_signal_connect_swapped(vm_score_view_get_view(context->view), "changed",
                             G_CALLBACK(view_changed_cb), self);
    return self;
}

void vm_note_entry_free(VmNoteEntry *self)
{
    g_signal_handlers_disconnect_by_data(vm_score_view_get_view(self->context->view), self);
    g_signal_handlers_disconnect_by_data(self->context->view, self);
    g_signal_handlers_disconnect_by_data(self->bar, self);
    g_signal_handlers_disconnect_by_data(self->keys, self);
    g_clear_pointer(&self->keyboard, vm_midi_keyboard_free);
    g_free(self);
}

void vm_note_entry_set_midi_driver(VmNoteEntry *self, const VmMidiDriver *driver)
{
    self->driver = driver;
}
