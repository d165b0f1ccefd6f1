/* The sidebar's Review page: how far the checking has come, the doubt at hand, and the queue. */
#pragma once

#include "ui/view.h"

#include <adwaita.h>

#define VM_TYPE_REVIEW_PAGE (vm_review_page_get_type())
G_DECLARE_FINAL_TYPE(VmReviewPage, vm_review_page, VM, REVIEW_PAGE, AdwBin)

/* Call it once. */
void vm_review_page_follow(VmReviewPage *self, VmView *view);
