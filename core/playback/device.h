/* An output device that is playing a deck. All use of PortAudio is here, and belongs on one thread,
 * since any of it may block. Errors are sentences for people. */
#pragma once

#include "core/playback/deck.h"

typedef struct VmDevice VmDevice;

/* Looks for devices afresh, puts their names in `found`, and opens `name`, or failing to find it,
 * the default. Only one may be open. */
VmDevice *vm_device_open(const char *name, GStrv *found, GError **error);
void vm_device_close(VmDevice *device);

VmDeck *vm_device_get_deck(const VmDevice *device);
int vm_device_get_rate_hz(const VmDevice *device);
/* How long a frame takes from the deck to the ear. */
int vm_device_get_latency_frames(const VmDevice *device);

/* Fails if the device has stopped, or has long taken no sound. Call it regularly. */
gboolean vm_device_check(VmDevice *device, GError **error);
