/* While the Score view is in VM_SCORE_MODE_ENTRY, the computer's keys and any MIDI keyboard enter
 * notes. MIDI devices are open only for that time. */
#pragma once

#include "ui/commands/score/context.h"
#include "ui/midi/driver.h"
#include "ui/window/score/entry-bar.h"

typedef struct VmNoteEntry VmNoteEntry;

/* Both must outlive it. */
VmNoteEntry *vm_note_entry_new(VmScoreContext *context, VmEntryBar *bar);
void vm_note_entry_free(VmNoteEntry *self);
/* In place of PortMidi, from the next time that entry begins. */
void vm_note_entry_set_midi_driver(VmNoteEntry *self, const VmMidiDriver *driver);
