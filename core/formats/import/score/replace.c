#include "core/formats/import/score/replace.h"

#include <glib/gi18n.h>

static gboolean has_take(const VmScore *score, const char *path)
{
    for (int i = 0; i < (int)score->takes->len; i++)
        if (g_str_equal(vm_score_get_take(score, i)->path, path))
            return TRUE;
    return FALSE;
}

static void drop_the_rest(VmScore *score, const VmScore *read)
{
    g_array_set_size(score->clips, 0);
    for (int i = (int)score->parts->len - 1; i >= 0; i--)
        if (vm_score_find_part(read, vm_score_get_part(score, i)->name) < 0)
            g_array_remove_index(score->parts, i);
    for (int i = (int)score->takes->len - 1; i >= 0; i--)
        if (!has_take(read, vm_score_get_take(score, i)->path))
            g_array_remove_index(score->takes, i);
}

static int adopt_take(VmScore *score, const VmScoreTake *take)
{
    const int index = vm_score_ensure_take(score, take->path);
    VmScoreTake *own = vm_score_get_take(score, index);
    if (!own->checksum)
        own->checksum = g_strdup(take->checksum);
    return index;
}

static void note_silent_parts(const VmImporter *in, const VmScore *score)
{
    int n = 0;
    for (int part = 0; part < (int)score->parts->len; part++)
        n += !vm_score_part_is_heard(score, part);
    if (n > 0)
        vm_notice(in->notices,
                  ngettext("%d part is not heard, as mute and solo stay as they were",
                           "%d parts are not heard, as mute and solo stay as they were", n),
                  n);
}

gboolean vm_import_replace_score(VmImporter *in, const VmScore *read, GError **error)
{
    VmScore *score = in->result->score = vm_score_copy(in->project->score);
    drop_the_rest(score, read);
    score->grid = read->grid;
    for (int i = 0; i < (int)read->parts->len; i++)
        vm_score_ensure_part(score, vm_score_get_part(read, i)->name);
    for (guint i = 0; i < read->clips->len; i++) {
        VmClip clip = *vm_score_get_clip(read, i);
        clip.part = vm_score_find_part(score, vm_score_get_part(read, clip.part)->name);
        if (clip.take != VM_THIS_PROJECT)
            clip.take = adopt_take(score, vm_score_get_take(read, clip.take));
        vm_score_add_clip(score, clip);
    }
    vm_score_sort(score);
    note_silent_parts(in, score);
    return vm_score_check(score, error);
}
