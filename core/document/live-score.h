/* The wave of a document's score. It is rendered only while it is shown or played, and never on the
 * main thread, to which all of this belongs. Positions are samples of the score. */
#pragma once

#include "core/document/live-render.h"

typedef struct VmLiveScore VmLiveScore;

/* As for vm_live_render_new(). */
VmLiveScore *vm_live_score_new(const VmSnapshot *state, gint64 n_most, VmRenderedFunc rendered,
                               gpointer data);
void vm_live_score_free(VmLiveScore *score);

/* Always the same one. With no clips it has no samples. */
VmWave *vm_live_score_get_wave(const VmLiveScore *score);
/* Whether all of `span` that lies within the wave is up to date. */
gboolean vm_live_score_is_fresh(const VmLiveScore *score, VmSpan span);
/* Whether it is held too, so that it can be played. vm_live_score_hear() brings that about. */
gboolean vm_live_score_is_ready(const VmLiveScore *score, VmSpan span);

/* What is in view; empty while the score is not shown. */
void vm_live_score_show(VmLiveScore *score, VmSpan visible);
/* What is being played, perhaps in a loop, and how far that has come; empty while nothing is. */
void vm_live_score_hear(VmLiveScore *score, VmSpan span, gint64 position);

/* Follows the state's arrangement. `changed` is as for vm_mix_find_stale(); `wholly` says that the
 * settings, the source or a take are others. */
void vm_live_score_follow(VmLiveScore *score, VmSpan changed, gboolean wholly);
