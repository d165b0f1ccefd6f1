/* The edits that can be made to the pitch. Each looks at the project and leaves it alone, and
 * counts the labels beneath as checked. Spans are in samples. */
#pragma once

#include "core/document/edit.h"

/* A point of a line drawn by hand. */
typedef struct {
    gint64 sample;
    double hz;
} VmStrokePoint;

VmEdit *vm_edit_scale_pitch(const VmProject *project, VmSpan span, double ratio);
/* Whether nearly all that is voiced would stay within the limits of a pitch, and so keep its
 * melody. */
gboolean vm_can_scale_pitch(const VmProject *project, VmSpan span, double ratio);
/* Joins the pitch on either side of the span by a straight glide; with one side, holds that. */
VmEdit *vm_edit_interpolate_pitch(const VmProject *project, VmSpan span);
/* Where the stroke doubles back, its later part counts. */
VmEdit *vm_edit_draw_pitch(const VmProject *project, const VmStrokePoint *stroke, gsize n_points);
/* Takes the candidate nearest to `point`, and follows its line both ways within `bounds` until it
 * ends or meets the present pitch. */
VmEdit *vm_edit_choose_candidate(const VmProject *project, const VmAnalysis *analysis,
                                 VmStrokePoint point, VmSpan bounds);
/* Goes back to the analysis's pitch, and leaves the labels' state alone. */
VmEdit *vm_edit_restore_pitch(const VmProject *project, const VmAnalysis *analysis, VmSpan span);
