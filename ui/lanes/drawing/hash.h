/* Hashes of what a drawing shows, by which it is known to be up to date. */
#pragma once

#include <glib.h>
#include <string.h>

static inline guint64 vm_hash_add_bits(guint64 hash, guint64 bits)
{
    hash = (hash + 1 + bits) * 0x9E3779B97F4A7C15U;
    return hash ^ hash >> 32;
}

static inline guint64 vm_hash_add(guint64 hash, double value)
{
    guint64 bits = 0;

    memcpy(&bits, &value, sizeof bits);
    return vm_hash_add_bits(hash, bits);
}

static inline guint64 vm_hash_add_all(guint64 hash, const double *values, gsize n_values)
{
    for (gsize i = 0; i < n_values; i++)
        hash = vm_hash_add(hash, values[i]);
    return hash;
}

/* In four strands, since each step has to wait for the one before. */
static inline guint64 vm_hash_add_samples(guint64 hash, const float *samples, gsize n_samples)
{
    guint64 strands[4] = {0};
    gsize i = 0;

    for (; i + 2 * G_N_ELEMENTS(strands) <= n_samples; i += 2 * G_N_ELEMENTS(strands)) {
        for (gsize k = 0; k < G_N_ELEMENTS(strands); k++) {
            guint64 pair = 0;

            memcpy(&pair, samples + i + 2 * k, sizeof pair);
            strands[k] = vm_hash_add_bits(strands[k], pair);
        }
    }
    for (gsize k = 0; k < G_N_ELEMENTS(strands); k++)
        hash = vm_hash_add_bits(hash, strands[k]);
    for (; i < n_samples; i++)
        hash = vm_hash_add(hash, samples[i]);
    return hash;
}
