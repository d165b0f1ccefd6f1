/* Knowing a device again by its name. */
#pragma once

#include <glib.h>

/* The index of `wanted` in `names`, which ends with NULL, or −1. ALSA's names end in "(hw:N,M)",
 * where the card's number N depends on what was plugged in first. So if no name is the same, one
 * that differs only in N will do. */
int vm_device_name_find(const char *const *names, const char *wanted);
