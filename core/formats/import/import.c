#include "core/formats/import/import.h"

#include "core/formats/files/input.h"
#include "core/formats/files/path.h"
#include "core/formats/import/importers.h"
#include "core/formats/project/project-file.h"
#include "core/formats/text/cells.h"
#include "core/formats/text/encoding.h"

#include <glib/gi18n.h>

#define STRING_BLOCK_BYTES 4096

/* The first that knows the file reads it. */
static const struct {
    gboolean (*knows)(const VmImporter *in); /* NULL for any */
    gboolean (*read)(VmImporter *in, GError **error);
} importers[] = {
    {vm_import_is_midi, vm_import_midi},
    {vm_import_is_praat, vm_import_praat},
    {vm_import_is_subtitles, vm_import_subtitles},
    {vm_import_is_score, vm_import_score},
    {NULL, vm_import_table},
};

static gboolean has_tier_named(const GPtrArray *tiers, const char *name)
{
    for (guint i = 0; i < tiers->len; i++)
        if (g_str_equal(((const VmTier *)tiers->pdata[i])->name, name))
            return TRUE;
    return FALSE;
}

GPtrArray *vm_import_merge_tiers(const VmImport *import, const VmProject *project)
{
    GPtrArray *tiers = vm_tiers_new();
    for (guint i = 0; i < project->tiers->len; i++) {
        VmTier *old = project->tiers->pdata[i];
        if (!has_tier_named(import->tiers, old->name))
            g_ptr_array_add(tiers, vm_tier_ref(old));
    }
    for (guint i = 0; i < import->tiers->len; i++)
        g_ptr_array_add(tiers, vm_tier_ref(import->tiers->pdata[i]));
    return tiers;
}

static gboolean check_merging(const VmImporter *in, GError **error)
{
    const GPtrArray *old = in->project->tiers;
    g_autoptr(GPtrArray) merged = vm_import_merge_tiers(in->result, in->project);
    for (guint i = 0; i < old->len && !vm_tiers_equal(old, merged); i++) {
        const VmTier *tier = old->pdata[i];
        g_autofree char *name = vm_dup_excerpt(tier->name);
        if (has_tier_named(in->result->tiers, tier->name))
            vm_notice(in->notices, _("it replaces the text tier “%s”"), name);
    }
    return vm_tiers_check_size(merged, error);
}

static void add_notices(const VmImporter *in, int guessed_line)
{
    if (guessed_line > 0 && in->result->tiers->len > 0)
        vm_notice(in->notices,
                  _("line %d is not Unicode, and was read as Latin-1; if its letters are wrong, "
                    "save the file as UTF-8"),
                  guessed_line);
    if (in->n_cut > 0)
        vm_notice(in->notices,
                  ngettext("%d entry reaches outside the recording's %.3f s, and was cut",
                           "%d entries reach outside the recording's %.3f s, and were cut",
                           in->n_cut),
                  in->n_cut, vm_project_duration_s(in->project));
    if (in->n_bounded > 0)
        vm_notice(in->notices,
                  ngettext("%d pitch was brought within %g to %g Hz",
                           "%d pitches were brought within %g to %g Hz", in->n_bounded),
                  in->n_bounded, VM_PITCH_MIN_HZ, VM_PITCH_MAX_HZ);
}

static gboolean read_content(VmImporter *in, GError **error)
{
    int guessed_line = 0;
    g_autofree char *text = NULL;
    if (vm_project_file_is(in->path))
        return vm_import_refuse(error, 0, _("this is a project; open it instead"));
    if (!vm_import_is_praat_binary(in) && !vm_import_is_midi(in)) {
        in->text = text = vm_decode_text(in->bytes, in->length, &guessed_line, error);
        if (!text)
            return FALSE;
    }
    gsize i = 0;
    while (importers[i].knows && !importers[i].knows(in))
        i++;
    if (importers[i].knows && (in->request->columns || in->request->unit))
        return vm_import_refuse(error, 0,
                                _("this is not a table of labels or pitch; import it without "
                                  "--columns and --unit"));
    if (!importers[i].read(in, error))
        return FALSE;
    /* Tiers that were cut to nothing must not replace the project's. */
    if (in->n_cut > 0 && vm_import_is_empty(in->result))
        g_ptr_array_set_size(in->result->tiers, 0);
    if (!check_merging(in, error))
        return FALSE;
    in->result->summary = vm_import_summarize(in);
    add_notices(in, guessed_line);
    return TRUE;
}

VmImport *vm_import_read(const char *path, const VmImportRequest *request, const VmProject *project,
                         GPtrArray *notices, GError **error)
{
    g_autoptr(VmImport) import = g_new(VmImport, 1);
    *import = (VmImport){
        .stretches = g_array_new(FALSE, FALSE, sizeof(VmStretch)),
        .points = g_array_new(FALSE, FALSE, sizeof(VmPitchPoint)),
        .tiers = vm_tiers_new(),
    };
    g_autoptr(GPtrArray) remarks = g_ptr_array_new_with_free_func(g_free);
    g_autoptr(GStringChunk) strings = g_string_chunk_new(STRING_BLOCK_BYTES);
    g_autoptr(GPtrArray) tiers = g_ptr_array_new_with_free_func((GDestroyNotify)vm_file_tier_free);
    VmImporter in = {
        .path = path,
        .request = request ? request : &(VmImportRequest){0},
        .project = project,
        .notices = remarks,
        .strings = strings,
        .file_tiers = tiers,
        .result = import,
    };
    g_autofree char *bytes = vm_input_read(path, VM_IMPORT_MAX_MB, &in.length, error);
    in.bytes = bytes;
    if (!bytes || !read_content(&in, error)) {
        vm_path_prefix_error(error, path);
        return NULL;
    }
    g_autofree char *name = vm_path_dup_display(path);
    for (guint i = 0; i < remarks->len; i++)
        vm_notice(notices, "%s: %s", name, (const char *)remarks->pdata[i]);
    return g_steal_pointer(&import);
}

void vm_import_free(VmImport *import)
{
    g_array_unref(import->stretches);
    g_array_unref(import->points);
    g_ptr_array_unref(import->tiers);
    g_clear_pointer(&import->score, vm_score_unref);
    g_free(import->summary);
    g_free(import->reading);
    g_free(import);
}
