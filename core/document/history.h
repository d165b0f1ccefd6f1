/* Unlimited undo and redo. Every change to an open project goes through here. */
#pragma once

#include "core/document/edit.h"

typedef struct VmHistory VmHistory;

/* Borrows the target. Each call that changes it adds what it changed to `effect`. */
VmHistory *vm_history_new(VmEditable target);
void vm_history_free(VmHistory *history);

/* Takes the edit and applies it. In a gesture, call vm_history_rewind() before making the edit. */
void vm_history_do(VmHistory *history, VmEdit *edit, VmEffect *effect);
void vm_history_undo(VmHistory *history, VmEffect *effect);
void vm_history_redo(VmHistory *history, VmEffect *effect);

/* A gesture holds one edit on trial, which becomes a step when the gesture ends. */
void vm_history_begin_gesture(VmHistory *history);
/* Takes back the edit on trial, if there is one. */
void vm_history_rewind(VmHistory *history, VmEffect *effect);
void vm_history_end_gesture(VmHistory *history);

/* NULL if there is no such step. */
const char *vm_history_get_undo_name(const VmHistory *history);
const char *vm_history_get_redo_name(const VmHistory *history);

/* Names the present state: 0 at first, and the same again whenever undo or redo comes back to it.
 */
guint64 vm_history_get_revision(const VmHistory *history);
