/* What the ffmpeg program's log says of a file. None of its words are kept. */
#pragma once

#include <glib.h>

typedef struct {
    const char *demuxer;
    gboolean is_open;     /* it has understood the container */
    gboolean is_decoding; /* it has gone on to the sound */
    int n_tracks;         /* of sound */
    double duration_s;    /* 0 if unknown */
    gboolean has_complained;
    gboolean found_damage;
    gboolean has_short_packet;
    int rate_hz; /* of the first frame */
    int n_channels;
    gboolean rate_changes;
    gboolean channels_change;
} VmFfmpegLog;

/* Takes a line written under "-loglevel level+info", with the filter ashowinfo. */
void vm_ffmpeg_log_read(VmFfmpegLog *log, const char *line);
