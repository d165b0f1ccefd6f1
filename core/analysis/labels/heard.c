/* Each ground gives the decibels by which a frame meets it. Levels are against the loud level. */
#include "core/analysis/labels/heard.h"

/* Whatever the floor: a whisper need never pause. */
#define ALWAYS_HEARD_DB (-10.0F)

#define CLEAR_OF_FLOOR_DB 16.0F
#define FAINTEST_DB (-40.0F)

/* A long, soft breath can pass for the floor, and lie under the room's rumble. It still stands
 * above the quietest moment, in the bands of its formants, and for longer than a closure lasts. */
#define FIRST_BREATH_BAND 3
#define BREATH_CLEAR_DB 7.5F
#define FAINTEST_BREATH_DB (-50.0F)
#define BREATH_REACH_FRAMES 15

#define DB_PER_LOG_ODDS 1.5F
#define SUREST 12.0F

static float breath_db(const VmContext *context, gint64 frame)
{
    const gint64 i = CLAMP(frame, 0, context->n_frames - 1);
    const float *power = context->frames[i].shape.band_power;
    const float *quietest = vm_noise_floor_at(context->quietest, i);
    const gboolean is_gated = vm_sum(quietest, VM_N_BANDS) < 2 * VM_N_BANDS * VM_NO_POWER;
    const float *floor = is_gated ? vm_noise_floor_at(context->floor, i) : quietest;
    const float faintest =
        expf((float)(G_LN10 / 10) * (context->loud_db[i] + FAINTEST_BREATH_DB - BREATH_CLEAR_DB));
    float most = FLT_MIN;
    for (int band = FIRST_BREATH_BAND; band < VM_N_BANDS; band++)
        most = MAX(most, power[band] / MAX(floor[band], faintest));
    return vm_power_db(most) - BREATH_CLEAR_DB;
}

float vm_plainly_heard(const VmContext *context, gint64 frame)
{
    const float level_db = context->level_db[frame] - context->loud_db[frame];
    const float clear_db =
        fminf(level_db - FAINTEST_DB, vm_context_clearance_db(context, frame) - CLEAR_OF_FLOOR_DB);
    float lasting_db = breath_db(context, frame);
    for (int direction = -1; direction <= 1; direction += 2)
        lasting_db =
            fminf(lasting_db, breath_db(context, frame + (gint64)direction * BREATH_REACH_FRAMES));
    const float db = fmaxf(level_db - ALWAYS_HEARD_DB, fmaxf(clear_db, lasting_db));
    return fminf(db / DB_PER_LOG_ODDS, SUREST);
}
