/* Hashes of what a drawing shows, by which it is known to be up to date. */
#pragma once

#include <glib.h>
#include <string.h>

static inline guint64 vm_hash_add(guint64 hash, double value)
{
    guint64 bits = 0;

    memcpy(&bits, &value, sizeof bits);
    hash = (hash + 1 + bits) * 0x9E3779B97F4A7C15U;
    return hash ^ hash >> 32;
}

static inline guint64 vm_hash_add_all(guint64 hash, const double *values, gsize n_values)
{
    for (gsize i = 0; i < n_values; i++)
        hash = vm_hash_add(hash, values[i]);
    return hash;
}
