/* The edits that can be made to the labels. Each looks at the project and leaves it alone. Spans
 * are in samples. */
#pragma once

#include "core/document/edit.h"
#include "core/review/doubts.h"

VmEdit *vm_edit_set_label(VmSpan span, VmLabel label);
/* `to` is updated to where the boundary can go. */
VmEdit *vm_edit_move_boundary(const VmProject *project, gint64 from, gint64 *to);
/* Approves whatever is still automatic. */
VmEdit *vm_edit_check(const VmProject *project, VmSpan span);
/* Makes automatic again what is checked. What is edited stays so. */
VmEdit *vm_edit_uncheck(const VmProject *project, VmSpan span);
/* Goes back to the analysis's labels, as automatic ones. The pitch is only unchecked. */
VmEdit *vm_edit_restore_labels(const VmProject *project, const VmAnalysis *analysis, VmSpan span);
VmEdit *vm_edit_follow_suggestion(const VmProject *project, const VmDoubt *doubt);
/* The same, and approves the rest of `seen`, which holds the doubt. */
VmEdit *vm_edit_take_other_answer(const VmProject *project, const VmDoubt *doubt, VmSpan seen);

/* Takes the analysis's labels and pitch wherever nobody has checked or edited them. */
VmEdit *vm_edit_adopt_analysis(const VmProject *project, const VmAnalysis *analysis);
