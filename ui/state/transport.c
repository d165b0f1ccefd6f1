#include "ui/state/transport.h"

#include "ui/state/audition.h"
#include "ui/state/score-transport.h"

/* How long things must rest before a loop moves to a new window, or playing to a new result. */
#define SETTLE_MS 80
/* The pause between the two halves of a comparison. */
#define COMPARE_GAP_MS 150

typedef enum {
    MODE_TARGET,  /* the selection, else the window */
    MODE_COMPARE, /* likewise, but once, and then the replica */
    MODE_ONWARD,
    MODE_SCORE, /* the player is left to the score's transport */
} Mode;

struct _VmTransport {
    GObject parent_instance;

    VmView *view;
    VmPlayer *player;
    VmScoreTransport *score;
    GtkWidget *widget;
    VmAudition audition;
    gboolean loop;
    guint gap_id;
    char *told; /* the player's notice, as last passed on */

    /* The audition in progress, while tick_id is set. */
    guint tick_id;
    guint settle_id;
    Mode mode;
    gboolean following; /* the view turns its pages to keep up, until the user moves it */
    gboolean turning;   /* it is doing so right now */
    double home;        /* where the view began */
};

G_DEFINE_FINAL_TYPE(VmTransport, vm_transport, G_TYPE_OBJECT)

static gboolean plays_recording(VmTransport *self)
{
    return self->tick_id != 0;
}

static gboolean shows_score(VmTransport *self)
{
    return vm_score_view_is_shown(vm_score_view_of(self->view));
}

static VmSpan get_target(VmTransport *self)
{
    VmSpan selection = vm_view_get_selection(self->view);
    VmSpan visible = vm_view_get_visible(self->view);

    /* A doubt is too brief to be judged without its surroundings. */
    if (vm_view_is_doubt_selected(self->view) &&
        !vm_span_is_empty(vm_span_intersect(selection, visible)))
        return vm_span_join(selection, visible);
    return vm_span_is_empty(selection) ? visible : selection;
}

static gboolean contains(VmSpan span, gint64 sample)
{
    return sample >= span.start && sample < span.end;
}

static void turn_to(VmTransport *self, double start)
{
    self->turning = TRUE;
    vm_view_scroll_to(self->view, start);
    self->turning = FALSE;
}

static gboolean tick_cb(GtkWidget *widget, GdkFrameClock *clock, gpointer data)
{
    VmTransport *self = data;
    gint64 position = vm_audition_get_position(&self->audition);

    if (!contains(self->audition.span, position))
        return G_SOURCE_CONTINUE;

    if (self->following && !contains(vm_view_get_visible(self->view), position))
        turn_to(self, (double)position);
    vm_view_set_playhead(self->view, position);
    return G_SOURCE_CONTINUE;
}

static void play_from(VmTransport *self, VmSpan span, gint64 from)
{
    g_clear_handle_id(&self->gap_id, g_source_remove);
    vm_score_transport_stop(self->score);
    if (self->tick_id == 0)
        self->tick_id = gtk_widget_add_tick_callback(self->widget, tick_cb, self, NULL);

    vm_player_set_loop(self->player, self->loop && self->mode != MODE_COMPARE);
    vm_audition_play(&self->audition, span, from);
    g_signal_emit_by_name(self, "changed");
}

static void start(VmTransport *self, VmSpan span, Mode mode)
{
    self->mode = mode;
    self->following = TRUE;
    self->home = vm_view_get_range(self->view).start;
    play_from(self, span, span.start);
}

/* Goes on from the same place in the recording, if `span` has it, with the signal as it is now. */
static void carry_on(VmTransport *self, VmSpan span)
{
    gint64 position = vm_audition_get_position(&self->audition);
    gint64 from = contains(span, position) ? position : span.start;

    if (!vm_audition_carry_on(&self->audition, span, from))
        play_from(self, span, from);
}

static void stop_ticking(VmTransport *self)
{
    if (self->tick_id != 0)
        gtk_widget_remove_tick_callback(self->widget, self->tick_id);
    self->tick_id = 0;
    g_clear_handle_id(&self->settle_id, g_source_remove);
    vm_audition_end(&self->audition);
}

static gboolean settled_cb(gpointer data)
{
    VmTransport *self = data;
    gboolean moves = self->loop && self->mode == MODE_TARGET;

    self->settle_id = 0;
    carry_on(self, moves ? get_target(self) : self->audition.span);
    g_signal_emit_by_name(self, "changed");
    return G_SOURCE_REMOVE;
}

static void view_changed_cb(VmTransport *self, guint changes)
{
    if (!plays_recording(self) || self->turning)
        return;

    if (changes & (VM_VIEW_RANGE | VM_VIEW_DRAGGING))
        self->following = FALSE;
    if (changes & (VM_VIEW_DOCUMENT | VM_VIEW_DOUBT))
        vm_audition_drop_answer(&self->audition);
    if (changes & (VM_VIEW_RANGE | VM_VIEW_SELECTION | VM_VIEW_DOCUMENT)) {
        g_clear_handle_id(&self->settle_id, g_source_remove);
        self->settle_id = g_timeout_add(SETTLE_MS, settled_cb, self);
    }
}

static gboolean gap_cb(gpointer data)
{
    VmTransport *self = data;

    self->gap_id = 0;
    self->audition.signal = VM_SIGNAL_REPLICA;
    start(self, self->audition.span, MODE_TARGET);
    return G_SOURCE_REMOVE;
}

static void player_finished_cb(VmTransport *self)
{
    if (self->mode == MODE_SCORE)
        return;
    if (self->mode == MODE_COMPARE)
        self->gap_id = g_timeout_add(COMPARE_GAP_MS, gap_cb, self);
    if (self->following)
        turn_to(self, self->home);
}

/* Once, and when it matters: as the sound comes from somewhere unexpected. */
static void pass_on_notice(VmTransport *self)
{
    g_autofree char *notice = vm_player_dup_notice(self->player);

    if (notice != NULL && !vm_transport_is_playing(self))
        return;
    if (notice != NULL && g_strcmp0(notice, self->told) != 0)
        g_signal_emit_by_name(self, "notice", notice);
    g_free(self->told);
    self->told = g_steal_pointer(&notice);
}

static void player_changed_cb(VmTransport *self)
{
    pass_on_notice(self);
    if (vm_transport_is_playing(self) && !vm_player_is_playing(self->player)) {
        g_autofree char *problem = vm_player_dup_problem(self->player);

        stop_ticking(self);
        vm_view_set_playhead(self->view, VM_NOWHERE);
        if (problem != NULL)
            g_signal_emit_by_name(self, "notice", problem);
    }
    g_signal_emit_by_name(self, "changed");
}

static void score_changed_cb(VmTransport *self)
{
    g_signal_emit_by_name(self, "changed");
}

static void vm_transport_dispose(GObject *object)
{
    VmTransport *self = VM_TRANSPORT(object);

    stop_ticking(self);
    g_clear_handle_id(&self->gap_id, g_source_remove);
    g_clear_pointer(&self->told, g_free);
    g_clear_object(&self->score);
    g_clear_object(&self->player);
    g_clear_object(&self->view);
    G_OBJECT_CLASS(vm_transport_parent_class)->dispose(object);
}

static void vm_transport_class_init(VmTransportClass *klass)
{
    G_OBJECT_CLASS(klass)->dispose = vm_transport_dispose;
    g_signal_new("changed", VM_TYPE_TRANSPORT, G_SIGNAL_RUN_LAST, 0, NULL, NULL, NULL, G_TYPE_NONE,
                 0);
    g_signal_new("notice", VM_TYPE_TRANSPORT, G_SIGNAL_RUN_LAST, 0, NULL, NULL, NULL, G_TYPE_NONE,
                 1, G_TYPE_STRING);
}

static void vm_transport_init(VmTransport *self)
{
}

VmTransport *vm_transport_new(VmView *view, GtkWidget *widget, const char *device)
{
    VmTransport *self = g_object_new(VM_TYPE_TRANSPORT, NULL);

    self->view = g_object_ref(view);
    self->widget = widget;
    self->player = vm_player_new(device);
    self->audition =
        (VmAudition){.view = view, .player = self->player, .signal = VM_SIGNAL_ORIGINAL};
    g_signal_connect_object(view, "changed", G_CALLBACK(view_changed_cb), self, G_CONNECT_SWAPPED);
    g_signal_connect_object(self->player, "changed", G_CALLBACK(player_changed_cb), self,
                            G_CONNECT_SWAPPED);
    g_signal_connect_object(self->player, "finished", G_CALLBACK(player_finished_cb), self,
                            G_CONNECT_SWAPPED);
    /* Made last, so that a failure of the player is told before the score stops for it. */
    self->score = vm_score_transport_new(view, widget, self->player);
    g_signal_connect_object(self->score, "changed", G_CALLBACK(score_changed_cb), self,
                            G_CONNECT_SWAPPED);
    return self;
}

VmPlayer *vm_transport_get_player(VmTransport *self)
{
    return self->player;
}

void vm_transport_play(VmTransport *self, int signal)
{
    gboolean is_sounding = plays_recording(self) && vm_player_is_playing(self->player);
    gboolean takes_over =
        is_sounding && (self->audition.signal != (VmSignal)signal || self->audition.answer != NULL);

    vm_audition_choose(&self->audition, (VmSignal)signal);
    if (takes_over) {
        carry_on(self, self->audition.span);
        g_signal_emit_by_name(self, "changed");
    } else if (!is_sounding || self->mode != MODE_ONWARD) {
        VmSpan target = get_target(self);

        start(self, target, MODE_TARGET);
    }
}

void vm_transport_play_other(VmTransport *self, VmOtherAnswer *answer, VmSpan span)
{
    vm_audition_choose(&self->audition, VM_SIGNAL_REPLICA);
    self->audition.answer = vm_other_answer_ref(answer);
    start(self, span, MODE_TARGET);
}

static void leave_to_score(VmTransport *self)
{
    if (self->mode != MODE_SCORE)
        vm_transport_stop(self);
    self->mode = MODE_SCORE;
}

static void play_score(VmTransport *self, gboolean onward)
{
    leave_to_score(self);
    vm_score_transport_play(self->score, onward);
}

static void audition_clip(VmTransport *self, guint id, gboolean as_chord)
{
    if (vm_transport_is_playing(self))
        return;
    leave_to_score(self);
    vm_score_transport_try_clip(self->score, id, as_chord);
}

void vm_transport_audition_clip(VmTransport *self, guint id)
{
    audition_clip(self, id, FALSE);
}

void vm_transport_audition_chord(VmTransport *self, guint id)
{
    audition_clip(self, id, TRUE);
}

void vm_transport_audition_stretch(VmTransport *self, VmSpan span)
{
    if (vm_transport_is_playing(self))
        return;
    leave_to_score(self);
    vm_score_transport_try_stretch(self->score, span);
}

void vm_transport_toggle(VmTransport *self)
{
    if (vm_transport_is_playing(self))
        vm_transport_stop(self);
    else if (shows_score(self))
        play_score(self, FALSE);
    else
        vm_transport_play(self, (int)self->audition.signal);
}

void vm_transport_play_onward(VmTransport *self)
{
    VmSpan span = {vm_view_get_cursor(self->view), vm_view_get_state(self->view)->sound->n_samples};

    if (shows_score(self)) {
        play_score(self, TRUE);
        return;
    }
    if (vm_span_is_empty(span))
        span.start = 0;
    vm_audition_drop_answer(&self->audition);
    start(self, span, MODE_ONWARD);
}

void vm_transport_present_result(VmTransport *self)
{
    vm_audition_choose(&self->audition, VM_SIGNAL_RESULT);
    if (vm_transport_plays_score(self))
        return;
    if (shows_score(self))
        play_score(self, FALSE);
    else if (plays_recording(self))
        carry_on(self, self->audition.span);
    else if (vm_span_is_empty(vm_view_get_selection(self->view)) ||
             vm_view_is_doubt_selected(self->view))
        vm_transport_play_onward(self);
    else
        start(self, get_target(self), MODE_TARGET);
    g_signal_emit_by_name(self, "changed");
}

void vm_transport_cue_result(VmTransport *self)
{
    vm_audition_choose(&self->audition, VM_SIGNAL_RESULT);
    view_changed_cb(self, VM_VIEW_DOCUMENT);
    g_signal_emit_by_name(self, "changed");
}

void vm_transport_try_result(VmTransport *self, VmSpan span)
{
    g_autofree char *problem = vm_player_dup_problem(self->player);

    if (problem != NULL || vm_transport_is_playing(self) || vm_span_is_empty(span))
        return;
    vm_audition_choose(&self->audition, VM_SIGNAL_RESULT);
    start(self, span, MODE_TARGET);
    /* The view must stay under the hand that is at work in it. */
    self->following = FALSE;
}

void vm_transport_compare(VmTransport *self)
{
    VmSpan target = get_target(self);

    vm_audition_choose(&self->audition, VM_SIGNAL_ORIGINAL);
    start(self, target, MODE_COMPARE);
}

void vm_transport_stop(VmTransport *self)
{
    g_clear_handle_id(&self->gap_id, g_source_remove);
    vm_score_transport_stop(self->score);
    if (!plays_recording(self))
        return;

    gint64 heard = vm_view_get_playhead(self->view);

    stop_ticking(self);
    vm_player_stop(self->player);
    vm_view_set_playhead(self->view, VM_NOWHERE);
    /* Whoever stops a run through the recording has heard something there to look at. */
    if (self->mode == MODE_ONWARD && self->following && heard != VM_NOWHERE)
        vm_view_set_cursor(self->view, heard);
    self->following = FALSE;
    g_signal_emit_by_name(self, "changed");
}

void vm_transport_toggle_loop(VmTransport *self)
{
    self->loop = !self->loop;
    vm_score_transport_set_loop(self->score, self->loop);
    if (self->mode != MODE_SCORE)
        vm_player_set_loop(self->player, self->loop);
    g_signal_emit_by_name(self, "changed");
}

gboolean vm_transport_is_playing(VmTransport *self)
{
    return plays_recording(self) || vm_transport_plays_score(self);
}

gboolean vm_transport_plays_score(VmTransport *self)
{
    return vm_score_transport_is_playing(self->score);
}

gboolean vm_transport_plays_other(VmTransport *self)
{
    return self->audition.answer != NULL;
}

gboolean vm_transport_get_loop(VmTransport *self)
{
    return self->loop;
}

VmSignal vm_transport_get_signal(VmTransport *self)
{
    return self->audition.signal;
}
