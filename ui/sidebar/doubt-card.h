/* The doubt at hand, as a question with its two answers. With none at hand it says how to go on,
 * and when none is left, that the review is finished. */
#pragma once

#include "ui/state/view.h"

#include <adwaita.h>

#define VM_TYPE_DOUBT_CARD (vm_doubt_card_get_type())
G_DECLARE_FINAL_TYPE(VmDoubtCard, vm_doubt_card, VM, DOUBT_CARD, AdwBin)

void vm_doubt_card_update(VmDoubtCard *self, VmView *view);
