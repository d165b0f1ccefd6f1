/* The project file, as docs/project-file.md describes it. */
#pragma once

#include "core/formats/project/project.h"

#define VM_PROJECT_FORMAT "voicemark-project"
#define VM_PROJECT_VERSION 2

/* Whether `path` should be read as a project rather than as sound, by its name or first bytes. */
gboolean vm_project_file_is(const char *path);

/* The project of the same name beside a recording, if it is about that recording; else NULL. */
char *vm_project_file_find_beside(const char *recording_path);

VmProject *vm_project_file_read(const char *path, GError **error);
/* Atomic: on failure an old file is left whole. */
gboolean vm_project_file_write(const VmProject *project, const char *path, GError **error);
