/* The Score view: the ruler, the roll, the result and the material. It takes the focus for them. */
#pragma once

#include "ui/state/score-view.h"
#include "ui/state/transport.h"

#include <adwaita.h>

#define VM_TYPE_SCORE_PAGE (vm_score_page_get_type())
G_DECLARE_FINAL_TYPE(VmScorePage, vm_score_page, VM, SCORE_PAGE, AdwBin)

/* The page stays empty until the score is first shown. */
void vm_score_page_follow(VmScorePage *self, VmScoreView *view, VmTransport *transport);
/* The context menu of the selected clips, else of the roll, at the cursor. */
void vm_score_page_show_menu(VmScorePage *self);
