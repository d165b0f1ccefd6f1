/* What Export Sound is to write: the rows of the export dialog that choose it, and the choice. */
#pragma once

#include "core/document/export-sound.h"
#include "ui/state/view.h"

#include <gtk/gtk.h>

typedef struct {
    VmSpan range;      /* as in VmExcerpt */
    char *part;        /* likewise */
    gboolean of_voice; /* the recording as its curves shape it, even if there is a score */
    char *ending;      /* for the file's name, without a suffix */
} VmSoundChoice;

/* Sets up the rows that `builder` has made, to follow the view and one another. */
void vm_sound_choice_offer(GtkBuilder *builder, VmView *view);
/* What those rows now say. `sound_row` is the builder's. */
VmSoundChoice *vm_sound_choice_new(GtkWidget *sound_row, VmView *view);
VmSoundChoice *vm_sound_choice_copy(const VmSoundChoice *choice);
void vm_sound_choice_free(VmSoundChoice *choice);

/* On any thread. `snapshot` is the caller's own copy, and may be changed. */
gboolean vm_sound_choice_export(const VmSoundChoice *choice, VmSnapshot *snapshot, const char *path,
                                GPtrArray *notices, const VmJob *job, GError **error);
