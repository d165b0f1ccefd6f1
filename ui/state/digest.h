/* Hears of a view's changes all at once. One key can edit, scroll and select, and a widget that
 * followed each of those would be laid out for states that nobody sees. */
#pragma once

#include "ui/state/view.h"

typedef enum {
    VM_DIGEST_BEFORE_FRAME = G_PRIORITY_HIGH_IDLE,
    VM_DIGEST_AFTER_FRAME = G_PRIORITY_LOW,
} VmDigestTime;

/* `changes` is a mask of VmViewChange. */
typedef void (*VmDigestFunc)(gpointer widget, guint changes, VmView *view);

/* Calls `func` from the main loop after any changes, for as long as `widget` is in a window. */
void vm_digest_follow(VmView *view, gpointer widget, VmDigestTime time, VmDigestFunc func);
