/* What the tracks on a spectrogram and the peaks of the spectrum share: their numbers, and a drag
 * from press to release. */
#pragma once

#include "ui/commands/formants.h"
#include "ui/lanes/lane/kind.h"

#define VM_BADGE_RADIUS_PX 7

/* The memory of a lane that shows formants. */
typedef struct {
    VmFormantGrip grip; /* what the pointer was last found on */
    gboolean is_held;
    VmFormantAspect aspect;
    gboolean had_lane; /* its curve, before the press */
    double press_x;
    double press_y;
    gint64 rendered_to; /* where in the result the last step of the drag left off */
    VmSettings *base;   /* as they were before the drag; NULL until it changes anything */
} VmFormantHandle;

void vm_handle_press(VmDrag *drag);
/* The pointer has gone `distance_px` towards higher or wider. To stay under it, the formant would
 * have to move by `semitones`. */
void vm_handle_move(VmDrag *drag, double distance_px, double semitones);
void vm_handle_release(VmDrag *drag, gboolean cancelled);
/* The tooltip for the formant that the pointer was last found on. */
char *vm_handle_explain(const VmDrag *drag);

/* The formant's number in a ring, which is filled if the keys work on that formant. */
void vm_handle_draw_badge(VmCanvas *canvas, int formant, double x, double y);
/* Says what a drag has done, in a note. */
void vm_handle_draw_readout(VmCanvas *canvas, GtkPositionType edge);
/* Writes on a plate at the top or the bottom of the lane, as near to `x` as fits. */
void vm_handle_draw_note(VmCanvas *canvas, const char *text, double x, GtkPositionType edge);
