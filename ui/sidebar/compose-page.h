/* The sidebar's Compose page: all that makes the result differ from the replica. */
#pragma once

#include "ui/state/view.h"

#include <adwaita.h>

#define VM_TYPE_COMPOSE_PAGE (vm_compose_page_get_type())
G_DECLARE_FINAL_TYPE(VmComposePage, vm_compose_page, VM, COMPOSE_PAGE, AdwBin)

GtkWidget *vm_compose_page_new(VmView *view);
