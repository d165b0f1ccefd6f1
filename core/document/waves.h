/* The original, the replica, the result and the score of a document, and when each is rendered. */
#pragma once

#include "core/document/difference-track.h"
#include "core/document/live-score.h"

typedef enum {
    VM_SIGNAL_ORIGINAL,
    VM_SIGNAL_REPLICA,
    VM_SIGNAL_RESULT, /* the recording as its curves shape it */
    VM_SIGNAL_SCORE,
} VmSignal;

typedef struct VmWaves VmWaves;

/* How many samples of each rendered channel are held for a recording. */
gint64 vm_waves_choose_most_held(const VmSound *recording);

/* As for vm_live_render_new(). Nothing is rendered before the first focus is set. */
VmWaves *vm_waves_new(const VmSnapshot *state, gint64 n_most, VmRenderedFunc rendered,
                      gpointer data);
void vm_waves_free(VmWaves *waves);
/* Whether there is the memory to make the waves, and for them to follow a change to `settings` or
 * to `score`. */
gboolean vm_waves_check_room(const VmSnapshot *state, GError **error);
gboolean vm_waves_check_room_to_follow(const VmWaves *waves, const VmSettings *settings,
                                       GError **error);
gboolean vm_waves_check_room_for_score(const VmWaves *waves, const VmScore *score, GError **error);

VmWave *vm_waves_get(const VmWaves *waves, VmSignal signal);
VmDifferenceTrack *vm_waves_get_differences(const VmWaves *waves);
VmLiveScore *vm_waves_get_score(const VmWaves *waves);
double vm_waves_get_share(const VmWaves *waves);

void vm_waves_set_focus(VmWaves *waves, VmSpan focus);
void vm_waves_render_result_now(VmWaves *waves, VmSpan span);

/* Follows a change to the labels or marks in `changed`, to settings of these scopes, and perhaps to
 * the treatment. Returns whether the result is now another wave. */
gboolean vm_waves_follow(VmWaves *waves, VmSpan changed, VmScope scopes, gboolean renewed);
