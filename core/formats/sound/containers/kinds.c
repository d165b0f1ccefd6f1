/* The kinds of sound file, and how each is known. A name counts only where there is no header. */
#include "core/formats/files/path.h"
#include "core/formats/sound/containers/mpeg-frames.h"
#include "core/formats/sound/containers/part.h"
#include "core/formats/sound/containers/tags.h"

#include <sndfile.h>

/* How far into a file of no other kind MPEG frames are looked for. */
#define MPEG_SEARCH_BYTES 65536
#define TS_PACKET_BYTES 188
#define M2TS_PREFIX_BYTES 4
#define TS_PACKETS_CHECKED 4
#define ADTS_SYNC_MASK 0xFFF6
#define ADTS_SYNC 0xFFF0

#define KIND(title, how, ...)                                                                      \
    {                                                                                              \
        .name = title, .decoder = VM_DECODER_##how, __VA_ARGS__                                    \
    }
#define RAW(title, format, hz)                                                                     \
    KIND(title, SNDFILE, .raw_format = SF_FORMAT_RAW | (format), .raw_rate_hz = (hz))

static const VmSoundKind wav = KIND("WAV", SNDFILE, "wav", vm_measure_wav);
static const VmSoundKind w64 = KIND("W64", SNDFILE, "w64", vm_measure_w64);
static const VmSoundKind aiff = KIND("AIFF", SNDFILE, "aiff", vm_measure_aiff);
static const VmSoundKind caf = KIND("CAF", SNDFILE, "caf", vm_measure_caf);
static const VmSoundKind au = KIND("AU", SNDFILE, "au", vm_measure_au);
static const VmSoundKind flac = KIND("FLAC", SNDFILE, "flac", vm_measure_flac);
static const VmSoundKind ogg = KIND("Ogg", SNDFILE, "ogg", vm_measure_ogg);
static const VmSoundKind sphere = KIND("NIST SPHERE", SNDFILE, "nistsphere");
static const VmSoundKind voc = KIND("VOC", SNDFILE, "voc");
static const VmSoundKind rare = KIND(NULL, SNDFILE, NULL);
static const VmSoundKind mpeg = KIND("MP3", MPEG, NULL, vm_measure_mpeg);
static const VmSoundKind mp4 = KIND("MP4, M4A or QuickTime", FFMPEG, "mov", vm_measure_mp4);
static const VmSoundKind matroska =
    KIND("WebM or Matroska", FFMPEG, "matroska", vm_measure_matroska);
static const VmSoundKind adts = KIND("AAC", FFMPEG, "aac", vm_measure_adts);
static const VmSoundKind avi = KIND("AVI", FFMPEG, "avi", vm_measure_avi);
static const VmSoundKind asf = KIND("Windows Media", FFMPEG, "asf", vm_measure_to_repeat);
static const VmSoundKind amr = KIND("AMR", FFMPEG, "amr");
static const VmSoundKind flv = KIND("Flash Video", FFMPEG, "flv", vm_measure_to_repeat);
static const VmSoundKind program_stream = KIND("MPEG video", FFMPEG, "mpeg");
static const VmSoundKind transport_stream = KIND("MPEG-TS", FFMPEG, "mpegts");
static const VmSoundKind ac3 = KIND("AC-3", FFMPEG, "ac3");
static const VmSoundKind wavpack = KIND("WavPack", FFMPEG, "wv");
static const VmSoundKind ape = KIND("Monkey’s Audio", FFMPEG, "ape", vm_measure_to_repeat);
static const VmSoundKind tta = KIND("TTA", FFMPEG, "tta", vm_measure_to_repeat);

typedef struct {
    const char *pattern; /* ? stands for any byte */
    gsize length;
    const VmSoundKind *kind;
} Signature;

#define SIGNATURE(pattern, kind)                                                                   \
    {                                                                                              \
        pattern, sizeof(pattern) - 1, &(kind)                                                      \
    }

static const Signature sure_signatures[] = {
    SIGNATURE("RIFF????WAVE", wav),
    SIGNATURE("RIFX????WAVE", wav),
    SIGNATURE("RF64????WAVE", wav),
    SIGNATURE("BW64????WAVE", wav),
    SIGNATURE("riff\x2E\x91\xCF\x11", w64),
    SIGNATURE("FORM????AIF", aiff),
    SIGNATURE("caff????desc", caf),
    SIGNATURE(".snd", au),
    SIGNATURE("dns.", au),
    SIGNATURE("fLaC", flac),
    SIGNATURE("OggS\0", ogg),
    SIGNATURE("NIST_1A", sphere),
    SIGNATURE("Creative Voice", voc),
    SIGNATURE("????ftyp", mp4),
    SIGNATURE("\x1A\x45\xDF\xA3", matroska),
    SIGNATURE("RIFF????AVI ", avi),
    SIGNATURE("\x30\x26\xB2\x75\x8E\x66\xCF\x11", asf),
    SIGNATURE("#!AMR", amr),
    SIGNATURE("FLV\1", flv),
    SIGNATURE("wvpk", wavpack),
    SIGNATURE("MAC ", ape),
    SIGNATURE("TTA1", tta),
};

/* These could be chance anywhere but at the start of a file. */
static const Signature weak_signatures[] = {
    SIGNATURE("????moov", mp4), SIGNATURE("????mdat", mp4), SIGNATURE("\0\0\0\x08wide", mp4),
    SIGNATURE("\0\0??free", mp4), SIGNATURE("\0\0\1\xBA", program_stream),
    SIGNATURE("\x0B\x77", ac3),
    /* The rest of what libsndfile knows. Given anything else, it would look in other files. */
    SIGNATURE("FORM????8SVX", rare), SIGNATURE("FORM????16SV", rare), SIGNATURE(" paf", rare),
    SIGNATURE("fap ", rare), SIGNATURE("\x64\xA3?\0", rare), /* IRCAM */
    SIGNATURE("\0?\xA3\x64", rare), SIGNATURE("MATLAB 5", rare),
    SIGNATURE("\0\0\x03\xE8\0\0\0\1\0\0\0\1", rare), /* MATLAB 4 */
    SIGNATURE("\0\0\0\0\1\0\0\0\1\0\0\0", rare), SIGNATURE("PVF1", rare),
    SIGNATURE("Extended Ins", rare), SIGNATURE("ALawSoundFil", rare), SIGNATURE("2BIT", rare),
    SIGNATURE("\xF0\x7E?\1", rare),      /* MIDI sample dump */
    SIGNATURE("\1\4", rare),             /* MPC 2000 */
    SIGNATURE("????????\0\2\0\0", rare), /* HTK */
};

static const struct {
    const char *suffix;
    VmSoundKind kind;
} headerless[] = {
    {".au", RAW("AU", SF_FORMAT_ULAW, 8000)},
    {".snd", RAW("AU", SF_FORMAT_ULAW, 8000)},
    {".vox", RAW("VOX", SF_FORMAT_VOX_ADPCM, 8000)},
    {".vox8", RAW("VOX", SF_FORMAT_VOX_ADPCM, 8000)},
    {".gsm", RAW("GSM", SF_FORMAT_GSM610, 8000)},
    {".sd2", KIND("Sound Designer II", SNDFILE, .raw_format = SF_FORMAT_SD2)},
    {".g722", KIND("G.722", FFMPEG, "g722")},
    {".722", KIND("G.722", FFMPEG, "g722")},
};

static const VmSoundKind *match(VmBytes *bytes, gint64 offset, const Signature *signatures, gsize n)
{
    for (const Signature *s = signatures; s < signatures + n; s++) {
        const char *head = (const char *)vm_bytes_peek(bytes, offset, (int)s->length);
        gsize i = 0;
        while (i < s->length && (s->pattern[i] == '?' || s->pattern[i] == head[i]))
            i++;
        if (i == s->length)
            return s->kind;
    }
    return NULL;
}

gboolean vm_part_starts_at(VmBytes *bytes, gint64 offset)
{
    return match(bytes, offset, sure_signatures, G_N_ELEMENTS(sure_signatures)) != NULL;
}

static gboolean has_packets(VmBytes *bytes, gint64 offset, gint64 packet_bytes)
{
    for (int i = 0; i < TS_PACKETS_CHECKED; i++)
        if (!vm_bytes_match(bytes, offset + i * packet_bytes, "G"))
            return FALSE;
    return TRUE;
}

static const VmSoundKind *identify(VmBytes *bytes, VmSpan range)
{
    const VmSoundKind *kind =
        match(bytes, range.start, sure_signatures, G_N_ELEMENTS(sure_signatures));
    if (kind)
        return kind;
    if (vm_mpeg_find_frames(bytes, range, range.start + 1) == range.start)
        return &mpeg;
    return (vm_bytes_big(bytes, range.start, 2) & ADTS_SYNC_MASK) == ADTS_SYNC ? &adts : NULL;
}

static const VmSoundKind *find_by_name(const char *path)
{
    for (gsize i = 0; i < G_N_ELEMENTS(headerless); i++)
        if (vm_path_has_suffix(path, headerless[i].suffix))
            return &headerless[i].kind;
    return NULL;
}

/* For the start of a file, where `found` is what identify() made of it. */
static const VmSoundKind *guess(VmBytes *bytes, VmSpan range, const VmSoundKind *found)
{
    const char *path = vm_bytes_get_path(bytes);
    const VmSoundKind *named = find_by_name(path);
    /* Samples can look like an AAC frame, and quiet G.722 even like a row of MPEG frames. */
    if (named && (!found || found == &adts || (found == &mpeg && !named->raw_format)))
        return named;
    if (found)
        return found;
    if (has_packets(bytes, range.start, TS_PACKET_BYTES) ||
        has_packets(bytes, range.start + M2TS_PREFIX_BYTES, TS_PACKET_BYTES + M2TS_PREFIX_BYTES))
        return &transport_stream;
    const VmSoundKind *kind =
        match(bytes, range.start, weak_signatures, G_N_ELEMENTS(weak_signatures));
    if (kind)
        return kind;
    const gboolean is_likely = range.start > 0 || vm_path_has_suffix(path, ".mp3");
    const gint64 limit = is_likely ? range.end : MPEG_SEARCH_BYTES;
    return vm_mpeg_find_frames(bytes, range, limit) < range.end ? &mpeg : NULL;
}

static gboolean find(VmBytes *bytes, gint64 offset, VmPart *part)
{
    const VmSpan range = {vm_tags_skip(bytes, offset), vm_bytes_get_size(bytes)};
    *part = (VmPart){.range = range, .next = range.end};
    if (vm_span_is_empty(range)) {
        part->flaws = range.start > range.end || offset == 0 ? VM_FLAW_CUT_OFF : 0;
        return FALSE;
    }
    part->kind = identify(bytes, range);
    if (offset == 0)
        part->kind = guess(bytes, range, part->kind);
    if (!part->kind)
        return FALSE;
    part->decoder = part->kind->decoder;
    if (part->kind->measure)
        part->kind->measure(bytes, part);
    part->next = MAX(part->next, range.start + 1);
    return TRUE;
}

gboolean vm_part_find_first(VmBytes *bytes, VmPart *part)
{
    return find(bytes, 0, part);
}

gboolean vm_part_find_next(VmBytes *bytes, VmPart *part)
{
    return find(bytes, part->next, part);
}
