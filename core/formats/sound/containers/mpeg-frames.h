/* The frames of an MP3 or MP2. Such a file has no header, so only a walk finds its length. */
#pragma once

#include "core/formats/sound/containers/part.h"

/* Where frames first follow each other in `range`, starting before `limit`; else the range's end.
 */
gint64 vm_mpeg_find_frames(VmBytes *bytes, VmSpan range, gint64 limit);

/* What a Xing, Info or VBRI frame promises. Zeros where it does not say. */
typedef struct {
    gint64 n_frames;
    gint64 end;
} VmMpegTag;

/* Goes through one stream: frames of one format, to be decoded in one go. */
typedef struct {
    VmBytes *bytes;
    VmSpan rest; /* once the walk is over, this starts at whatever follows the stream */
    VmFlaws flaws;
    VmMpegTag tag;      /* the latest */
    gint64 n_frames;    /* since that */
    gboolean is_joined; /* a tag came midway */

    guint32 format;
    int free_bytes; /* a frame's size, where headers leave it out */
} VmMpegWalk;

VmMpegWalk vm_mpeg_walk_begin(VmBytes *bytes, VmSpan range);
/* Steps over tags and damage to the next frame. FALSE at the end of the stream. */
gboolean vm_mpeg_walk_next(VmMpegWalk *walk, VmSpan *span);
