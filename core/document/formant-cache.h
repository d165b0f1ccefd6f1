/* The formants of a document, found only where someone asks for them, and kept until an edit
 * reaches them. Frames are the pitch track's. For the main thread. */
#pragma once

#include "core/document/live-render.h"
#include "core/voice/formants/formants.h"

typedef struct VmFormantCache VmFormantCache;

/* `state` is borrowed. `found` is called from the main loop when a thread has found more. */
VmFormantCache *vm_formant_cache_new(const VmSnapshot *state, VmRenderedFunc found, gpointer data);
void vm_formant_cache_free(VmFormantCache *cache);

/* Returns whether all of `frames` is up to date. If not, a thread finds a few seconds more and then
 * stops, so the work goes on only while someone keeps asking. */
gboolean vm_formant_cache_ask(VmFormantCache *cache, VmSpan frames);
/* As last found, even if an edit has reached it since; zeros if it never was. */
VmFormants vm_formant_cache_peek(const VmFormantCache *cache, gint64 frame);
/* Up to date, without waiting for a thread. */
VmFormants vm_formant_cache_find(VmFormantCache *cache, gint64 frame);

/* Follows a change to the labels, pitch or marks of these samples. */
void vm_formant_cache_follow(VmFormantCache *cache, VmSpan changed);
