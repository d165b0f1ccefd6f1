#include "core/formats/sound/containers/mpeg-frames.h"

#include "core/formats/sound/containers/tags.h"

#define HEADER_BYTES 4
#define SYNC 0x7FF
/* The sync word, version, layer and rate. The lowest bit is ours: it is set for one channel. */
#define FORMAT_MASK 0xFFFE0C00U
#define MAX_FREE_BYTES 3456
#define MIN_FREE_BYTES 24
/* So many frames in a row are no accident. */
#define CONVINCING_FRAMES 4
/* More than this after the last frame, and no tag, was once sound. */
#define MAX_LITTER_BYTES 1024

#define XING_HAS_FRAMES 1
#define XING_HAS_BYTES 2
#define VBRI_AT 36
#define VBRI_BYTES_AT 10
#define VBRI_FRAMES_AT 14

enum {
    VERSION_2_5,
    VERSION_NONE,
    VERSION_2,
    VERSION_1
};

typedef struct {
    guint32 format;
    int n_bytes; /* 0 if this is no frame */
    int xing_at; /* where a length tag would be; 0 if it can have none */
    gboolean is_free;
} Frame;

static int get_bits(guint32 header, int shift, int n)
{
    return (int)(header >> shift) & ((1 << n) - 1);
}

/* ISO 11172-3, 2.4.2.3, and its extension to lower rates. */
static Frame read_frame(VmBytes *bytes, gint64 offset, int free_bytes)
{
    static const short kbit_per_s[2][3][15] = {
        {{0, 32, 48, 56, 64, 80, 96, 112, 128, 144, 160, 176, 192, 224, 256},
         {0, 8, 16, 24, 32, 40, 48, 56, 64, 80, 96, 112, 128, 144, 160},
         {0, 8, 16, 24, 32, 40, 48, 56, 64, 80, 96, 112, 128, 144, 160}},
        {{0, 32, 64, 96, 128, 160, 192, 224, 256, 288, 320, 352, 384, 416, 448},
         {0, 32, 48, 56, 64, 80, 96, 112, 128, 160, 192, 224, 256, 320, 384},
         {0, 32, 40, 48, 56, 64, 80, 96, 112, 128, 160, 192, 224, 256, 320}},
    };
    static const int rates_hz[4][3] = {
        [VERSION_2_5] = {11025, 12000, 8000},
        [VERSION_2] = {22050, 24000, 16000},
        [VERSION_1] = {44100, 48000, 32000},
    };
    static const int n_samples[2][3] = {{384, 1152, 576}, {384, 1152, 1152}};
    static const int side_bytes[2][2] = {{17, 9}, {32, 17}};

    const guint32 header = (guint32)vm_bytes_big(bytes, offset, HEADER_BYTES);
    const int version = get_bits(header, 19, 2);
    const int layer = 4 - get_bits(header, 17, 2);
    const int bit_rate = get_bits(header, 12, 4);
    const int rate = get_bits(header, 10, 2);
    if (get_bits(header, 21, 11) != SYNC || version == VERSION_NONE || layer > 3 ||
        bit_rate >= (int)G_N_ELEMENTS(kbit_per_s[0][0]) || rate >= (int)G_N_ELEMENTS(rates_hz[0]))
        return (Frame){0};

    const int is_first = version == VERSION_1;
    const int is_mono = get_bits(header, 6, 2) == 3;
    const int slot_bytes = layer == 1 ? 4 : 1;
    const int n_slots = n_samples[is_first][layer - 1] / CHAR_BIT / slot_bytes *
                        kbit_per_s[is_first][layer - 1][bit_rate] * 1000 / rates_hz[version][rate];
    const int unpadded = bit_rate ? n_slots * slot_bytes : free_bytes;
    return (Frame){
        .format = (header & FORMAT_MASK) | is_mono,
        .n_bytes = unpadded ? unpadded + get_bits(header, 9, 1) * slot_bytes : 0,
        .xing_at = layer == 3 ? HEADER_BYTES + side_bytes[is_first][is_mono] : 0,
        .is_free = !bit_rate,
    };
}

/* At a "free" bit rate, a frame is as long as the way to the next. Only layer III is written so. */
static int measure_free_frame(VmBytes *bytes, gint64 offset)
{
    const Frame first = read_frame(bytes, offset, 1);
    for (int n = MIN_FREE_BYTES; first.is_free && first.xing_at && n <= MAX_FREE_BYTES; n++) {
        const Frame next = read_frame(bytes, offset + n, 1);
        if (next.is_free && next.format == first.format)
            return n - (first.n_bytes - 1);
    }
    return 0;
}

static gboolean has_frames_at(VmBytes *bytes, gint64 start, gint64 end)
{
    const int free_bytes = measure_free_frame(bytes, start);
    const Frame first = read_frame(bytes, start, free_bytes);
    gint64 at = start;
    for (int i = 0; i < CONVINCING_FRAMES; i++) {
        if (i > 0 && (at == end || (i > 1 && (at > end || vm_tags_skip(bytes, at) > at))))
            return TRUE;
        const Frame frame = read_frame(bytes, at, free_bytes);
        if (!frame.n_bytes || frame.format != first.format)
            return FALSE;
        at += frame.n_bytes;
    }
    return TRUE;
}

gint64 vm_mpeg_find_frames(VmBytes *bytes, VmSpan range, gint64 limit)
{
    for (gint64 at = range.start; at < MIN(limit, range.end);) {
        const guint8 byte = *vm_bytes_peek(bytes, at, 1);
        if (byte == G_MAXUINT8 && has_frames_at(bytes, at, range.end))
            return at;
        /* A picture may hold anything. */
        const gboolean may_be_tag = byte == 'I' && vm_bytes_match(bytes, at, "ID3");
        const gint64 after = may_be_tag ? vm_tags_skip(bytes, at) : at;
        at = after > at && after <= range.end ? after : at + 1;
    }
    return range.end;
}

/* Returns whether the frame is a length tag, which holds no sound. */
static gboolean read_tag(VmBytes *bytes, gint64 offset, Frame frame, VmMpegTag *tag)
{
    const gint64 xing = offset + frame.xing_at;
    const gint64 vbri = offset + VBRI_AT;
    if (!frame.xing_at)
        return FALSE;
    if (vm_bytes_match(bytes, xing, "Xing") || vm_bytes_match(bytes, xing, "Info")) {
        const guint64 flags = vm_bytes_big(bytes, xing + 4, 4);
        if (flags & XING_HAS_FRAMES)
            tag->n_frames = (gint64)vm_bytes_big(bytes, xing + 8, 4);
        if (flags & XING_HAS_FRAMES && flags & XING_HAS_BYTES)
            tag->end = offset + (gint64)vm_bytes_big(bytes, xing + 12, 4);
        return TRUE;
    }
    if (!vm_bytes_match(bytes, vbri, "VBRI"))
        return FALSE;
    tag->n_frames = (gint64)vm_bytes_big(bytes, vbri + VBRI_FRAMES_AT, 4);
    tag->end = offset + (gint64)vm_bytes_big(bytes, vbri + VBRI_BYTES_AT, 4);
    return TRUE;
}

VmMpegWalk vm_mpeg_walk_begin(VmBytes *bytes, VmSpan range)
{
    const gint64 start = vm_mpeg_find_frames(bytes, range, range.end);
    return (VmMpegWalk){
        .bytes = bytes,
        .rest = {start, range.end},
        .free_bytes = measure_free_frame(bytes, start),
    };
}

static gboolean lacks_frames(const VmMpegWalk *walk, gint64 last_end)
{
    /* Encoders differ on whether the tag counts its own frame. */
    const gint64 n_missing = walk->tag.n_frames - walk->n_frames;
    return n_missing > 1 || (n_missing == 1 && last_end < walk->tag.end);
}

static gboolean end_stream(VmMpegWalk *walk, gint64 last_end)
{
    if (lacks_frames(walk, last_end) && !(walk->flaws & VM_FLAW_DAMAGED))
        walk->flaws |= VM_FLAW_CUT_OFF;
    return FALSE;
}

/* Returns FALSE if the tag starts a new stream. It does so only where the first has kept its own
 * tag's promise: libsndfile reads on through any other, and saved projects count on those times. */
static gboolean take_tag(VmMpegWalk *walk, VmMpegTag tag, gint64 last_end)
{
    if (walk->format) {
        if (lacks_frames(walk, last_end))
            walk->flaws |= VM_FLAW_DAMAGED;
        else if (walk->tag.n_frames > 0)
            return FALSE;
        walk->is_joined = TRUE;
    }
    walk->tag = tag;
    walk->n_frames = 0;
    return TRUE;
}

/* Moves on to the next frames, or to the end. Returns FALSE if another kind of file comes first. */
static gboolean cross_gap(VmMpegWalk *walk)
{
    VmBytes *bytes = walk->bytes;
    const VmSpan gap = walk->rest;
    const gint64 after_tags = MIN(vm_tags_skip(bytes, gap.start), gap.end);
    if (vm_part_starts_at(bytes, after_tags))
        return FALSE;
    walk->rest.start = vm_mpeg_find_frames(bytes, (VmSpan){after_tags, gap.end}, gap.end);

    const gboolean is_complete = walk->tag.n_frames > 0 && walk->n_frames == walk->tag.n_frames;
    if (is_complete || after_tags > gap.start || vm_bytes_match(bytes, gap.start, "LYRICSBEGIN"))
        return TRUE;
    const gint64 n_skipped = vm_tags_trim(bytes, (VmSpan){gap.start, walk->rest.start}) - gap.start;
    const gboolean is_cut_frame = *vm_bytes_peek(bytes, gap.start, 1) == G_MAXUINT8;
    if (!vm_span_is_empty(walk->rest))
        walk->flaws |= n_skipped > 0 ? VM_FLAW_DAMAGED : 0;
    else if (is_cut_frame || n_skipped > MAX_LITTER_BYTES)
        walk->flaws |= VM_FLAW_CUT_OFF;
    return TRUE;
}

gboolean vm_mpeg_walk_next(VmMpegWalk *walk, VmSpan *span)
{
    VmBytes *bytes = walk->bytes;
    const gint64 last_end = walk->rest.start;
    if (vm_span_is_empty(walk->rest))
        return end_stream(walk, last_end);
    Frame frame = read_frame(bytes, last_end, walk->free_bytes);
    if (frame.format != walk->format || !frame.n_bytes ||
        frame.n_bytes > vm_span_length(walk->rest)) {
        if (!has_frames_at(bytes, last_end, walk->rest.end) &&
            (!cross_gap(walk) || vm_span_is_empty(walk->rest)))
            return end_stream(walk, last_end);
        frame = read_frame(bytes, walk->rest.start, walk->free_bytes);
    }

    VmMpegTag tag = {0};
    const gboolean is_tag = read_tag(bytes, walk->rest.start, frame, &tag);
    if (!frame.n_bytes || (walk->format && frame.format != walk->format) ||
        (is_tag && !take_tag(walk, tag, last_end)))
        return end_stream(walk, last_end);
    walk->format = frame.format;
    walk->n_frames += !is_tag;
    *span = (VmSpan){walk->rest.start, MIN(walk->rest.start + frame.n_bytes, walk->rest.end)};
    walk->rest.start = span->end;
    return TRUE;
}

void vm_measure_mpeg(VmBytes *bytes, VmPart *part)
{
    VmMpegWalk walk = vm_mpeg_walk_begin(bytes, part->range);
    for (VmSpan frame; vm_mpeg_walk_next(&walk, &frame);)
        continue;
    part->range.end = part->next = walk.rest.start;
}
