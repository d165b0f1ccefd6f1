/* The changes that the command `syllables` makes. */
#pragma once

#include "app/cli/command.h"
#include "core/composition/score/syllables.h"

/* The name of a change, and its values. */
#define VM_MAX_SYLLABLE_WORDS 4

typedef struct VmSyllableAction VmSyllableAction;

typedef struct {
    const VmSyllableAction *action;
    guint indices[2];
    guint n_indices;
    double times_s[2];
    guint n_times;
    const char *tier; /* borrowed from the words */
} VmSyllableRequest;

/* From at least one word. Fails with VM_ERROR_USAGE. */
gboolean vm_syllable_request_parse(VmSyllableRequest *request, char *const *words, GError **error);
/* Changes the syllables of `score`, a copy of the state's. */
gboolean vm_syllable_request_apply(const VmSyllableRequest *request, const VmSnapshot *state,
                                   VmScore *score, GError **error);
