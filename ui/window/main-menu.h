/* The main menu, whose submenus are those of the view that is shown. */
#pragma once

#include "ui/state/score-view.h"

#include <gtk/gtk.h>

/* `button` has the correcting view's menu. `view` must outlive it. */
void vm_main_menu_follow(GtkMenuButton *button, VmScoreView *view);
