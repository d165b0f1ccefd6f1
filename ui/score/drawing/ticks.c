#include "ui/score/drawing/ticks.h"

#include "core/composition/score/grid.h"
#include "ui/state/units.h"

#include <glib/gi18n.h>

#define MIN_TICK_PX 9
#define MIN_BAR_NAME_PX 44
#define MIN_SECOND_NAME_PX 84
#define TICKS_PER_SECOND_NAME 5
/* In beats: what rounding may leave between a clip and the line that it was snapped to. */
#define ON_THE_BEAT 0.005

static GArray *list(const VmStage *stage, double step_s, gint64 per_beat, gint64 per_name)
{
    GArray *ticks = g_array_new(FALSE, FALSE, sizeof(VmTick));
    gint64 first = (gint64)fmax(ceil(vm_stage_time_s(stage, -MIN_SECOND_NAME_PX) / step_s), 0);
    gint64 last = (gint64)(vm_stage_time_s(stage, stage->width + 1) / step_s);

    for (gint64 i = first; i <= last; i++) {
        VmTick tick = {(double)i * step_s, vm_stage_pixel(stage, (double)i * step_s), VM_TICK_FINE};

        if (i % per_beat == 0)
            tick.rank = i % per_name == 0 ? VM_TICK_NAMED : VM_TICK_BEAT;
        g_array_append_val(ticks, tick);
    }
    return ticks;
}

/* The least power of two of them that is `least_px` wide. */
static gint64 count_bars(double bar_px, double least_px)
{
    return (gint64)exp2(fmax(ceil(log2(least_px / bar_px)), 0));
}

static GArray *list_bars(const VmStage *stage)
{
    const VmGrid *grid = &stage->score->grid;
    double beat_s = vm_grid_get_beat_s(grid);
    double bar_s = grid->beats_per_bar * beat_s;
    gint64 bars_per_name = count_bars(bar_s * stage->px_per_s, MIN_BAR_NAME_PX);
    gint64 beats_per_name = bars_per_name * grid->beats_per_bar;
    gint64 bars_per_tick = count_bars(bar_s * stage->px_per_s, 2 * MIN_TICK_PX);

    if (vm_grid_get_step_s(grid) * stage->px_per_s >= MIN_TICK_PX)
        return list(stage, vm_grid_get_step_s(grid), grid->steps_per_beat,
                    grid->steps_per_beat * beats_per_name);
    if (beat_s * stage->px_per_s >= MIN_TICK_PX)
        return list(stage, beat_s, 1, beats_per_name);
    return list(stage, (double)bars_per_tick * bar_s, 1, bars_per_name / bars_per_tick);
}

/* A round number of seconds, or of minutes. */
static double choose_named_step_s(const VmStage *stage)
{
    double least_s = MIN_SECOND_NAME_PX / stage->px_per_s;

    if (least_s <= 10)
        return vm_round_step(least_s);
    return least_s <= 30 ? 30 : 60 * vm_round_step(fmax(least_s / 60, 1));
}

GArray *vm_ticks_list_seconds(const VmStage *stage)
{
    return list(stage, choose_named_step_s(stage) / TICKS_PER_SECOND_NAME, TICKS_PER_SECOND_NAME,
                TICKS_PER_SECOND_NAME);
}

GArray *vm_ticks_list(const VmStage *stage)
{
    return vm_score_view_has_mode(stage->view, VM_SCORE_MODE_SECONDS) ? vm_ticks_list_seconds(stage)
                                                                      : list_bars(stage);
}

char *vm_ticks_name_second(const VmStage *stage, double time_s)
{
    return vm_format_time(time_s, vm_count_decimals(choose_named_step_s(stage)));
}

char *vm_ticks_name_beat(const VmGrid *grid, double time_s)
{
    long beats = lround(time_s / vm_grid_get_beat_s(grid));
    long bar = beats / grid->beats_per_bar + 1;

    return beats % grid->beats_per_bar == 0
               ? g_strdup_printf("%ld", bar)
               : g_strdup_printf("%ld.%ld", bar, beats % grid->beats_per_bar + 1);
}

char *vm_ticks_describe(VmScoreView *view, double time_s)
{
    const VmGrid *grid = &vm_score_view_get_score(view)->grid;
    double beats = time_s / vm_grid_get_beat_s(grid);
    double bars = floor((beats + ON_THE_BEAT) / grid->beats_per_bar);
    g_autofree char *seconds = vm_format_time(time_s, 3);

    if (vm_score_view_has_mode(view, VM_SCORE_MODE_SECONDS))
        return g_strdup_printf(_("%s s"), seconds);
    return g_strdup_printf(_("Bar %.0f, beat %g"), bars + 1,
                           round(100 * (beats - bars * grid->beats_per_bar + 1)) / 100);
}
