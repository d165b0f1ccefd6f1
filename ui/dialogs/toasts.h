/* Passing messages, one at a time. */
#pragma once

#include <adwaita.h>

typedef struct VmToasts VmToasts;

/* `overlay` must outlive them. */
VmToasts *vm_toasts_new(AdwToastOverlay *overlay);
void vm_toasts_free(VmToasts *self);
/* NULL if there is none. */
AdwToast *vm_toasts_get_shown(VmToasts *self);

void vm_toasts_tell(VmToasts *self, const char *format, ...) G_GNUC_PRINTF(2, 3);
/* A toast that stays longer, with a button for an action. `target` may be NULL. */
void vm_toasts_offer(VmToasts *self, const char *text, const char *label, const char *action,
                     GVariant *target);
