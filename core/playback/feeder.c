#include "core/playback/feeder.h"

#include "core/base/shortage.h"
#include "core/playback/device-name.h"

#include <glib/gi18n.h>

/* While playing, this is the longest that an edit waits to be picked up. */
#define PLAYING_TICK_US (20 * G_TIME_SPAN_MILLISECOND)
#define IDLE_TICK_US (500 * G_TIME_SPAN_MILLISECOND)
/* An open device may keep other programs out, and the machine awake. Opening it again delays the
 * next sound, so it is kept through the pauses of ordinary work. */
#define RELEASE_AFTER_US (10 * G_TIME_SPAN_SECOND)
#define QUIT_PATIENCE_US (3 * G_TIME_SPAN_SECOND)

void vm_feeder_wake(VmFeeder *feeder)
{
    feeder->woken = TRUE;
    g_cond_broadcast(&feeder->cond);
}

void vm_feeder_end_cue(VmFeeder *feeder)
{
    g_clear_pointer(&feeder->cue.source, vm_shared_source_unref);
    vm_feeder_wake(feeder);
}

static gint64 get_played_frame(const VmFeeder *feeder)
{
    const VmPlace place = vm_deck_get_place(vm_device_get_deck(feeder->device));
    return place.cue == feeder->cue.id ? place.frame : 0;
}

static gint64 frame_to_time(const VmFeeder *feeder, gint64 frame)
{
    return frame * feeder->cue.source->rate_hz / vm_device_get_rate_hz(feeder->device);
}

gint64 vm_feeder_get_played_time(const VmFeeder *feeder)
{
    return feeder->device ? frame_to_time(feeder, get_played_frame(feeder)) : 0;
}

gint64 vm_feeder_get_heard_time(VmFeeder *feeder)
{
    if (feeder->device) {
        const gint64 played = get_played_frame(feeder);
        const gint64 delay = vm_device_get_latency_frames(feeder->device) +
                             vm_deck_get_n_early(vm_device_get_deck(feeder->device));
        feeder->cue.heard_time = MAX(feeder->cue.heard_time, frame_to_time(feeder, played - delay));
    }
    return feeder->cue.heard_time;
}

static void announce(VmFeeder *feeder)
{
    if (!feeder->must_quit)
        g_source_set_ready_time(feeder->news, 0);
}

static void begin_waiting(VmFeeder *feeder)
{
    feeder->waiting_since_us = g_get_monotonic_time();
    g_mutex_unlock(&feeder->lock);
}

static void end_waiting(VmFeeder *feeder)
{
    g_mutex_lock(&feeder->lock);
    feeder->waiting_since_us = 0;
}

static void close_device(VmFeeder *feeder)
{
    VmDevice *device = g_steal_pointer(&feeder->device);
    if (!device)
        return;
    begin_waiting(feeder);
    vm_device_close(device);
    end_waiting(feeder);
}

static void set_problem(VmFeeder *feeder, const GError *error)
{
    g_free(feeder->problem);
    feeder->problem = error ? g_strdup(error->message) : NULL;
    if (error)
        vm_feeder_end_cue(feeder);
    announce(feeder);
}

static char *tell_of_stand_in(const char *wanted, GStrv found)
{
    if (!wanted || !*wanted || vm_device_name_find((const char *const *)found, wanted) >= 0)
        return NULL;
    return g_strdup_printf(_("The default device is used, as “%s” is unplugged or busy."), wanted);
}

static void open_device(VmFeeder *feeder)
{
    close_device(feeder);
    feeder->must_open = FALSE;
    g_autofree char *name = g_strdup(feeder->device_name);
    g_autoptr(GError) error = NULL;
    GStrv found = NULL;
    begin_waiting(feeder);
    VmDevice *device = vm_device_open(name, &found, &error);
    end_waiting(feeder);

    feeder->device = device;
    g_strfreev(feeder->devices);
    feeder->devices = found;
    feeder->last_used_us = g_get_monotonic_time();
    if (feeder->must_open) /* Another device is wanted by now. */
        return;
    g_free(feeder->notice);
    feeder->notice = device ? tell_of_stand_in(name, found) : NULL;
    set_problem(feeder, error);
}

static gboolean load_reel(VmFeeder *feeder, GError **error)
{
    VmDeck *deck = vm_device_get_deck(feeder->device);
    const int rate_hz = vm_device_get_rate_hz(feeder->device);
    const gint64 frame = get_played_frame(feeder);
    VmCue cue = feeder->cue;
    if (cue.source)
        vm_shared_source_ref(cue.source);

    g_mutex_unlock(&feeder->lock);
    const gboolean rendered = vm_cue_render(&cue, rate_hz, frame, vm_deck_get_reel_frames(deck),
                                            vm_deck_get_blank(deck), error);
    vm_deck_load(deck);
    g_clear_pointer(&cue.source, vm_shared_source_unref);
    g_mutex_lock(&feeder->lock);
    return rendered;
}

static void feed(VmFeeder *feeder, gboolean wishes_changed)
{
    if (feeder->cue.source && vm_feeder_get_heard_time(feeder) >= feeder->cue.end_time) {
        vm_feeder_end_cue(feeder);
        feeder->finished = TRUE;
        announce(feeder);
    }
    g_autoptr(GError) error = NULL;
    if (vm_device_check(feeder->device, &error) && (feeder->cue.source || wishes_changed))
        load_reel(feeder, &error);
    if (error) {
        set_problem(feeder, error);
        close_device(feeder);
    }
}

static void release_if_idle(VmFeeder *feeder, gboolean wishes_changed)
{
    const gint64 now_us = g_get_monotonic_time();
    if (feeder->cue.source || wishes_changed)
        feeder->last_used_us = now_us;
    else if (!feeder->woken && now_us - feeder->last_used_us > RELEASE_AFTER_US)
        close_device(feeder);
}

static void rest(VmFeeder *feeder)
{
    const gint64 tick_us = feeder->cue.source ? PLAYING_TICK_US : IDLE_TICK_US;
    const gint64 until_us = g_get_monotonic_time() + tick_us;
    while (!feeder->woken && g_cond_wait_until(&feeder->cond, &feeder->lock, until_us)) {
    }
}

static void clear_feeder(gpointer data)
{
    VmFeeder *feeder = data;
    g_source_unref(feeder->news);
    g_free(feeder->device_name);
    g_strfreev(feeder->devices);
    g_free(feeder->problem);
    g_free(feeder->notice);
    g_cond_clear(&feeder->cond);
    g_mutex_clear(&feeder->lock);
}

static gpointer run(gpointer data)
{
    vm_shortage_watch_thread();
    VmFeeder *feeder = data;
    g_mutex_lock(&feeder->lock);
    while (!feeder->must_quit) {
        const gboolean wishes_changed = feeder->woken;
        feeder->woken = FALSE;
        if (feeder->must_open || (feeder->cue.source && !feeder->device))
            open_device(feeder);
        if (feeder->device)
            feed(feeder, wishes_changed);
        release_if_idle(feeder, wishes_changed);
        rest(feeder);
    }
    close_device(feeder);
    feeder->gone = TRUE;
    g_cond_broadcast(&feeder->cond);
    g_mutex_unlock(&feeder->lock);
    g_atomic_rc_box_release_full(feeder, clear_feeder);
    return NULL;
}

VmFeeder *vm_feeder_new(const char *device_name, GSource *news)
{
    VmFeeder *feeder = g_atomic_rc_box_new0(VmFeeder);
    g_mutex_init(&feeder->lock);
    g_cond_init(&feeder->cond);
    feeder->news = g_source_ref(news);
    feeder->device_name = g_strdup(device_name);
    feeder->devices = g_new0(char *, 1);
    feeder->must_open = TRUE;
    g_thread_unref(g_thread_new("vm-feeder", run, g_atomic_rc_box_acquire(feeder)));
    return feeder;
}

void vm_feeder_free(VmFeeder *feeder)
{
    const gint64 until_us = g_get_monotonic_time() + QUIT_PATIENCE_US;
    g_mutex_lock(&feeder->lock);
    feeder->must_quit = TRUE;
    vm_feeder_end_cue(feeder);
    while (!feeder->gone && g_cond_wait_until(&feeder->cond, &feeder->lock, until_us)) {
    }
    g_mutex_unlock(&feeder->lock);
    g_atomic_rc_box_release_full(feeder, clear_feeder);
}
