/* One of the recording's signals, as the player hears it. Positions are samples of the recording,
 * even where the signal is a result with a timing of its own. */
#pragma once

#include "core/playback/player.h"
#include "ui/state/view.h"

typedef struct {
    VmView *view; /* these two are borrowed */
    VmPlayer *player;
    VmSignal signal;
    VmOtherAnswer *answer; /* to be heard in the replica; else NULL */

    /* What the player was last given. */
    VmSpan span;
    VmWave *wave;
    gboolean has_answer;
    VmTreatment *treatment; /* of a result; NULL for another signal */
} VmAudition;

/* These two take effect at the next call that plays. Choosing drops the answer. */
void vm_audition_choose(VmAudition *self, VmSignal signal);
void vm_audition_drop_answer(VmAudition *self);

void vm_audition_play(VmAudition *self, VmSpan span, gint64 from);
/* Changes over without a break to the signal as it is now. Returns FALSE and does nothing if `span`
 * or the timing is not the one being played. */
gboolean vm_audition_carry_on(VmAudition *self, VmSpan span, gint64 from);
/* The sample that is being heard, or a negative number. */
gint64 vm_audition_get_position(VmAudition *self);
/* Lets go of all that it holds. It does not stop the player. */
void vm_audition_end(VmAudition *self);
