#include "core/document/snapshot.h"

#include "core/base/error.h"
#include "core/formats/files/path.h"
#include "core/formats/project/project-file.h"
#include "core/voice/codebook.h"

#include <glib/gi18n.h>

VmSnapshot *vm_snapshot_copy(const VmSnapshot *snapshot)
{
    VmSnapshot *copy = g_new(VmSnapshot, 1);
    *copy = (VmSnapshot){
        .project = vm_project_copy(snapshot->project),
        .project_path = g_strdup(snapshot->project_path),
        .project_stamp = g_strdup(snapshot->project_stamp),
        .revision = snapshot->revision,
        .sound = vm_sound_ref(snapshot->sound),
        .n_channels = snapshot->n_channels,
        .marks = snapshot->marks ? vm_marks_ref(snapshot->marks) : NULL,
        .tally = snapshot->tally,
        .median_pitch_hz = snapshot->median_pitch_hz,
        .codebook = vm_codebook_ref(snapshot->codebook),
        .analysis = snapshot->analysis ? vm_analysis_ref(snapshot->analysis) : NULL,
        .source = snapshot->source ? vm_source_ref(snapshot->source) : NULL,
        .treatment = vm_treatment_ref(snapshot->treatment),
        .takes = g_ptr_array_ref(snapshot->takes),
        .arrangement = snapshot->arrangement ? vm_arrangement_ref(snapshot->arrangement) : NULL,
    };
    return copy;
}

void vm_snapshot_free(VmSnapshot *snapshot)
{
    g_clear_pointer(&snapshot->project, vm_project_free);
    g_clear_pointer(&snapshot->sound, vm_sound_unref);
    g_clear_pointer(&snapshot->marks, vm_marks_unref);
    g_clear_pointer(&snapshot->codebook, vm_codebook_unref);
    g_clear_pointer(&snapshot->analysis, vm_analysis_unref);
    g_clear_pointer(&snapshot->source, vm_source_unref);
    g_clear_pointer(&snapshot->treatment, vm_treatment_unref);
    g_clear_pointer(&snapshot->takes, g_ptr_array_unref);
    g_clear_pointer(&snapshot->arrangement, vm_arrangement_unref);
    g_free(snapshot->project_path);
    g_free(snapshot->project_stamp);
    g_free(snapshot);
}

VmVoice vm_snapshot_get_voice(const VmSnapshot *snapshot)
{
    return (VmVoice){
        .sound = snapshot->sound,
        .labels = snapshot->project->labels,
        .pitch = snapshot->project->pitch,
        .marks = snapshot->marks,
        .settings = snapshot->project->settings,
        .typical_pitch_hz = snapshot->project->typical_pitch_hz,
        .pulse_phases = snapshot->project->pulse_phases,
        .codebook = snapshot->codebook,
        .median_pitch_hz = snapshot->median_pitch_hz,
    };
}

void vm_snapshot_tally(VmSnapshot *snapshot, VmSpan span, int weight)
{
    const VmProject *project = snapshot->project;
    vm_pitch_tally_add(&snapshot->tally, project->labels, project->pitch, project->rate_hz, span,
                       weight);
    snapshot->median_pitch_hz = vm_pitch_tally_find_median_hz(&snapshot->tally);
}

gboolean vm_snapshot_lacks_source(const VmSnapshot *snapshot)
{
    return snapshot->project->settings->source && !snapshot->source;
}

const GPtrArray *vm_snapshot_get_tiers(const VmSnapshot *snapshot, int take)
{
    return take == VM_THIS_PROJECT ? snapshot->project->tiers
                                   : ((const VmTake *)snapshot->takes->pdata[take])->tiers;
}

/* Fails if `path` is the file `kept`, under any name. */
static gboolean spare(const char *path, const char *kept, const char *what, GError **error)
{
    if (!kept || !vm_path_is_same_file(path, kept))
        return TRUE;
    g_set_error(error, VM_ERROR, VM_ERROR_FAILED, _("this is %s; choose another name"), what);
    vm_path_prefix_error(error, path);
    return FALSE;
}

static gboolean is_own_project(const VmSnapshot *snapshot, const char *path)
{
    return snapshot->project_path && vm_path_is_same_file(path, snapshot->project_path);
}

/* A project that names itself as a take can still be saved. */
static gboolean spare_takes(const VmSnapshot *snapshot, const char *path, GError **error)
{
    for (guint i = 0; !is_own_project(snapshot, path) && i < snapshot->takes->len; i++) {
        const VmTake *take = snapshot->takes->pdata[i];
        if (!spare(path, take->path, _("a take of the score"), error) ||
            !spare(path, take->recording_path, _("the recording of a take"), error))
            return FALSE;
    }
    return TRUE;
}

static gboolean spare_material(const VmSnapshot *snapshot, const char *path, GError **error)
{
    return spare(path, snapshot->project->recording_path, _("the recording itself"), error) &&
           spare(path, snapshot->project->settings->source, _("the source itself"), error) &&
           spare_takes(snapshot, path, error);
}

gboolean vm_snapshot_spare_inputs(const VmSnapshot *snapshot, const char *path, GError **error)
{
    return spare_material(snapshot, path, error) &&
           spare(path, snapshot->project_path, _("the project itself"), error);
}

gboolean vm_snapshot_save(const VmSnapshot *snapshot, const char *path, GError **error)
{
    g_autofree char *stamp = vm_path_dup_stamp(path);
    if (is_own_project(snapshot, path) && !g_str_equal(stamp, snapshot->project_stamp)) {
        g_set_error(error, VM_ERROR, VM_ERROR_PROJECT_CHANGED,
                    _("the project has changed on disk since it was opened"));
        vm_path_prefix_error(error, path);
        return FALSE;
    }
    return vm_snapshot_save_over(snapshot, path, error);
}

gboolean vm_snapshot_save_over(const VmSnapshot *snapshot, const char *path, GError **error)
{
    return spare_material(snapshot, path, error) &&
           vm_project_file_write(snapshot->project, path, error);
}

gboolean vm_snapshot_export(const VmSnapshot *snapshot, const VmExportFormat *format,
                            const char *path, GPtrArray *notices, const VmJob *job, GError **error)
{
    const VmExportSource source = {
        .project = snapshot->project,
        .voice = vm_snapshot_get_voice(snapshot),
        .analysis = snapshot->analysis,
        .arrangement = snapshot->arrangement,
        .project_path = snapshot->project_path,
    };
    g_autofree char *companion = g_strconcat(path, format->companion, NULL);
    return vm_snapshot_spare_inputs(snapshot, path, error) &&
           vm_snapshot_spare_inputs(snapshot, companion, error) &&
           vm_export(&source, format, path, notices, job, error);
}
