/* What a person decided or approved about one recording: the content of a project file. */
#pragma once

#include "core/composition/score/score.h"
#include "core/formats/project/tier.h"
#include "core/voice/voice.h"

#define VM_PROJECT_SUFFIX ".vmark"

typedef struct {
    char *recording_path; /* absolute here, relative in the file */
    char *checksum;       /* vm_sound_dup_checksum() of the channel or mix in use */
    char *file_checksum;  /* vm_sound_file_dup_checksum(); NULL if the project was saved without */
    int rate_hz;
    gint64 n_samples;
    double typical_pitch_hz;
    VmPulsePhases pulse_phases;
    VmSettings *settings;
    VmLabels *labels;
    VmPitchTrack *pitch;
    GPtrArray *tiers; /* of VmTier */
    VmScore *score;
} VmProject;

static inline double vm_project_duration_s(const VmProject *project)
{
    return (double)project->n_samples / project->rate_hz;
}

/* Cheap: the tracks are shared until one side changes them. */
VmProject *vm_project_copy(const VmProject *project);
/* Frees the project and whichever of its fields are set. */
void vm_project_free(VmProject *project);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(VmProject, vm_project_free)
