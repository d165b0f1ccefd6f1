/* Audition through PortAudio. The device is opened, fed and closed on a thread of the player's
 * own, so no call here waits for it. A player belongs to the thread that made it, and a program
 * has one at a time. A device that has long been idle is let go until the next play.
 * Positions are samples of the source.
 *
 * Signals, from that thread's main loop:
 *   changed ()    playing began or ended, or the devices, the problem or the notice changed
 *   finished ()   a span was heard to its end; not after vm_player_stop(), nor on a failure
 */
#pragma once

#include "core/base/span.h"

#include <glib-object.h>

/* Copies `span` into out[length of span], and then its right channel if it has one. Called on the
 * player's thread, again and again for the next quarter of a second; it may lock. Samples that
 * change between calls are crossfaded in.
 */
typedef void (*VmPlayerReadFunc)(gpointer data, VmSpan span, float *out);

/* The player takes over `data`, and calls `destroy`, if set, on either thread when done with it. */
typedef struct {
    VmPlayerReadFunc read;
    gpointer data;
    GDestroyNotify destroy;
    int rate_hz;
    gboolean is_stereo;
} VmPlayerSource;

#define VM_TYPE_PLAYER (vm_player_get_type())
G_DECLARE_FINAL_TYPE(VmPlayer, vm_player, VM, PLAYER, GObject)

/* Starts opening `device`, as for vm_player_set_device(). */
VmPlayer *vm_player_new(const char *device);

/* Plays `span`, beginning at `from` within it, in place of whatever was playing. With no working
 * device it tries once more to open one, and if that fails playing ends with a problem. */
void vm_player_play(VmPlayer *self, VmPlayerSource source, VmSpan span, gint64 from);
/* Crossfades to another source of the same rate, keeping the place. Does nothing when stopped. */
void vm_player_switch(VmPlayer *self, VmPlayerSource source);
/* Has a change to the source's samples heard at once, and not only within a fiftieth of a second.
 */
void vm_player_refresh(VmPlayer *self);
/* Has the span end elsewhere, keeping the place. Returns FALSE, and changes nothing, if that is no
 * longer to be played in this pass. */
gboolean vm_player_move_end(VmPlayer *self, gint64 end);
/* Whether the span starts again at its end. Holds for what is playing now, and from now on. */
void vm_player_set_loop(VmPlayer *self, gboolean loop);
void vm_player_stop(VmPlayer *self);

/* True from vm_player_play() until the span's end is heard, vm_player_stop(), or a failure. */
gboolean vm_player_is_playing(VmPlayer *self);
/* The sample being heard, or −1 when not playing. Cheap enough for every frame that is drawn. */
gint64 vm_player_get_position(VmPlayer *self);

/* The names of the output devices last found; none until the first "changed". */
GStrv vm_player_dup_devices(VmPlayer *self);
/* Looks for devices afresh and opens the one named, or with NULL or "" the system's default, which
 * also stands in for one that is missing. Stops playing. */
void vm_player_set_device(VmPlayer *self, const char *device);
/* Why nothing can be heard, as a sentence for people; NULL while no device has failed. */
char *vm_player_dup_problem(VmPlayer *self);
/* A sentence that says so if the default stood in when a device was last opened; else NULL. */
char *vm_player_dup_notice(VmPlayer *self);
