#include "app/cli/command.h"
#include "app/cli/stretch.h"
#include "core/formats/sound/sound-file.h"

#include <glib/gi18n.h>

#define OPENING_SHARE 0.5
#define BEYOND_ANY_RESULT 1e15 /* samples */

/* It is never empty, which would stand for the whole. */
static VmSpan find_range(VmTimes times, int rate_hz)
{
    const gint64 start = llround(fmin(times.start_s * rate_hz, BEYOND_ANY_RESULT));
    const gint64 end = llround(fmin(times.end_s * rate_hz, BEYOND_ANY_RESULT));
    return (VmSpan){start, MAX(end, start + 1)};
}

static gboolean run(const VmCall *call, GError **error)
{
    VmTimes times = {0, INFINITY};
    if ((call->range && !vm_times_parse_range(call->range, &times, error)) ||
        !vm_call_check_output(call, error) || !vm_sound_file_check_name(call->output, error))
        return FALSE;
    g_autoptr(VmDocument) document = vm_call_open(call, VM_OPEN_TO_RENDER, OPENING_SHARE, error);
    if (!document)
        return FALSE;
    const VmSnapshot *state = vm_document_get_state(document);
    const VmExcerpt excerpt = {find_range(times, state->sound->rate_hz), call->part};
    const VmJob rest = vm_job_part(&call->job, OPENING_SHARE, 1);
    return vm_snapshot_export_sound(state, &excerpt, call->output, call->notices, &rest, error);
}

static const char *get_suffix(const VmCall *call, GError **error)
{
    return ".wav";
}

const VmCommand vm_command_render = {
    .name = "render",
    .synopsis = "INPUT -o OUT.wav [--range START:END] [--part NAME] [SETTINGS]",
    .summary = N_("Resynthesise a recording or a project"),
    .details = N_("If the project has a score, the sound is that score. It is at the input's rate, "
                  "in the format that its name calls for; .wav is 32-bit float. It is mono "
                  "unless a clip is panned. Settings given here do not change a project."),
    .n_arguments = 1,
    .takes = VM_TAKES_OUTPUT | VM_TAKES_SETTINGS | VM_TAKES_MANY | VM_TAKES_EXCERPT,
    .run = run,
    .get_suffix = get_suffix,
};
