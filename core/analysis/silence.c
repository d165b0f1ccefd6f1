#include "core/analysis/silence.h"

/* How far each band must rise above its floor to be as likely sound as not. Narrow bands vary more
 * by chance, and the lowest also by rumble that nobody hears. */
static const float margins_db[VM_N_BANDS] = {16, 12, 10, 9, 8, 8, 7, 7};
#define DB_PER_LOG_ODDS 1.5F
#define SUREST 8.0F

/* Whatever the floor, sound is never this close to the loud level and silent, nor this far under
 * it and heard. So a recording of nothing but whisper or noise is not silence. */
#define ALWAYS_HEARD_DB (-12.0F)
#define NEVER_HEARD_DB (-65.0F)

static float excess_db(const VmContext *context, const float *floor, const float *margins, gint64 i)
{
    const float *before = context->frames[MAX(i - 1, 0)].shape.band_power;
    const float *here = context->frames[i].shape.band_power;
    const float *after = context->frames[MIN(i + 1, context->n_frames - 1)].shape.band_power;
    float ratios[VM_N_BANDS];
    for (int band = 0; band < VM_N_BANDS; band++)
        ratios[band] =
            (before[band] + here[band] + after[band]) / (3 * floor[band] * margins[band]);
    return vm_power_db(vm_greatest(ratios, VM_N_BANDS, FLT_MIN));
}

void vm_silence_weigh(const VmContext *context, const guint8 *voiced, float *log_odds)
{
    g_autoptr(VmNoiseFloor) floor =
        vm_noise_floor_new_from_pauses(context->frames, context->n_frames, voiced);
    float margins[VM_N_BANDS];
    for (int band = 0; band < VM_N_BANDS; band++)
        margins[band] = powf(10, margins_db[band] / 10);

    for (gint64 i = 0; i < context->n_frames; i++) {
        const float power = vm_sum(context->frames[i].shape.band_power, VM_N_BANDS);
        const float level_db = vm_power_db(power + FLT_MIN) - context->loud_db[i];
        float db = excess_db(context, vm_noise_floor_at(floor, i), margins, i);
        db = CLAMP(db, level_db - ALWAYS_HEARD_DB, level_db - NEVER_HEARD_DB);
        log_odds[i] = power > VM_NO_POWER ? CLAMP(db / DB_PER_LOG_ODDS, -SUREST, SUREST) : -SUREST;
    }
}
