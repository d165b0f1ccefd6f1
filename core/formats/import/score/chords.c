#include "core/formats/import/score/chords.h"

/* Fingers do not strike together: notes that start this closely, and overlap, are one chord. */
#define CHORD_S 0.04
/* A note that overlaps the next by no more than this, and this share of either, is played legato.
 */
#define LEGATO_S 0.15
#define LEGATO_SHARE 0.3

static double length_s(const VmMidiNote *note)
{
    return note->end_s - note->start_s;
}

static gboolean can_follow(const VmMidiNote *earlier, const VmMidiNote *later)
{
    const double overlap_s = earlier->end_s - later->start_s;
    return overlap_s <= MIN(LEGATO_S, LEGATO_SHARE * MIN(length_s(earlier), length_s(later)));
}

static int highest_first(gconstpointer a, gconstpointer b, gpointer data)
{
    return ((const VmSungNote *)b)->note.key - ((const VmSungNote *)a)->note.key;
}

static GArray *group_into_chords(const GArray *notes)
{
    GArray *sung = g_array_sized_new(FALSE, FALSE, sizeof(VmSungNote), notes->len);
    for (guint first = 0, syllable = 0; first < notes->len; first = sung->len, syllable++) {
        const VmMidiNote *lead = &g_array_index(notes, VmMidiNote, first);
        for (guint i = first; i < notes->len; i++) {
            const VmSungNote one = {g_array_index(notes, VmMidiNote, i), 0, syllable};
            if (i > first &&
                (one.note.start_s - lead->start_s > CHORD_S || can_follow(lead, &one.note)))
                break;
            g_array_append_val(sung, one);
        }
        g_qsort_with_data(&g_array_index(sung, VmSungNote, first), (int)(sung->len - first),
                          sizeof(VmSungNote), highest_first, NULL);
    }
    return sung;
}

GArray *vm_spread_chords(const GArray *notes, int *n_voices)
{
    GArray *sung = group_into_chords(notes);
    VmMidiNote *latest[VM_MAX_PARTS + 1];
    *n_voices = 0;
    for (guint i = 0; i < sung->len && *n_voices <= VM_MAX_PARTS; i++) {
        VmSungNote *one = &g_array_index(sung, VmSungNote, i);
        while (one->voice < *n_voices && !can_follow(latest[one->voice], &one->note))
            one->voice++;
        if (one->voice == *n_voices)
            ++*n_voices;
        else
            latest[one->voice]->end_s = MIN(latest[one->voice]->end_s, one->note.start_s);
        latest[one->voice] = &one->note;
    }
    return sung;
}
