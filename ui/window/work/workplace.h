/* What a window lends to the work that is done in it. All of it lasts as long as that work. */
#pragma once

#include "ui/dialogs/chooser.h"
#include "ui/dialogs/toasts.h"
#include "ui/state/transport.h"

typedef struct {
    GtkWindow *window; /* the parent of dialogs */
    GtkBox *tasks;
    GSettings *settings;
    VmView *view;
    VmTransport *transport;
    VmToasts *toasts;
    VmChooser *chooser;
} VmWorkplace;
