/* Any bytes are either refused in one line, or are a project whose composition can be laid out. */
#include "core/composition/treatment.h"
#include "core/formats/project/project-file.h"
#include "tests/fuzz/input.h"

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    g_autoptr(GError) error = NULL;
    g_autoptr(VmProject) project = vm_project_file_read(fuzz_store(data, size), &error);
    if (!project) {
        fuzz_check_message(error->message);
        return 0;
    }
    const VmSound sound = {NULL, project->n_samples, project->rate_hz};
    const VmVoice voice = {
        .sound = &sound,
        .labels = project->labels,
        .pitch = project->pitch,
        .settings = project->settings,
        .typical_pitch_hz = project->typical_pitch_hz,
    };
    if (vm_treatment_check_length(project->settings, &sound, NULL)) {
        g_autoptr(VmTreatment) treatment = vm_treatment_new(&voice, NULL);
        g_assert_cmpint(vm_treatment_count_samples(treatment, &sound), <=, VM_MAX_SAMPLES + 2);
    }
    return 0;
}
