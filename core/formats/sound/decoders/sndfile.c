/* libsndfile, shown one part of the file with its header put right. */
#include "core/formats/files/path.h"
#include "core/formats/sound/decoders/decoders.h"

#include <sndfile.h>
#include <stdio.h>

#define BLOCK_FRAMES 16384

G_DEFINE_AUTOPTR_CLEANUP_FUNC(SNDFILE, sf_close)

typedef struct {
    VmBytes *bytes;
    const VmPart *part;
    gint64 position; /* within the part */
} View;

static sf_count_t view_get_length(void *data)
{
    return vm_span_length(((View *)data)->part->range);
}

static sf_count_t view_tell(void *data)
{
    return ((View *)data)->position;
}

static sf_count_t view_seek(sf_count_t offset, int whence, void *data)
{
    View *view = data;
    const gint64 base = whence == SEEK_SET   ? 0
                        : whence == SEEK_CUR ? view->position
                                             : view_get_length(view);
    if (offset < -base || offset > G_MAXINT64 / 2 - base)
        return -1;
    return view->position = base + offset;
}

static void apply_patch(const VmPatch *patch, VmSpan read, guint8 *out)
{
    for (int i = 0; i < patch->n_bytes; i++) {
        const gint64 at = patch->offset + (patch->is_big_endian ? patch->n_bytes - 1 - i : i);
        if (at >= read.start && at < read.end)
            out[at - read.start] = (guint8)(patch->value >> CHAR_BIT * i);
    }
}

static sf_count_t view_read(void *out, sf_count_t count, void *data)
{
    View *view = data;
    const VmPart *part = view->part;
    const gint64 start = part->range.start + view->position;
    const gint64 n = vm_bytes_copy(view->bytes, start, MIN(count, part->range.end - start), out);
    for (gsize i = 0; i < G_N_ELEMENTS(part->patches); i++)
        apply_patch(&part->patches[i], (VmSpan){start, start + n}, out);
    view->position += n;
    return n;
}

static SNDFILE *open_view(View *view, SF_INFO *info)
{
    const VmSoundKind *kind = view->part->kind;
    if (kind->raw_format == SF_FORMAT_SD2) { /* whose header is in the file's resource fork */
        g_autofree char *path = vm_path_resolve(vm_bytes_get_path(view->bytes));
        return sf_open(path, SFM_READ, info);
    }
    if (kind->raw_format)
        *info =
            (SF_INFO){.samplerate = kind->raw_rate_hz, .channels = 1, .format = kind->raw_format};
    SF_VIRTUAL_IO io = {view_get_length, view_seek, view_read, NULL, view_tell};
    return sf_open_virtual(&io, SFM_READ, info, view);
}

gboolean vm_decode_sndfile(VmDecoding *decoding, GError **error)
{
    View view = {decoding->bytes, decoding->part, 0};
    SF_INFO info = {0};
    g_autoptr(SNDFILE) file = open_view(&view, &info);
    if (!file)
        return TRUE;
    const gint64 n_expected = info.frames == SF_COUNT_MAX ? 0 : MAX(info.frames, 0);
    if (!vm_mixdown_set_format(decoding->mixdown, info.samplerate, info.channels, n_expected,
                               error))
        return FALSE;
    decoding->n_tracks = 1;
    decoding->is_inexact = (info.format & SF_FORMAT_TYPEMASK) == SF_FORMAT_OGG;
    decoding->exceeds_header = (decoding->flaws & VM_FLAW_UNFINISHED) != 0;

    g_autofree float *frames = g_new(float, (gsize)BLOCK_FRAMES *info.channels);
    gboolean has_failed = FALSE;
    /* Asked for more than there is, it would take whatever follows the sound for damage. */
    while (decoding->n_frames < info.frames) {
        const gint64 n =
            sf_readf_float(file, frames, MIN(BLOCK_FRAMES, info.frames - decoding->n_frames));
        has_failed |= sf_error(file) != SF_ERR_NO_ERROR;
        if (n <= 0)
            break;
        const double done = (double)view.position / (double)view_get_length(&view);
        if (!vm_decoding_add(decoding, frames, n, done, error))
            return FALSE;
    }
    const gboolean is_short = decoding->n_frames < n_expected;
    if (!has_failed && !is_short)
        return TRUE;
    const gboolean stopped_within = view.position < view_get_length(&view);
    const gboolean is_cut = is_short && !stopped_within && !(decoding->flaws & VM_FLAW_DAMAGED);
    decoding->flaws |= is_cut ? VM_FLAW_CUT_OFF : VM_FLAW_DAMAGED;
    decoding->gave_up = stopped_within && (info.format & SF_FORMAT_TYPEMASK) == SF_FORMAT_FLAC;
    return TRUE;
}
