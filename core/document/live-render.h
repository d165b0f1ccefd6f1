/* Keeps a wave in step with a changing document: it knows which parts are stale, renders those
 * that are wanted at once, and has threads render the rest. For the main thread. */
#pragma once

#include "core/document/snapshot.h"
#include "core/document/wave.h"

typedef struct VmLiveRender VmLiveRender;

typedef void (*VmRenderedFunc)(gpointer data);

/* All stale at first. `state` is borrowed and read as it is at each moment. `rendered` is called
 * from the main loop whenever a thread's work has been written to the wave. */
VmLiveRender *vm_live_render_new(const VmSnapshot *state, VmRenderedFunc rendered, gpointer data);
/* Work under way is dropped when it arrives. */
void vm_live_render_free(VmLiveRender *live);

VmWave *vm_live_render_get_wave(const VmLiveRender *live);
double vm_live_render_get_share(const VmLiveRender *live);

/* Nothing is rendered before the first focus is set. */
void vm_live_render_set_focus(VmLiveRender *live, VmSpan focus);
/* Marks samples as stale, and renders them now if they are few or at the start of the focus. */
void vm_live_render_invalidate(VmLiveRender *live, VmSpan span);
