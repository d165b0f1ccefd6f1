/* `pitchtier`, `pointprocess` and `praat-lpc`, in Praat's text forms. */
#include "core/formats/export/praat.h"

#include "core/formats/export/frames.h"

#define TIME_DECIMALS 7
#define PITCH_DECIMALS 2

static void write_named(VmOutput *out, const char *name, double value)
{
    vm_output_printf(out, "%s = ", name);
    vm_output_real_line(out, value, DBL_DIG);
}

static void write_start(const VmExport *export, const char *class)
{
    vm_output_printf(export->out, "File type = \"ooTextFile\"\nObject class = \"%s\"\n\n", class);
    write_named(export->out, "xmin", 0);
    write_named(export->out, "xmax", vm_sound_duration_s(export->source->voice.sound));
}

void vm_praat_write_sampled(const VmExport *export, const char *class)
{
    write_start(export, class);
    write_named(export->out, "nx", (double)export->source->project->pitch->n_frames);
    write_named(export->out, "dx", 1.0 / VM_FRAMES_PER_S);
    write_named(export->out, "x1", 0);
}

static gboolean is_voiced(const VmProject *project, gint64 frame)
{
    return vm_labels_at(project->labels, vm_frame_to_sample(frame, project->rate_hz)) ==
           VM_LABEL_VOICED;
}

gboolean vm_export_pitchtier(const VmExport *export, GError **error)
{
    const VmProject *project = export->source->project;
    VmOutput *out = export->out;
    int n_points = 0;
    for (gint64 frame = 0; frame < project->pitch->n_frames; frame++)
        n_points += is_voiced(project, frame);
    write_start(export, "PitchTier");
    vm_output_printf(out, "points: size = %d\n", n_points);
    int number = 0;
    for (gint64 frame = 0; frame < project->pitch->n_frames; frame++) {
        if (!is_voiced(project, frame))
            continue;
        vm_output_printf(out, "points [%d]:\n", ++number);
        write_named(out, "    number", (double)frame / VM_FRAMES_PER_S);
        vm_output_text(out, "    value = ");
        vm_output_fixed(out, project->pitch->hz[frame], PITCH_DECIMALS);
        vm_output_text(out, "\n");
    }
    return TRUE;
}

/* The marks that begin voiced periods, in seconds. */
static GArray *list_pulses(const VmVoice *voice)
{
    g_autoptr(GArray) list = vm_marks_list(voice->marks, vm_sound_span(voice->sound), 1);
    const double *marks = &g_array_index(list, double, 0);
    GArray *pulses = g_array_new(FALSE, FALSE, sizeof(double));
    for (guint i = 1; i + 1 < list->len; i++) {
        const double time_s = marks[i] / voice->sound->rate_hz;
        if (vm_labels_at(voice->labels, llround((marks[i] + marks[i + 1]) / 2)) == VM_LABEL_VOICED)
            g_array_append_val(pulses, time_s);
    }
    return pulses;
}

gboolean vm_export_pointprocess(const VmExport *export, GError **error)
{
    g_autoptr(GArray) pulses = list_pulses(&export->source->voice);
    VmOutput *out = export->out;
    write_start(export, "PointProcess");
    vm_output_printf(out, "nt = %u\nt []:\n", pulses->len);
    for (guint i = 0; i < pulses->len; i++) {
        vm_output_printf(out, "    t [%u] = ", i + 1);
        vm_output_fixed(out, g_array_index(pulses, double, i), TIME_DECIMALS);
        vm_output_text(out, "\n");
    }
    return TRUE;
}

/* Bare numbers, as in the short form: Praat passes over the names in any case. */
static void write_lpc_frame(const VmFilterFrame *frame, gpointer out)
{
    vm_output_printf(out, "%d\n", frame->order);
    for (int m = 1; m <= frame->order; m++)
        vm_output_real_line(out, frame->a[m], VM_FILTER_DIGITS);
    vm_output_real_line(out, frame->gain * frame->gain, FLT_DIG);
}

gboolean vm_export_praat_lpc(const VmExport *export, GError **error)
{
    const VmProject *project = export->source->project;
    VmFrameGrid grid = vm_frame_grid_make(export, VM_FRAMES_PER_S);
    grid.n_frames = project->pitch->n_frames;
    VmOutput *out = export->out;
    vm_praat_write_sampled(export, "LPC 1");
    vm_output_text(out, "samplingPeriod = ");
    vm_output_real_line(out, 1.0 / project->rate_hz, DBL_DECIMAL_DIG); /* compared exactly */
    write_named(out, "maxnCoefficients", grid.order);
    return vm_export_frames(export, grid, write_lpc_frame, out, error);
}
