/* The sidebar's Voice page: how the voice is modelled, for the replica and all made from it. */
#pragma once

#include "ui/state/view.h"

#include <gtk/gtk.h>

GtkWidget *vm_voice_page_new(VmView *view);
