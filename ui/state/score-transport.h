/* The transport's half for the Score view. It plays the score and moves that view's playhead, lets
 * clips and stretches be tried, and tells the document what of the score is shown and played.
 *
 * Signals:
 *   changed ()   the score began or ceased to play
 */
#pragma once

#include "core/playback/player.h"
#include "ui/state/score-view.h"

#include <gtk/gtk.h>

#define VM_TYPE_SCORE_TRANSPORT (vm_score_transport_get_type())
G_DECLARE_FINAL_TYPE(VmScoreTransport, vm_score_transport, VM, SCORE_TRANSPORT, GObject)

/* As for vm_transport_new(). Whoever shares the player stops this before using it. */
VmScoreTransport *vm_score_transport_new(VmView *view, GtkWidget *widget, VmPlayer *player);

/* Plays the view's range; with none, or if `onward`, from its cursor to the end. */
void vm_score_transport_play(VmScoreTransport *self, gboolean onward);
/* Also ends a trial. */
void vm_score_transport_stop(VmScoreTransport *self);
void vm_score_transport_set_loop(VmScoreTransport *self, gboolean loop);
gboolean vm_score_transport_is_playing(VmScoreTransport *self);

/* As vm_transport_audition_clip() and vm_transport_audition_stretch(), while nothing plays. */
void vm_score_transport_try_clip(VmScoreTransport *self, guint id, gboolean as_chord);
void vm_score_transport_try_stretch(VmScoreTransport *self, VmSpan span);
