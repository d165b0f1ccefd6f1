#include "core/document/recording.h"

#include "core/base/error.h"
#include "core/formats/files/path.h"
#include "core/formats/sound/sound-file.h"

#include <glib/gi18n.h>

/* A recording that has left its place is looked for beside the project. */
static char *choose_path(const VmProject *project, const char *project_path,
                         const VmOpenOptions *options)
{
    if (options->recording)
        return g_canonicalize_filename(options->recording, NULL);
    g_autofree char *name = g_path_get_basename(project->recording_path);
    g_autofree char *beside = vm_path_make_absolute(name, project_path);
    if (!g_file_test(project->recording_path, G_FILE_TEST_EXISTS) &&
        g_file_test(beside, G_FILE_TEST_EXISTS))
        return g_steal_pointer(&beside);
    return g_strdup(project->recording_path);
}

/* Carries the tracks over by time, as far as the new sound goes. */
static void reshape_tracks(VmProject *project, const VmSound *sound)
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

static VmFoundRecording refuse(VmError code, const char *path, const char *cause, GError **error)
{
    g_set_error_literal(error, VM_ERROR, code, cause);
    vm_path_prefix_error(error, path);
    return (VmFoundRecording){0};
}

VmFoundRecording vm_recording_find(VmProject *project, const char *project_path,
                                   const VmOpenOptions *options, GPtrArray *notices,
                                   const VmJob *job, GError **error)
{
    g_autofree char *path = choose_path(project, project_path, options);
    if (!g_file_test(path, G_FILE_TEST_EXISTS))
        return refuse(VM_ERROR_RECORDING_MISSING, path, _("the project's recording is missing"),
                      error);
    int n_channels = 0;
    g_autoptr(VmSound) sound = vm_sound_file_read_counting(path, project->settings->channel,
                                                           &n_channels, notices, job, error);
    if (!sound)
        return (VmFoundRecording){0};

    g_autofree char *checksum = vm_sound_dup_checksum(sound);
    const gboolean moved = !g_str_equal(path, project->recording_path);
    const gboolean reshaped =
        sound->rate_hz != project->rate_hz || sound->n_samples != project->n_samples;
    const gboolean changed = reshaped || !g_str_equal(checksum, project->checksum);
    if (changed && !options->accept_changed)
        return refuse(VM_ERROR_RECORDING_CHANGED, path,
                      _("the recording has changed since the project was saved"), error);

    g_autofree char *shown = vm_path_dup_display(path);
    if (moved && !options->recording)
        vm_notice(notices, _("%s: the recording was found beside the project"), shown);
    if (reshaped) {
        reshape_tracks(project, sound);
        vm_notice(notices,
                  _("%s: its length or rate is new; corrections are kept at their times, "
                    "up to its end"),
                  shown);
    }
    g_free(project->recording_path);
    g_free(project->checksum);
    project->recording_path = g_steal_pointer(&path);
    project->checksum = g_steal_pointer(&checksum);
    return (VmFoundRecording){g_steal_pointer(&sound), n_channels, moved || changed, reshaped};
}
