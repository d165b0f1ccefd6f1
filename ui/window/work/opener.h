/* Opening a file in the background, after asking about any unsaved work. The document on show
 * stays until the new one is ready.
 *
 * Signals:
 *   changed ()                 opening began or ended
 *   opened (VmDraft **draft)   the view has a new document; a handler may steal the draft that it
 *                              came from, which is NULL if there was none
 *   done ()                    opening ended, in whatever way
 */
#pragma once

#include "core/document/drafter.h"
#include "ui/window/work/saver.h"

#define VM_TYPE_OPENER (vm_opener_get_type())
G_DECLARE_FINAL_TYPE(VmOpener, vm_opener, VM, OPENER, GObject)

/* Its task is shown in `progress`. */
VmOpener *vm_opener_new(const VmWorkplace *place, VmSaver *saver, GtkBox *progress);
gboolean vm_opener_is_busy(VmOpener *self);

void vm_opener_ask(VmOpener *self);
/* A project or a sound file. */
void vm_opener_open(VmOpener *self, GFile *file);
/* Takes the draft. */
void vm_opener_restore(VmOpener *self, VmDraft *draft);
/* Opens the document anew if that is not its channel. They count from 1, and 0 is their mix. */
void vm_opener_change_channel(VmOpener *self, int channel);
void vm_opener_cancel(VmOpener *self);
