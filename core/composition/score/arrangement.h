/* A score with its voices: all that is needed to render it. Shared by reference, and the same to
 * every thread. It is cheap to make, as each clip is laid out only when it is first needed. */
#pragma once

#include "core/composition/score/material.h"
#include "core/composition/score/placement.h"

typedef struct VmArrangement VmArrangement;

/* `takes` has one entry for each of the score's, at the voice's rate. The clips of a NULL one are
 * silent. `source` may be NULL. It holds references to all of them. */
VmArrangement *vm_arrangement_new(VmScore *score, const VmVoice *voice, VmSource *source,
                                  VmMaterial *const *takes);
VmArrangement *vm_arrangement_ref(VmArrangement *arrangement);
void vm_arrangement_unref(VmArrangement *arrangement);

/* Up to the end of the last clip, heard or not. */
gint64 vm_arrangement_count_samples(const VmArrangement *arrangement);
/* 2 if a clip is panned, else 1. */
int vm_arrangement_count_channels(const VmArrangement *arrangement);

/* Of the score's clip with that index. The voice is NULL if its take is missing. */
const VmVoice *vm_arrangement_get_voice(const VmArrangement *arrangement, guint clip);
/* The pitch that it sings at a time of the result, or 0 where it is not voiced or does not sound.
 */
double vm_arrangement_find_pitch_hz(const VmArrangement *arrangement, guint clip, double time_s);
/* As vm_clip_find_lead_s(), and kept. */
double vm_arrangement_find_lead_s(const VmArrangement *arrangement, guint clip);

const VmScore *vm_arrangement_get_score(const VmArrangement *arrangement);
int vm_arrangement_get_rate_hz(const VmArrangement *arrangement);
/* The clips of a part that sound, in order. `n` gets how many. */
const VmPlacement *vm_arrangement_get_placements(const VmArrangement *arrangement, int part,
                                                 guint *n);
/* Whether any of its voices has this curve. */
gboolean vm_arrangement_has_curve(const VmArrangement *arrangement, VmCurveKind kind);
/* Whether any of them moves or widens a formant alone. */
gboolean vm_arrangement_moves_formants(const VmArrangement *arrangement);
/* Which way the pulses of every clip point: as this project's do. */
float vm_arrangement_get_polarity(const VmArrangement *arrangement);
/* Whether what follows from the whole recording, such as the centre of its intonation, is the same.
 */
gboolean vm_arrangement_is_shaped_alike(const VmArrangement *a, const VmArrangement *b);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(VmArrangement, vm_arrangement_unref)
