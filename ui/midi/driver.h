/* Where MIDI messages come from. */
#pragma once

#include <glib.h>

typedef struct {
    guint8 status;
    guint8 data[2];
} VmMidiMessage;

typedef struct {
    /* Opens every input, and adds its name to `names`, which frees it. NULL if there is none. */
    gpointer (*open)(GPtrArray *names);
    /* The next message of any input; FALSE if none is waiting. */
    gboolean (*read)(gpointer inputs, VmMidiMessage *message);
    void (*close)(gpointer inputs);
} VmMidiDriver;

extern const VmMidiDriver vm_portmidi_driver;
