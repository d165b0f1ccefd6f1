#include "ui/state/score-sight.h"

#define ZOOM_STEP 1.5
/* The share of the view that is left before something scrolled to. */
#define LEAD_IN 0.1
#define EMPTY_BARS 4
#define MIN_FITTED_S 2.0
#define SPARE_TIME 0.04
#define MIN_FITTED_NOTES 19.0
#define SPARE_NOTES 2.5
/* From the middle of a note that counts as in view, to the edge: a whole row lies between. */
#define CLEAR_NOTES 1.5

VmInterval vm_interval_zoom(VmInterval interval, double factor, double pivot)
{
    return (VmInterval){pivot + factor * (interval.start - pivot),
                        pivot + factor * (interval.end - pivot)};
}

VmInterval vm_interval_shift(VmInterval interval, double distance)
{
    return (VmInterval){interval.start + distance, interval.end + distance};
}

void vm_score_sight_zoom(VmScoreView *view, int direction)
{
    VmInterval times = vm_score_view_get_times(view);
    double pivot = vm_score_view_get_cursor_s(view);

    if (pivot < times.start || pivot > times.end)
        pivot = (times.start + times.end) / 2;
    vm_score_view_set_times(view, vm_interval_zoom(times, pow(ZOOM_STEP, direction), pivot));
}

static VmInterval find_register(VmScoreView *view)
{
    const VmScore *score = vm_score_view_get_score(view);
    const VmProject *project = vm_view_get_state(vm_score_view_get_view(view))->project;
    VmInterval notes = {VM_MAX_NOTE, VM_MIN_NOTE};

    for (guint i = 0; i < score->clips->len; i++) {
        double note = vm_score_get_clip(score, i)->note;

        if (note != VM_OWN_PITCH)
            notes = (VmInterval){fmin(notes.start, note), fmax(notes.end, note)};
    }
    if (notes.start > notes.end)
        notes.start = notes.end = round(vm_hz_to_note(project->typical_pitch_hz));
    return notes;
}

void vm_score_sight_fit(VmScoreView *view)
{
    const VmScore *score = vm_score_view_get_score(view);
    double bar_s = score->grid.beats_per_bar * 60 / score->grid.tempo_bpm;
    double end_s = vm_score_has_clips(score) ? vm_score_find_end_s(score) : EMPTY_BARS * bar_s;
    VmInterval notes = find_register(view);
    double spare = fmax((MIN_FITTED_NOTES - vm_interval_length(notes)) / 2, SPARE_NOTES);

    vm_score_view_set_times(view, (VmInterval){0, fmax(end_s * (1 + SPARE_TIME), MIN_FITTED_S)});
    vm_score_view_set_notes(view, (VmInterval){notes.start - spare, notes.end + spare});
}

void vm_score_sight_reveal_time(VmScoreView *view, double time_s)
{
    VmInterval times = vm_score_view_get_times(view);
    double start = time_s - LEAD_IN * vm_interval_length(times);

    if (time_s < times.start || time_s > times.end)
        vm_score_view_set_times(view, vm_interval_shift(times, start - times.start));
}

void vm_score_sight_reveal_note(VmScoreView *view, double note)
{
    VmInterval notes = vm_score_view_get_notes(view);

    if (note == VM_OWN_PITCH)
        return;
    if (note - CLEAR_NOTES < notes.start)
        vm_score_view_set_notes(view, vm_interval_shift(notes, note - SPARE_NOTES - notes.start));
    else if (note + CLEAR_NOTES > notes.end)
        vm_score_view_set_notes(view, vm_interval_shift(notes, note + SPARE_NOTES - notes.end));
}

void vm_score_sight_reveal_material(VmScoreView *view, VmInterval material)
{
    VmInterval shown = vm_score_view_get_material(view);
    double start = material.start - LEAD_IN * vm_interval_length(shown);

    if (material.start < shown.start || material.end > shown.end)
        vm_score_view_set_material(view, vm_interval_shift(shown, start - shown.start));
}
