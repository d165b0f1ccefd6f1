/* libmpg123, fed frame by frame. libsndfile uses it too and gives the same samples, but stops at a
 * guess of the length, and lets it write to standard error. */
#include "core/formats/sound/containers/mpeg-frames.h"
#include "core/formats/sound/decoders/decoders.h"

#include <mpg123.h>

/* The most in a frame. */
#define MAX_SAMPLES (2 * 1152)

G_DEFINE_AUTOPTR_CLEANUP_FUNC(mpg123_handle, mpg123_delete)

static mpg123_handle *open_decoder(void)
{
    g_autoptr(mpg123_handle) handle = mpg123_new(NULL, NULL);
    const long flags = MPG123_QUIET | MPG123_FORCE_FLOAT | MPG123_GAPLESS | MPG123_NO_READAHEAD;
    return handle && mpg123_param(handle, MPG123_FLAGS, flags, 0) == MPG123_OK &&
                   mpg123_open_feed(handle) == MPG123_OK
               ? g_steal_pointer(&handle)
               : NULL;
}

/* Takes all that the frames so far give. */
static gboolean drain(VmDecoding *decoding, mpg123_handle *handle, double done, GError **error)
{
    for (;;) {
        float samples[MAX_SAMPLES];
        size_t n_bytes = 0;
        const int status = mpg123_read(handle, samples, sizeof samples, &n_bytes);
        long rate_hz = 0;
        int n_channels = 0;
        if (n_bytes > 0 && mpg123_getformat2(handle, &rate_hz, &n_channels, NULL, 0) == MPG123_OK &&
            !(vm_mixdown_set_format(decoding->mixdown, (int)rate_hz, n_channels, 0, error) &&
              vm_decoding_add(decoding, samples, (gint64)(n_bytes / sizeof(float)) / n_channels,
                              done, error)))
            return FALSE;
        if (status == MPG123_ERR)
            decoding->flaws |= VM_FLAW_DAMAGED;
        if (status != MPG123_OK && status != MPG123_NEW_FORMAT)
            return TRUE;
    }
}

static gboolean decode_stream(VmDecoding *decoding, VmMpegWalk *walk, GError **error)
{
    const VmSpan range = decoding->part->range;
    g_autoptr(mpg123_handle) handle = open_decoder();
    /* It starts afresh after a tag, and so must be shown one to give what libsndfile gave. */
    static const guint8 empty_tag[10] = {'I', 'D', '3', 3};
    gint64 last_end = walk->rest.start;
    for (VmSpan frame; handle && vm_mpeg_walk_next(walk, &frame); last_end = frame.end) {
        if (frame.start > last_end)
            mpg123_feed(handle, empty_tag, sizeof empty_tag);
        const int n = (int)vm_span_length(frame);
        if (mpg123_feed(handle, vm_bytes_peek(walk->bytes, frame.start, n), n) != MPG123_OK)
            decoding->flaws |= VM_FLAW_DAMAGED;
        const double done = (double)(frame.end - range.start) / (double)vm_span_length(range);
        if (!drain(decoding, handle, done, error))
            return FALSE;
    }
    return TRUE;
}

gboolean vm_decode_mpeg(VmDecoding *decoding, GError **error)
{
    decoding->is_inexact = TRUE;
    for (VmSpan rest = decoding->part->range; !vm_span_is_empty(rest);) {
        VmMpegWalk walk = vm_mpeg_walk_begin(decoding->bytes, rest);
        if (!decode_stream(decoding, &walk, error))
            return FALSE;
        decoding->flaws |= walk.flaws;
        decoding->exceeds_header |= walk.is_joined || walk.n_frames != walk.tag.n_frames;
        rest.start = MAX(walk.rest.start, rest.start + 1);
    }
    return TRUE;
}
