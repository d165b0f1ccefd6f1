#include "core/formats/sound/containers/tags.h"

#define ID3V1_BYTES 128
#define ID3V2_HEADER_BYTES 10
#define ID3V2_HAS_FOOTER 0x10
#define ID3V2_LAST_VERSION 4
#define ID3V2_SIZE_BITS 7
/* An APE tag's header and footer are alike. The size that they give leaves out the header. */
#define APE_BYTES 32
#define APE_SIZE_AT 12
#define APE_FLAGS_AT 20
#define APE_HAS_HEADER (1U << 31)
#define APE_IS_HEADER (1U << 29)

static gint64 measure_id3v2(VmBytes *bytes, gint64 offset)
{
    const guint8 *header = vm_bytes_peek(bytes, offset, ID3V2_HEADER_BYTES);
    if (header[3] < 2 || header[3] > ID3V2_LAST_VERSION)
        return 0;
    gint64 size = 0;
    for (int i = ID3V2_HEADER_BYTES - 4; i < ID3V2_HEADER_BYTES; i++) {
        if (header[i] >> ID3V2_SIZE_BITS)
            return 0;
        size = size << ID3V2_SIZE_BITS | header[i];
    }
    return size + (header[5] & ID3V2_HAS_FOOTER ? 2 * ID3V2_HEADER_BYTES : ID3V2_HEADER_BYTES);
}

static gint64 measure_tag(VmBytes *bytes, gint64 offset)
{
    if (vm_bytes_match(bytes, offset, "ID3"))
        return measure_id3v2(bytes, offset);
    if (vm_bytes_match(bytes, offset, "TAG"))
        return offset + ID3V1_BYTES <= vm_bytes_get_size(bytes) ? ID3V1_BYTES : 0;
    if (!vm_bytes_match(bytes, offset, "APETAGEX"))
        return 0;
    const gboolean is_header = vm_bytes_little(bytes, offset + APE_FLAGS_AT, 4) & APE_IS_HEADER;
    return APE_BYTES + (is_header ? (gint64)vm_bytes_little(bytes, offset + APE_SIZE_AT, 4) : 0);
}

gint64 vm_tags_skip(VmBytes *bytes, gint64 offset)
{
    for (gint64 size; (size = measure_tag(bytes, offset)) > 0;)
        offset += size;
    return offset;
}

gint64 vm_tags_trim(VmBytes *bytes, VmSpan range)
{
    if (vm_span_length(range) >= ID3V1_BYTES &&
        vm_bytes_match(bytes, range.end - ID3V1_BYTES, "TAG"))
        range.end -= ID3V1_BYTES;
    const gint64 footer = range.end - APE_BYTES;
    if (footer < range.start || !vm_bytes_match(bytes, footer, "APETAGEX"))
        return range.end;
    const gboolean has_header = vm_bytes_little(bytes, footer + APE_FLAGS_AT, 4) & APE_HAS_HEADER;
    const gint64 size =
        (gint64)vm_bytes_little(bytes, footer + APE_SIZE_AT, 4) + (has_header ? APE_BYTES : 0);
    return size <= vm_span_length(range) ? range.end - size : range.end;
}
