#include "core/document/open.h"

#include "core/base/error.h"
#include "core/document/composition.h"
#include "core/document/edit-labels.h"
#include "core/document/recording.h"
#include "core/formats/files/path.h"
#include "core/formats/project/project-file.h"
#include "core/formats/sound/sound-file.h"
#include "core/voice/codebook.h"
#include "core/voice/pulse-shape.h"

#include <glib/gi18n.h>

/* Where each stage ends, as a share of the whole. */
#define READ_UNTIL 0.25
#define SPEECH_UNTIL 0.4
#define ANALYSIS_UNTIL 0.9

typedef struct {
    VmSnapshot *state;
    const VmOpenOptions *options;
    GPtrArray *notices;
    VmJob reading;
    gboolean mended;
    gboolean reanalyse; /* whether a project's automatic stretches are out of date */
    VmSpan gained;      /* these two as in VmFoundRecording */
    gboolean is_unproven;
} Opening;

static gboolean read_recording(Opening *opening, const char *path, GError **error)
{
    VmSnapshot *state = opening->state;
    g_clear_pointer(&state->sound, vm_sound_unref);
    VmSoundFileInfo info;
    state->sound = vm_sound_file_read_with_info(path, state->project->settings->channel, &info,
                                                opening->notices, &opening->reading, error);
    if (!state->sound)
        return FALSE;
    state->n_channels = info.n_channels;
    g_free(state->project->checksum);
    state->project->checksum = vm_sound_dup_checksum(state->sound);
    return TRUE;
}

static gboolean start_from_sound(Opening *opening, const char *path, GError **error)
{
    VmProject *project = opening->state->project = g_new0(VmProject, 1);
    project->settings = vm_settings_new();
    project->tiers = vm_tiers_new();
    project->score = vm_score_new();
    if (!vm_settings_set_all(project->settings, opening->options->overrides, error) ||
        !read_recording(opening, path, error))
        return FALSE;
    project->recording_path = g_canonicalize_filename(path, NULL);
    project->rate_hz = opening->state->sound->rate_hz;
    project->n_samples = opening->state->sound->n_samples;
    const VmJob after = vm_job_part(&opening->reading, 1, 1);
    project->file_checksum = vm_sound_file_dup_checksum(path, &after, error);
    return project->file_checksum != NULL;
}

static gboolean start_from_project(Opening *opening, const char *path, GError **error)
{
    VmSnapshot *state = opening->state;
    state->project_path = g_canonicalize_filename(path, NULL);
    state->project_stamp = vm_path_dup_stamp(path);
    VmProject *project = state->project = vm_project_file_read(path, error);
    if (!project)
        return FALSE;
    g_autoptr(VmSettings) wanted = vm_settings_copy(project->settings);
    if (!vm_settings_set_all(wanted, opening->options->overrides, error))
        return FALSE;

    /* The checksum is of the channel that was saved. */
    const VmFoundRecording found = vm_recording_find(project, path, opening->options,
                                                     opening->notices, &opening->reading, error);
    state->sound = found.sound;
    state->n_channels = found.n_channels;
    if (!state->sound)
        return FALSE;
    const VmScope scopes = vm_settings_compare(project->settings, wanted);
    vm_settings_free(project->settings);
    project->settings = g_steal_pointer(&wanted);
    /* There may be new corrections to learn from, though the setting was on already. */
    const gboolean relearns = project->settings->analysis.learns &&
                              vm_settings_are_named(opening->options->overrides, "learn");
    opening->mended = found.mended || scopes || relearns;
    opening->reanalyse =
        found.reshaped || relearns || (scopes & (VM_SCOPE_RECORDING | VM_SCOPE_ANALYSIS));
    opening->gained = found.gained;
    opening->is_unproven = found.is_unproven;
    if (!(scopes & VM_SCOPE_RECORDING))
        return TRUE;
    if (!read_recording(opening, project->recording_path, error))
        return FALSE;
    return vm_recording_even_out(state->sound, project, error);
}

static void recount_pitch(VmSnapshot *state)
{
    state->tally = (VmPitchTally){0};
    vm_snapshot_tally(state, vm_sound_span(state->sound), 1);
}

static void adopt_analysis(VmSnapshot *state, gboolean again)
{
    VmProject *project = state->project;
    const VmAnalysis *analysis = state->analysis;
    if (!project->labels) {
        project->labels = vm_labels_ref(analysis->labels);
        project->pitch = vm_pitch_track_ref(analysis->pitch);
    } else if (again) {
        recount_pitch(state);
        g_autoptr(VmEdit) edit = vm_edit_adopt_analysis(project, analysis);
        vm_edit_apply(edit, (VmEditable){.state = state}, &(VmEffect){0});
    }
}

/* What was saved stays as it is, even where it is automatic. */
static void adopt_gained(VmSnapshot *state, VmSpan gained, GPtrArray *notices)
{
    VmProject *project = state->project;
    g_autoptr(GArray) stretches = g_array_new(FALSE, FALSE, sizeof(VmStretch));
    vm_labels_copy_span(state->analysis->labels, gained, stretches);
    for (guint i = 0; i < stretches->len; i++)
        vm_labels_set(&project->labels, g_array_index(stretches, VmStretch, i));
    for (gint64 frame = vm_count_frames(gained.start, project->rate_hz);
         frame < project->pitch->n_frames; frame++)
        vm_pitch_track_set(&project->pitch, frame, state->analysis->pitch->hz[frame],
                           VM_STATE_AUTOMATIC);

    g_autofree char *shown = vm_path_dup_display(project->recording_path);
    vm_notice(notices,
              _("%s: the project had only its first %.2f s; it now has all %.2f s, with every "
                "correction in place"),
              shown, (double)gained.start / project->rate_hz, vm_project_duration_s(project));
}

static gboolean analyse(const Opening *opening, const VmSpeech *speech, const VmJob *job,
                        GError **error)
{
    VmSnapshot *state = opening->state;
    VmProject *project = state->project;
    const VmJob stage = vm_job_part(job, SPEECH_UNTIL, ANALYSIS_UNTIL);
    state->analysis = vm_analyse(state->sound, speech, &project->settings->analysis,
                                 project->labels, &stage, error);
    if (!state->analysis ||
        (opening->is_unproven &&
         !vm_recording_confirm(project, opening->gained, state->analysis, opening->notices, error)))
        return FALSE;
    if (!vm_span_is_empty(opening->gained))
        adopt_gained(state, opening->gained, opening->notices);
    adopt_analysis(state, opening->reanalyse);
    return TRUE;
}

static void describe_voice(VmSnapshot *state)
{
    VmProject *project = state->project;
    project->typical_pitch_hz =
        vm_typical_pitch_hz(project->labels, project->pitch, project->rate_hz);
    const VmVoice voice = vm_snapshot_get_voice(state);
    project->pulse_phases = vm_find_pulse_phases(&voice);
}

/* The analysis and the marks, as far as the purpose or the project itself needs them. */
static gboolean derive(const Opening *opening, const VmJob *job, GError **error)
{
    VmSnapshot *state = opening->state;
    const VmOpenPurpose purpose = opening->options->purpose;
    const gboolean is_new = !state->project->labels || opening->reanalyse;
    const gboolean analyses = is_new || purpose == VM_OPEN_TO_REVIEW || opening->is_unproven ||
                              !vm_span_is_empty(opening->gained);
    if (!analyses && purpose == VM_OPEN_TO_AMEND)
        return vm_job_step(job, _("Reading the recording"), 1, error);

    VmJob stage = vm_job_part(job, READ_UNTIL, SPEECH_UNTIL);
    g_autoptr(VmSpeech) speech = vm_speech_new(state->sound, &stage, error);
    if (!speech || (analyses && !analyse(opening, speech, job, error)))
        return FALSE;
    if (purpose != VM_OPEN_TO_REVIEW)
        g_clear_pointer(&state->analysis, vm_analysis_unref);
    if (!is_new && purpose == VM_OPEN_TO_AMEND)
        return vm_job_step(job, _("Labelling"), 1, error);

    stage = vm_job_part(job, analyses ? ANALYSIS_UNTIL : SPEECH_UNTIL, 1);
    state->marks =
        vm_marks_new(speech, state->project->pitch, state->project->rate_hz, &stage, error);
    if (!state->marks)
        return FALSE;
    if (is_new)
        describe_voice(state);
    if (purpose == VM_OPEN_TO_AMEND)
        g_clear_pointer(&state->marks, vm_marks_unref);
    return TRUE;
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
    state->source = vm_source_open(name, state->sound->rate_hz, notices, &stage, &failure);
    if (failure && (required || g_error_matches(failure, G_IO_ERROR, G_IO_ERROR_CANCELLED))) {
        g_propagate_error(error, g_steal_pointer(&failure));
        return FALSE;
    }
    if (failure)
        vm_notice(notices, _("%s; the project opens without this source"), failure->message);
    return TRUE;
}

/* A project opens without those that are missing. */
static gboolean open_takes(Opening *opening, const VmJob *job, GError **error)
{
    VmSnapshot *state = opening->state;
    const gboolean accepts = opening->options->accept_changed;
    const VmJob stage = vm_job_part(job, READ_UNTIL, READ_UNTIL);
    state->takes = vm_takes_open(state->project->score, NULL, state->sound->rate_hz,
                                 opening->options->purpose != VM_OPEN_TO_AMEND, &stage, error);
    if (!state->takes)
        return FALSE;
    opening->mended |= vm_takes_note_checksums(state->takes, &state->project->score, accepts);
    vm_takes_report(state->takes, state->project->score, opening->notices);
    return TRUE;
}

VmSnapshot *vm_open(const char *path, const VmOpenOptions *options, gboolean *mended,
                    GPtrArray *notices, const VmJob *job, GError **error)
{
    g_autoptr(VmSnapshot) state = g_new0(VmSnapshot, 1);
    state->codebook = vm_codebook_new();
    Opening opening = {state, options, notices, .reading = vm_job_part(job, 0, READ_UNTIL)};
    const gboolean started = vm_project_file_is(path) ? start_from_project(&opening, path, error)
                                                      : start_from_sound(&opening, path, error);
    if (!started || !vm_treatment_check_length(state->project->settings, state->sound, error) ||
        !open_source(state, vm_settings_are_named(options->overrides, "source"), notices, job,
                     error) ||
        !open_takes(&opening, job, error) || !derive(&opening, job, error))
        return NULL;
    recount_pitch(state);
    vm_snapshot_renew_treatment(state);
    vm_snapshot_renew_arrangement(state);
    *mended = opening.mended;
    return g_steal_pointer(&state);
}
