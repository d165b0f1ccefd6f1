#include "core/formats/sound/sound-file.h"

#include <xxhash.h>

G_STATIC_ASSERT(G_BYTE_ORDER == G_LITTLE_ENDIAN); /* as the project file defines the checksum */

/* It guards against accidents, not forgery, and SHA-256 would add seconds to opening an hour. */
char *vm_sound_dup_checksum(const VmSound *sound)
{
    const XXH128_hash_t hash = XXH3_128bits(sound->samples, sound->n_samples * sizeof(float));
    return g_strdup_printf("xxh128:%016" G_GINT64_MODIFIER "x%016" G_GINT64_MODIFIER "x",
                           (guint64)hash.high64, (guint64)hash.low64);
}
