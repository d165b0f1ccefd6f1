#include "ui/state/audition.h"

/* What the player reads. */
typedef struct {
    VmWave *wave;
    VmOtherAnswer *answer; /* laid over the wave; may be NULL */
} Heard;

static void read_heard(gpointer data, VmSpan span, float *out)
{
    const Heard *heard = data;

    vm_wave_play(heard->wave, span, 1, out);
    if (heard->answer != NULL)
        vm_other_answer_apply(heard->answer, span, out);
}

static void free_heard(gpointer data)
{
    Heard *heard = data;

    vm_wave_unref(heard->wave);
    g_clear_pointer(&heard->answer, vm_other_answer_unref);
    g_free(heard);
}

void vm_audition_drop_answer(VmAudition *self)
{
    g_clear_pointer(&self->answer, vm_other_answer_unref);
}

void vm_audition_choose(VmAudition *self, VmSignal signal)
{
    self->signal = signal;
    vm_audition_drop_answer(self);
}

static VmWave *get_wave(VmAudition *self)
{
    return vm_document_get_wave(vm_view_get_document(self->view), self->signal);
}

static const VmTreatment *get_treatment(VmAudition *self)
{
    return self->signal == VM_SIGNAL_RESULT ? vm_view_get_state(self->view)->treatment
                                            : &vm_replica_treatment;
}

/* How the samples that are playing map to the recording's. */
static const VmTreatment *get_played_treatment(VmAudition *self)
{
    return self->treatment != NULL ? self->treatment : &vm_replica_treatment;
}

static void drop_wave(VmAudition *self)
{
    g_clear_pointer(&self->wave, vm_wave_unref);
    g_clear_pointer(&self->treatment, vm_treatment_unref);
}

/* Takes up the signal as it is now, ready to be heard from that sample of the recording. */
static VmPlayerSource make_source(VmAudition *self, gint64 from)
{
    VmDocument *document = vm_view_get_document(self->view);
    VmSpan ahead = {from, self->span.end};
    Heard *heard = g_new(Heard, 1);

    drop_wave(self);
    self->wave = vm_wave_ref(get_wave(self));
    self->has_answer = self->answer != NULL;
    *heard = (Heard){vm_wave_ref(self->wave),
                     self->has_answer ? vm_other_answer_ref(self->answer) : NULL};
    self->treatment = get_treatment(self)->is_neutral
                          ? NULL
                          : vm_treatment_ref(vm_view_get_state(self->view)->treatment);

    vm_wave_set_loop_start(self->wave,
                           vm_span_to_result(get_played_treatment(self), self->span).start);
    vm_document_set_focus(document, ahead);
    if (self->treatment != NULL)
        vm_document_render_result_now(document, vm_span_to_result(self->treatment, ahead));
    return (VmPlayerSource){read_heard, heard, free_heard,
                            vm_view_get_state(self->view)->sound->rate_hz, FALSE};
}

gint64 vm_audition_get_position(VmAudition *self)
{
    gint64 position = vm_player_get_position(self->player);

    return position < 0
               ? position
               : llround(vm_treatment_to_origin(get_played_treatment(self), (double)position));
}

static gboolean is_same_span(VmSpan a, VmSpan b)
{
    return a.start == b.start && a.end == b.end;
}

/* Whether the signal, as it is now, has the audition at the samples that are being played. */
static gboolean keeps_time(VmAudition *self)
{
    VmSpan heard = {MAX(vm_audition_get_position(self), 0), self->span.end};

    return is_same_span(vm_span_to_result(get_played_treatment(self), self->span),
                        vm_span_to_result(get_treatment(self), self->span)) &&
           is_same_span(vm_span_to_result(get_played_treatment(self), heard),
                        vm_span_to_result(get_treatment(self), heard));
}

void vm_audition_play(VmAudition *self, VmSpan span, gint64 from)
{
    self->span = span;

    VmPlayerSource source = make_source(self, from);
    VmSpan played = vm_span_to_result(get_played_treatment(self), span);
    gint64 first = vm_span_to_result(get_played_treatment(self), (VmSpan){from, span.end}).start;

    played.end = MAX(played.end, first + 1);
    vm_player_play(self->player, source, played, first);
}

gboolean vm_audition_carry_on(VmAudition *self, VmSpan span, gint64 from)
{
    if (!is_same_span(span, self->span) || !keeps_time(self))
        return FALSE;
    if (get_wave(self) != self->wave || self->has_answer != (self->answer != NULL))
        vm_player_switch(self->player, make_source(self, from));
    return TRUE;
}

void vm_audition_end(VmAudition *self)
{
    drop_wave(self);
    vm_audition_drop_answer(self);
}
