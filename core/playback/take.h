/* What one press of a play key is to sound like. Its *time* counts source samples from its start,
 * and runs on through every pass of a loop. */
#pragma once

#include "core/playback/deck.h"
#include "core/playback/player.h"

#define VM_TAKE_ENDLESS G_MAXINT64

typedef struct {
    guint16 id;
    VmPlayerSource *source; /* from vm_source_share(); NULL when nothing is to be heard */
    VmSpan span;
    gint64 from;
    gint64 end_time;   /* the end of a pass, or VM_TAKE_ENDLESS */
    gint64 heard_time; /* as last reckoned, so that it never goes back */
} VmTake;

/* The source with a reference count. */
VmPlayerSource *vm_source_share(VmPlayerSource source);
VmPlayerSource *vm_shared_source_ref(VmPlayerSource *source);
void vm_shared_source_unref(VmPlayerSource *source);

/* Makes the take endless, or has it end with the pass that holds `time`. */
void vm_take_set_loop(VmTake *take, gboolean loop, gint64 time);
/* The sample of the source that sounds at `time`. */
gint64 vm_take_get_position(const VmTake *take, gint64 time);

/* Fills `n_frames` of the reel from `frame` of the take on, at the device's rate. */
gboolean vm_take_render(const VmTake *take, int rate_hz, gint64 frame, int n_frames, VmReel *reel,
                        GError **error);
