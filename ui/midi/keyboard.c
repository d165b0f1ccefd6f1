#include "ui/midi/keyboard.h"

#include "core/formats/midi/midi.h"

#define POLL_MS 10
/* The fingers of a chord land within this; the notes of a fast run come further apart. */
#define CHORD_US (40 * G_TIME_SPAN_MILLISECOND)
#define KIND_MASK 0xF0

struct VmMidiKeyboard {
    const VmMidiDriver *driver;
    gpointer inputs;
    char *names;
    guint poll_id;
    VmChordFunc struck;
    gpointer data;

    guint8 velocities[VM_MIDI_N_KEYS]; /* of the chord that is being gathered */
    gint64 first_struck_us;            /* 0 while there is none */
};

static void hand_over(VmMidiKeyboard *self)
{
    VmMidiKey keys[VM_MIDI_N_KEYS];
    guint n_keys = 0;

    for (int note = VM_MIDI_N_KEYS - 1; note >= 0; note--) {
        if (self->velocities[note] > 0)
            keys[n_keys++] = (VmMidiKey){note, self->velocities[note]};
        self->velocities[note] = 0;
    }
    self->first_struck_us = 0;
    self->struck(self->data, keys, n_keys);
}

static gboolean poll_cb(gpointer data)
{
    VmMidiKeyboard *self = data;
    VmMidiMessage message;

    while (self->driver->read(self->inputs, &message)) {
        /* A velocity of 0 lets a key go. */
        if ((message.status & KIND_MASK) != VM_MIDI_NOTE_ON || message.data[0] >= VM_MIDI_N_KEYS ||
            message.data[1] == 0)
            continue;
        self->velocities[message.data[0]] = MIN(message.data[1], VM_MIDI_MAX_VALUE);
        if (self->first_struck_us == 0)
            self->first_struck_us = g_get_monotonic_time();
    }
    if (self->first_struck_us != 0 && g_get_monotonic_time() - self->first_struck_us >= CHORD_US)
        hand_over(self);
    return G_SOURCE_CONTINUE;
}

VmMidiKeyboard *vm_midi_keyboard_new(const VmMidiDriver *driver, VmChordFunc struck, gpointer data)
{
    VmMidiKeyboard *self = g_new0(VmMidiKeyboard, 1);
    g_autoptr(GPtrArray) names = g_ptr_array_new_with_free_func(g_free);

    self->driver = driver;
    self->struck = struck;
    self->data = data;
    self->inputs = driver->open(names);
    g_ptr_array_add(names, NULL);
    self->names = g_strjoinv(", ", (GStrv)names->pdata);
    if (self->inputs != NULL)
        self->poll_id = g_timeout_add(POLL_MS, poll_cb, self);
    return self;
}

void vm_midi_keyboard_free(VmMidiKeyboard *self)
{
    g_clear_handle_id(&self->poll_id, g_source_remove);
    if (self->inputs != NULL)
        self->driver->close(self->inputs);
    g_free(self->names);
    g_free(self);
}

const char *vm_midi_keyboard_get_names(const VmMidiKeyboard *self)
{
    return self->names;
}
