#include "core/document/recording.h"

#include "core/base/error.h"
#include "core/formats/files/path.h"
#include "core/formats/sound/sound-file.h"

#include <glib/gi18n.h>

/* Decoders differ by less than this in how much of an encoder's padding they keep. */
#define MAX_PADDING_S 0.25
/* How well a new analysis must agree with a project's automatic stretches, which an older release
 * may have labelled: in the share of frames that are voiced or not in both, and in the share of
 * voiced ones whose pitch is near. */
#define MIN_SAME_VOICING 0.75
#define MIN_SAME_PITCH 0.75
#define NEAR_PITCH_SHARE 0.02

/* How the file that was found compares with the project's. */
typedef enum {
    MATCH_SAME,
    MATCH_UNPROVEN,
    MATCH_CHANGED,
    MATCH_READ_SHORT, /* the same, but less of it can be read here */
} Match;

typedef struct {
    const char *path;
    VmSound *sound;
    VmSoundFileInfo info;
    char *checksum;
    char *file_checksum;
} Candidate;

static void candidate_clear(Candidate *candidate)
{
    g_clear_pointer(&candidate->sound, vm_sound_unref);
    g_free(candidate->checksum);
    g_free(candidate->file_checksum);
}

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(Candidate, candidate_clear)

char *vm_recording_dup_path(const VmProject *project, const char *project_path)
{
    g_autofree char *name = g_path_get_basename(project->recording_path);
    g_autofree char *beside = vm_path_make_absolute(name, project_path);
    if (!g_file_test(project->recording_path, G_FILE_TEST_EXISTS) &&
        g_file_test(beside, G_FILE_TEST_EXISTS))
        return g_steal_pointer(&beside);
    return g_strdup(project->recording_path);
}

void vm_recording_reshape_tracks(VmProject *project, const VmSound *sound)
{
    const double ratio = (double)sound->rate_hz / project->rate_hz;
    VmLabels *labels = vm_labels_new(sound->n_samples);
    for (gsize i = 0; i < vm_labels_get_n_stretches(project->labels); i++) {
        VmStretch stretch = vm_labels_get_stretches(project->labels)[i];
        stretch.span = (VmSpan){llround((double)stretch.span.start * ratio),
                                llround((double)stretch.span.end * ratio)};
        vm_labels_set(&labels, stretch);
    }
    VmPitchTrack *pitch = vm_pitch_track_new(vm_count_frames(sound->n_samples, sound->rate_hz));
    for (gint64 i = 0; i < MIN(pitch->n_frames, project->pitch->n_frames); i++)
        vm_pitch_track_set(&pitch, i, project->pitch->hz[i], project->pitch->states[i]);

    GPtrArray *tiers = vm_tiers_cut(project->tiers, vm_sound_duration_s(sound));
    g_ptr_array_unref(project->tiers);
    project->tiers = tiers;
    vm_labels_unref(project->labels);
    vm_pitch_track_unref(project->pitch);
    project->labels = labels;
    project->pitch = pitch;
    project->rate_hz = sound->rate_hz;
    project->n_samples = sound->n_samples;
}

static gboolean refuse(VmError code, const char *path, const char *cause, GError **error)
{
    g_set_error_literal(error, VM_ERROR, code, cause);
    vm_path_prefix_error(error, path);
    return FALSE;
}

static gboolean refuse_as_changed(const char *path, GError **error)
{
    return refuse(VM_ERROR_RECORDING_CHANGED, path,
                  _("the recording has changed since the project was saved"), error);
}

static gboolean read_candidate(Candidate *candidate, int channel, GPtrArray *notices,
                               const VmJob *job, GError **error)
{
    const char *path = candidate->path;
    if (!g_file_test(path, G_FILE_TEST_EXISTS))
        return refuse(VM_ERROR_RECORDING_MISSING, path, _("the project's recording is missing"),
                      error);
    candidate->sound =
        vm_sound_file_read_with_info(path, channel, &candidate->info, notices, job, error);
    if (!candidate->sound)
        return FALSE;
    const VmJob after = vm_job_part(job, 1, 1);
    candidate->checksum = vm_sound_dup_checksum(candidate->sound);
    candidate->file_checksum = vm_sound_file_dup_checksum(path, &after, error);
    return candidate->file_checksum != NULL;
}

gboolean vm_recording_even_out(VmSound *sound, const VmProject *project, GError **error)
{
    const gint64 n_missing = project->n_samples - sound->n_samples;
    if (n_missing == 0 || (double)ABS(n_missing) > MAX_PADDING_S * sound->rate_hz)
        return TRUE;
    float *samples = g_try_renew(float, sound->samples, project->n_samples);
    if (!samples)
        return refuse(VM_ERROR_FAILED, project->recording_path,
                      _("there is not enough memory for the recording"), error);
    for (gint64 i = sound->n_samples; i < project->n_samples; i++)
        samples[i] = 0;
    sound->samples = samples;
    sound->n_samples = project->n_samples;
    return TRUE;
}

/* A project with no checksum of the file comes from a release that stopped where the file's first
 * header said, and that could not tell a change from another machine's rounding. */
static gboolean match_by_samples(const Candidate *candidate, const VmProject *project, Match *match,
                                 const VmJob *job, GError **error)
{
    const gint64 n_more = candidate->sound->n_samples - project->n_samples;
    if (n_more != 0 && !candidate->info.exceeds_header)
        return TRUE;
    if (candidate->info.is_inexact) {
        if (n_more < 0 && !vm_recording_even_out(candidate->sound, project, error))
            return FALSE;
        if (candidate->sound->n_samples >= project->n_samples)
            *match = MATCH_UNPROVEN;
    }
    if (n_more <= 0)
        return TRUE;
    const VmJob after = vm_job_part(job, 1, 1);
    g_autoptr(VmSound) start = vm_sound_file_read_start(candidate->path, project->settings->channel,
                                                        project->n_samples, &after, error);
    if (!start)
        return FALSE;
    g_autofree char *checksum = vm_sound_dup_checksum(start);
    if (g_str_equal(checksum, project->checksum))
        *match = MATCH_SAME;
    return TRUE;
}

static gboolean compare(Candidate *candidate, const VmProject *project, Match *match,
                        const VmJob *job, GError **error)
{
    const VmSound *sound = candidate->sound;
    *match = MATCH_CHANGED;
    if (sound->rate_hz != project->rate_hz)
        return TRUE;
    if (sound->n_samples == project->n_samples &&
        g_str_equal(candidate->checksum, project->checksum)) {
        *match = MATCH_SAME;
        return TRUE;
    }
    if (!project->file_checksum)
        return match_by_samples(candidate, project, match, job, error);
    if (!g_str_equal(candidate->file_checksum, project->file_checksum))
        return TRUE;
    if (!vm_recording_even_out(candidate->sound, project, error))
        return FALSE;
    *match = sound->n_samples < project->n_samples ? MATCH_READ_SHORT : MATCH_SAME;
    return TRUE;
}

static gboolean check_match(Match match, const char *path, GError **error)
{
    if (match == MATCH_READ_SHORT)
        return refuse(VM_ERROR_RECORDING_CHANGED, path,
                      _("less of the recording can be read than when the project was saved; is "
                        "FFmpeg installed?"),
                      error);
    return match != MATCH_CHANGED || refuse_as_changed(path, error);
}

VmFoundRecording vm_recording_find(VmProject *project, const char *project_path,
                                   const VmOpenOptions *options, GPtrArray *notices,
                                   const VmJob *job, GError **error)
{
    g_autofree char *path = options->recording ? g_canonicalize_filename(options->recording, NULL)
                                               : vm_recording_dup_path(project, project_path);
    g_auto(Candidate) candidate = {.path = path};
    Match match = MATCH_CHANGED;
    if (!read_candidate(&candidate, project->settings->channel, notices, job, error) ||
        !compare(&candidate, project, &match, job, error) ||
        (!options->accept_changed && !check_match(match, path, error)))
        return (VmFoundRecording){0};

    VmSound *sound = g_steal_pointer(&candidate.sound);
    const gboolean moved = !g_str_equal(path, project->recording_path);
    const gboolean differs =
        sound->rate_hz != project->rate_hz || sound->n_samples != project->n_samples;
    VmFoundRecording found = {
        .sound = sound,
        .n_channels = candidate.info.n_channels,
        .mended = moved || differs || match != MATCH_SAME,
        .is_unproven = match == MATCH_UNPROVEN && !options->accept_changed,
    };
    g_autofree char *shown = vm_path_dup_display(path);
    if (moved && !options->recording)
        vm_notice(notices, _("%s: the recording was found beside the project"), shown);
    if (differs && (match == MATCH_SAME || match == MATCH_UNPROVEN)) {
        found.gained = (VmSpan){project->n_samples, sound->n_samples};
    } else if (differs) {
        found.reshaped = TRUE;
        vm_notice(notices,
                  _("%s: its length or rate is new; corrections are kept at their times, "
                    "up to its end"),
                  shown);
    }
    if (differs)
        vm_recording_reshape_tracks(project, sound);
    g_free(project->recording_path);
    g_free(project->checksum);
    g_free(project->file_checksum);
    project->recording_path = g_steal_pointer(&path);
    project->checksum = g_steal_pointer(&candidate.checksum);
    project->file_checksum = g_steal_pointer(&candidate.file_checksum);
    return found;
}

static gboolean agrees_with_tracks(const VmProject *project, gint64 n_samples,
                                   const VmAnalysis *analysis)
{
    gint64 n_compared = 0;
    gint64 n_same_voicing = 0;
    gint64 n_voiced = 0;
    gint64 n_same_pitch = 0;
    const VmStretch *stretches = vm_labels_get_stretches(project->labels);
    for (gint64 frame = 0; frame < vm_count_frames(n_samples, project->rate_hz); frame++) {
        const gint64 sample = vm_frame_to_sample(frame, project->rate_hz);
        const VmStretch *saved = &stretches[vm_labels_find(project->labels, sample)];
        if (saved->state == VM_STATE_EDITED)
            continue;
        const gboolean was_voiced = saved->label == VM_LABEL_VOICED;
        const gboolean is_voiced = vm_labels_at(analysis->labels, sample) == VM_LABEL_VOICED;
        n_compared++;
        n_same_voicing += was_voiced == is_voiced;
        if (!was_voiced || project->pitch->states[frame] == VM_STATE_EDITED)
            continue;
        n_voiced++;
        n_same_pitch +=
            fabsf(analysis->pitch->hz[frame] / project->pitch->hz[frame] - 1) < NEAR_PITCH_SHARE;
    }
    return (double)n_same_voicing >= MIN_SAME_VOICING * (double)n_compared &&
           (double)n_same_pitch >= MIN_SAME_PITCH * (double)n_voiced;
}

gboolean vm_recording_confirm(const VmProject *project, VmSpan gained, const VmAnalysis *analysis,
                              GPtrArray *notices, GError **error)
{
    const gint64 n_saved = vm_span_is_empty(gained) ? project->n_samples : gained.start;
    if (!agrees_with_tracks(project, n_saved, analysis))
        return refuse_as_changed(project->recording_path, error);
    g_autofree char *shown = vm_path_dup_display(project->recording_path);
    vm_notice(notices,
              _("%s: its samples are not exactly those saved, as is usual on another computer; the "
                "labels and pitch fit it, and are kept"),
              shown);
    return TRUE;
}
