/* The edits that bring in what another program's file says, and take its text out again. */
#pragma once

#include "core/document/edit.h"
#include "core/formats/import/import.h"

VmEdit *vm_edit_import(const VmProject *project, const VmImport *import);
VmEdit *vm_edit_remove_tiers(void);
