/* What one press of a play key is to sound like. Its *time* counts source samples from its start,
 * and runs on through every pass of a loop. */
#pragma once

#include "core/playback/deck.h"
#include "core/playback/player.h"

#define VM_CUE_ENDLESS G_MAXINT64

typedef struct {
    guint16 id;
    VmPlayerSource *source; /* from vm_source_share(); NULL when nothing is to be heard */
    VmSpan span;
    gint64 from;       /* the position at time 0, were all passes as long as they now are */
    gint64 end_time;   /* the end of a pass, or VM_CUE_ENDLESS */
    gint64 heard_time; /* as last reckoned, so that it never goes back */
} VmCue;

/* The source with a reference count. */
VmPlayerSource *vm_source_share(VmPlayerSource source);
VmPlayerSource *vm_shared_source_ref(VmPlayerSource *source);
void vm_shared_source_unref(VmPlayerSource *source);

/* Makes the cue endless, or has it end with the pass that holds `time`. */
void vm_cue_set_loop(VmCue *cue, gboolean loop, gint64 time);
/* As vm_player_move_end(), for the pass that holds `time`. */
gboolean vm_cue_move_end(VmCue *cue, gint64 end, gint64 time);
/* The sample of the source that sounds at `time`. */
gint64 vm_cue_get_position(const VmCue *cue, gint64 time);

/* Fills `n_frames` of the reel from `frame` of the cue on, at the device's rate. */
gboolean vm_cue_render(const VmCue *cue, int rate_hz, gint64 frame, int n_frames, VmReel *reel,
                       GError **error);
