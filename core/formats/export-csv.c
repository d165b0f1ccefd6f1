/* `csv`: a row for each frame of the pitch track. */
#include "core/formats/exporters.h"

#include <glib/gi18n.h>

#define TIME_DECIMALS 3
#define PITCH_DECIMALS 2
#define POSTERIOR_DECIMALS 4
#define FRAMES_PER_STEP 4096

#define HEADER "time,label,f0,f0_track,label_state,f0_state,p_voiced,p_unvoiced,p_silent\n"

static void write_word(VmOutput *out, const char *word)
{
    vm_output_text(out, ",");
    vm_output_text(out, word);
}

static void write_number(VmOutput *out, double value, int n_decimals)
{
    vm_output_text(out, ",");
    vm_output_fixed(out, value, n_decimals);
}

static void write_row(VmOutput *out, const VmExportSource *source, gint64 frame)
{
    const VmProject *project = source->project;
    const gsize index =
        vm_labels_find(project->labels, vm_frame_to_sample(frame, project->rate_hz));
    const VmStretch *stretch = &vm_labels_get_stretches(project->labels)[index];
    const double pitch_hz = project->pitch->hz[frame];

    vm_output_fixed(out, (double)frame / VM_FRAMES_PER_S, TIME_DECIMALS);
    write_word(out, (char[]){vm_label_letter(stretch->label), '\0'});
    write_number(out, stretch->label == VM_LABEL_VOICED ? pitch_hz : 0, PITCH_DECIMALS);
    write_number(out, pitch_hz, PITCH_DECIMALS);
    write_word(out, vm_state_name(stretch->state));
    write_word(out, vm_state_name(project->pitch->states[frame]));
    for (VmLabel label = 0; label < VM_N_LABELS; label++)
        write_number(out, source->analysis->posteriors[frame][label], POSTERIOR_DECIMALS);
    vm_output_text(out, "\n");
}

gboolean vm_export_csv(const VmExport *export, GError **error)
{
    const gint64 n_frames = export->source->project->pitch->n_frames;
    vm_output_text(export->out, HEADER);
    for (gint64 frame = 0; frame < n_frames; frame++) {
        if (frame % FRAMES_PER_STEP == 0 &&
            !vm_job_step(export->job, _("Exporting"), (double)frame / (double)n_frames, error))
            return FALSE;
        write_row(export->out, export->source, frame);
    }
    return TRUE;
}
