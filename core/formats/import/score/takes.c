#include "core/formats/import/score/takes.h"

#include "core/formats/files/path.h"
#include "core/formats/project/project-file.h"

#include <glib/gi18n.h>

VmTakeFinder *vm_take_finder_new(const VmImporter *in, VmScore *score)
{
    VmTakeFinder *finder = g_new(VmTakeFinder, 1);
    *finder = (VmTakeFinder){
        .in = in,
        .score = score,
        .indices = g_hash_table_new_full(g_str_hash, g_str_equal, g_free, NULL),
    };
    return finder;
}

void vm_take_finder_free(VmTakeFinder *finder)
{
    g_hash_table_unref(finder->indices);
    g_free(finder);
}

static int find_take(const VmScore *score, const char *path)
{
    for (int i = 0; i < (int)score->takes->len; i++) {
        const char *known = vm_score_get_take(score, i)->path;
        if (g_str_equal(known, path) || vm_path_is_same_file(known, path))
            return i;
    }
    return -1;
}

/* From the table's folder, or else from the project's. */
static char *dup_path(const VmImporter *in, const char *cell)
{
    char *absolute = g_filename_from_uri(cell, NULL, NULL);
    if (absolute)
        return absolute;
    const char *project_path = in->request->project_path;
    g_autofree char *by_table = vm_path_make_absolute(cell, in->path);
    g_autofree char *by_project =
        vm_path_make_absolute(cell, project_path ? project_path : in->project->recording_path);
    const gboolean is_by_project = g_file_test(by_project, G_FILE_TEST_EXISTS);
    if (!g_file_test(by_table, G_FILE_TEST_EXISTS))
        return is_by_project || find_take(in->project->score, by_project) >= 0
                   ? g_steal_pointer(&by_project)
                   : g_steal_pointer(&by_table);
    if (is_by_project && !vm_path_is_same_file(by_table, by_project)) {
        g_autofree char *shown = vm_path_dup_display(cell);
        vm_notice(in->notices,
                  _("the take “%s” was found from the table's folder; the one from the project's "
                    "folder was not used"),
                  shown);
    }
    return g_steal_pointer(&by_table);
}

static gboolean add_take(VmTakeFinder *finder, const char *path, int *index, GError **error)
{
    if (finder->score->takes->len == VM_MAX_TAKES)
        return vm_import_refuse(error, 0, _("a score may have %d takes at most"), VM_MAX_TAKES);
    *index = vm_score_ensure_take(finder->score, path);
    finder->durations_s[*index] = INFINITY;
    g_autofree char *shown = vm_path_dup_display(path);
    if (!g_file_test(path, G_FILE_TEST_EXISTS))
        return TRUE;
    if (!vm_project_file_is(path))
        return vm_import_refuse(
            error, 0, _("%s is not a project; analyse the recording, and name its project"), shown);
    g_autoptr(VmProject) project = vm_project_file_read(path, error);
    if (!project)
        return FALSE;
    finder->durations_s[*index] = vm_project_duration_s(project);
    vm_score_get_take(finder->score, *index)->checksum = g_strdup(project->checksum);
    return TRUE;
}

gboolean vm_take_finder_find(VmTakeFinder *finder, const char *cell, int *index, GError **error)
{
    gpointer known = NULL;
    if (g_hash_table_lookup_extended(finder->indices, cell, NULL, &known)) {
        *index = GPOINTER_TO_INT(known);
        return TRUE;
    }
    const char *project_path = finder->in->request->project_path;
    g_autofree char *path = dup_path(finder->in, cell);
    *index = VM_THIS_PROJECT;
    if (!project_path || !vm_path_is_same_file(path, project_path)) {
        *index = find_take(finder->score, path);
        if (*index < 0 && !add_take(finder, path, index, error))
            return FALSE;
    }
    g_hash_table_insert(finder->indices, g_strdup(cell), GINT_TO_POINTER(*index));
    return TRUE;
}
