/* What the audio callback plays from, without locking or allocating.
 *
 * A queue would have to be short for keys and edits to be heard at once, and long to ride out a
 * busy machine. So the feeder instead keeps handing over a whole new *reel*: the next quarter of a
 * second as it now should sound. The callback crossfades to the newest reel, which changes nothing
 * where two agree, and smooths over an edit, a switch, a stop or a new start where they do not. */
#pragma once

#include "core/base/stereo.h"

#include <glib.h>

/* A cue is one press of a play key. Its frames count from 0, at the device's rate. */
typedef struct {
    guint16 cue;
    gint64 frame;
} VmPlace;

typedef struct {
    VmPlace start;
    int n_frames; /* silence follows them */
    float *samples[VM_STEREO];
} VmReel;

typedef struct VmDeck VmDeck;

/* Reels are longer by what a device of that latency may take at once. */
VmDeck *vm_deck_new(int rate_hz, int latency_frames);
void vm_deck_free(VmDeck *deck);

/* For the feeder: fill the blank reel with up to vm_deck_get_reel_frames(), then load it. A reel of
 * a cue that is not yet playing starts at frame 0. */
int vm_deck_get_reel_frames(const VmDeck *deck);
VmReel *vm_deck_get_blank(VmDeck *deck);
void vm_deck_load(VmDeck *deck);

/* For the callback: fills out[n_frames × n_channels]. One channel gets the mean of the two. */
void vm_deck_play(VmDeck *deck, float *out, gsize n_frames, int n_channels);

/* For any thread: the next frame that will be played, and how many have been since the start. */
VmPlace vm_deck_get_place(const VmDeck *deck);
gint64 vm_deck_get_n_played(const VmDeck *deck);
/* The callback takes frames in batches: how many of the last are still ahead of the clock. */
gint64 vm_deck_get_n_early(const VmDeck *deck);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(VmDeck, vm_deck_free)
