#include "core/formats/export/frames.h"

#include "core/dsp/direct-form.h"
#include "core/dsp/lpc.h"
#include "core/synthesis/parameters.h"

#include <string.h>

typedef struct {
    double start;
    double centre;
    VmLabel label;
    double rms;
    float reflection[VM_MAX_ORDER];
} Period;

typedef struct {
    const VmProject *project;
    VmFrameGrid grid;
    VmFilterFrameFunc visit;
    gpointer data;
    gint64 n_done;
    gboolean begun;
    Period last;
    Period next;
    VmDirectPath path;
} Sampler;

VmFrameGrid vm_frame_grid_make(const VmExport *export, double frames_per_s)
{
    const VmVoice *voice = &export->source->voice;
    return (VmFrameGrid){
        .order = vm_voice_get_all_pole_order(voice),
        .frames_per_s = frames_per_s,
        .n_frames = (gint64)(vm_sound_duration_s(voice->sound) * frames_per_s) + 2,
    };
}

static double next_position(const Sampler *sampler)
{
    return (double)sampler->n_done * sampler->project->rate_hz / sampler->grid.frames_per_s;
}

/* Periods of different labels are not mixed. */
static double find_way_along(const Period *last, const Period *next, double position)
{
    if (last->label != next->label || next->centre <= last->centre)
        return position >= next->start;
    return CLAMP((position - last->centre) / (next->centre - last->centre), 0, 1);
}

static void take_frame(Sampler *sampler)
{
    const VmProject *project = sampler->project;
    const Period *last = &sampler->last;
    const Period *next = &sampler->next;
    const double position = next_position(sampler);
    const double along = find_way_along(last, next, position);
    float wanted[VM_MAX_ORDER];
    for (int m = 0; m < sampler->grid.order; m++)
        wanted[m] =
            last->reflection[m] + (float)along * (next->reflection[m] - last->reflection[m]);
    vm_direct_path_step(&sampler->path, wanted);

    VmFilterFrame frame = {
        .label = vm_labels_at(project->labels, llround(position)),
        .pitch_hz = vm_pitch_track_at(project->pitch, position / project->rate_hz),
        .order = sampler->grid.order,
        .a = sampler->path.a,
    };
    if (frame.label != VM_LABEL_SILENT)
        frame.rms = last->rms + along * (next->rms - last->rms);
    frame.gain = frame.rms * vm_lpc_residual_ratio(sampler->path.reflection, frame.order);
    sampler->visit(&frame, sampler->data);
    sampler->n_done++;
}

static gboolean take_period(const VmPeriod *period, gpointer data, GError **error)
{
    Sampler *sampler = data;
    const int order = sampler->grid.order;
    Period *next = &sampler->next;
    next->start = period->start;
    next->centre = period->centre;
    next->label = period->label;
    next->rms = period->gain / fmax(vm_lpc_residual_ratio(period->reflection, order), G_MINDOUBLE);
    memcpy(next->reflection, period->reflection, order * sizeof *next->reflection);
    vm_direct_add_floor(next->reflection, order);

    if (!sampler->begun)
        sampler->last = *next;
    sampler->begun = TRUE;
    while (sampler->n_done < sampler->grid.n_frames && next_position(sampler) < next->centre)
        take_frame(sampler);
    sampler->last = *next;
    return TRUE;
}

gboolean vm_export_frames(const VmExport *export, VmFrameGrid grid, VmFilterFrameFunc visit,
                          gpointer data, GError **error)
{
    g_autofree Sampler *sampler = g_new0(Sampler, 1);
    sampler->project = export->source->project;
    sampler->grid = grid;
    sampler->visit = visit;
    sampler->data = data;
    vm_direct_path_start(&sampler->path, grid.order, grid.single_precision);
    if (!vm_voice_foreach_period(&export->source->voice, grid.order, take_period, sampler,
                                 export->job, error))
        return FALSE;
    while (sampler->n_done < grid.n_frames)
        take_frame(sampler);
    return TRUE;
}
