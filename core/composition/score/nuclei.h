/* The peaks of sonority in a voiced stretch. Each may be a vowel; whether it is strong enough
 * beside its neighbours is for the caller to say. Vowels with no consonant between them, as in
 * "we are", often make one peak. */
#pragma once

#include "core/composition/score/sonority.h"

typedef struct {
    VmSpan span; /* samples */
    double peak_db;
} VmNucleus;

/* Appends to an array of VmNucleus those that reach into `voiced`, cut to it. There is at least
 * one. `sonority` covers `voiced`, and may go beyond it where the voice may go on. */
void vm_nuclei_append(GArray *nuclei, const VmSonority *sonority, VmSpan voiced);

/* Whether one that lies within `reach` samples of it is more than `range_db` stronger. */
gboolean vm_nuclei_is_masked(const GArray *nuclei, guint index, gint64 reach, double range_db);
