/* Filters at a fixed rate and in direct form, as other programs want them.
 *
 * Those programs run the polynomial as it stands, and most move its coefficients in straight lines
 * from frame to frame. So each frame is made stable as it will be stored, and so is the way to it
 * from the frame before. */
#pragma once

#include "core/formats/export/exporters.h"

/* What full scale is in the files of programs that grew up with 16-bit sound. */
#define VM_INTEGER_SCALE 32768.0

/* Frame i lies at i / frames_per_s. */
typedef struct {
    int order;
    double frames_per_s;
    gint64 n_frames;
    gboolean single_precision;
} VmFrameGrid;

typedef struct {
    VmLabel label;
    double pitch_hz; /* whatever the label */
    double rms;      /* of the sound; 0 in silence */
    double gain;     /* the RMS of the white excitation that gives it */
    int order;
    const double *a; /* [order + 1] */
} VmFilterFrame;

typedef void (*VmFilterFrameFunc)(const VmFilterFrame *frame, gpointer data);

/* A grid in double precision at the voice's all-pole order, whose last frame lies past the end. */
VmFrameGrid vm_frame_grid_make(const VmExport *export, double frames_per_s);

/* Visits each frame in order. Fails only by being cancelled. */
gboolean vm_export_frames(const VmExport *export, VmFrameGrid grid, VmFilterFrameFunc visit,
                          gpointer data, GError **error);
