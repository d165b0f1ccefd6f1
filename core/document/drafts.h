/* Drafts: copies of unsaved work, kept in the user's state folder so that a crash loses nothing. */
#pragma once

#include "core/document/document.h"

/* A draft that an editor left behind. While this exists, no other editor is offered it. */
typedef struct VmDraft VmDraft;

/* An array of VmDraft that owns them, newest first. */
GPtrArray *vm_drafts_find(void);
/* Leaves the draft on disk. */
void vm_draft_free(VmDraft *draft);

/* The file that was open: the project, or the recording if the work was never saved. */
const char *vm_draft_get_origin(const VmDraft *draft);
GDateTime *vm_draft_get_time(const VmDraft *draft);

/* The work as a modified document that saves to its own project. For any thread. */
VmDocument *vm_draft_open(const VmDraft *draft, const VmOpenOptions *options, GPtrArray *notices,
                          const VmJob *job, GError **error);
/* Deletes it and frees it. */
void vm_draft_discard(VmDraft *draft);

/* An empty draft. */
VmDraft *vm_draft_new(GError **error);
/* For any thread. Atomic: on failure the last draft is left whole. */
gboolean vm_draft_write(VmDraft *draft, const VmSnapshot *snapshot, GError **error);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(VmDraft, vm_draft_free)
