/* The player's thread, which opens the device and keeps its deck loaded, and all that the player
 * shares with it. Nothing slow is done while `lock` is held. */
#pragma once

#include "core/playback/cue.h"
#include "core/playback/device.h"

typedef struct {
    GMutex lock;
    GCond cond;
    GSource *news; /* the feeder makes it ready when it has changed something below */

    /* The player's wishes. After changing one it calls vm_feeder_wake(). */
    VmCue cue; /* the feeder too may end it */
    char *device_name;
    gboolean must_open;
    gboolean must_quit;
    gboolean woken;

    /* The feeder's findings. */
    VmDevice *device; /* NULL unless it is open and working; an idle one is closed */
    GStrv devices;
    char *problem;
    char *notice;            /* that the default stands in for the device that is wanted */
    gint64 last_used_us;     /* when the device was opened, or last had a cue */
    gboolean finished;       /* the cue was heard to its end */
    gint64 waiting_since_us; /* for a device to open or close; else 0 */
    gboolean gone;
} VmFeeder;

/* Starts the thread. Takes a reference to `news`. */
VmFeeder *vm_feeder_new(const char *device_name, GSource *news);
/* Ends the thread, or if a device has it stuck, leaves it to end when it can. */
void vm_feeder_free(VmFeeder *feeder);

/* The rest are called with the lock held. */

void vm_feeder_wake(VmFeeder *feeder);
/* Lets go of the cue, and with that of its source. */
void vm_feeder_end_cue(VmFeeder *feeder);
/* The time of the cue that is being handed to the device, and the time that is being heard. */
gint64 vm_feeder_get_played_time(const VmFeeder *feeder);
gint64 vm_feeder_get_heard_time(VmFeeder *feeder);
