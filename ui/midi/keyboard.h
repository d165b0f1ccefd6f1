/* Listens to the MIDI keyboards for as long as it lasts, and gathers the keys that are struck
 * together. */
#pragma once

#include "ui/midi/driver.h"

typedef struct {
    int note;
    int velocity; /* 1 to 127 */
} VmMidiKey;

/* The keys are all different, and the highest comes first. It must not free the keyboard. */
typedef void (*VmChordFunc)(gpointer data, const VmMidiKey *keys, guint n_keys);

typedef struct VmMidiKeyboard VmMidiKeyboard;

/* With no device it just stays silent. */
VmMidiKeyboard *vm_midi_keyboard_new(const VmMidiDriver *driver, VmChordFunc struck, gpointer data);
void vm_midi_keyboard_free(VmMidiKeyboard *self);
/* Of the devices, for people to read; empty if there is none. */
const char *vm_midi_keyboard_get_names(const VmMidiKeyboard *self);
