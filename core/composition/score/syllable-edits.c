#include "core/composition/score/syllables.h"

guint vm_syllables_search(const GArray *syllables, double time_s)
{
    guint low = 0;
    for (guint high = syllables->len; low < high;) {
        const guint middle = low + (high - low) / 2;
        if (vm_syllables_get(syllables, middle)->end_s > time_s)
            high = middle;
        else
            low = middle + 1;
    }
    return low;
}

int vm_syllables_find_at(const GArray *syllables, double time_s)
{
    const guint index = vm_syllables_search(syllables, time_s);
    return index < syllables->len && vm_syllables_get(syllables, index)->start_s <= time_s
               ? (int)index
               : -1;
}

/* The earliest that it may end and the latest that it may start. One that came shorter than the
 * least is left as long as it is. */
static double earliest_end_s(const VmSyllable *syllable)
{
    return MIN(syllable->start_s + VM_MIN_SYLLABLE_S, syllable->end_s);
}

static double latest_start_s(const VmSyllable *syllable)
{
    return MAX(syllable->end_s - VM_MIN_SYLLABLE_S, syllable->start_s);
}

void vm_syllables_move_start(GArray *syllables, guint index, double time_s)
{
    g_return_if_fail(index < syllables->len);
    VmSyllable *own = vm_syllables_get(syllables, index);
    VmSyllable *before = index > 0 ? own - 1 : NULL;
    time_s = CLAMP(time_s, before ? earliest_end_s(before) : 0, latest_start_s(own));
    if (before && before->end_s >= MIN(own->start_s, time_s))
        before->end_s = time_s;
    own->start_s = time_s;
}

void vm_syllables_move_end(GArray *syllables, guint index, double time_s)
{
    g_return_if_fail(index < syllables->len);
    VmSyllable *own = vm_syllables_get(syllables, index);
    VmSyllable *after = index + 1 < syllables->len ? own + 1 : NULL;
    time_s = CLAMP(time_s, earliest_end_s(own), after ? latest_start_s(after) : G_MAXDOUBLE);
    if (after && after->start_s <= MAX(own->end_s, time_s))
        after->start_s = time_s;
    own->end_s = time_s;
}

gboolean vm_syllables_split(GArray *syllables, double time_s)
{
    const int index = vm_syllables_find_at(syllables, time_s);
    if (index < 0)
        return FALSE;
    VmSyllable *first = vm_syllables_get(syllables, (guint)index);
    if (time_s < earliest_end_s(first) || time_s > latest_start_s(first))
        return FALSE;
    const VmSyllable second = {time_s, first->end_s};
    first->end_s = time_s;
    g_array_insert_val(syllables, (guint)index + 1, second);
    return TRUE;
}

gboolean vm_syllables_merge(GArray *syllables, guint first, guint last)
{
    if (first >= last || last >= syllables->len)
        return FALSE;
    vm_syllables_get(syllables, first)->end_s = vm_syllables_get(syllables, last)->end_s;
    g_array_remove_range(syllables, first + 1, last - first);
    return TRUE;
}

guint vm_syllables_insert(GArray *syllables, VmSyllable syllable)
{
    guint index = vm_syllables_search(syllables, syllable.start_s);
    guint end = index;
    while (end < syllables->len && vm_syllables_get(syllables, end)->start_s < syllable.end_s)
        end++;
    VmSyllable head = {0};
    VmSyllable tail = {0};
    if (end > index) {
        head = (VmSyllable){vm_syllables_get(syllables, index)->start_s, syllable.start_s};
        tail = (VmSyllable){syllable.end_s, vm_syllables_get(syllables, end - 1)->end_s};
    }
    g_array_remove_range(syllables, index, end - index);
    if (head.end_s - head.start_s >= VM_MIN_SYLLABLE_S)
        g_array_insert_val(syllables, index++, head);
    g_array_insert_val(syllables, index, syllable);
    if (tail.end_s - tail.start_s >= VM_MIN_SYLLABLE_S)
        g_array_insert_val(syllables, index + 1, tail);
    return index;
}
