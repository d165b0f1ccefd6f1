#include "core/analysis/feature-vector.h"

#include <string.h>

#define LOUD_DECAY_DB_PER_S 5.0F
#define PEAK_DECAY_DB_PER_S 60.0F
/* A level must last this many frames to either side to count as loud, which a click does not. */
#define LOUD_HOLD_FRAMES 4

/* Levels count in this unit, and no further than the bounds. */
#define UNIT_DB 20.0F
#define LOWEST_DB (-70.0F)
#define HIGHEST_DB 20.0F
#define CLEAR_OF_FLOOR_DB 40.0F
#define UNDER_FLOOR_DB (-10.0F)

#define MAINS_TOLERANCE 0.015F
#define SMALL_STEP 0.03F

/* Lets each of n levels, `step` apart, fall no faster than the decay from those before it. */
static void hold_peaks(float *db, gint64 n, gint64 step, float decay_db_per_s)
{
    for (gint64 i = 1; i < n; i++)
        db[i * step] = MAX(db[i * step], db[(i - 1) * step] - decay_db_per_s / VM_FRAMES_PER_S);
}

VmContext *vm_context_new(const VmFrame *frames, gint64 n_frames)
{
    const gint64 last = n_frames - 1;
    float *level_db = g_new0(float, n_frames);
    for (gint64 i = 0; i <= last; i++)
        level_db[i] =
            vm_power_db(vm_sum(frames[i].shape.band_power, VM_N_VOICE_BANDS) + VM_NO_POWER);

    VmContext *context = g_new(VmContext, 1);
    *context = (VmContext){
        .frames = frames,
        .n_frames = n_frames,
        .floor = vm_noise_floor_new(frames, n_frames),
        .level_db = level_db,
        .loud_db = g_new0(float, n_frames),
        .past_db = g_memdup2(level_db, n_frames * sizeof *level_db),
        .future_db = g_memdup2(level_db, n_frames * sizeof *level_db),
    };
    for (gint64 i = 0; i <= last; i++) {
        const float before_db = level_db[MAX(i - LOUD_HOLD_FRAMES, 0)];
        const float after_db = level_db[MIN(i + LOUD_HOLD_FRAMES, last)];
        context->loud_db[i] = MIN(level_db[i], MIN(before_db, after_db));
    }
    hold_peaks(context->loud_db, n_frames, 1, LOUD_DECAY_DB_PER_S);
    hold_peaks(context->loud_db + last, n_frames, -1, LOUD_DECAY_DB_PER_S);
    hold_peaks(context->past_db, n_frames, 1, PEAK_DECAY_DB_PER_S);
    hold_peaks(context->future_db + last, n_frames, -1, PEAK_DECAY_DB_PER_S);
    return context;
}

void vm_context_free(VmContext *context)
{
    vm_noise_floor_free(context->floor);
    g_free(context->level_db);
    g_free(context->loud_db);
    g_free(context->past_db);
    g_free(context->future_db);
    g_free(context);
}

static float relative_level(float db)
{
    return CLAMP(db, LOWEST_DB, HIGHEST_DB) / UNIT_DB;
}

static float above_floor(float db, float floor_power)
{
    const float excess_db = db - vm_power_db(floor_power);
    return CLAMP(excess_db, UNDER_FLOOR_DB, CLEAR_OF_FLOOR_DB) / UNIT_DB;
}

static void read_levels(const VmContext *context, gint64 i, VmFeatures *out)
{
    const VmFrame *frame = &context->frames[i];
    const float *floor = vm_noise_floor_at(context->floor, i);
    const float level_db = context->level_db[i];
    out->level = relative_level(level_db - context->loud_db[i]);
    out->above_floor = above_floor(level_db, vm_sum(floor, VM_N_VOICE_BANDS));
    out->fall = relative_level(level_db - context->past_db[i]);
    out->rise = relative_level(level_db - context->future_db[i]);
    out->is_empty = vm_sum(frame->shape.band_power, VM_N_VOICE_BANDS) < VM_NO_POWER ? 1 : 0;
    for (int k = 0; k < 2; k++)
        out->hop_levels[k] =
            relative_level(vm_power_db(frame->hop_power[k] + VM_NO_POWER) - level_db);
    for (int band = 0; band < VM_N_VOICE_BANDS; band++) {
        const float db = vm_power_db(frame->shape.band_power[band] + VM_NO_POWER);
        out->band_levels[band] = relative_level(db - context->loud_db[i]);
        out->bands_above_floor[band] = above_floor(db, floor[band]);
    }
}

static void read_shape(const VmShape *shape, VmFeatures *out)
{
    const VmTwoPole *poles = &shape->two_pole;
    out->crossings = 5 * shape->crossings;
    out->autocorrelation = shape->autocorrelation;
    out->predictor = shape->predictor;
    out->prediction_error = shape->prediction_error_db / UNIT_DB;
    out->pole_frequency = sqrtf((poles->hz[0] + poles->hz[1]) / VM_VOICE_BAND_HZ);
    out->pole_range = poles->range_db / UNIT_DB;
    out->pole_slope = (float)poles->slope;
    out->pole_error = poles->error;
    out->pole_split = poles->prototype == VM_PROTOTYPE_SPLIT ? 1 : 0;
}

/* 0 for the same pitch, toward 1 for an unrelated one. */
static float pitch_step(float hz, float other_hz)
{
    const float step = fabsf(hz - other_hz);
    return hz > 0 ? step / (step + SMALL_STEP * hz) : 1;
}

static float likeness_to_mains(float hz)
{
    static const float mains_hz[] = {50, 60, 100, 120, 150, 180};
    float likeness = 0;
    for (gsize i = 0; i < G_N_ELEMENTS(mains_hz); i++)
        likeness = MAX(likeness, 1 - fabsf(hz / mains_hz[i] - 1) / MAINS_TOLERANCE);
    return likeness;
}

static void read_periodicity(const VmContext *context, gint64 i, VmFeatures *out)
{
    const VmPeriodicity *here = &context->frames[i].periodicity;
    const VmFrame *before = &context->frames[MAX(i - 1, 0)];
    const VmFrame *after = &context->frames[MIN(i + 1, context->n_frames - 1)];
    memcpy(out->correlation, here->correlation, sizeof out->correlation);
    out->contrast = here->contrast;
    out->dip = here->dip;
    out->octave = here->hz > 0 ? log2f(here->hz / 200) : 0;
    out->pitch_steps[0] = pitch_step(here->hz, before->periodicity.hz);
    out->pitch_steps[1] = pitch_step(here->hz, after->periodicity.hz);
    out->mains = likeness_to_mains(here->hz);
}

void vm_features_read(const VmContext *context, VmSpan span, VmFeatures *out)
{
    for (gint64 frame = span.start; frame < span.end; frame++, out++) {
        const gint64 i = CLAMP(frame, 0, context->n_frames - 1);
        read_levels(context, i, out);
        read_shape(&context->frames[i].shape, out);
        read_periodicity(context, i, out);
    }
}
