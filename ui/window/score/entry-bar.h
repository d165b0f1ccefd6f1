/* Shown while a tune is typed: the piano's keys as this keyboard names them, and the way out.
 *
 * Signals:
 *   struck (const VmPianoKey *key)   one of its keys was clicked
 */
#pragma once

#include "ui/window/score/piano.h"

#include <adwaita.h>

#define VM_TYPE_ENTRY_BAR (vm_entry_bar_get_type())
G_DECLARE_FINAL_TYPE(VmEntryBar, vm_entry_bar, VM, ENTRY_BAR, AdwBin)

/* `midi_names` is empty if there is no MIDI keyboard. */
void vm_entry_bar_show(VmEntryBar *self, const VmPiano *piano, const char *midi_names);
