/* Every command of the window and of its correcting view: its name, its keys, what it needs and
 * what it does. */
#pragma once

#include "ui/window/targets.h"

typedef enum {
    HAS_DOCUMENT = 1 << 0,
    NOT_DRAGGING = 1 << 1, /* greys nothing out, or buttons would blink at every click */
    NOT_SAVING = 1 << 2,
    CAN_UNDO = 1 << 3,
    CAN_REDO = 1 << 4,
    NOT_ANALYSING = 1 << 5,
    HAS_DOUBTS = 1 << 6,
    AT_DOUBT = 1 << 7,
    HAS_CURVE = 1 << 8,
    HAS_TEXT = 1 << 9,
    HAS_MINOR_DOUBTS = 1 << 10,
    CORRECTING = 1 << 11,    /* all need this, but for those that have the next */
    EITHER_VIEW = 1 << 12,   /* always met */
    KEYS_IN_LANES = 1 << 13, /* always met; elsewhere its keys move the focus */
    CAN_EDIT = HAS_DOCUMENT | NOT_DRAGGING,
} VmActionNeed;

/* One function is set, or none in a row that gives keys to an action made elsewhere. */
typedef struct {
    const char *name;
    const char *keys; /* separated by spaces; menus show the first */
    guint needs;      /* a mask of VmActionNeed */
    int argument;
    void (*on_window)(const VmTargets *targets);
    void (*on_window_with)(const VmTargets *targets, int argument);
    void (*on_view)(VmView *view);
    void (*on_view_with)(VmView *view, int argument);
    void (*on_transport)(VmTransport *transport);
    void (*on_timeline)(VmTimeline *timeline);
    void (*on_timeline_with)(VmTimeline *timeline, int argument);
} VmAction;

extern const VmAction vm_actions[];
extern const gsize vm_n_actions;
