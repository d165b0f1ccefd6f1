/* The sidebar's Review page: how far the checking has come, the doubt at hand, and the queue. */
#pragma once

#include "ui/state/view.h"

#include <adwaita.h>

#define VM_TYPE_REVIEW_PAGE (vm_review_page_get_type())
G_DECLARE_FINAL_TYPE(VmReviewPage, vm_review_page, VM, REVIEW_PAGE, AdwBin)

GtkWidget *vm_review_page_new(VmView *view);
