/* The lanes, one above another, and their context menu. It holds the keyboard's focus for them. */
#pragma once

#include "ui/state/view.h"

#include <gtk/gtk.h>

#define VM_TYPE_TIMELINE (vm_timeline_get_type())
G_DECLARE_FINAL_TYPE(VmTimeline, vm_timeline, VM, TIMELINE, GtkWidget)

/* Shows `view` in the lanes that the settings call for. Call it once. */
void vm_timeline_follow(VmTimeline *self, VmView *view, GSettings *settings);
/* Opens the context menu at the cursor. */
void vm_timeline_show_menu(VmTimeline *self);
/* Opens the editor of the active curve's breakpoint at the cursor. That curve must be shown. */
void vm_timeline_edit_breakpoint(VmTimeline *self);
/* Gives the whole height to the result's spectrogram, or with no result, to the original's. */
void vm_timeline_show_formants(VmTimeline *self);

/* These work on the lane under the pointer, else on the one last clicked or stepped to. */

/* To the lane above (−1) or below (+1). */
void vm_timeline_step_lane(VmTimeline *self, int direction);
void vm_timeline_toggle_whole(VmTimeline *self);
void vm_timeline_toggle_fold(VmTimeline *self);
/* If that lane has no vertical scale, these three take the first in sight that has. */
/* In (−1) or out (+1), with the level at the cursor in the middle. */
void vm_timeline_zoom_scale(VmTimeline *self, int direction);
/* To lower (−1) or higher (+1) levels. */
void vm_timeline_move_scale(VmTimeline *self, int direction);
void vm_timeline_fit_scale(VmTimeline *self);

/* Gives every lane its usual size, unfolded and fitting itself. */
void vm_timeline_reset_lanes(VmTimeline *self);
