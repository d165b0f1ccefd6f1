/* The settings as the engine follows them, with every 'auto' decided. */
#pragma once

#include "core/synthesis/model.h"
#include "core/synthesis/voice.h"

typedef struct {
    const VmVoice *voice;
    VmFilter filter;
    double window; /* the samples that each filter is fitted to; 0 for one period */
    VmExcitationKind excitation;
    gboolean fits_envelope; /* whether filters are fitted to the harmonics, or to the samples */
    gboolean corrects;      /* whether the excitation's colour makes up for the filter's errors */
    gboolean matches;       /* whether a second pass matches the level to the recording's */
} VmRecipe;

VmRecipe vm_recipe_make(const VmVoice *voice);
/* The same, with --frames followed even though the voice has no plan. */
VmRecipe vm_recipe_make_windowed(const VmVoice *voice);
