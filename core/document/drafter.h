/* Keeps a draft of a document for as long as it has unsaved edits. For the main thread. */
#pragma once

#include "core/document/drafts.h"

typedef struct VmDrafter VmDrafter;

/* Called from the main loop when a draft cannot be written, and with NULL once one can again. */
typedef void (*VmDraftStatusFunc)(const GError *error, gpointer data);

/* Takes `draft`: the one that the document was restored from, or NULL. */
VmDrafter *vm_drafter_new(VmDocument *document, VmDraft *draft, VmDraftStatusFunc status,
                          gpointer data);
/* If the document is modified and `keep`, its draft is brought up to date and left to be offered
 * back. Otherwise the draft is deleted. */
void vm_drafter_free(VmDrafter *drafter, gboolean keep);
