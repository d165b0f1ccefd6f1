#include "ui/state/score-transport.h"

#include "core/base/stereo.h"
#include "core/document/clip-sound.h"

/* Playing waits until this much is rendered. From there on, the threads keep ahead of it. */
#define HEAD_START_S 0.15

typedef enum {
    STATE_STOPPED,
    STATE_WAITING, /* for the head start */
    STATE_PLAYING,
    STATE_TRYING, /* a clip or a stretch */
} State;

struct _VmScoreTransport {
    GObject parent_instance;

    VmView *view;
    VmScoreView *score_view;
    GtkWidget *widget;
    VmPlayer *player;
    gboolean loop;

    State state;
    guint tick_id;
    gboolean is_onward;
    VmSpan span;
    gint64 position;
    gboolean following; /* the view turns its pages to keep up, until the user moves it */
    gboolean turning;   /* it is doing so right now */
};

G_DEFINE_FINAL_TYPE(VmScoreTransport, vm_score_transport, G_TYPE_OBJECT)

static int get_rate_hz(VmScoreTransport *self)
{
    return vm_view_get_state(self->view)->sound->rate_hz;
}

static VmLiveScore *get_live(VmScoreTransport *self)
{
    return vm_document_get_live_score(vm_view_get_document(self->view));
}

static VmSpan to_samples(VmScoreTransport *self, VmInterval times)
{
    return (VmSpan){llround(times.start * get_rate_hz(self)),
                    llround(times.end * get_rate_hz(self))};
}

/* The range, with any silence after the last clip, so that a loop keeps its beat; else the score.
 */
static VmSpan find_span(VmScoreTransport *self)
{
    VmSpan range = to_samples(self, vm_score_view_get_range(self->score_view));
    gint64 n_samples = vm_wave_get_n_samples(vm_live_score_get_wave(get_live(self)));

    return self->is_onward || vm_span_is_empty(range) ? (VmSpan){0, n_samples} : range;
}

static void read_stereo(gpointer wave, VmSpan span, float *out)
{
    vm_wave_play(wave, span, VM_STEREO, out);
}

static VmPlayerSource make_source(VmScoreTransport *self, VmSignal signal)
{
    VmWave *wave = vm_document_get_wave(vm_view_get_document(self->view), signal);

    return (VmPlayerSource){read_stereo, vm_wave_ref(wave), (GDestroyNotify)vm_wave_unref,
                            get_rate_hz(self), TRUE};
}

static void start_if_ready(VmScoreTransport *self)
{
    VmSpan head = {self->position, self->position + llround(HEAD_START_S * get_rate_hz(self))};

    if (!vm_live_score_is_ready(get_live(self), vm_span_intersect(head, self->span)))
        return;
    self->state = STATE_PLAYING;
    vm_player_set_loop(self->player, self->loop);
    vm_player_play(self->player, make_source(self, VM_SIGNAL_SCORE), self->span, self->position);
}

static void follow(VmScoreTransport *self, double time_s)
{
    VmInterval times = vm_score_view_get_times(self->score_view);

    if (!self->following || (time_s >= times.start && time_s < times.end))
        return;
    self->turning = TRUE;
    vm_score_view_set_times(self->score_view,
                            (VmInterval){time_s, time_s + vm_interval_length(times)});
    self->turning = FALSE;
}

/* Tells the document how far playing has come, so that what is heard next is rendered first. */
static void update_position(VmScoreTransport *self)
{
    gint64 position = self->state == STATE_PLAYING ? vm_player_get_position(self->player) : -1;

    if (position >= 0)
        self->position = position;
    vm_live_score_hear(get_live(self), self->span, self->position);
}

static gboolean tick_cb(GtkWidget *widget, GdkFrameClock *clock, gpointer data)
{
    VmScoreTransport *self = data;

    update_position(self);

    double time_s = (double)self->position / get_rate_hz(self);

    follow(self, time_s);
    vm_score_view_set_playhead_s(self->score_view, time_s);
    return G_SOURCE_CONTINUE;
}

/* Plays from `position` if the span has it, else from its start. */
static void play_span(VmScoreTransport *self, VmSpan span, gint64 position)
{
    self->span = span;
    self->position = position >= span.start && position < span.end ? position : span.start;
    self->state = STATE_WAITING;
    update_position(self);
    start_if_ready(self);
}

/* Keeps up with an edit to the score's length, or in a loop, with a new range. */
static void follow_span(VmScoreTransport *self)
{
    VmSpan span = find_span(self);

    update_position(self);
    if (vm_span_is_empty(span) || (!self->loop && self->position >= span.end)) {
        vm_score_transport_stop(self);
    } else if (span.start != self->span.start || span.end != self->span.end) {
        if (self->state == STATE_PLAYING && span.start == self->span.start &&
            vm_player_move_end(self->player, span.end))
            self->span = span;
        else
            play_span(self, span, self->position);
    }
}

static void score_view_changed_cb(VmScoreTransport *self, guint changes)
{
    if (changes & (VM_SCORE_SHOWN | VM_SCORE_TIMES)) {
        VmSpan visible = to_samples(self, vm_score_view_get_times(self->score_view));

        vm_live_score_show(get_live(self),
                           vm_score_view_is_shown(self->score_view) ? visible : (VmSpan){0, 0});
    }
    if (!vm_score_transport_is_playing(self))
        return;
    if ((changes & VM_SCORE_TIMES) && !self->turning)
        self->following = FALSE;
    if ((changes & VM_SCORE_EDITED) || ((changes & VM_SCORE_CURSOR) && self->loop))
        follow_span(self);
}

static void view_changed_cb(VmScoreTransport *self, guint changes)
{
    if (changes & VM_VIEW_DRAGGING)
        self->following = FALSE;
    if ((changes & VM_VIEW_REPLICA) && self->state == STATE_WAITING) {
        start_if_ready(self);
    } else if ((changes & VM_VIEW_REPLICA) && self->state == STATE_PLAYING) {
        update_position(self);
        vm_player_refresh(self->player);
    }
}

static void player_changed_cb(VmScoreTransport *self)
{
    if (self->state != STATE_WAITING && !vm_player_is_playing(self->player))
        vm_score_transport_stop(self);
}

static void stop_ticking(VmScoreTransport *self)
{
    if (self->tick_id != 0)
        gtk_widget_remove_tick_callback(self->widget, self->tick_id);
    self->tick_id = 0;
}

static void vm_score_transport_dispose(GObject *object)
{
    VmScoreTransport *self = VM_SCORE_TRANSPORT(object);

    stop_ticking(self);
    g_clear_object(&self->player);
    g_clear_object(&self->view);
    G_OBJECT_CLASS(vm_score_transport_parent_class)->dispose(object);
}

static void vm_score_transport_class_init(VmScoreTransportClass *klass)
{
    G_OBJECT_CLASS(klass)->dispose = vm_score_transport_dispose;
    g_signal_new("changed", VM_TYPE_SCORE_TRANSPORT, G_SIGNAL_RUN_LAST, 0, NULL, NULL, NULL,
                 G_TYPE_NONE, 0);
}

static void vm_score_transport_init(VmScoreTransport *self)
{
}

VmScoreTransport *vm_score_transport_new(VmView *view, GtkWidget *widget, VmPlayer *player)
{
    VmScoreTransport *self = g_object_new(VM_TYPE_SCORE_TRANSPORT, NULL);

    self->view = g_object_ref(view);
    self->score_view = vm_score_view_of(view);
    self->widget = widget;
    self->player = g_object_ref(player);
    g_signal_connect_object(view, "changed", G_CALLBACK(view_changed_cb), self, G_CONNECT_SWAPPED);
    g_signal_connect_object(self->score_view, "changed", G_CALLBACK(score_view_changed_cb), self,
                            G_CONNECT_SWAPPED);
    g_signal_connect_object(player, "changed", G_CALLBACK(player_changed_cb), self,
                            G_CONNECT_SWAPPED);
    return self;
}

void vm_score_transport_play(VmScoreTransport *self, gboolean onward)
{
    gboolean has_range = !vm_interval_is_empty(vm_score_view_get_range(self->score_view));
    gint64 cursor = llround(vm_score_view_get_cursor_s(self->score_view) * get_rate_hz(self));

    if (vm_view_get_state(self->view)->arrangement == NULL)
        return;
    self->is_onward = onward || (!has_range && !self->loop);
    self->following = TRUE;
    if (self->tick_id == 0)
        self->tick_id = gtk_widget_add_tick_callback(self->widget, tick_cb, self, NULL);
    play_span(self, find_span(self), has_range && !onward ? -1 : cursor);
    g_signal_emit_by_name(self, "changed");
}

void vm_score_transport_stop(VmScoreTransport *self)
{
    gboolean was_playing = vm_score_transport_is_playing(self);

    if (self->state != STATE_STOPPED && vm_player_is_playing(self->player))
        vm_player_stop(self->player);
    self->state = STATE_STOPPED;
    if (!was_playing)
        return;
    stop_ticking(self);
    vm_live_score_hear(get_live(self), (VmSpan){0, 0}, 0);
    vm_score_view_set_playhead_s(self->score_view, -1);
    g_signal_emit_by_name(self, "changed");
}

void vm_score_transport_set_loop(VmScoreTransport *self, gboolean loop)
{
    self->loop = loop;
    if (self->state == STATE_PLAYING)
        vm_player_set_loop(self->player, loop);
}

gboolean vm_score_transport_is_playing(VmScoreTransport *self)
{
    return self->state == STATE_WAITING || self->state == STATE_PLAYING;
}

static void try_source(VmScoreTransport *self, VmPlayerSource source, VmSpan span)
{
    self->state = STATE_TRYING;
    vm_player_set_loop(self->player, FALSE);
    vm_player_play(self->player, source, span, span.start);
}

static void read_clip(gpointer sound, VmSpan span, float *out)
{
    vm_clip_sound_read(sound, span, out);
}

void vm_score_transport_try_clip(VmScoreTransport *self, guint id, gboolean as_chord)
{
    const VmSnapshot *state = vm_view_get_state(self->view);

    for (guint i = 0; i < state->project->score->clips->len; i++) {
        const VmClip *clip = vm_score_get_clip(state->project->score, i);

        if (clip->id != id)
            continue;

        VmClipSound *sound = vm_clip_sound_new(state->arrangement, clip, get_rate_hz(self));

        if (as_chord)
            vm_clip_sound_accompany(sound);
        try_source(self,
                   (VmPlayerSource){read_clip, sound, (GDestroyNotify)vm_clip_sound_free,
                                    get_rate_hz(self), TRUE},
                   vm_clip_sound_get_span(sound));
    }
}

void vm_score_transport_try_stretch(VmScoreTransport *self, VmSpan span)
{
    try_source(self, make_source(self, VM_SIGNAL_ORIGINAL), span);
}
