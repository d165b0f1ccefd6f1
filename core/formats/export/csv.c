/* `csv`: a row for each frame of the pitch track. */
#include "core/formats/text/csv.h"
#include "core/formats/export/exporters.h"

#include <glib/gi18n.h>

#define TIME_DECIMALS 3
#define PITCH_DECIMALS 2
#define POSTERIOR_DECIMALS 4
#define POLE_DECIMALS 1
#define RANGE_DECIMALS 2
#define ERROR_DECIMALS 6
#define FRAMES_PER_STEP 4096

#define HEADER                                                                                     \
    "time,label,f0,f0_track,label_state,f0_state,p_voiced,p_unvoiced,p_silent,"                    \
    "pole1_hz,pole2_hz,half_bandwidth1_hz,half_bandwidth2_hz,dynamic_range_db,slope,"              \
    "normalized_error,prototype\n"

static void write_two_pole(VmOutput *out, const VmTwoPole *model)
{
    for (int i = 0; i < 2; i++)
        vm_csv_add_number(out, model->hz[i], POLE_DECIMALS);
    for (int i = 0; i < 2; i++)
        vm_csv_add_number(out, model->half_bandwidth_hz[i], POLE_DECIMALS);
    vm_csv_add_number(out, model->range_db, RANGE_DECIMALS);
    vm_csv_add_number(out, model->slope, 0);
    vm_csv_add_number(out, model->error, ERROR_DECIMALS);
    vm_csv_add_text(out, vm_prototype_name(model->prototype));
}

static void write_row(VmOutput *out, const VmExportSource *source, gint64 frame)
{
    const VmProject *project = source->project;
    const gsize index =
        vm_labels_find(project->labels, vm_frame_to_sample(frame, project->rate_hz));
    const VmStretch *stretch = &vm_labels_get_stretches(project->labels)[index];
    const double pitch_hz = project->pitch->hz[frame];

    vm_output_fixed(out, (double)frame / VM_FRAMES_PER_S, TIME_DECIMALS);
    vm_csv_add_label(out, stretch->label);
    vm_csv_add_number(out, stretch->label == VM_LABEL_VOICED ? pitch_hz : 0, PITCH_DECIMALS);
    vm_csv_add_number(out, pitch_hz, PITCH_DECIMALS);
    vm_csv_add_text(out, vm_state_name(stretch->state));
    vm_csv_add_text(out, vm_state_name(project->pitch->states[frame]));
    for (VmLabel label = 0; label < VM_N_LABELS; label++)
        vm_csv_add_number(out, source->analysis->posteriors[frame][label], POSTERIOR_DECIMALS);
    write_two_pole(out, &source->analysis->two_poles[frame]);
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
