#include "core/composition/score/score.h"

#include <string.h>

static void clear_clip(gpointer clip)
{
    g_clear_pointer(&((VmClip *)clip)->bend, vm_curve_unref);
}

static void clear_part(gpointer part)
{
    g_free(((VmPart *)part)->name);
}

static void clear_take(gpointer data)
{
    VmScoreTake *take = data;
    g_free(take->path);
    g_free(take->checksum);
}

static GArray *new_array(guint size, GDestroyNotify clear)
{
    GArray *array = g_array_new(FALSE, FALSE, size);
    g_array_set_clear_func(array, clear);
    return array;
}

VmScore *vm_score_new(void)
{
    VmScore *score = g_atomic_rc_box_new0(VmScore);
    score->clips = new_array(sizeof(VmClip), clear_clip);
    score->parts = new_array(sizeof(VmPart), clear_part);
    score->takes = new_array(sizeof(VmScoreTake), clear_take);
    score->grid = VM_DEFAULT_GRID;
    return score;
}

VmScore *vm_score_copy(const VmScore *score)
{
    VmScore *copy = vm_score_new();
    g_array_append_vals(copy->clips, score->clips->data, score->clips->len);
    for (guint i = 0; i < copy->clips->len; i++)
        if (vm_score_get_clip(copy, i)->bend)
            vm_curve_ref(vm_score_get_clip(copy, i)->bend);
    for (int i = 0; i < (int)score->parts->len; i++) {
        VmPart part = *vm_score_get_part(score, i);
        part.name = g_strdup(part.name);
        g_array_append_val(copy->parts, part);
    }
    for (int i = 0; i < (int)score->takes->len; i++) {
        const VmScoreTake *take = vm_score_get_take(score, i);
        const VmScoreTake own = {g_strdup(take->path), g_strdup(take->checksum)};
        g_array_append_val(copy->takes, own);
    }
    copy->syllables = score->syllables ? g_array_copy(score->syllables) : NULL;
    copy->grid = score->grid;
    copy->last_id = score->last_id;
    return copy;
}

VmScore *vm_score_ref(VmScore *score)
{
    return g_atomic_rc_box_acquire(score);
}

static void clear_score(gpointer data)
{
    VmScore *score = data;
    g_array_unref(score->clips);
    g_array_unref(score->parts);
    g_array_unref(score->takes);
    g_clear_pointer(&score->syllables, g_array_unref);
}

void vm_score_unref(VmScore *score)
{
    g_atomic_rc_box_release_full(score, clear_score);
}

guint vm_score_add_clip(VmScore *score, VmClip clip)
{
    clip.id = ++score->last_id;
    if (clip.bend)
        vm_curve_ref(clip.bend);
    g_array_append_val(score->clips, clip);
    return clip.id;
}

int vm_score_find_part(const VmScore *score, const char *name)
{
    for (int i = 0; i < (int)score->parts->len; i++)
        if (g_str_equal(vm_score_get_part(score, i)->name, name))
            return i;
    return -1;
}

int vm_score_ensure_part(VmScore *score, const char *name)
{
    const int found = vm_score_find_part(score, name);
    if (found >= 0)
        return found;
    const VmPart part = {.name = g_strdup(name)};
    g_array_append_val(score->parts, part);
    return (int)score->parts->len - 1;
}

int vm_score_ensure_take(VmScore *score, const char *path)
{
    for (int i = 0; i < (int)score->takes->len; i++)
        if (g_str_equal(vm_score_get_take(score, i)->path, path))
            return i;
    const VmScoreTake take = {.path = g_strdup(path)};
    g_array_append_val(score->takes, take);
    return (int)score->takes->len - 1;
}

static int compare_clips(gconstpointer first, gconstpointer second)
{
    const VmClip *a = first;
    const VmClip *b = second;
    return a->at_s != b->at_s ? (a->at_s > b->at_s) - (a->at_s < b->at_s) : a->part - b->part;
}

void vm_score_sort(VmScore *score)
{
    g_array_sort(score->clips, compare_clips);
}

gboolean vm_score_part_is_heard(const VmScore *score, int part)
{
    gboolean has_solo = FALSE;
    for (int i = 0; i < (int)score->parts->len; i++)
        has_solo |= vm_score_get_part(score, i)->is_solo;
    const VmPart *own = vm_score_get_part(score, part);
    return has_solo ? own->is_solo : !own->is_muted;
}

double vm_score_find_end_s(const VmScore *score)
{
    double end_s = 0;
    for (guint i = 0; i < score->clips->len; i++)
        end_s = MAX(end_s, vm_clip_end_s(vm_score_get_clip(score, i)));
    return end_s;
}

gboolean vm_score_is_stereo(const VmScore *score)
{
    for (guint i = 0; i < score->clips->len; i++)
        if (vm_score_get_clip(score, i)->pan != 0)
            return TRUE;
    return FALSE;
}

static gboolean bends_equal(const VmCurve *a, const VmCurve *b)
{
    return a == b || (a && b && a->n_points == b->n_points &&
                      memcmp(a->points, b->points, a->n_points * sizeof *a->points) == 0);
}

gboolean vm_clip_equal(const VmClip *a, const VmClip *b)
{
    return a->at_s == b->at_s && a->duration_s == b->duration_s && a->from_s == b->from_s &&
           a->to_s == b->to_s && a->note == b->note && a->gain_db == b->gain_db &&
           a->pan == b->pan && a->part == b->part && a->take == b->take &&
           bends_equal(a->bend, b->bend);
}

static gboolean parts_equal(const VmPart *a, const VmPart *b)
{
    return g_str_equal(a->name, b->name) && a->is_muted == b->is_muted && a->is_solo == b->is_solo;
}

static gboolean takes_equal(const VmScoreTake *a, const VmScoreTake *b)
{
    return g_str_equal(a->path, b->path) && g_strcmp0(a->checksum, b->checksum) == 0;
}

static gboolean grids_equal(const VmGrid *a, const VmGrid *b)
{
    return a->tempo_bpm == b->tempo_bpm && a->beats_per_bar == b->beats_per_bar &&
           a->steps_per_beat == b->steps_per_beat && a->scale_root == b->scale_root &&
           a->scale == b->scale;
}

static gboolean syllables_equal(const GArray *a, const GArray *b)
{
    if (!a || !b)
        return a == b;
    return a->len == b->len &&
           (a->len == 0 || memcmp(a->data, b->data, a->len * sizeof(VmSyllable)) == 0);
}

gboolean vm_score_equal(const VmScore *a, const VmScore *b)
{
    gboolean equal = a->clips->len == b->clips->len && a->parts->len == b->parts->len &&
                     a->takes->len == b->takes->len && grids_equal(&a->grid, &b->grid) &&
                     syllables_equal(a->syllables, b->syllables);
    for (guint i = 0; equal && i < a->clips->len; i++)
        equal = vm_clip_equal(vm_score_get_clip(a, i), vm_score_get_clip(b, i));
    for (int i = 0; equal && i < (int)a->parts->len; i++)
        equal = parts_equal(vm_score_get_part(a, i), vm_score_get_part(b, i));
    for (int i = 0; equal && i < (int)a->takes->len; i++)
        equal = takes_equal(vm_score_get_take(a, i), vm_score_get_take(b, i));
    return equal;
}
