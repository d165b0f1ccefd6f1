#include "core/playback/player.h"

#include "core/playback/feeder.h"

#include <glib/gi18n.h>

/* How long a cue waits for a device that is stuck opening or closing. */
#define PATIENCE_US (5 * G_TIME_SPAN_SECOND)
#define WATCH_US (250 * G_TIME_SPAN_MILLISECOND)

#define LOCK_UNTIL_RETURN(feeder)                                                                  \
    G_GNUC_UNUSED g_autoptr(GMutexLocker) locker = g_mutex_locker_new(&(feeder)->lock)

struct _VmPlayer {
    GObject parent;
    VmFeeder *feeder;
    GSource *news;
    GSource *watchdog;
    gboolean loop;
};

G_DEFINE_FINAL_TYPE(VmPlayer, vm_player, G_TYPE_OBJECT)

static gboolean dispatch_once(GSource *source, GSourceFunc callback, gpointer data)
{
    g_source_set_ready_time(source, -1);
    return callback(data);
}

/* A source that runs `callback` once each time that it is made ready, from any thread. */
static GSource *attach_alarm(GSourceFunc callback, VmPlayer *self)
{
    static const GSourceFuncs functions = {.dispatch = dispatch_once};
    GSource *source = g_source_new((GSourceFuncs *)&functions, sizeof(GSource));
    g_source_set_callback(source, callback, self, NULL);
    g_source_attach(source, g_main_context_get_thread_default());
    return source;
}

static void free_alarm(GSource *source)
{
    g_source_destroy(source);
    g_source_unref(source);
}

static gboolean on_news(gpointer data)
{
    g_autoptr(VmPlayer) self = g_object_ref(data);
    g_mutex_lock(&self->feeder->lock);
    const gboolean finished = self->feeder->finished;
    self->feeder->finished = FALSE;
    g_mutex_unlock(&self->feeder->lock);

    g_signal_emit_by_name(self, "changed");
    if (finished)
        g_signal_emit_by_name(self, "finished");
    return G_SOURCE_CONTINUE;
}

static gboolean on_watchdog(gpointer data)
{
    VmPlayer *self = data;
    VmFeeder *feeder = self->feeder;
    const gint64 now_us = g_get_monotonic_time();
    LOCK_UNTIL_RETURN(feeder);
    if (feeder->cue.source && feeder->waiting_since_us &&
        now_us - feeder->waiting_since_us > PATIENCE_US) {
        g_free(feeder->problem);
        feeder->problem = g_strdup(_("The audio device does not answer."));
        vm_feeder_end_cue(feeder);
        g_source_set_ready_time(self->news, 0);
    }
    if (feeder->cue.source)
        g_source_set_ready_time(self->watchdog, now_us + WATCH_US);
    return G_SOURCE_CONTINUE;
}

static void vm_player_finalize(GObject *object)
{
    VmPlayer *self = VM_PLAYER(object);
    vm_feeder_free(self->feeder);
    free_alarm(self->news);
    free_alarm(self->watchdog);
    G_OBJECT_CLASS(vm_player_parent_class)->finalize(object);
}

static void vm_player_class_init(VmPlayerClass *class)
{
    G_OBJECT_CLASS(class)->finalize = vm_player_finalize;
    g_signal_new("changed", VM_TYPE_PLAYER, G_SIGNAL_RUN_LAST, 0, NULL, NULL, NULL, G_TYPE_NONE, 0);
    g_signal_new("finished", VM_TYPE_PLAYER, G_SIGNAL_RUN_LAST, 0, NULL, NULL, NULL, G_TYPE_NONE,
                 0);
}

static void vm_player_init(VmPlayer *self)
{
    self->news = attach_alarm(on_news, self);
    self->watchdog = attach_alarm(on_watchdog, self);
}

VmPlayer *vm_player_new(const char *device)
{
    VmPlayer *self = g_object_new(VM_TYPE_PLAYER, NULL);
    self->feeder = vm_feeder_new(device, self->news);
    return self;
}

/* With the lock held. */
static void end_cue(VmPlayer *self)
{
    vm_feeder_end_cue(self->feeder);
    self->feeder->finished = FALSE;
    g_source_set_ready_time(self->news, 0);
}

void vm_player_play(VmPlayer *self, VmPlayerSource source, VmSpan span, gint64 from)
{
    VmFeeder *feeder = self->feeder;
    VmPlayerSource *shared = vm_source_share(source);
    LOCK_UNTIL_RETURN(feeder);
    end_cue(self);
    if (vm_span_is_empty(span)) {
        vm_shared_source_unref(shared);
        return;
    }
    feeder->cue = (VmCue){
        .id = feeder->cue.id + 1,
        .source = shared,
        .span = span,
        .from = CLAMP(from, span.start, span.end - 1),
    };
    vm_cue_set_loop(&feeder->cue, self->loop, 0);
    g_clear_pointer(&feeder->problem, g_free);
    g_source_set_ready_time(self->watchdog, g_get_monotonic_time() + PATIENCE_US);
}

void vm_player_switch(VmPlayer *self, VmPlayerSource source)
{
    VmFeeder *feeder = self->feeder;
    VmPlayerSource *unused = vm_source_share(source);
    g_mutex_lock(&feeder->lock);
    if (feeder->cue.source) {
        VmPlayerSource *old = feeder->cue.source;
        feeder->cue.source = unused;
        unused = old;
        vm_feeder_wake(feeder);
    }
    g_mutex_unlock(&feeder->lock);
    vm_shared_source_unref(unused);
}

void vm_player_refresh(VmPlayer *self)
{
    LOCK_UNTIL_RETURN(self->feeder);
    if (self->feeder->cue.source)
        vm_feeder_wake(self->feeder);
}

gboolean vm_player_move_end(VmPlayer *self, gint64 end)
{
    VmFeeder *feeder = self->feeder;
    LOCK_UNTIL_RETURN(feeder);
    if (!feeder->cue.source ||
        !vm_cue_move_end(&feeder->cue, end, vm_feeder_get_played_time(feeder)))
        return FALSE;
    vm_feeder_wake(feeder);
    return TRUE;
}

void vm_player_set_loop(VmPlayer *self, gboolean loop)
{
    VmFeeder *feeder = self->feeder;
    LOCK_UNTIL_RETURN(feeder);
    if (feeder->cue.source && loop != self->loop) {
        vm_cue_set_loop(&feeder->cue, loop, vm_feeder_get_played_time(feeder));
        vm_feeder_wake(feeder);
    }
    self->loop = loop;
}

void vm_player_stop(VmPlayer *self)
{
    VmFeeder *feeder = self->feeder;
    LOCK_UNTIL_RETURN(feeder);
    if (feeder->cue.source || feeder->finished)
        end_cue(self);
}

gboolean vm_player_is_playing(VmPlayer *self)
{
    LOCK_UNTIL_RETURN(self->feeder);
    return self->feeder->cue.source != NULL;
}

gint64 vm_player_get_position(VmPlayer *self)
{
    VmFeeder *feeder = self->feeder;
    LOCK_UNTIL_RETURN(feeder);
    return feeder->cue.source ? vm_cue_get_position(&feeder->cue, vm_feeder_get_heard_time(feeder))
                              : -1;
}

GStrv vm_player_dup_devices(VmPlayer *self)
{
    LOCK_UNTIL_RETURN(self->feeder);
    return g_strdupv(self->feeder->devices);
}

void vm_player_set_device(VmPlayer *self, const char *device)
{
    VmFeeder *feeder = self->feeder;
    LOCK_UNTIL_RETURN(feeder);
    end_cue(self);
    g_free(feeder->device_name);
    feeder->device_name = g_strdup(device);
    feeder->must_open = TRUE;
    g_clear_pointer(&feeder->notice, g_free);
    g_clear_pointer(&feeder->problem, g_free);
}

char *vm_player_dup_problem(VmPlayer *self)
{
    LOCK_UNTIL_RETURN(self->feeder);
    return g_strdup(self->feeder->problem);
}

char *vm_player_dup_notice(VmPlayer *self)
{
    LOCK_UNTIL_RETURN(self->feeder);
    return g_strdup(self->feeder->notice);
}
