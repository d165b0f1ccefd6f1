#include "core/analysis/labels/feature-vector.h"

#include <string.h>

/* Levels count in this unit, and no further than the bounds. */
#define UNIT_DB 20.0F
#define LOWEST_DB (-70.0F)
#define HIGHEST_DB 20.0F
#define CLEAR_OF_FLOOR_DB 40.0F
#define UNDER_FLOOR_DB (-10.0F)

/* So many frames at each end have their windows cut short, which looks like an attack. */
#define CUT_FRAMES 4

#define MAINS_TOLERANCE 0.015F
#define SMALL_STEP 0.03F
#define FARTHEST_OCTAVES 1.2F
#define LEAST_STRENGTH 0.003F
#define USUAL_BREAK_RATE 10.0F
#define MOST_BREAKS 2.0F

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
    for (int band = 0; band < VM_N_BANDS; band++) {
        const float db = vm_power_db(frame->shape.band_power[band] + VM_NO_POWER);
        out->band_levels[band] = relative_level(db - context->loud_db[i]);
        out->bands_above_floor[band] = above_floor(db, floor[band]);
        out->bands_above_quietest[band] =
            above_floor(db, vm_noise_floor_at(context->quietest, i)[band]);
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

static void read_path(const VmContext *context, gint64 i, VmFeatures *out)
{
    const VmCandidate chosen = context->path->chosen[i];
    const VmCandidate *candidates = context->path->candidates[i];
    const float octave = context->octave[i];
    const float step = octave - context->octave[MAX(i - 1, 0)];
    out->strength = chosen.strength;
    out->log_strength = vm_power_db(chosen.strength + LEAST_STRENGTH) / UNIT_DB;
    out->rival_strength = candidates[candidates[0].hz == chosen.hz].strength;
    out->is_on_candidate = chosen.hz > 0 ? 1 : 0;
    out->slope = step / (fabsf(step) + SMALL_STEP);
    out->above_recent =
        CLAMP(octave - context->recent_octave[i], -FARTHEST_OCTAVES, FARTHEST_OCTAVES);
    out->above_usual =
        CLAMP(octave - context->usual_octave[i], -FARTHEST_OCTAVES, FARTHEST_OCTAVES);
    out->usual_octave = context->usual_octave[i] - log2f(200);
    out->voiced_share = context->voiced_share[i];
    out->held_share = context->held_share[i];
    out->break_rate = MIN(context->break_rate[i] / USUAL_BREAK_RATE, MOST_BREAKS);
    out->path_mains = likeness_to_mains(chosen.hz);

    int place = 0;
    while (place < VM_N_CANDIDATES - 1 && candidates[place].hz != chosen.hz)
        place++;
    for (int k = 0; k < VM_N_TRAITS; k++)
        out->traits[k] =
            out->is_on_candidate / VM_TRAIT_UNIT * (float)context->frames[i].traits[place][k];
}

void vm_features_read(const VmContext *context, VmSpan span, VmFeatures *out)
{
    const gint64 cut = MIN(CUT_FRAMES, (context->n_frames - 1) / 2);
    for (gint64 frame = span.start; frame < span.end; frame++, out++) {
        const gint64 i = CLAMP(frame, cut, context->n_frames - 1 - cut);
        read_levels(context, i, out);
        read_shape(&context->frames[i].shape, out);
        read_periodicity(context, i, out);
        read_path(context, i, out);
    }
}
