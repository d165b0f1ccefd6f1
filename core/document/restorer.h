/* Renders again the samples that a wave has dropped, once they are wanted. For the main thread. */
#pragma once

#include "core/document/snapshot.h"
#include "core/document/wave.h"

typedef struct VmRestorer VmRestorer;

typedef void (*VmRenderedFunc)(gpointer data);
/* Fills out[channels][length of span], on any thread. */
typedef void (*VmRenderFunc)(const VmSnapshot *snapshot, VmSpan span, float *out);

/* `wave` and `state` are borrowed. `rendered` is called from the main loop whenever a thread has
 * brought samples back. */
VmRestorer *vm_restorer_new(VmWave *wave, const VmSnapshot *state, VmRenderFunc render,
                            VmRenderedFunc rendered, gpointer data);
/* Work under way is dropped when it arrives. */
void vm_restorer_free(VmRestorer *restorer);

/* Brings back what was dropped of `span` before it returns. */
void vm_restorer_restore_now(VmRestorer *restorer, VmSpan span);
