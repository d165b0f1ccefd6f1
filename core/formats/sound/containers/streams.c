/* Where a FLAC, MP4, Matroska, AAC or other such file ends. */
#include "core/formats/sound/containers/part.h"
#include "core/formats/sound/containers/tags.h"

#define MAGIC_BYTES 8

#define BOX_HEADER_BYTES 8
#define BOX_LONG_SIZE 1

#define EBML_ID_BYTES 4
#define EBML_MAX_SIZE_BYTES 8
#define EBML_SEGMENT 0x18538067

#define ADTS_HEADER_BYTES 7
/* Of its first four bytes: the sync word, the rate and the channels. */
#define ADTS_SYNC_MASK 0xFFF60000
#define ADTS_FORMAT_MASK 0x00003DC0
#define ADTS_LENGTH_AT 3
#define ADTS_LENGTH_SHIFT 5
#define ADTS_LENGTH_MASK 0x1FFF

void vm_measure_to_repeat(VmBytes *bytes, VmPart *part)
{
    guint8 magic[MAGIC_BYTES] = {0};
    vm_bytes_copy(bytes, part->range.start, sizeof magic, magic);
    part->range.end = part->next =
        vm_bytes_find(bytes, (VmSpan){part->range.start + 1, part->range.end}, magic, sizeof magic);
}

void vm_measure_flac(VmBytes *bytes, VmPart *part)
{
    /* With the header of the first block, which may or may not be the last. */
    static const char *const magics[] = {"fLaC\0\0\0\x22", "fLaC\x80\0\0\x22"};
    for (gsize i = 0; i < G_N_ELEMENTS(magics); i++)
        part->next = vm_bytes_find(bytes, (VmSpan){part->range.start + 1, part->next}, magics[i],
                                   MAGIC_BYTES);
    part->range.end = vm_tags_trim(bytes, (VmSpan){part->range.start, part->next});
}

void vm_measure_mp4(VmBytes *bytes, VmPart *part)
{
    gboolean has_index = FALSE;
    for (gint64 at = part->range.start; at + BOX_HEADER_BYTES <= part->range.end;) {
        const gint64 type = at + 4;
        if (has_index && vm_part_starts_at(bytes, vm_tags_skip(bytes, at))) {
            part->range.end = part->next = at;
            break;
        }
        const gboolean is_index = vm_bytes_match(bytes, type, "moov");
        guint64 size = vm_bytes_big(bytes, at, 4);
        if (size == BOX_LONG_SIZE)
            size = vm_bytes_big(bytes, at + BOX_HEADER_BYTES, sizeof size);
        if (size > (guint64)(part->range.end - at)) {
            if (is_index || vm_bytes_match(bytes, type, "mdat") ||
                vm_bytes_match(bytes, type, "moof"))
                part->flaws |= VM_FLAW_CUT_OFF;
            break;
        }
        has_index |= is_index;
        if (size < BOX_HEADER_BYTES) /* It runs to the end. */
            break;
        at += (gint64)size;
    }
    if (!has_index)
        part->flaws |= VM_FLAW_CUT_OFF;
}

/* The end of the element at `offset`, or -1 if its writer could not know it. */
static gint64 skip_element(VmBytes *bytes, gint64 offset)
{
    const gint64 at = offset + EBML_ID_BYTES;
    const int n = CHAR_BIT - g_bit_nth_msf(*vm_bytes_peek(bytes, at, 1), -1);
    if (n < 1 || n > EBML_MAX_SIZE_BYTES)
        return -1;
    const guint64 all_ones = (G_GUINT64_CONSTANT(1) << (CHAR_BIT - 1) * n) - 1;
    const guint64 size = vm_bytes_big(bytes, at, n) & all_ones;
    return size == all_ones ? -1 : at + n + (gint64)size;
}

void vm_measure_matroska(VmBytes *bytes, VmPart *part)
{
    const gint64 segment = skip_element(bytes, part->range.start);
    if (segment < 0 || vm_bytes_big(bytes, segment, EBML_ID_BYTES) != EBML_SEGMENT)
        return;
    const gint64 end = skip_element(bytes, segment);
    if (end < 0) {
        vm_measure_to_repeat(bytes, part); /* a browser's recording */
        return;
    }
    if (end > part->range.end)
        part->flaws |= VM_FLAW_CUT_OFF;
    else if (vm_part_starts_at(bytes, end))
        part->range.end = part->next = end;
}

void vm_measure_adts(VmBytes *bytes, VmPart *part)
{
    const guint64 first = vm_bytes_big(bytes, part->range.start, 4);
    gint64 at = part->range.start;
    while (at < part->range.end) {
        const gint64 before = at;
        /* A broadcast has these every few seconds, and the decoder steps over them. */
        const gint64 after_tag = vm_bytes_match(bytes, at, "ID3") ? vm_tags_skip(bytes, at) : at;
        if (after_tag < part->range.end && !vm_part_starts_at(bytes, after_tag))
            at = after_tag;
        const guint64 difference = vm_bytes_big(bytes, at, 4) ^ first;
        const gint64 length =
            (gint64)(vm_bytes_big(bytes, at + ADTS_LENGTH_AT, 3) >> ADTS_LENGTH_SHIFT) &
            ADTS_LENGTH_MASK;
        const gboolean is_frame = !(difference & ADTS_SYNC_MASK) && length >= ADTS_HEADER_BYTES;
        if (is_frame ? difference & ADTS_FORMAT_MASK
                     : vm_tags_skip(bytes, at) > at || vm_part_starts_at(bytes, at)) {
            part->range.end = part->next = before;
            return;
        }
        if (!is_frame) /* The decoder finds its way past damage, and tells of it. */
            return;
        at += length;
    }
    if (at > part->range.end)
        part->flaws |= VM_FLAW_CUT_OFF;
}
