#include "core/document/edit-labels.h"

#include "core/document/edit-pitch.h"

#include <glib/gi18n.h>

VmEdit *vm_edit_set_label(VmSpan span, VmLabel label)
{
    static const char *const names[VM_N_LABELS] = {
        [VM_LABEL_VOICED] = N_("Label Voiced"),
        [VM_LABEL_UNVOICED] = N_("Label Unvoiced"),
        [VM_LABEL_SILENT] = N_("Label Silent"),
    };
    VmEdit *edit = vm_edit_new(_(names[label]));
    vm_edit_add_stretch(edit, (VmStretch){span, label, VM_STATE_EDITED});
    return edit;
}

VmEdit *vm_edit_move_boundary(const VmProject *project, gint64 from, gint64 *to)
{
    const VmLabels *labels = project->labels;
    const gboolean forward = *to > from;
    const VmSpan eaten = vm_labels_segment_at(labels, forward ? from : from - 1);
    *to = CLAMP(*to, eaten.start, eaten.end);

    VmEdit *edit = vm_edit_new(_("Move Boundary"));
    vm_edit_add_stretch(edit, (VmStretch){{MIN(from, *to), MAX(from, *to)},
                                          vm_labels_at(labels, forward ? from - 1 : from),
                                          VM_STATE_EDITED});
    return edit;
}

static void restate_pitch(VmEdit *edit, const VmProject *project, VmSpan span, VmState from,
                          VmState to)
{
    const VmPitchTrack *pitch = project->pitch;
    const VmSpan frames = vm_pitch_track_frames_in(pitch, span, project->rate_hz);
    for (gint64 i = frames.start; i < frames.end; i++)
        if (pitch->states[i] == from)
            vm_edit_add_pitch(edit, i, pitch->hz[i], to);
}

VmEdit *vm_edit_check(const VmProject *project, VmSpan span)
{
    VmEdit *edit = vm_edit_new(_("Mark as Checked"));
    vm_edit_add_checks(edit, project->labels, span);
    restate_pitch(edit, project, span, VM_STATE_AUTOMATIC, VM_STATE_CHECKED);
    return edit;
}

VmEdit *vm_edit_uncheck(const VmProject *project, VmSpan span)
{
    VmEdit *edit = vm_edit_new(_("Uncheck"));
    vm_labels_copy_span(project->labels, span, edit->stretches);
    for (guint i = 0; i < edit->stretches->len; i++) {
        VmStretch *stretch = &g_array_index(edit->stretches, VmStretch, i);
        if (stretch->state == VM_STATE_CHECKED)
            stretch->state = VM_STATE_AUTOMATIC;
    }
    restate_pitch(edit, project, span, VM_STATE_CHECKED, VM_STATE_AUTOMATIC);
    return edit;
}

VmEdit *vm_edit_restore_labels(const VmProject *project, const VmAnalysis *analysis, VmSpan span)
{
    VmEdit *edit = vm_edit_new(_("Restore Labels"));
    vm_labels_copy_span(analysis->labels, span, edit->stretches);
    restate_pitch(edit, project, span, VM_STATE_CHECKED, VM_STATE_AUTOMATIC);
    return edit;
}

VmEdit *vm_edit_follow_suggestion(const VmProject *project, const VmDoubt *doubt)
{
    VmEdit *edit = vm_edit_set_label(doubt->span, doubt->label);
    if (doubt->pitch_ratio != 1) {
        g_autoptr(VmEdit) scaling = vm_edit_scale_pitch(project, doubt->span, doubt->pitch_ratio);
        edit->name = scaling->name;
        g_array_append_vals(edit->points, scaling->points->data, scaling->points->len);
    }
    return edit;
}

static void append_edit(VmEdit *edit, const VmEdit *later)
{
    g_array_append_vals(edit->stretches, later->stretches->data, later->stretches->len);
    g_array_append_vals(edit->points, later->points->data, later->points->len);
}

VmEdit *vm_edit_take_other_answer(const VmProject *project, const VmDoubt *doubt, VmSpan seen)
{
    VmEdit *edit = vm_edit_check(project, (VmSpan){seen.start, doubt->span.start});
    g_autoptr(VmEdit) answer = vm_edit_follow_suggestion(project, doubt);
    g_autoptr(VmEdit) after = vm_edit_check(project, (VmSpan){doubt->span.end, seen.end});
    edit->name = answer->name;
    append_edit(edit, answer);
    append_edit(edit, after);
    return edit;
}

VmEdit *vm_edit_adopt_analysis(const VmProject *project, const VmAnalysis *analysis)
{
    VmEdit *edit = vm_edit_new(_("Analyse Again"));
    const VmPitchTrack *pitch = project->pitch;
    for (gsize i = 0; i < vm_labels_get_n_stretches(project->labels); i++) {
        const VmStretch *stretch = &vm_labels_get_stretches(project->labels)[i];
        if (stretch->state != VM_STATE_AUTOMATIC)
            continue;
        vm_labels_copy_span(analysis->labels, stretch->span, edit->stretches);
        const VmSpan frames = vm_pitch_track_frames_in(pitch, stretch->span, project->rate_hz);
        for (gint64 frame = frames.start; frame < frames.end; frame++)
            if (pitch->states[frame] == VM_STATE_AUTOMATIC &&
                pitch->hz[frame] != analysis->pitch->hz[frame])
                vm_edit_add_pitch(edit, frame, analysis->pitch->hz[frame], VM_STATE_AUTOMATIC);
    }
    return edit;
}
