/* Compositions to try in one click. */
#pragma once

#include "core/settings/settings.h"

typedef struct {
    const char *name;        /* stable, for actions */
    const char *title;       /* untranslated */
    const char *description; /* untranslated */
} VmStartingPoint;

gsize vm_starting_points_count(void);
const VmStartingPoint *vm_starting_point_get(gsize index);

/* The settings, as for vm_settings_set_all(), that replace the voice's composition by this one. The
 * first clears it. A source file that the user chose is kept where one is called for.
 * `period_samples` is that of the voice's typical pitch. */
GStrv vm_starting_point_dup_settings(gsize index, const VmSettings *settings,
                                     double period_samples);
