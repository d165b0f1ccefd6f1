#include "core/document/takes.h"

#include "core/analysis/frames/speech.h"
#include "core/base/error.h"
#include "core/base/memory.h"
#include "core/document/recording.h"
#include "core/dsp/resample.h"
#include "core/formats/files/path.h"
#include "core/formats/project/project-file.h"
#include "core/voice/codebook.h"

#include <glib/gi18n.h>

/* Where each stage ends, as a share of the whole. */
#define READ_UNTIL 0.3
#define RESAMPLING_UNTIL 0.5
#define SPEECH_UNTIL 0.7

static gboolean check_length(const VmSound *sound, int rate_hz, GError **error)
{
    const double n_samples = vm_sound_duration_s(sound) * rate_hz;
    if (sound->rate_hz == rate_hz || (n_samples >= 1 && n_samples <= (double)VM_MAX_SAMPLES))
        return TRUE;
    g_set_error(error, VM_ERROR, VM_ERROR_INPUT,
                _("at %d Hz it would have %.0f samples, and may have from 1 to 500 million"),
                rate_hz, floor(n_samples));
    return FALSE;
}

static VmSound *bring_to_rate(VmSound *sound, VmProject *project, int rate_hz, const VmJob *job,
                              GError **error)
{
    if (sound->rate_hz == rate_hz)
        return vm_sound_ref(sound);
    const double n_samples = vm_sound_duration_s(sound) * rate_hz;
    if (!vm_memory_check((gsize)n_samples * sizeof(float), _("for the take"), error))
        return NULL;
    VmSound *resampled = vm_resample(sound, rate_hz, job, error);
    if (resampled)
        vm_recording_reshape_tracks(project, resampled);
    return resampled;
}

static VmMaterial *make_material(const VmSound *sound, const VmProject *project, const VmJob *job,
                                 GError **error)
{
    VmJob stage = vm_job_part(job, RESAMPLING_UNTIL, SPEECH_UNTIL);
    g_autoptr(VmSpeech) speech = vm_speech_new(sound, &stage, error);
    stage = vm_job_part(job, SPEECH_UNTIL, 1);
    g_autoptr(VmMarks) marks =
        speech ? vm_marks_new(speech, project->pitch, sound->rate_hz, &stage, error) : NULL;
    if (!marks)
        return NULL;
    const VmVoice voice = {
        .sound = sound,
        .labels = project->labels,
        .pitch = project->pitch,
        .marks = marks,
        .settings = project->settings,
        .typical_pitch_hz = project->typical_pitch_hz,
        .pulse_phases = project->pulse_phases,
        .codebook = vm_codebook_new(),
        .median_pitch_hz = vm_typical_pitch_hz(project->labels, project->pitch, sound->rate_hz),
    };
    VmMaterial *material = vm_material_new(&voice);
    vm_codebook_unref(voice.codebook);
    return material;
}

static void read_take(VmTake *take, int rate_hz, gboolean is_heard, const VmJob *job,
                      GError **error)
{
    g_autoptr(VmProject) project = vm_project_file_read(take->path, error);
    if (!project)
        return;
    take->checksum = g_strdup(project->checksum);
    take->tiers = g_ptr_array_ref(project->tiers);
    take->recording_path = vm_recording_dup_path(project, take->path);

    VmJob stage = vm_job_part(job, 0, READ_UNTIL);
    g_autoptr(VmSound) found =
        vm_recording_find(project, take->path, &(VmOpenOptions){0}, NULL, &stage, error).sound;
    stage = vm_job_part(job, READ_UNTIL, RESAMPLING_UNTIL);
    const gboolean fits = found && check_length(found, rate_hz, error);
    if (fits && !is_heard)
        return;
    g_autoptr(VmSound) sound = fits ? bring_to_rate(found, project, rate_hz, &stage, error) : NULL;
    if (sound)
        take->material = make_material(sound, project, job, error);
    if (!take->material)
        vm_path_prefix_error(error, take->path);
}

static VmTake *open_take(const char *path, int rate_hz, gboolean is_heard, const VmJob *job,
                         GError **error)
{
    VmTake *take = g_atomic_rc_box_new0(VmTake);
    take->path = g_strdup(path);
    g_autoptr(GError) failure = NULL;
    read_take(take, rate_hz, is_heard, job, &failure);
    if (!take->tiers)
        take->tiers = vm_tiers_new();
    if (g_error_matches(failure, G_IO_ERROR, G_IO_ERROR_CANCELLED)) {
        g_propagate_error(error, g_steal_pointer(&failure));
        g_clear_pointer(&take, vm_take_unref);
    } else if (failure) {
        take->problem = g_strdup(failure->message);
    }
    return take;
}

VmTake *vm_take_open(const char *path, int rate_hz, const VmJob *job, GError **error)
{
    return open_take(path, rate_hz, TRUE, job, error);
}

VmTake *vm_take_ref(VmTake *take)
{
    return g_atomic_rc_box_acquire(take);
}

static void clear_take(gpointer data)
{
    VmTake *take = data;
    g_free(take->path);
    g_free(take->checksum);
    g_free(take->recording_path);
    g_free(take->problem);
    g_ptr_array_unref(take->tiers);
    g_clear_pointer(&take->material, vm_material_free);
}

void vm_take_unref(VmTake *take)
{
    g_atomic_rc_box_release_full(take, clear_take);
}

GPtrArray *vm_takes_new(void)
{
    return g_ptr_array_new_with_free_func((GDestroyNotify)vm_take_unref);
}

VmTake *vm_takes_find(const GPtrArray *takes, const char *path)
{
    for (guint i = 0; takes && i < takes->len; i++)
        if (g_str_equal(((VmTake *)takes->pdata[i])->path, path))
            return takes->pdata[i];
    return NULL;
}

GPtrArray *vm_takes_open(const VmScore *score, const GPtrArray *known, int rate_hz,
                         gboolean are_heard, const VmJob *job, GError **error)
{
    g_autoptr(GPtrArray) takes = vm_takes_new();
    const double n_takes = score->takes->len;
    for (int i = 0; i < (int)score->takes->len; i++) {
        const char *path = vm_score_get_take(score, i)->path;
        const VmJob part = vm_job_part(job, i / n_takes, (i + 1) / n_takes);
        VmTake *take = vm_takes_find(known, path);
        take = take ? vm_take_ref(take) : open_take(path, rate_hz, are_heard, &part, error);
        if (!take)
            return NULL;
        g_ptr_array_add(takes, take);
    }
    return g_steal_pointer(&takes);
}

gboolean vm_takes_note_checksums(const GPtrArray *takes, VmScore **score, gboolean again)
{
    VmScore *copy = NULL;
    for (int i = 0; i < (int)takes->len; i++) {
        const char *checksum = ((const VmTake *)takes->pdata[i])->checksum;
        const char *noted = vm_score_get_take(*score, i)->checksum;
        if (!checksum || (noted && (!again || g_str_equal(noted, checksum))))
            continue;
        if (!copy)
            copy = vm_score_copy(*score);
        g_free(vm_score_get_take(copy, i)->checksum);
        vm_score_get_take(copy, i)->checksum = g_strdup(checksum);
    }
    if (!copy)
        return FALSE;
    vm_score_unref(*score);
    *score = copy;
    return TRUE;
}

static gboolean is_drawn_on(const VmScore *score, int take)
{
    for (guint i = 0; i < score->clips->len; i++)
        if (vm_score_get_clip(score, i)->take == take)
            return TRUE;
    return FALSE;
}

void vm_takes_report(const GPtrArray *takes, const VmScore *score, GPtrArray *notices)
{
    for (int i = 0; i < (int)takes->len; i++) {
        const VmTake *take = takes->pdata[i];
        const char *noted = vm_score_get_take(score, i)->checksum;
        g_autofree char *shown = vm_path_dup_display(take->path);
        if (!is_drawn_on(score, i))
            continue;
        if (take->problem)
            vm_notice(notices, _("%s; the clips from this take are kept, but are silent"),
                      take->problem);
        else if (noted && !g_str_equal(noted, take->checksum))
            vm_notice(notices,
                      _("%s: this take now has another recording, which its clips play at the "
                        "same times"),
                      shown);
    }
}
