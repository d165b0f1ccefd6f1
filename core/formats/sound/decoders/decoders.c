#include "core/formats/sound/decoders/decoders.h"

#include "core/base/error.h"

#include <glib/gi18n.h>

gboolean vm_decoding_add(VmDecoding *decoding, const float *frames, gint64 n_frames, double done,
                         GError **error)
{
    decoding->n_frames += n_frames;
    return vm_mixdown_add(decoding->mixdown, frames, n_frames, error) &&
           vm_job_step(&decoding->job, _("Reading the recording"), CLAMP(done, 0, 1), error);
}

/* A part that is sound but empty has a track. */
static gboolean was_refused(const VmDecoding *decoding)
{
    return decoding->n_frames == 0 && (decoding->n_tracks == 0 || decoding->flaws);
}

static gboolean run_decoders(VmDecoding *decoding, GError **error)
{
    const VmPart *part = decoding->part;
    decoding->flaws = part->flaws;
    if (part->decoder == VM_DECODER_MPEG)
        return vm_decode_mpeg(decoding, error);
    if (part->decoder == VM_DECODER_SNDFILE) {
        if (!vm_decode_sndfile(decoding, error))
            return FALSE;
        if (was_refused(decoding) && part->kind->demuxer)
            decoding->flaws = part->flaws;
        else if (decoding->gave_up && vm_ffmpeg_is_installed())
            decoding->exceeds_header = TRUE;
        else
            return TRUE;
    }
    return vm_decode_ffmpeg(decoding, error);
}

gboolean vm_decode(VmDecoding *decoding, GError **error)
{
    if (!run_decoders(decoding, error))
        return FALSE;
    if (!was_refused(decoding))
        return TRUE;
    const char *kind = decoding->part->kind->name;
    if (!kind)
        g_set_error_literal(error, VM_ERROR, VM_ERROR_INPUT,
                            _("this is not a sound file of any known format"));
    else if (decoding->flaws & VM_FLAW_CUT_OFF)
        g_set_error(error, VM_ERROR, VM_ERROR_INPUT,
                    _("this %s file is cut off or unfinished, and no sound can be read from what "
                      "is left"),
                    kind);
    else
        g_set_error(error, VM_ERROR, VM_ERROR_INPUT,
                    _("this %s file is damaged, or its encoding is not a known one"), kind);
    return FALSE;
}
