/* Gathers what decoders give into one channel, at the rate that came first. */
#pragma once

#include "core/base/job.h"
#include "core/base/sound.h"

typedef struct VmMixdown VmMixdown;

/* `channel` is as for vm_sound_file_read(). Anything after `max_samples` is dropped. */
VmMixdown *vm_mixdown_new(int channel, gint64 max_samples);
void vm_mixdown_free(VmMixdown *self);

/* Comes before frames of a new format. `n_expected` is how many will follow, or 0 if unknown. */
gboolean vm_mixdown_set_format(VmMixdown *self, int rate_hz, int n_channels, gint64 n_expected,
                               GError **error);
/* Takes frames[n_frames × channels]. */
gboolean vm_mixdown_add(VmMixdown *self, const float *frames, gint64 n_frames, GError **error);
/* For a decoder that has converted a change of format itself. */
void vm_mixdown_note_change(VmMixdown *self, gboolean of_rate, gboolean of_channels);

gboolean vm_mixdown_is_empty(const VmMixdown *self);
/* Whether it has refused frames because the sound is too long. */
gboolean vm_mixdown_is_overfull(const VmMixdown *self);
/* The most that any stretch had. */
int vm_mixdown_get_n_channels(const VmMixdown *self);

/* Comes after the last frames. If it sets `again`, channels cancelled each other: the mixdown is
 * empty once more, and must be given the same frames to take the loudest channel from. */
gboolean vm_mixdown_end(VmMixdown *self, gboolean *again, GError **error);
/* Takes the sound, and tells what was done to it in notices that start with `name`. */
VmSound *vm_mixdown_finish(VmMixdown *self, const char *name, GPtrArray *notices);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(VmMixdown, vm_mixdown_free)
