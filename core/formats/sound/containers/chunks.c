/* WAV and its like, whose header gives the size of the sound. A recorder writes that size last, so
 * one that dies leaves it zero or stale. What follows the sound tells whether it is true. */
#include "core/formats/sound/containers/part.h"
#include "core/formats/sound/containers/tags.h"

#define ID_BYTES 4
/* A writer that cannot seek puts a huge round number for a size, give or take its header. */
#define UNKNOWN_SIZE_SLACK 0x10000
/* Writers differ on whether a chunk's size counts its header. */
#define SIZE_SLACK 8
/* Less than this after the sound is a writer's litter. */
#define MIN_HIDDEN_BYTES 64
/* Beyond any file, and safe to add to an offset. */
#define MAX_SIZE (G_GINT64_CONSTANT(1) << 60)

#define RF64_FORM_SIZE_AT 20
#define RF64_DATA_SIZE_AT 28
#define WAV_MPEG_LAYER_2 0x50
#define WAV_MPEG_LAYER_3 0x55
#define AU_SOUND_START_AT 4
#define AU_SIZE_AT 8

typedef struct {
    int first_chunk_at;
    int id_bytes;
    int size_bytes;
    gboolean is_big_endian;
    gboolean size_counts_header;
    int alignment;
} Layout;

static const Layout riff_layout = {12, 4, 4, FALSE, FALSE, 2};
static const Layout iff_layout = {12, 4, 4, TRUE, FALSE, 2};
static const Layout w64_layout = {40, 16, 8, FALSE, TRUE, 8};
static const Layout caf_layout = {8, 4, 8, TRUE, FALSE, 1};

/* The numbers in a header that must agree with the file. */
typedef struct {
    VmPatch form_size; /* of all the file; some kinds have none */
    VmPatch sound_size;
    gint64 sound_start;
} Header;

static VmPatch read_size(VmBytes *bytes, gint64 offset, int n_bytes, gboolean is_big_endian)
{
    const guint64 value = is_big_endian ? vm_bytes_big(bytes, offset, n_bytes)
                                        : vm_bytes_little(bytes, offset, n_bytes);
    return (VmPatch){offset, n_bytes, is_big_endian, MIN(value, (guint64)MAX_SIZE)};
}

static VmPatch read_chunk_size(VmBytes *bytes, const Layout *layout, gint64 chunk)
{
    return read_size(bytes, chunk + layout->id_bytes, layout->size_bytes, layout->is_big_endian);
}

static int count_header_bytes(const Layout *layout)
{
    return layout->id_bytes + layout->size_bytes;
}

static gint64 count_body_bytes(const Layout *layout, VmPatch size)
{
    return MAX((gint64)size.value - (layout->size_counts_header ? count_header_bytes(layout) : 0),
               0);
}

static gint64 pad(const Layout *layout, gint64 size)
{
    return (size + layout->alignment - 1) / layout->alignment * layout->alignment;
}

static gint64 skip_chunk(VmBytes *bytes, const Layout *layout, gint64 chunk)
{
    return chunk + count_header_bytes(layout) +
           pad(layout, count_body_bytes(layout, read_chunk_size(bytes, layout, chunk)));
}

/* Returns -1 if there is none. */
static gint64 find_chunk(VmBytes *bytes, const Layout *layout, VmSpan range, const char *id)
{
    for (gint64 at = range.start + layout->first_chunk_at;
         at + count_header_bytes(layout) <= range.end; at = skip_chunk(bytes, layout, at))
        if (vm_bytes_match(bytes, at, id))
            return at;
    return -1;
}

static gboolean has_id(VmBytes *bytes, gint64 offset)
{
    const guint8 *id = vm_bytes_peek(bytes, offset, ID_BYTES);
    for (int i = 0; i < ID_BYTES; i++)
        if (!g_ascii_isprint(id[i]))
            return FALSE;
    return TRUE;
}

/* Samples may look like a chunk's name, but hardly with a size that leads to another. */
static gboolean is_chunk(VmBytes *bytes, const Layout *layout, gint64 at, gint64 end)
{
    if (!has_id(bytes, at))
        return FALSE;
    if (vm_bytes_match(bytes, at, "LIST") || vm_bytes_match(bytes, at, "id3 ") ||
        vm_bytes_match(bytes, at, "ID3 "))
        return TRUE;
    const gint64 next = skip_chunk(bytes, layout, at);
    if (next >= end)
        return next < end + layout->alignment;
    return has_id(bytes, next) || has_id(bytes, next - 1) || vm_part_starts_at(bytes, next) ||
           end - next < MIN_HIDDEN_BYTES || vm_bytes_are_zero(bytes, (VmSpan){next, end});
}

static gboolean is_new_file(VmBytes *bytes, gint64 at)
{
    return vm_part_starts_at(bytes, at) || vm_tags_skip(bytes, at) > at;
}

/* Where the file truly ends, if its sound ends at `at`. Returns -1 if more sound seems to follow.
 */
static gint64 follow_chunks(VmBytes *bytes, const Layout *layout, gint64 at, gint64 end)
{
    const gint64 first = at;
    while (at < end && !vm_part_starts_at(bytes, at) && is_chunk(bytes, layout, at, end))
        at = skip_chunk(bytes, layout, at);
    return at > first || at >= end || is_new_file(bytes, at) ? MIN(at, end) : -1;
}

static gboolean is_unknown(VmPatch size)
{
    static const gint64 marks[] = {0x7F000000, G_MAXINT32, G_MAXUINT32, MAX_SIZE};
    for (gsize i = 0; i < G_N_ELEMENTS(marks); i++)
        if (ABS((gint64)size.value - marks[i]) <= UNKNOWN_SIZE_SLACK)
            return TRUE;
    return FALSE;
}

static void extend_to_end(VmPart *part, const Layout *layout, Header header, gint64 end)
{
    const gint64 n_uncounted = layout->size_counts_header ? 0 : count_header_bytes(layout);
    header.form_size.value = end - part->range.start - n_uncounted;
    header.sound_size.value = end - header.sound_start + count_header_bytes(layout) - n_uncounted;
    part->patches[0] = header.form_size;
    part->patches[1] = header.sound_size;
    part->range.end = end;
    if (header.sound_size.n_bytes == sizeof(guint32) && header.form_size.value > G_MAXUINT32)
        part->decoder = VM_DECODER_FFMPEG; /* which can do without the size */
}

/* Returns where the sound lies. */
static VmSpan settle(VmBytes *bytes, VmPart *part, const Layout *layout, Header header)
{
    const gint64 size = count_body_bytes(layout, header.sound_size);
    const VmSpan sound = {header.sound_start, header.sound_start + size};
    const VmSpan all = {sound.start, part->range.end};
    if (sound.end > all.end) {
        if (is_unknown(header.sound_size))
            extend_to_end(part, layout, header, all.end);
        else if (sound.end > all.end + SIZE_SLACK)
            part->flaws |= VM_FLAW_CUT_OFF;
        return all;
    }

    gint64 end = follow_chunks(bytes, layout, sound.start + pad(layout, size), all.end);
    if (end < 0) /* Some writers leave out the padding. */
        end = follow_chunks(bytes, layout, sound.end, all.end);
    if (end >= 0) {
        part->next = end;
        if (is_new_file(bytes, end))
            part->range.end = end;
        return sound;
    }
    const VmSpan rest = {sound.end, vm_tags_trim(bytes, (VmSpan){sound.end, all.end})};
    if (vm_span_length(rest) < MIN_HIDDEN_BYTES || (size > 0 && vm_bytes_are_zero(bytes, rest)))
        return sound;
    part->flaws |= VM_FLAW_UNFINISHED;
    extend_to_end(part, layout, header, rest.end);
    return (VmSpan){sound.start, rest.end};
}

static gboolean read_header(VmBytes *bytes, const VmPart *part, const Layout *layout,
                            const char *sound_id, Header *header)
{
    const gint64 chunk = find_chunk(bytes, layout, part->range, sound_id);
    if (chunk >= 0)
        *header =
            (Header){read_chunk_size(bytes, layout, part->range.start),
                     read_chunk_size(bytes, layout, chunk), chunk + count_header_bytes(layout)};
    return chunk >= 0;
}

static gboolean holds_mpeg(VmBytes *bytes, const Layout *layout, VmSpan range)
{
    gint64 format = find_chunk(bytes, layout, range, "fmt ");
    if (format < 0) /* libsndfile would find it among damaged chunks, and start a noisy decoder. */
        format = vm_bytes_find(bytes, range, "fmt ", ID_BYTES);
    const guint64 encoding =
        read_size(bytes, format + count_header_bytes(layout), 2, layout->is_big_endian).value;
    return encoding == WAV_MPEG_LAYER_2 || encoding == WAV_MPEG_LAYER_3;
}

void vm_measure_wav(VmBytes *bytes, VmPart *part)
{
    const gint64 start = part->range.start;
    const Layout *layout = vm_bytes_match(bytes, start, "RIFX") ? &iff_layout : &riff_layout;
    const gboolean is_mpeg = holds_mpeg(bytes, layout, part->range);
    VmSpan sound = part->range;
    Header header;
    if (read_header(bytes, part, layout, "data", &header)) {
        if (vm_bytes_match(bytes, start + layout->first_chunk_at, "ds64")) {
            header.form_size = read_size(bytes, start + RF64_FORM_SIZE_AT, sizeof(guint64), FALSE);
            header.sound_size = read_size(bytes, start + RF64_DATA_SIZE_AT, sizeof(guint64), FALSE);
        }
        sound = settle(bytes, part, layout, header);
    }
    if (is_mpeg) {
        part->decoder = VM_DECODER_MPEG;
        part->range = sound;
    }
}

void vm_measure_w64(VmBytes *bytes, VmPart *part)
{
    Header header;
    if (read_header(bytes, part, &w64_layout, "data", &header))
        settle(bytes, part, &w64_layout, header);
}

void vm_measure_aiff(VmBytes *bytes, VmPart *part)
{
    Header header;
    if (read_header(bytes, part, &iff_layout, "SSND", &header))
        settle(bytes, part, &iff_layout, header);
}

void vm_measure_caf(VmBytes *bytes, VmPart *part)
{
    Header header;
    if (!read_header(bytes, part, &caf_layout, "data", &header))
        return;
    header.form_size.n_bytes = 0;
    const VmSpan sound = settle(bytes, part, &caf_layout, header);
    if (part->flaws & VM_FLAW_CUT_OFF) /* libsndfile refuses a size that runs past the end */
        extend_to_end(part, &caf_layout, header, sound.end);
}

void vm_measure_au(VmBytes *bytes, VmPart *part)
{
    const gint64 start = part->range.start;
    const gboolean is_big = vm_bytes_match(bytes, start, ".snd");
    const Layout layout = {0, ID_BYTES, sizeof(guint32), is_big, FALSE, 1};
    const Header header = {
        .sound_size = read_size(bytes, start + AU_SIZE_AT, sizeof(guint32), is_big),
        .sound_start =
            start +
            (gint64)read_size(bytes, start + AU_SOUND_START_AT, sizeof(guint32), is_big).value,
    };
    if (header.sound_start < part->range.end)
        settle(bytes, part, &layout, header);
}

void vm_measure_avi(VmBytes *bytes, VmPart *part)
{
    const VmPatch size = read_chunk_size(bytes, &riff_layout, part->range.start);
    if (!is_unknown(size) && (gint64)size.value > vm_span_length(part->range))
        part->flaws |= VM_FLAW_CUT_OFF;
}
