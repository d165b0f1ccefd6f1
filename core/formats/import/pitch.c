/* From pitches at any times, whatever their format, to the frames of the track. */
#include "core/formats/import/importers.h"

#include <glib/gi18n.h>

/* What rounding in a file, and in the track, can amount to. */
#define SAME_PITCH_HZ 0.011
#define SAME_TIME_S 1e-6

/* The entries on either side of a time; beyond the ends, both are the nearest. */
typedef struct {
    const VmPitchEntry *before;
    const VmPitchEntry *after;
} Bracket;

static Bracket begin(GArray *entries)
{
    vm_import_sort(entries);
    const VmPitchEntry *first = &g_array_index(entries, VmPitchEntry, 0);
    return (Bracket){first, first};
}

static void advance(Bracket *bracket, const GArray *entries, double time_s)
{
    const VmPitchEntry *last = &g_array_index(entries, VmPitchEntry, entries->len - 1);
    while (bracket->before < last && bracket->after->time_s <= time_s + SAME_TIME_S) {
        bracket->before = bracket->after;
        bracket->after += bracket->after < last;
    }
}

static void add_between(VmImporter *in, gint64 frame, Bracket bracket)
{
    const double gap_s = bracket.after->time_s - bracket.before->time_s;
    const double time_s = (double)frame / VM_FRAMES_PER_S;
    const double along =
        gap_s > 0 ? fmin(fmax((time_s - bracket.before->time_s) / gap_s, 0), 1) : 0;
    const VmPitchPoint point = {
        frame, (float)(bracket.before->hz + along * (bracket.after->hz - bracket.before->hz)),
        along < 0.5 ? bracket.before->state : bracket.after->state};
    g_array_append_val(in->result->points, point);
}

static gboolean is_on_track(const VmProject *project, const VmPitchEntry *entry)
{
    return fabs(vm_pitch_track_at(project->pitch, entry->time_s) - entry->hz) < SAME_PITCH_HZ;
}

void vm_import_place_contour(VmImporter *in, GArray *entries, double start_s, double end_s)
{
    const VmProject *project = in->project;
    Bracket bracket = begin(entries);
    for (gint64 frame = 0; frame < project->pitch->n_frames; frame++) {
        const double time_s = (double)frame / VM_FRAMES_PER_S;
        advance(&bracket, entries, time_s);
        /* An export has no points outside V, and coming back it should change nothing there. */
        const gboolean is_kept =
            vm_labels_at(project->labels, vm_frame_to_sample(frame, project->rate_hz)) !=
                VM_LABEL_VOICED &&
            is_on_track(project, bracket.before) && is_on_track(project, bracket.after);
        if (time_s >= start_s && time_s <= end_s && !is_kept)
            add_between(in, frame, bracket);
    }
}

void vm_import_place_notes(VmImporter *in, GArray *notes)
{
    const VmNote *sounding = NULL;
    guint next = 0;
    vm_import_sort(notes);
    in->why_nothing = _("no row has a pitch and a length");
    for (gint64 frame = 0; frame < in->project->pitch->n_frames; frame++) {
        const double time_s = (double)frame / VM_FRAMES_PER_S + SAME_TIME_S;
        while (next < notes->len && g_array_index(notes, VmNote, next).start_s <= time_s)
            sounding = &g_array_index(notes, VmNote, next++);
        if (!sounding || time_s >= sounding->end_s)
            continue;
        const VmPitchPoint point = {frame, (float)sounding->hz, VM_STATE_CHECKED};
        g_array_append_val(in->result->points, point);
    }
    for (guint i = 0; i < notes->len; i++)
        in->n_cut += vm_import_is_outside(in, g_array_index(notes, VmNote, i).start_s) ||
                     vm_import_is_outside(in, g_array_index(notes, VmNote, i).end_s);
}

void vm_import_place_samples(VmImporter *in, GArray *entries, double step_s, double gap_s)
{
    if (entries->len == 0)
        return;
    Bracket bracket = begin(entries);
    for (gint64 frame = 0; frame < in->project->pitch->n_frames; frame++) {
        const double time_s = (double)frame / VM_FRAMES_PER_S;
        advance(&bracket, entries, time_s);
        const double since_s = fabs(time_s - bracket.before->time_s);
        const double until_s = fabs(bracket.after->time_s - time_s);
        const VmPitchEntry *nearest = since_s <= until_s ? bracket.before : bracket.after;
        if (bracket.before != bracket.after && since_s + until_s < gap_s &&
            bracket.before->hz > 0 && bracket.after->hz > 0)
            add_between(in, frame, bracket);
        else if (nearest->hz > 0 && fmin(since_s, until_s) < step_s / 2 - SAME_TIME_S)
            add_between(in, frame, (Bracket){nearest, nearest});
    }
}
