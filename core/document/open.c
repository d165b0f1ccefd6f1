#include "core/document/open.h"

#include "core/base/error.h"
#include "core/document/composition.h"
#include "core/document/edit-labels.h"
#include "core/formats/path.h"
#include "core/formats/project-file.h"
#include "core/formats/sound-file.h"

#include <glib/gi18n.h>

/* Where each stage ends, as a share of the whole. */
#define READ_UNTIL 0.25
#define SPEECH_UNTIL 0.4
#define ANALYSIS_UNTIL 0.9

static VmSound *read_recording(const VmProject *project, int channel, GPtrArray *notices,
                               const VmJob *job, GError **error)
{
    const VmJob reading = vm_job_part(job, 0, READ_UNTIL);
    return vm_sound_file_read(project->recording_path, channel, notices, &reading, error);
}

static gboolean start_from_sound(VmSnapshot *state, const char *path, const char *const *overrides,
                                 GPtrArray *notices, const VmJob *job, GError **error)
{
    VmProject *project = state->project = g_new0(VmProject, 1);
    project->settings = vm_settings_new();
    if (!vm_settings_set_all(project->settings, overrides, error))
        return FALSE;
    const VmJob reading = vm_job_part(job, 0, READ_UNTIL);
    state->sound = vm_sound_file_read(path, project->settings->channel, notices, &reading, error);
    if (!state->sound)
        return FALSE;
    project->recording_path = g_canonicalize_filename(path, NULL);
    project->checksum = vm_sound_dup_checksum(state->sound);
    project->rate_hz = state->sound->rate_hz;
    project->n_samples = state->sound->n_samples;
    return TRUE;
}

static gboolean check_recording(const VmProject *project, const VmSound *sound, GError **error)
{
    g_autofree char *checksum = vm_sound_dup_checksum(sound);
    if (sound->rate_hz == project->rate_hz && sound->n_samples == project->n_samples &&
        g_str_equal(checksum, project->checksum))
        return TRUE;
    g_set_error(error, VM_ERROR, VM_ERROR_INPUT,
                _("the recording has changed since the project was saved"));
    vm_path_prefix_error(error, project->recording_path);
    return FALSE;
}

/* `scopes` gets what the overrides changed. */
static gboolean start_from_project(VmSnapshot *state, const char *path,
                                   const char *const *overrides, VmScope *scopes,
                                   GPtrArray *notices, const VmJob *job, GError **error)
{
    VmProject *project = state->project = vm_project_file_read(path, error);
    if (!project)
        return FALSE;
    state->project_path = g_canonicalize_filename(path, NULL);
    g_autoptr(VmSettings) saved = vm_settings_copy(project->settings);
    if (!vm_settings_set_all(project->settings, overrides, error))
        return FALSE;
    *scopes = vm_settings_compare(saved, project->settings);

    state->sound = read_recording(project, saved->channel, notices, job, error);
    if (!state->sound || !check_recording(project, state->sound, error))
        return FALSE;
    if (!(*scopes & VM_SCOPE_RECORDING))
        return TRUE;

    vm_sound_unref(state->sound);
    state->sound = read_recording(project, project->settings->channel, notices, job, error);
    if (!state->sound)
        return FALSE;
    g_free(project->checksum);
    project->checksum = vm_sound_dup_checksum(state->sound);
    return TRUE;
}

static void adopt_analysis(VmSnapshot *state, VmScope scopes)
{
    VmProject *project = state->project;
    const VmAnalysis *analysis = state->analysis;
    if (!project->labels) {
        project->labels = vm_labels_ref(analysis->labels);
        project->pitch = vm_pitch_track_ref(analysis->pitch);
        project->typical_pitch_hz =
            vm_typical_pitch_hz(project->labels, project->pitch, project->rate_hz);
    } else if (scopes & (VM_SCOPE_RECORDING | VM_SCOPE_ANALYSIS)) {
        g_autoptr(VmEdit) edit = vm_edit_adopt_analysis(project, analysis);
        vm_edit_apply(edit, (VmEditable){.state = state}, &(VmEffect){0});
    }
}

static gboolean analyse(VmSnapshot *state, VmScope scopes, const VmJob *job, GError **error)
{
    VmProject *project = state->project;
    VmJob stage = vm_job_part(job, READ_UNTIL, SPEECH_UNTIL);
    g_autoptr(VmSound) speech = vm_speech_new(state->sound, &stage, error);
    if (!speech)
        return FALSE;

    stage = vm_job_part(job, SPEECH_UNTIL, ANALYSIS_UNTIL);
    state->analysis = vm_analyse(state->sound, speech, &project->settings->analysis, &stage, error);
    if (!state->analysis)
        return FALSE;
    adopt_analysis(state, scopes);

    stage = vm_job_part(job, ANALYSIS_UNTIL, 1);
    state->marks = vm_marks_new(speech, project->pitch, project->rate_hz, &stage, error);
    return state->marks != NULL;
}

static gboolean overrides_source(const char *const *overrides)
{
    for (; overrides && *overrides; overrides += 2)
        if (g_str_equal(*overrides, "source"))
            return TRUE;
    return FALSE;
}

/* A source that was asked for just now must be there. A project opens without its own. */
static gboolean open_source(VmSnapshot *state, gboolean required, GPtrArray *notices,
                            const VmJob *job, GError **error)
{
    const char *name = state->project->settings->source;
    if (!name)
        return TRUE;
    g_autoptr(GError) failure = NULL;
    const VmJob stage = vm_job_part(job, READ_UNTIL, READ_UNTIL);
    state->source = vm_source_open(name, state->sound->rate_hz, &stage, &failure);
    if (failure && (required || g_error_matches(failure, G_IO_ERROR, G_IO_ERROR_CANCELLED))) {
        g_propagate_error(error, g_steal_pointer(&failure));
        return FALSE;
    }
    if (failure)
        vm_notice(notices, _("%s; the project opens without this source"), failure->message);
    return TRUE;
}

VmSnapshot *vm_open(const char *path, const char *const *overrides, GPtrArray *notices,
                    const VmJob *job, GError **error)
{
    g_autoptr(VmSnapshot) state = g_new0(VmSnapshot, 1);
    VmScope scopes = 0;
    const gboolean started =
        vm_project_file_is(path)
            ? start_from_project(state, path, overrides, &scopes, notices, job, error)
            : start_from_sound(state, path, overrides, notices, job, error);
    if (!started || !vm_plan_check_length(state->project->settings, state->sound, error) ||
        !open_source(state, overrides_source(overrides), notices, job, error) ||
        !analyse(state, scopes, job, error))
        return NULL;
    vm_snapshot_replan(state);
    return g_steal_pointer(&state);
}
