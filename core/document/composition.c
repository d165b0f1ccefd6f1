#include "core/document/composition.h"

#include "core/composition/source-builtin.h"
#include "core/formats/files/path.h"
#include "core/formats/sound/sound-file.h"

VmSource *vm_source_open(const char *name, int rate_hz, GPtrArray *notices, const VmJob *job,
                         GError **error)
{
    const VmJob reading = vm_job_part(job, 0, 0.5);
    const VmJob preparing = vm_job_part(job, 0.5, 1);
    g_autoptr(VmSound) sound = g_str_has_prefix(name, VM_BUILTIN_PREFIX)
                                   ? vm_builtin_source_new(name, rate_hz, error)
                                   : vm_sound_file_read(name, 0, notices, &reading, error);
    if (!sound)
        return NULL;
    VmSource *source = vm_source_new(sound, rate_hz, &preparing, error);
    if (!source)
        vm_path_prefix_error(error, name);
    return source;
}

GPtrArray *vm_snapshot_open_takes(const VmSnapshot *state, const VmScore *score, GPtrArray *notices,
                                  const VmJob *job, GError **error)
{
    g_autoptr(GPtrArray) known = g_ptr_array_new();
    for (guint i = 0; i < state->takes->len; i++)
        if (!((const VmTake *)state->takes->pdata[i])->problem)
            g_ptr_array_add(known, state->takes->pdata[i]);
    GPtrArray *takes =
        vm_takes_open(score, known, state->sound->rate_hz, state->marks != NULL, job, error);
    if (takes)
        vm_takes_report(takes, score, notices);
    return takes;
}

void vm_snapshot_renew_treatment(VmSnapshot *state)
{
    const VmVoice voice = vm_snapshot_get_voice(state);
    g_clear_pointer(&state->treatment, vm_treatment_unref);
    state->treatment = vm_treatment_new(&voice, state->source);
}

void vm_snapshot_renew_arrangement(VmSnapshot *state)
{
    g_clear_pointer(&state->arrangement, vm_arrangement_unref);
    if (!state->marks || !vm_score_has_clips(state->project->score))
        return;
    const VmVoice voice = vm_snapshot_get_voice(state);
    g_autofree VmMaterial **materials = g_new(VmMaterial *, state->takes->len + 1);
    for (guint i = 0; i < state->takes->len; i++)
        materials[i] = ((VmTake *)state->takes->pdata[i])->material;
    state->arrangement =
        vm_arrangement_new(state->project->score, &voice, state->source, materials);
}
