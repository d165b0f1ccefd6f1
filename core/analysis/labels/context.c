#include "core/analysis/labels/context.h"

#include "core/analysis/pitch/gaps.h"

#define LOUD_DECAY_DB_PER_S 5.0F
#define PEAK_DECAY_DB_PER_S 60.0F
/* A level must last this many frames to either side to count as loud, which a click does not. */
#define LOUD_HOLD_FRAMES 4

#define RECENT_S 0.04F
#define USUAL_S 0.8F
#define LEAST_WEIGHT 1e-4F

#define MANNER_S 2.5F
/* A note is held where the pitch is within a semitone of that 100 ms before. */
#define HELD_FRAMES 20
#define HELD_OCTAVES (1.0F / 12)

/* Lets each of n levels, `step` apart, fall no faster than the decay from those before it. */
static void hold_peaks(float *db, gint64 n, gint64 step, float decay_db_per_s)
{
    for (gint64 i = 1; i < n; i++)
        db[i * step] = MAX(db[i * step], db[(i - 1) * step] - decay_db_per_s / VM_FRAMES_PER_S);
}

static void follow_levels(VmContext *context)
{
    const gint64 n = context->n_frames;
    float *level_db = context->level_db = g_new0(float, n);
    for (gint64 i = 0; i < n; i++)
        level_db[i] = vm_power_db(vm_sum(context->frames[i].shape.band_power, VM_N_VOICE_BANDS) +
                                  VM_NO_POWER);
    context->loud_db = g_new0(float, n);
    for (gint64 i = 0; i < n; i++) {
        const float before_db = level_db[MAX(i - LOUD_HOLD_FRAMES, 0)];
        const float after_db = level_db[MIN(i + LOUD_HOLD_FRAMES, n - 1)];
        context->loud_db[i] = MIN(level_db[i], MIN(before_db, after_db));
    }
    context->past_db = g_memdup2(level_db, n * sizeof *level_db);
    context->future_db = g_memdup2(level_db, n * sizeof *level_db);
    hold_peaks(context->loud_db, n, 1, LOUD_DECAY_DB_PER_S);
    hold_peaks(context->loud_db + n - 1, n, -1, LOUD_DECAY_DB_PER_S);
    hold_peaks(context->past_db, n, 1, PEAK_DECAY_DB_PER_S);
    hold_peaks(context->future_db + n - 1, n, -1, PEAK_DECAY_DB_PER_S);
}

static void smooth_both_ways(float *values, gint64 n, float time_constant_s)
{
    const float share = 1 / (time_constant_s * VM_FRAMES_PER_S);
    float state = 0;
    for (gint64 i = 0; i < n; i++)
        values[i] = state += share * (values[i] - state);
    state = 0;
    for (gint64 i = n - 1; i >= 0; i--)
        values[i] = state += share * (values[i] - state);
}

static float *mean_octaves_new(const VmContext *context, float time_constant_s)
{
    const gint64 n = context->n_frames;
    float *means = g_new0(float, n);
    g_autofree float *weights = g_new0(float, n);
    for (gint64 i = 0; i < n; i++) {
        const float strength = context->path->chosen[i].strength;
        weights[i] = strength * strength + LEAST_WEIGHT;
        means[i] = weights[i] * context->octave[i];
    }
    smooth_both_ways(means, n, time_constant_s);
    smooth_both_ways(weights, n, time_constant_s);
    for (gint64 i = 0; i < n; i++)
        means[i] /= weights[i];
    return means;
}

static void follow_manner(VmContext *context)
{
    const gint64 n = context->n_frames;
    const guint8 *is_voiced = context->path->voiced;
    float *voiced = context->voiced_share = g_new0(float, n);
    float *held = context->held_share = g_new0(float, n);
    float *breaks = context->break_rate = g_new0(float, n);
    g_autofree float *all = g_new0(float, n);
    for (gint64 i = 0, n_held = 0; i < n; i++) {
        n_held = is_voiced[i] ? n_held + 1 : 0;
        all[i] = 1;
        /* The constant keeps the means from decaying into denormals. */
        voiced[i] = LEAST_WEIGHT + (float)is_voiced[i];
        held[i] =
            LEAST_WEIGHT / 2 +
            (float)(n_held > HELD_FRAMES &&
                    fabsf(context->octave[i] - context->octave[i - HELD_FRAMES]) < HELD_OCTAVES);
        breaks[i] = LEAST_WEIGHT + (is_voiced[i] != is_voiced[MAX(i - 1, 0)] ? VM_FRAMES_PER_S : 0);
    }
    float *const tracks[] = {all, voiced, held, breaks};
    for (gsize k = 0; k < G_N_ELEMENTS(tracks); k++)
        smooth_both_ways(tracks[k], n, MANNER_S);
    for (gint64 i = 0; i < n; i++) {
        held[i] /= voiced[i];
        breaks[i] /= voiced[i];
        voiced[i] /= all[i];
    }
}

VmContext *vm_context_new(const VmFrame *frames, const VmPitchPath *path)
{
    VmContext *context = g_new0(VmContext, 1);
    context->frames = frames;
    context->path = path;
    context->n_frames = path->n_frames;
    context->floor = vm_noise_floor_new(frames, path->n_frames);
    context->quietest = vm_noise_floor_new_quietest(frames, path->n_frames);
    follow_levels(context);

    context->octave = vm_pitch_fill_gaps(path->chosen, path->voiced, path->n_frames);
    for (gint64 i = 0; i < path->n_frames; i++)
        context->octave[i] = log2f(context->octave[i]);
    context->recent_octave = mean_octaves_new(context, RECENT_S);
    context->usual_octave = mean_octaves_new(context, USUAL_S);
    follow_manner(context);
    return context;
}

void vm_context_free(VmContext *context)
{
    vm_noise_floor_free(context->floor);
    vm_noise_floor_free(context->quietest);
    g_free(context->voiced_share);
    g_free(context->held_share);
    g_free(context->break_rate);
    g_free(context->level_db);
    g_free(context->loud_db);
    g_free(context->past_db);
    g_free(context->future_db);
    g_free(context->octave);
    g_free(context->recent_octave);
    g_free(context->usual_octave);
    g_free(context);
}
