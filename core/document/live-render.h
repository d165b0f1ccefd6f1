/* Keeps a wave in step with a changing document: it knows which parts are stale, renders those
 * that are wanted at once, and has threads render the rest. For the main thread. */
#pragma once

#include "core/document/restorer.h"

typedef struct VmLiveRender VmLiveRender;

typedef void (*VmWrittenFunc)(VmSpan span, gpointer data);

/* Of the result if `composed`, else of the replica; all stale at first. `state` is borrowed and
 * read as it is at each moment. `rendered` is called from the main loop whenever a thread's work
 * has been written to the wave, which holds about `n_most` samples. */
VmLiveRender *vm_live_render_new(const VmSnapshot *state, gboolean composed, gint64 n_most,
                                 VmRenderedFunc rendered, gpointer data);
/* Work under way is dropped when it arrives. */
void vm_live_render_free(VmLiveRender *live);

VmWave *vm_live_render_get_wave(const VmLiveRender *live);
double vm_live_render_get_share(const VmLiveRender *live);
/* Whether all of `span` that lies within the wave is up to date. */
gboolean vm_live_render_is_fresh(const VmLiveRender *live, VmSpan span);
/* Has `written`, unless it is NULL, called with each span that is written to the wave. */
void vm_live_render_watch(VmLiveRender *live, VmWrittenFunc written, gpointer data);

void vm_live_render_invalidate(VmLiveRender *live, VmSpan span);
/* Renders what is stale or dropped in `span`, or in the first second of it, before it returns. */
void vm_live_render_now(VmLiveRender *live, VmSpan span);
/* The same for only what is dropped. */
void vm_live_render_restore_now(VmLiveRender *live, VmSpan span);
/* Has the threads render all that is stale, from `sample` on. */
void vm_live_render_go_on(VmLiveRender *live, gint64 sample);
