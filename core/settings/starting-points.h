/* Compositions to try in one click. Each is turned on and off by itself, so they can be combined.
 */
#pragma once

#include "core/settings/passage.h"

typedef struct {
    const char *name;        /* stable, for actions */
    const char *title;       /* untranslated */
    const char *description; /* untranslated */
} VmStartingPoint;

/* The first one clears the composition, but for the pauses and what concerns a score alone. */
gsize vm_starting_points_count(void);
const VmStartingPoint *vm_starting_point_get(gsize index);

/* In all of these, one that is a curve keeps to `passage`, which may be NULL for everywhere. */

/* Whether the settings have what it gives. Never so for the first. */
gboolean vm_starting_point_is_on(gsize index, const VmSettings *settings, const VmPassage *passage);
/* The settings, as for vm_settings_set_all(), that turn it off if it is on, and else on. Those that
 * it has no quarrel with stay. A source file that the user chose is kept where one is called for.
 * `period_samples` is that of the voice's typical pitch. */
GStrv vm_starting_point_dup_settings(gsize index, const VmSettings *settings,
                                     const VmPassage *passage, double period_samples);
/* The names of the user's own settings that those `pairs` would replace or take away. */
GStrv vm_starting_point_dup_losses(gsize index, const VmSettings *settings,
                                   const VmPassage *passage, const char *const *pairs);
