/* The search for a recording's syllables, on a thread: a long one takes a while. */
#pragma once

#include "core/document/snapshot.h"

typedef struct VmSyllableSearch VmSyllableSearch;
typedef void (*VmSearchDoneFunc)(gpointer data);

/* `done` is called on the main thread, unless the search has been abandoned. */
VmSyllableSearch *vm_syllable_search_start(const VmSnapshot *state, VmSearchDoneFunc done,
                                           gpointer data);
/* Borrowed; it waits for them if need be. */
GArray *vm_syllable_search_wait(VmSyllableSearch *search);
void vm_syllable_search_abandon(VmSyllableSearch *search);
