/* Importing labels, pitch and text. The file is read in the background, and a table is shown
 * before it is taken. */
#pragma once

#include "ui/window/work/opener.h"

#define VM_TYPE_IMPORTER (vm_importer_get_type())
G_DECLARE_FINAL_TYPE(VmImporter, vm_importer, VM, IMPORTER, GObject)

/* What is read while `opener` is busy is dropped. */
VmImporter *vm_importer_new(const VmWorkplace *place, VmOpener *opener);

void vm_importer_ask(VmImporter *self);
void vm_importer_import(VmImporter *self, const char *path);
gboolean vm_is_importable_name(const char *path);
