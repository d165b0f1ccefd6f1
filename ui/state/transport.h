/* Audition of what a view shows: it decides what the player plays, and moves the playhead.
 *
 * Signals:
 *   changed ()                   playing began or ended, or the signal, loop or device changed
 *   notice (const char *text)    something could not be heard, or not on the chosen device
 */
#pragma once

#include "core/playback/player.h"
#include "ui/state/view.h"

#include <gtk/gtk.h>

#define VM_TYPE_TRANSPORT (vm_transport_get_type())
G_DECLARE_FINAL_TYPE(VmTransport, vm_transport, VM, TRANSPORT, GObject)

/* The playhead moves with the frames of `widget`, which must outlive the transport. */
VmTransport *vm_transport_new(VmView *view, GtkWidget *widget, const char *device);
VmPlayer *vm_transport_get_player(VmTransport *self);

/* Plays a VmSignal: the selection, else the window. If another is playing, takes over from it. */
void vm_transport_play(VmTransport *self, int signal);
/* Plays `span` of the replica with that answer in it, until the document or the doubt changes or
 * another signal is asked for. */
void vm_transport_play_other(VmTransport *self, VmOtherAnswer *answer, VmSpan span);
/* Stops, or plays the signal last heard; in the Score view, the score's range or from its cursor.
 */
void vm_transport_toggle(VmTransport *self);
/* Plays from the cursor to the end of the recording, or in the Score view, of the score. */
void vm_transport_play_onward(VmTransport *self);
/* Lets the result be heard: in place of what is playing, else the selection, else onward. In the
 * Score view, or while the score plays, it is the score. */
void vm_transport_present_result(VmTransport *self);
/* Makes the result the signal to be heard, without starting to play. */
void vm_transport_cue_result(VmTransport *self);
/* Plays `span` of the result, unless something is playing already or there is no device to play it.
 */
void vm_transport_try_result(VmTransport *self, VmSpan span);
/* Plays the original, and then the replica. */
void vm_transport_compare(VmTransport *self);
/* These two let a clip of the score, or samples of the recording, be heard once, with no playhead.
 * They do nothing while anything else is playing, and do not count as playing. */
void vm_transport_audition_clip(VmTransport *self, guint id);
void vm_transport_audition_stretch(VmTransport *self, VmSpan span);
/* Likewise, a clip with all that sounds at the same time. */
void vm_transport_audition_chord(VmTransport *self, guint id);
void vm_transport_stop(VmTransport *self);
void vm_transport_toggle_loop(VmTransport *self);

gboolean vm_transport_is_playing(VmTransport *self);
gboolean vm_transport_plays_score(VmTransport *self);
gboolean vm_transport_plays_other(VmTransport *self);
gboolean vm_transport_get_loop(VmTransport *self);
VmSignal vm_transport_get_signal(VmTransport *self);
