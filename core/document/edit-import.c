#include "core/document/edit-import.h"

#include <glib/gi18n.h>

static VmState choose_state(gboolean differs, VmState old, VmState imported)
{
    return differs ? VM_STATE_EDITED : MAX(old, imported);
}

static void add_stretch(VmEdit *edit, const VmLabels *labels, VmStretch imported)
{
    guint i = edit->stretches->len;
    vm_labels_copy_span(labels, imported.span, edit->stretches);
    for (; i < edit->stretches->len; i++) {
        VmStretch *part = &g_array_index(edit->stretches, VmStretch, i);
        part->state = choose_state(part->label != imported.label, part->state, imported.state);
        part->label = imported.label;
    }
}

VmEdit *vm_edit_import(const VmProject *project, const VmImport *import)
{
    VmEdit *edit = vm_edit_new(_("Import"));
    for (guint i = 0; i < import->stretches->len; i++)
        add_stretch(edit, project->labels, g_array_index(import->stretches, VmStretch, i));

    const VmPitchTrack *pitch = project->pitch;
    for (guint i = 0; i < import->points->len; i++) {
        const VmPitchPoint *point = &g_array_index(import->points, VmPitchPoint, i);
        const gboolean differs = vm_pitch_round(point->hz) != pitch->hz[point->frame];
        vm_edit_add_pitch(edit, point->frame, point->hz,
                          choose_state(differs, pitch->states[point->frame], point->state));
    }
    edit->tiers = vm_import_merge_tiers(import, project);
    edit->score = import->score ? vm_score_ref(import->score) : NULL;
    return edit;
}

VmEdit *vm_edit_remove_tiers(void)
{
    VmEdit *edit = vm_edit_new(_("Remove Text Lanes"));
    edit->tiers = vm_tiers_new();
    return edit;
}
