/* Reading and setting a curve within one stretch of the recording, leaving the rest as it is. */
#pragma once

#include "core/settings/settings.h"

/* A new value is reached this long after the passage starts, and left this long before it ends. */
#define VM_PASSAGE_RAMP_S 0.02

typedef struct {
    double start_s;
    double end_s;
    double duration_s; /* of the recording, at whose ends no ramp is needed */
    int full_order;    /* what stands for a depth of "full" among breakpoints */
} VmPassage;

/* Whether the setting is a curve, and so can differ from one passage to another. */
gboolean vm_passage_can_hold(const char *name);

/* The value as vm_settings_dup_value() gives it, but of a curve only what it has in `passage`,
 * ramps aside: its default, a number, or NULL if it varies. `passage` may be NULL for everywhere,
 * and any curve with breakpoints then counts as varying. */
char *vm_passage_dup_value(const VmPassage *passage, const VmSettings *settings, const char *name);

/* What to set `name` to, so that it has `value` in `passage`. For a curve that is a number or its
 * default, and for the time map its default. Other settings can only be `value` everywhere, as they
 * all are if `passage` is NULL. */
char *vm_passage_dup_change(const VmPassage *passage, const VmSettings *settings, const char *name,
                            const char *value);
