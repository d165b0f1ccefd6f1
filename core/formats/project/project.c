#include "core/formats/project/project.h"

VmProject *vm_project_copy(const VmProject *project)
{
    VmProject *copy = g_memdup2(project, sizeof *project);
    copy->recording_path = g_strdup(project->recording_path);
    copy->checksum = g_strdup(project->checksum);
    copy->file_checksum = g_strdup(project->file_checksum);
    copy->settings = vm_settings_copy(project->settings);
    copy->labels = vm_labels_ref(project->labels);
    copy->pitch = vm_pitch_track_ref(project->pitch);
    copy->tiers = g_ptr_array_ref(project->tiers);
    copy->score = vm_score_ref(project->score);
    return copy;
}

void vm_project_free(VmProject *project)
{
    g_free(project->recording_path);
    g_free(project->checksum);
    g_free(project->file_checksum);
    g_clear_pointer(&project->settings, vm_settings_free);
    g_clear_pointer(&project->labels, vm_labels_unref);
    g_clear_pointer(&project->pitch, vm_pitch_track_unref);
    g_clear_pointer(&project->tiers, g_ptr_array_unref);
    g_clear_pointer(&project->score, vm_score_unref);
    g_free(project);
}
