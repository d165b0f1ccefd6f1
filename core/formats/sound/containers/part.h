/* Most files are one part. Files that were joined or chained are several, each a whole file of its
 * own kind. Here a part's kind and extent are found from its bytes, with nothing decoded. */
#pragma once

#include "core/formats/sound/bytes.h"

typedef enum {
    VM_FLAW_CUT_OFF = 1 << 0,    /* its end is missing */
    VM_FLAW_DAMAGED = 1 << 1,    /* something is missing, anywhere */
    VM_FLAW_UNFINISHED = 1 << 2, /* it holds more sound than its header says */
    VM_FLAW_OPEN_ENDED = 1 << 3, /* it lacks the mark that would prove it whole */
} VmFlaws;

typedef enum {
    VM_DECODER_SNDFILE, /* and FFmpeg for what that refuses, if the kind names a demuxer */
    VM_DECODER_MPEG,
    VM_DECODER_FFMPEG,
} VmDecoder;

/* A number in a header that a decoder must be shown in place of the one that is there. */
typedef struct {
    gint64 offset;
    int n_bytes; /* 0 if there is none */
    gboolean is_big_endian;
    guint64 value;
} VmPatch;

typedef struct VmPart VmPart;

typedef struct {
    const char *name; /* for messages */
    VmDecoder decoder;
    const char *demuxer; /* FFmpeg's name for it. Never one that follows references. */
    /* Takes a part that runs to the end of the file, and finds its true end and its flaws. */
    void (*measure)(VmBytes *bytes, VmPart *part);
    int raw_format; /* for libsndfile, with the rate, where there is no header */
    int raw_rate_hz;
} VmSoundKind;

struct VmPart {
    const VmSoundKind *kind;
    VmDecoder decoder;
    VmSpan range; /* of the file, for the decoder */
    gint64 next;  /* where another part may start */
    VmFlaws flaws;
    VmPatch patches[2];
};

/* The part at the start of the file, or after another. FALSE if there is none of a known kind. */
gboolean vm_part_find_first(VmBytes *bytes, VmPart *part);
gboolean vm_part_find_next(VmBytes *bytes, VmPart *part);
/* Whether a file of a known kind starts there, beyond doubt. */
gboolean vm_part_starts_at(VmBytes *bytes, gint64 offset);

/* The `measure` of each kind. */
void vm_measure_wav(VmBytes *bytes, VmPart *part);
void vm_measure_w64(VmBytes *bytes, VmPart *part);
void vm_measure_aiff(VmBytes *bytes, VmPart *part);
void vm_measure_caf(VmBytes *bytes, VmPart *part);
void vm_measure_au(VmBytes *bytes, VmPart *part);
void vm_measure_ogg(VmBytes *bytes, VmPart *part);
void vm_measure_flac(VmBytes *bytes, VmPart *part);
void vm_measure_mp4(VmBytes *bytes, VmPart *part);
void vm_measure_matroska(VmBytes *bytes, VmPart *part);
void vm_measure_avi(VmBytes *bytes, VmPart *part);
void vm_measure_adts(VmBytes *bytes, VmPart *part);
void vm_measure_mpeg(VmBytes *bytes, VmPart *part);
/* For a kind whose files all start alike: the part ends where its first bytes come again. */
void vm_measure_to_repeat(VmBytes *bytes, VmPart *part);
