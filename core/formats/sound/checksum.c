/* They guard against accidents, not forgery, and SHA-256 would add seconds to opening an hour. */
#include "core/formats/files/path.h"
#include "core/formats/sound/bytes.h"
#include "core/formats/sound/sound-file.h"

#include <glib/gi18n.h>
#include <xxhash.h>

G_STATIC_ASSERT(G_BYTE_ORDER == G_LITTLE_ENDIAN); /* as the project file defines the checksum */

G_DEFINE_AUTOPTR_CLEANUP_FUNC(XXH3_state_t, XXH3_freeState)

static char *dup_text(XXH128_hash_t hash)
{
    return g_strdup_printf("xxh128:%016" G_GINT64_MODIFIER "x%016" G_GINT64_MODIFIER "x",
                           (guint64)hash.high64, (guint64)hash.low64);
}

char *vm_sound_dup_checksum(const VmSound *sound)
{
    return dup_text(XXH3_128bits(sound->samples, sound->n_samples * sizeof(float)));
}

static char *hash_file(const char *path, const VmJob *job, GError **error)
{
    g_autoptr(VmBytes) bytes = vm_bytes_open(path, error);
    if (!bytes)
        return NULL;
    g_autoptr(XXH3_state_t) state = XXH3_createState();
    XXH3_128bits_reset(state);
    const gint64 size = vm_bytes_get_size(bytes);
    for (gint64 at = 0; at < size; at += VM_BYTES_WINDOW) {
        const int n = (int)MIN(size - at, VM_BYTES_WINDOW);
        XXH3_128bits_update(state, vm_bytes_peek(bytes, at, n), n);
        if (!vm_job_step(job, _("Reading the recording"), (double)at / (double)size, error))
            return NULL;
    }
    return vm_bytes_check(bytes, error) ? dup_text(XXH3_128bits_digest(state)) : NULL;
}

char *vm_sound_file_dup_checksum(const char *path, const VmJob *job, GError **error)
{
    char *checksum = hash_file(path, job, error);
    if (!checksum)
        vm_path_prefix_error(error, path);
    return checksum;
}
