/* Drafts of unsaved work: keeping them for each document that is opened, and offering them back.
 * The last draft outlasts the keeper, unless it is discarded.
 *
 * Signals:
 *   status (const char *problem)   why no draft can be kept, or NULL once one can
 */
#pragma once

#include "ui/window/work/opener.h"

#define VM_TYPE_DRAFT_KEEPER (vm_draft_keeper_get_type())
G_DECLARE_FINAL_TYPE(VmDraftKeeper, vm_draft_keeper, VM, DRAFT_KEEPER, GObject)

VmDraftKeeper *vm_draft_keeper_new(const VmWorkplace *place, VmOpener *opener);
/* Offers back any unsaved work that an editor left behind, that of `file` first. It may be NULL. */
void vm_draft_keeper_offer(VmDraftKeeper *self, GFile *file);
/* Deletes the draft of the document on show, and keeps no more of it. */
void vm_draft_keeper_discard(VmDraftKeeper *self);
