/* `sptk`: two streams of floats with no header, the filters for poledf and the pitch for excite. */
#include "core/base/error.h"
#include "core/formats/export/frames.h"

#include <glib/gi18n.h>

typedef struct {
    const VmExport *export;
    double rate_hz;
} Streams;

static void write_frame(const VmFilterFrame *frame, gpointer data)
{
    const Streams *streams = data;
    const double gain = VM_INTEGER_SCALE * frame->gain;
    const double period = frame->label == VM_LABEL_VOICED ? streams->rate_hz / frame->pitch_hz : 0;
    vm_output_floats(streams->export->out, &gain, 1);
    vm_output_floats(streams->export->out, frame->a + 1, frame->order);
    vm_output_floats(streams->export->companion, &period, 1);
}

gboolean vm_export_sptk(const VmExport *export, GError **error)
{
    Streams streams = {export, export->source->project->rate_hz};
    const int hop = (int)lround(streams.rate_hz / VM_FRAMES_PER_S);
    VmFrameGrid grid = vm_frame_grid_make(export, streams.rate_hz / hop);
    grid.single_precision = TRUE;
    if (!vm_export_frames(export, grid, write_frame, &streams, error))
        return FALSE;
    vm_notice(
        export->notices,
        _("The pitch is in a second file, ending in .pitch. Give SPTK -p %d, and poledf -m %d"),
        hop, grid.order);
    return TRUE;
}
