/* `formants` and `praat-formant`: the formants on each frame of the pitch track. */
#include "core/voice/formants/formants.h"
#include "core/formats/export/praat.h"
#include "core/formats/text/csv.h"

#include <glib/gi18n.h>

#define TIME_DECIMALS 3
#define HZ_DECIMALS 1
#define FRAMES_PER_TASK 400
#define FRAMES_PER_BATCH (32L * FRAMES_PER_TASK)
#define INTENSITY_WINDOW_S 0.025

typedef void (*FrameWriter)(const VmExport *export, gint64 frame, const VmFormants *formants);

typedef struct {
    const VmVoice *voice;
    VmSpan frames;
    VmFormants formants[FRAMES_PER_BATCH];
} Batch;

static void find_part(gsize index, gpointer data)
{
    Batch *batch = data;
    const gint64 offset = (gint64)index * FRAMES_PER_TASK;
    const gint64 start = batch->frames.start + offset;
    vm_formants_find(batch->voice, (VmSpan){start, MIN(start + FRAMES_PER_TASK, batch->frames.end)},
                     batch->formants + offset);
}

static gboolean write_frames(const VmExport *export, FrameWriter write, GError **error)
{
    const gint64 n_frames = export->source->project->pitch->n_frames;
    g_autofree Batch *batch = g_new(Batch, 1);
    batch->voice = &export->source->voice;
    for (gint64 start = 0; start < n_frames; start += FRAMES_PER_BATCH) {
        const gint64 end = MIN(start + FRAMES_PER_BATCH, n_frames);
        const VmJob part = vm_job_part(export->job, (double)start / (double)n_frames,
                                       (double)end / (double)n_frames);
        const gsize n_tasks = (end - start + FRAMES_PER_TASK - 1) / FRAMES_PER_TASK;
        batch->frames = (VmSpan){start, end};
        if (!vm_job_run_parallel(&part, _("Finding formants"), n_tasks, find_part, batch, error))
            return FALSE;
        for (gint64 frame = start; frame < end; frame++)
            write(export, frame, &batch->formants[frame - start]);
    }
    return TRUE;
}

static void write_row(const VmExport *export, gint64 frame, const VmFormants *formants)
{
    VmOutput *out = export->out;
    vm_output_fixed(out, (double)frame / VM_FRAMES_PER_S, TIME_DECIMALS);
    for (int i = 0; i < VM_N_FORMANTS; i++) {
        if (formants->hz[i] > 0) {
            vm_csv_add_number(out, formants->hz[i], HZ_DECIMALS);
            vm_csv_add_number(out, formants->bandwidth_hz[i], HZ_DECIMALS);
        } else {
            vm_output_text(out, ",,");
        }
    }
    vm_output_text(out, "\n");
}

gboolean vm_export_formants(const VmExport *export, GError **error)
{
    vm_output_text(export->out, "time");
    for (int i = 1; i <= VM_N_FORMANTS; i++)
        vm_output_printf(export->out, ",f%d,b%d", i, i);
    vm_output_text(export->out, "\n");
    return write_frames(export, write_row, error);
}

/* Praat's speckles leave out the frames that are weak by this measure. */
static double find_intensity(const VmSound *sound, gint64 frame)
{
    const gint64 centre = vm_frame_to_sample(frame, sound->rate_hz);
    const gint64 reach = llround(INTENSITY_WINDOW_S / 2 * sound->rate_hz);
    double sum = 0;
    for (gint64 i = MAX(centre - reach, 0); i < MIN(centre + reach, sound->n_samples); i++)
        sum += (double)sound->samples[i] * sound->samples[i];
    return sum / (double)(2 * reach);
}

/* Bare numbers, as in the short form. */
static void write_praat_frame(const VmExport *export, gint64 frame, const VmFormants *formants)
{
    VmOutput *out = export->out;
    int n = 0;
    while (n < VM_N_FORMANTS && formants->hz[n] > 0)
        n++;
    vm_output_real_line(out, find_intensity(export->source->voice.sound, frame), FLT_DIG);
    vm_output_printf(out, "%d\n", n);
    for (int i = 0; i < n; i++) {
        vm_output_fixed(out, formants->hz[i], HZ_DECIMALS);
        vm_output_text(out, "\n");
        vm_output_fixed(out, formants->bandwidth_hz[i], HZ_DECIMALS);
        vm_output_text(out, "\n");
    }
}

gboolean vm_export_praat_formant(const VmExport *export, GError **error)
{
    vm_praat_write_sampled(export, "Formant 2");
    vm_output_printf(export->out, "maxnFormants = %d\n", VM_N_FORMANTS);
    return write_frames(export, write_praat_frame, error);
}
