/* `csound` and `rtcmix`: the frames of the old lpanal program, as text and as binary. A frame is
 * the residual's RMS, the sound's RMS, an error that stands for voicing, the pitch, and −ap … −a1.
 */
#include "core/formats/export/lpanal.h"

#include "core/base/error.h"

#include <glib/gi18n.h>

#define MAGIC 999
/* Neither format has a label. These lie to either side of any threshold in use. RTcmix applies its
 * thresholds, which go down to 0, to the error's square root. */
#define CSOUND_VOICED_ERROR 1e-6
#define RTCMIX_VOICED_ERROR 0.0
#define UNVOICED_ERROR 1.0

#define CSOUND_HEADER_SIZE 40
#define CSOUND_MAX_FRAMES 32767 /* it counts them in 16.16 fixed point, and crashes beyond */
#define CSOUND_MIN_FRAMES_PER_S 50
#define RTCMIX_MAX_ORDER 64

/* Fills values[VM_LPANAL_N_LEADING]. */
static void lay_out_leading(const VmFilterFrame *frame, double voiced_error, double pitch_hz,
                            double *values)
{
    *values++ = VM_INTEGER_SCALE * frame->gain;
    *values++ = VM_INTEGER_SCALE * frame->rms;
    *values++ = frame->label == VM_LABEL_VOICED ? voiced_error : UNVOICED_ERROR;
    *values = pitch_hz;
}

gboolean vm_csound_make_grid(const VmExport *export, VmFrameGrid *grid, GError **error)
{
    const VmSound *sound = export->source->voice.sound;
    const double duration_s = vm_sound_duration_s(sound);
    const int frames_per_s = (int)fmin((CSOUND_MAX_FRAMES - 2) / duration_s, VM_FRAMES_PER_S);
    if (frames_per_s < CSOUND_MIN_FRAMES_PER_S) {
        g_set_error(error, VM_ERROR, VM_ERROR_FAILED,
                    _("Csound reads at most %d frames, which is %d s of speech, and the recording "
                      "lasts %.0f s; cut it into shorter ones"),
                    CSOUND_MAX_FRAMES, CSOUND_MAX_FRAMES / CSOUND_MIN_FRAMES_PER_S,
                    ceil(duration_s));
        return FALSE;
    }
    if (frames_per_s < VM_FRAMES_PER_S)
        vm_notice(export->notices,
                  _("Csound reads at most %d frames, so the file has %d a second instead of %d"),
                  CSOUND_MAX_FRAMES, frames_per_s, VM_FRAMES_PER_S);

    *grid = vm_frame_grid_make(export, frames_per_s);
    return TRUE;
}

void vm_csound_write_header(const VmExport *export, VmFrameGrid grid, int magic, int n_poles,
                            int values_per_pole)
{
    const VmSound *sound = export->source->voice.sound;
    vm_output_printf(export->out, "LPANAL\n%d %d %d %d\n%d %d ", CSOUND_HEADER_SIZE, magic, n_poles,
                     VM_LPANAL_N_LEADING + values_per_pole * n_poles, (int)grid.frames_per_s,
                     sound->rate_hz);
    vm_output_real_line(export->out, vm_sound_duration_s(sound), DBL_DIG);
}

void vm_csound_write_leading(VmOutput *out, const VmFilterFrame *frame)
{
    double values[VM_LPANAL_N_LEADING];
    lay_out_leading(frame, CSOUND_VOICED_ERROR,
                    frame->label == VM_LABEL_VOICED ? frame->pitch_hz : 0, values);
    for (int i = 0; i < VM_LPANAL_N_LEADING; i++)
        vm_output_real_line(out, values[i], VM_FILTER_DIGITS);
}

static void write_csound_frame(const VmFilterFrame *frame, gpointer out)
{
    vm_csound_write_leading(out, frame);
    for (int m = frame->order; m >= 1; m--)
        vm_output_real_line(out, -frame->a[m], VM_FILTER_DIGITS);
}

gboolean vm_export_csound(const VmExport *export, GError **error)
{
    VmFrameGrid grid;
    if (!vm_csound_make_grid(export, &grid, error))
        return FALSE;
    vm_csound_write_header(export, grid, MAGIC, grid.order, 1);
    return vm_export_frames(export, grid, write_csound_frame, export->out, error);
}

/* RTcmix would take a pitch of 0 for 256 Hz, and glide there at the end of every vowel. */
static void write_rtcmix_frame(const VmFilterFrame *frame, gpointer out)
{
    double values[VM_LPANAL_N_LEADING + RTCMIX_MAX_ORDER];
    lay_out_leading(frame, RTCMIX_VOICED_ERROR, frame->pitch_hz, values);
    for (int i = 0; i < frame->order; i++)
        values[VM_LPANAL_N_LEADING + i] = -frame->a[frame->order - i];
    vm_output_floats(out, values, VM_LPANAL_N_LEADING + frame->order);
}

gboolean vm_export_rtcmix(const VmExport *export, GError **error)
{
    const VmVoice *voice = &export->source->voice;
    VmFrameGrid grid = vm_frame_grid_make(export, VM_FRAMES_PER_S);
    if (grid.order > RTCMIX_MAX_ORDER && grid.order == voice->settings->order)
        vm_notice(export->notices,
                  _("RTcmix holds at most %d poles, so the filters of order %d were fitted again"),
                  RTCMIX_MAX_ORDER, grid.order);
    grid.order = MIN(grid.order, RTCMIX_MAX_ORDER);
    grid.single_precision = TRUE;

    const double reals[] = {grid.frames_per_s, voice->sound->rate_hz,
                            vm_sound_duration_s(voice->sound)};
    gint32 integers[] = {0, MAGIC, grid.order, VM_LPANAL_N_LEADING + grid.order};
    integers[0] = sizeof integers + G_N_ELEMENTS(reals) * sizeof(float);
    vm_output_write(export->out, integers, sizeof integers);
    vm_output_floats(export->out, reals, G_N_ELEMENTS(reals));
    return vm_export_frames(export, grid, write_rtcmix_frame, export->out, error);
}
