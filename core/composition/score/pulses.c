#include "core/composition/score/pulses.h"

#define PIN_S 3
#define STEP_S 0.0025
/* Outside the phrase there is only silence to divide. */
#define OUTER_PERIOD_S 0.005
#define LONGEST_PERIOD_S 0.052

/* The samples from one pin to the next. The phrase's start is a pin, and has none close behind. */
static VmSpan find_stage(VmSpan phrase, gint64 position, int rate_hz)
{
    const gint64 gap = (gint64)PIN_S * rate_hz;
    const gint64 second = ((phrase.start + gap) / gap + 1) * gap;
    position = CLAMP(position, phrase.start, phrase.end - 1);
    if (position < second)
        return (VmSpan){phrase.start, second};
    return (VmSpan){position / gap * gap, position / gap * gap + gap};
}

/* Appends the marks of a stage, as far as the phrase goes. */
static void add_stage(GArray *marks, const VmPlacement *placement, VmSpan stage)
{
    const double rate_hz = placement->voice->sound->rate_hz;
    const gint64 step = (gint64)(STEP_S * rate_hz);
    const gint64 end = MIN(stage.end, placement->phrase.end);
    const gint64 n_steps = (end - stage.start - 1) / step + 1;
    g_autofree double *pitches = g_new(double, n_steps);
    double n_cycles = 0;
    for (gint64 i = 0; i < n_steps; i++) {
        const gint64 start = stage.start + i * step;
        const double length = (double)MIN(step, end - start);
        placement = vm_placement_seek(placement, (double)start + length / 2);
        pitches[i] = vm_placement_find_pitch_hz(placement, (double)start + length / 2) / rate_hz;
        n_cycles += pitches[i] * length;
    }
    const gboolean is_last = end == placement->phrase.end;
    const double n_marks = is_last ? ceil(n_cycles) : round(n_cycles);
    const double tuning = is_last ? 1 : n_marks / n_cycles;
    double phase = 0;
    gint64 cycle = 0;
    for (gint64 i = 0; i < n_steps; i++) {
        const gint64 start = stage.start + i * step;
        const double pitch = tuning * pitches[i];
        const double next = phase + pitch * (double)MIN(step, end - start);
        for (; (double)cycle < MIN(next, n_marks); cycle++) {
            const double mark = (double)start + ((double)cycle - phase) / pitch;
            g_array_append_val(marks, mark);
        }
        phase = next;
    }
}

/* The last period is finished at its own pitch. */
static void add_after(GArray *marks, const VmPlacement *placement, VmSpan near)
{
    const double rate_hz = placement->voice->sound->rate_hz;
    const double end = (double)placement->phrase.end;
    const double last = g_array_index(marks, double, marks->len - 1);
    const double period =
        rate_hz / vm_placement_find_pitch_hz(vm_placement_seek(placement, end), end);
    for (int i = 0; g_array_index(marks, double, marks->len - 1) < (double)near.end; i++) {
        const double mark = last + period + i * OUTER_PERIOD_S * rate_hz;
        g_array_append_val(marks, mark);
    }
}

GArray *vm_pulses_list(const VmPlacement *placement, VmSpan span, int n_extra)
{
    const int rate_hz = placement->voice->sound->rate_hz;
    const VmSpan phrase = placement->phrase;
    const VmSpan near = vm_span_widen(span, (gint64)((n_extra + 1) * LONGEST_PERIOD_S * rate_hz));
    GArray *marks = g_array_new(FALSE, FALSE, sizeof(double));
    const double outer = OUTER_PERIOD_S * rate_hz;
    for (int i = (int)ceil((double)MAX(phrase.start - near.start, 0) / outer); i > 0; i--) {
        const double mark = (double)phrase.start - i * outer;
        g_array_append_val(marks, mark);
    }
    VmSpan stage = {0, near.start};
    do {
        stage = find_stage(phrase, stage.end, rate_hz);
        add_stage(marks, placement, stage);
    } while (stage.end < MIN(near.end, phrase.end));
    if (stage.end >= phrase.end)
        add_after(marks, placement, near);

    const double *all = &g_array_index(marks, double, 0);
    guint first = 0;
    while (all[first] < (double)span.start)
        first++;
    guint end = first;
    while (all[end] < (double)span.end)
        end++;
    g_array_set_size(marks, end + n_extra);
    return g_array_remove_range(marks, 0, first - n_extra);
}

VmSpan vm_pulses_reach(VmSpan changed, int rate_hz)
{
    const gint64 gap = (gint64)PIN_S * rate_hz;
    return (VmSpan){(changed.start / gap - 1) * gap, (changed.end / gap + 2) * gap};
}
