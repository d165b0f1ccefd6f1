/* Each decoder pours one part of a file into a mixdown. None lets its library speak to the user. */
#pragma once

#include "core/formats/sound/containers/part.h"
#include "core/formats/sound/mixdown.h"

typedef struct {
    VmBytes *bytes;
    const VmPart *part;
    VmMixdown *mixdown;
    VmJob job;

    /* What the decoder found. With no frames and no error, it could not read the part. */
    gint64 n_frames;
    VmFlaws flaws; /* at first, the part's */
    int n_tracks;
    gboolean gave_up;        /* at damage, with more of the part to come */
    gboolean is_inexact;     /* another machine may decode other floats */
    gboolean exceeds_header; /* it went on, or may have, past where the header says that it ends */
} VmDecoding;

gboolean vm_decode_sndfile(VmDecoding *decoding, GError **error);
gboolean vm_decode_mpeg(VmDecoding *decoding, GError **error);
/* Goes on after the frames that another decoder has given. */
gboolean vm_decode_ffmpeg(VmDecoding *decoding, GError **error);
gboolean vm_ffmpeg_is_installed(void);

/* For the decoders: adds frames, and reports how much of the part is done. */
gboolean vm_decoding_add(VmDecoding *decoding, const float *frames, gint64 n_frames, double done,
                         GError **error);
/* Decodes the part with whichever of them can. Fails if none gives any sound. */
gboolean vm_decode(VmDecoding *decoding, GError **error);
